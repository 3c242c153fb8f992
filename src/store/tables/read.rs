//! Reading the blocks of one commit.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use redb::{ReadOnlyTable, ReadableDatabase, ReadableTable, ReadableTableMetadata};

use super::database::Reader;
use super::row::{definition, visit_in};
use crate::store::blocks::header::Header;
use crate::store::blocks::rows::{RowSink, Rows, Visitor};
use crate::store::blocks::table::Table;
use crate::store::pages::failure::{Contained, contain};
use crate::store::pages::format::Pointer;
use crate::store::pages::leaves::Leaves;
use crate::store::pages::raw_file::RawFile;
use crate::types::error::{Damage, Error, Result};
use crate::types::payloads::Payloads;

/// The open database that a read transaction needs.
pub(in crate::store) enum Origin {
    File(Arc<Reader>),
    Memory(Arc<Contained<redb::Database>>),
    /// Only the cache may answer.
    Nowhere,
}

/// The rows of one commit. While it lives, writers leave its pages alone.
pub(crate) struct ReadRows {
    tables: [OnceLock<ReadOnlyTable<u32, &'static [u8]>>; Table::ALL.len()],
    /// redb does not say which commit it reads. Unless another thread has since begun to read a later
    /// one, it is among these.
    catalogs: [Option<Pointer>; 2],
    leaves: OnceLock<Option<Arc<Leaves>>>,
    transaction: Option<Contained<redb::ReadTransaction>>,
    origin: Origin,
}

impl Origin {
    /// Lets the file's handle know of a failure, after which redb refuses to read on.
    fn observe<T>(&self, outcome: Result<T>) -> Result<T> {
        match self {
            Self::File(reader) => outcome.map_err(|error| reader.note_failure(error)),
            Self::Memory(_) | Self::Nowhere => outcome,
        }
    }
}

impl ReadRows {
    pub(in crate::store) fn begin(origin: Origin) -> Result<Self> {
        let transaction = origin.observe(contain(|| match &origin {
            Origin::File(reader) => reader.database.begin_read().map(Some),
            Origin::Memory(database) => database.begin_read().map(Some),
            Origin::Nowhere => Ok(None),
        }))?;
        Ok(Self {
            tables: Default::default(),
            catalogs: match &origin {
                Origin::File(reader) => reader.seen_catalogs.get(),
                Origin::Memory(_) | Origin::Nowhere => [None; 2],
            },
            leaves: OnceLock::new(),
            transaction: transaction.map(Contained::new),
            origin,
        })
    }

    /// The header, or why the database at `path` has none.
    pub(in crate::store) fn header(&self, path: Option<&Path>) -> Result<Header> {
        let transaction = self.transaction()?;
        Header::read(self).map_err(|error| {
            let is_foreign = contain(|| match transaction.open_table(definition(Table::Header)) {
                Err(redb::TableError::Storage(cause)) => Err(cause),
                outcome => Ok(outcome.is_err()),
            });
            match (is_foreign, path) {
                (Ok(true), Some(path)) => Error::NotAnIndex {
                    path: path.to_owned(),
                },
                _ => error,
            }
        })
    }

    fn transaction(&self) -> Result<&redb::ReadTransaction> {
        self.transaction.as_deref().ok_or(Error::NotCached)
    }

    fn table(&self, table: Table) -> Result<&ReadOnlyTable<u32, &'static [u8]>> {
        let cell = &self.tables[table as usize];
        if let Some(open) = cell.get() {
            return Ok(open);
        }
        let transaction = self.transaction()?;
        let open = self
            .origin
            .observe(contain(|| transaction.open_table(definition(table))))?;
        Ok(cell.get_or_init(|| open))
    }

    fn leaves(&self) -> Option<&Leaves> {
        let find = || {
            let (Origin::File(reader), mut leaves) = (&self.origin, None) else {
                return None;
            };
            let mut with_header = |header: &[u8]| leaves = reader.leaves(header, self.catalogs);
            self.visit(Table::Header, 0, &mut with_header).ok()?;
            leaves
        };
        self.leaves.get_or_init(find).as_deref()
    }

    /// The file that these rows are in, unless they are in memory.
    pub fn raw_file(&self) -> Result<Option<RawFile>> {
        match &self.origin {
            Origin::File(reader) => reader.raw_file().map(Some),
            Origin::Memory(_) | Origin::Nowhere => Ok(None),
        }
    }

    /// The damage after which redb refused to read on.
    pub fn stopped_by(&self) -> Option<&Damage> {
        match &self.origin {
            Origin::File(reader) => reader.failure.get()?.as_ref(),
            Origin::Memory(_) | Origin::Nowhere => None,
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

    fn visit_around(&self, table: Table, number: u32, sink: &mut dyn RowSink) -> Result<()> {
        // Whatever is wrong with the direct way, redb meets it too, and names the cause.
        match self
            .leaves()
            .and_then(|it| it.visit_around(table, number, sink))
        {
            Some(()) => Ok(()),
            None => self.visit(table, number, &mut |body| sink.take(number, body)),
        }
    }
}

impl Payloads for ReadRows {
    fn payload(&self, id: u32) -> Result<Vec<u8>> {
        (self as &dyn Rows).payload(id)
    }
}
