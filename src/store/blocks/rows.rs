//! Reading blocks by table and number, wherever they are kept.

use super::codec::{Decoded, Malformed};
use super::table::Table;
use crate::types::error::{DamageKind, Result};

pub(crate) type Visitor<'a> = dyn FnMut(&[u8]) + 'a;

/// Takes the rows that it wants of those that one read has brought.
pub(crate) trait RowSink {
    fn wants(&self, number: u32) -> bool;
    fn take(&mut self, number: u32, body: &[u8]);
}

/// Blocks by table and number.
pub(crate) trait Rows: Send + Sync {
    /// Shows `visit` the checked body of a row. Numbers are dense, so a missing row is damage.
    fn visit(&self, table: Table, number: u32, visit: &mut Visitor<'_>) -> Result<()>;

    /// Gives `sink` the checked body of a row, and offers it the neighbours that cost no further read.
    fn visit_around(&self, table: Table, number: u32, sink: &mut dyn RowSink) -> Result<()> {
        self.visit(table, number, &mut |body| sink.take(number, body))
    }
}

impl dyn Rows + '_ {
    pub fn decode<T>(
        &self,
        table: Table,
        number: u32,
        decode: impl FnMut(&[u8]) -> Decoded<T>,
    ) -> Result<T> {
        decode_visited(table, number, decode, |visit| {
            self.visit(table, number, visit)
        })
    }

    pub fn payload(&self, id: u32) -> Result<Vec<u8>> {
        self.decode(Table::Payloads, id, |body| Ok(body.to_vec()))
    }
}

pub(crate) fn decode_visited<T>(
    table: Table,
    number: u32,
    mut decode: impl FnMut(&[u8]) -> Decoded<T>,
    fetch: impl FnOnce(&mut Visitor<'_>) -> Result<()>,
) -> Result<T> {
    let mut decoded = Err(Malformed);
    fetch(&mut |body| decoded = decode(body))?;
    decoded.map_err(|Malformed| table.damage(number, DamageKind::Malformed).into())
}
