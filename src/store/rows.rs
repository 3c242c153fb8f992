//! Numbered, checksummed blocks in redb's tables, and reading them.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use redb::{
    ReadOnlyTable, ReadableDatabase, ReadableTable, ReadableTableMetadata, TableDefinition,
};

use super::codec::{Decoded, Input, Malformed, ensure};
use super::failure::{Contained, contain};
use super::file::Reader;
use super::header::Header;
use super::raw_file::RawFile;
use crate::error::{Damage, DamageKind, Error, Result};

const CHECKSUM_BYTES: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Table {
    Header = 0,
    Buckets = 1,
    Chunks = 2,
    Words = 3,
    Order = 4,
    Payloads = 5,
}

impl Table {
    pub const ALL: [Self; 6] = [
        Self::Header,
        Self::Buckets,
        Self::Chunks,
        Self::Words,
        Self::Order,
        Self::Payloads,
    ];

    pub(super) fn definition(self) -> TableDefinition<'static, u32, &'static [u8]> {
        TableDefinition::new(match self {
            Self::Header => "nearword",
            Self::Buckets => "buckets",
            Self::Chunks => "chunks",
            Self::Words => "words",
            Self::Order => "order",
            Self::Payloads => "payloads",
        })
    }

    pub(super) fn named(name: &[u8]) -> Option<Self> {
        let mut tables = Self::ALL.into_iter();
        tables.find(|table| redb::TableHandle::name(&table.definition()).as_bytes() == name)
    }

    /// What messages call one of its rows.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Header => "header",
            Self::Buckets => "posting bucket",
            Self::Chunks => "posting chunk",
            Self::Words => "word block",
            Self::Order => "order node",
            Self::Payloads => "payload",
        }
    }

    #[cold]
    pub fn damage(self, number: u32, kind: DamageKind) -> Damage {
        let fault = match kind {
            DamageKind::Checksum => "fails its checksum",
            DamageKind::Missing => "is missing",
            DamageKind::Malformed => "is malformed",
            DamageKind::Inconsistent => "disagrees with the rest of the index",
            DamageKind::Storage => "cannot be read",
        };
        Damage::new(kind, format!("{} {number} {fault}", self.noun()))
    }

    /// It covers the table and the number, so that a block in the wrong place fails it.
    #[inline]
    pub(super) fn checksum(self, number: u32, body: &[u8]) -> [u8; CHECKSUM_BYTES] {
        let [a, b, c, d] = number.to_le_bytes();
        let mut hasher = crc32fast::Hasher::new();
        hasher.update(&[self as u8, a, b, c, d]);
        hasher.update(body);
        hasher.finalize().to_le_bytes()
    }

    /// The body of a stored row, if its checksum holds.
    pub fn checked_body(self, number: u32, row: &[u8]) -> Result<&[u8], Damage> {
        match row.split_last_chunk() {
            Some((body, checksum)) if *checksum == self.checksum(number, body) => Ok(body),
            _ => Err(self.damage(number, DamageKind::Checksum)),
        }
    }
}

/// A chunk or order node that is on its table's free list.
pub(crate) struct FreeBlock {
    pub freed_before: u32,
}

impl FreeBlock {
    const MARK: u8 = 0xFF;

    pub fn encode(&self, out: &mut Vec<u8>) {
        out.push(Self::MARK);
        out.extend(self.freed_before.to_le_bytes());
    }

    pub fn decode(body: &[u8]) -> Decoded<Self> {
        let mut input = Input(body);
        let (mark, freed_before) = (input.byte()?, input.u32()?);
        ensure(mark == Self::MARK && input.0.is_empty())?;
        Ok(Self { freed_before })
    }
}

pub(crate) type Visitor<'a> = dyn FnMut(&[u8]) + 'a;

/// Blocks by table and number.
pub(crate) trait Rows: Send + Sync {
    /// Shows `visit` the checked body of a row. Numbers are dense, so a missing row is damage.
    fn visit(&self, table: Table, number: u32, visit: &mut Visitor<'_>) -> Result<()>;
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

pub(super) fn decode_visited<T>(
    table: Table,
    number: u32,
    mut decode: impl FnMut(&[u8]) -> Decoded<T>,
    fetch: impl FnOnce(&mut Visitor<'_>) -> Result<()>,
) -> Result<T> {
    let mut decoded = Err(Malformed);
    fetch(&mut |body| decoded = decode(body))?;
    decoded.map_err(|Malformed| table.damage(number, DamageKind::Malformed).into())
}

pub(super) fn visit_in(
    source: &impl ReadableTable<u32, &'static [u8]>,
    table: Table,
    number: u32,
    visit: &mut Visitor<'_>,
) -> Result<()> {
    let row =
        contain(|| source.get(number))?.ok_or_else(|| table.damage(number, DamageKind::Missing))?;
    let row = contain(|| Ok::<_, redb::Error>(row.value()))?;
    visit(table.checked_body(number, row)?);
    Ok(())
}

/// The open database that a read transaction needs.
pub(super) enum Origin {
    File(Arc<Reader>),
    Memory(Arc<Contained<redb::Database>>),
}

/// The rows of one commit. While it lives, writers leave its pages alone.
pub(crate) struct ReadRows {
    tables: [OnceLock<ReadOnlyTable<u32, &'static [u8]>>; Table::ALL.len()],
    transaction: Contained<redb::ReadTransaction>,
    origin: Origin,
}

impl Origin {
    /// Lets the file's handle know of a failure, after which redb refuses to read on.
    fn observe<T>(&self, outcome: Result<T>) -> Result<T> {
        match self {
            Self::File(reader) => outcome.map_err(|error| reader.note_failure(error)),
            Self::Memory(_) => outcome,
        }
    }
}

impl ReadRows {
    pub(super) fn begin(origin: Origin) -> Result<Self> {
        let transaction = origin.observe(contain(|| match &origin {
            Origin::File(reader) => reader.database.begin_read(),
            Origin::Memory(database) => database.begin_read(),
        }))?;
        Ok(Self {
            tables: Default::default(),
            transaction: Contained::new(transaction),
            origin,
        })
    }

    /// The header, or why the database at `path` has none.
    pub(super) fn header(&self, path: Option<&Path>) -> Result<Header> {
        Header::read(self).map_err(|error| {
            let is_foreign =
                contain(
                    || match self.transaction.open_table(Table::Header.definition()) {
                        Err(redb::TableError::Storage(cause)) => Err(cause),
                        outcome => Ok(outcome.is_err()),
                    },
                );
            match (is_foreign, path) {
                (Ok(true), Some(path)) => Error::NotAnIndex {
                    path: path.to_owned(),
                },
                _ => error,
            }
        })
    }

    fn table(&self, table: Table) -> Result<&ReadOnlyTable<u32, &'static [u8]>> {
        let cell = &self.tables[table as usize];
        if let Some(open) = cell.get() {
            return Ok(open);
        }
        let open = self
            .origin
            .observe(contain(|| self.transaction.open_table(table.definition())))?;
        Ok(cell.get_or_init(|| open))
    }

    /// The file that these rows are in, unless they are in memory.
    pub fn raw_file(&self) -> Result<Option<RawFile>> {
        match &self.origin {
            Origin::File(reader) => reader.raw_file().map(Some),
            Origin::Memory(_) => Ok(None),
        }
    }

    /// The damage after which redb refused to read on.
    pub fn stopped_by(&self) -> Option<&Damage> {
        match &self.origin {
            Origin::File(reader) => reader.failure.get()?.as_ref(),
            Origin::Memory(_) => None,
        }
    }

    pub fn row_count(&self, table: Table) -> Result<u64> {
        let source = self.table(table)?;
        contain(|| source.len())
    }

    /// The bytes of a table's pages. It reads them all.
    pub fn table_bytes(&self, table: Table) -> Result<u64> {
        let source = self.table(table)?;
        let stats = self.origin.observe(contain(|| source.stats()))?;
        Ok(stats.stored_bytes() + stats.metadata_bytes() + stats.fragmented_bytes())
    }

    /// Calls `visit` with every row in order: its number, and its body or its damage.
    pub fn scan(
        &self,
        table: Table,
        mut visit: impl FnMut(u32, Result<&[u8], Damage>) -> Result<()>,
    ) -> Result<()> {
        let source = self.table(table)?;
        let mut rows = self.origin.observe(contain(|| source.iter()))?;
        while let Some((number, row)) = self.origin.observe(contain(|| rows.next().transpose()))? {
            let (number, row) = contain(|| Ok::<_, redb::Error>((number.value(), row.value())))?;
            visit(number, table.checked_body(number, row))?;
        }
        Ok(())
    }
}

impl Rows for ReadRows {
    fn visit(&self, table: Table, number: u32, visit: &mut Visitor<'_>) -> Result<()> {
        self.origin
            .observe(visit_in(self.table(table)?, table, number, visit))
    }
}
