//! Writing blocks, inside one redb transaction.

use std::ops::{Bound, Range};
use std::sync::{Mutex, PoisonError};

use redb::ReadableTable;

use super::row::{definition, visit_in};
use crate::store::blocks::changed::ChangedBlocks;
use crate::store::blocks::codec::Decoded;
use crate::store::blocks::header::{Contents, Header, NONE, Numbers};
use crate::store::blocks::postings::bucket::BucketBuilder;
use crate::store::blocks::rows::{Rows, Visitor, decode_visited};
use crate::store::blocks::table::{FreeBlock, Table};
use crate::store::filing::Filing;
use crate::store::pages::failure::{Contained, contain};
use crate::types::error::{DamageKind, Error, Result};

/// Rows are handed to redb in runs of this size, which lets it pack its pages.
const RUN_BYTES: usize = 256 << 10;

pub(crate) struct WriteRows {
    transaction: Contained<redb::WriteTransaction>,
    changes: Mutex<ChangedBlocks>,
}

impl WriteRows {
    pub(in crate::store) fn begin(database: &redb::Database, wait: bool) -> Result<Self> {
        let mut transaction = contain(|| {
            if wait {
                database.begin_write()
            } else {
                database.try_begin_write()
            }
        })?;
        // So that reopening after a crash need not scan the file.
        transaction.set_quick_repair(true);
        Ok(Self {
            transaction: Contained::new(transaction),
            changes: Mutex::default(),
        })
    }

    /// Opens a table, which must not be open already.
    pub fn table(&self, table: Table) -> Result<TableWriter<'_>> {
        let open = contain(|| self.transaction.open_table(definition(table)))?;
        Ok(TableWriter {
            owner: self,
            table,
            open,
            run: Vec::new(),
            run_rows: Vec::new(),
        })
    }

    /// Makes the index empty, whatever it held before.
    pub fn reset(&self, header: &mut Header) -> Result<()> {
        self.changes
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .note_all();
        for table in Table::ALL
            .into_iter()
            .filter(|&table| table != Table::Header)
        {
            contain(|| self.transaction.delete_table(definition(table)))?;
            self.table(table)?;
        }
        header.contents = Contents::EMPTY;
        let mut buckets = self.table(Table::Buckets)?;
        let mut empty = BucketBuilder::new(Filing::of(header).encoding());
        for number in header.layout().numbers() {
            buckets.put(number, |out| empty.finish(number, out))?;
        }
        buckets.flush()
    }

    fn note_changes(&self, table: Table, numbers: impl Iterator<Item = u32>) {
        let mut changes = self.changes.lock().unwrap_or_else(PoisonError::into_inner);
        changes.note(table, numbers);
    }

    /// Takes the list of what has changed.
    pub(in crate::store) fn changes(&self) -> ChangedBlocks {
        std::mem::take(&mut self.changes.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub(in crate::store) fn commit(self, header: &Header) -> Result<()> {
        let body = header.encode()?;
        let mut table = self.table(Table::Header)?;
        table.put(0, |out| out.extend(body))?;
        table.flush()?;
        drop(table);
        self.transaction
            .finish(redb::WriteTransaction::commit)
            .map_err(|error| match error {
                Error::Io(cause) => Error::CommitUncertain(cause),
                other => other,
            })
    }
}

impl Rows for WriteRows {
    fn visit(&self, table: Table, number: u32, visit: &mut Visitor<'_>) -> Result<()> {
        visit_in(&self.table(table)?.open, table, number, visit)
    }
}

/// One table, open for changes. What is `put` is stored only by [`TableWriter::flush`].
pub(crate) struct TableWriter<'a> {
    owner: &'a WriteRows,
    table: Table,
    open: redb::Table<'a, u32, &'static [u8]>,
    run: Vec<u8>,
    /// In ascending order of number.
    run_rows: Vec<(u32, Range<usize>)>,
}

impl TableWriter<'_> {
    pub fn decode<T>(&mut self, number: u32, decode: impl FnMut(&[u8]) -> Decoded<T>) -> Result<T> {
        self.flush_if_pending(number)?;
        decode_visited(self.table, number, decode, |visit| {
            visit_in(&self.open, self.table, number, visit)
        })
    }

    /// Sets a row to the body that `write` appends.
    #[inline]
    pub fn put(&mut self, number: u32, write: impl FnOnce(&mut Vec<u8>)) -> Result<()> {
        if self.run.len() >= RUN_BYTES || self.run_rows.last().is_some_and(|last| last.0 >= number)
        {
            self.flush()?;
        }
        let start = self.run.len();
        write(&mut self.run);
        let checksum = self.table.checksum(number, &self.run[start..]);
        self.run.extend(checksum);
        self.run_rows.push((number, start..self.run.len()));
        Ok(())
    }

    pub fn remove(&mut self, number: u32) -> Result<()> {
        self.flush_if_pending(number)?;
        self.owner.note_changes(self.table, [number].into_iter());
        contain(|| self.open.remove(number).map(drop))
    }

    /// A number for a new block: the last one freed, if there is any.
    pub fn allocate(&mut self, numbers: &mut Numbers) -> Result<u32> {
        let number = numbers.last_freed;
        if number == NONE {
            return numbers.extend();
        }
        numbers.last_freed = self.decode(number, FreeBlock::decode)?.freed_before;
        if numbers.last_freed != NONE && numbers.last_freed >= numbers.end {
            return Err(self.table.damage(number, DamageKind::Inconsistent).into());
        }
        Ok(number)
    }

    pub fn free(&mut self, number: u32, numbers: &mut Numbers) -> Result<()> {
        let freed_before = std::mem::replace(&mut numbers.last_freed, number);
        self.put(number, |out| FreeBlock { freed_before }.encode(out))
    }

    fn flush_if_pending(&mut self, number: u32) -> Result<()> {
        if self
            .run_rows
            .binary_search_by_key(&number, |row| row.0)
            .is_ok()
        {
            self.flush()
        } else {
            Ok(())
        }
    }

    pub fn flush(&mut self) -> Result<()> {
        if self.run_rows.is_empty() {
            return Ok(());
        }
        self.owner
            .note_changes(self.table, self.run_rows.iter().map(|row| row.0));
        contain(|| -> Result<(), redb::Error> {
            let last = self.open.last()?.map(|(number, _)| number.value());
            let (within, beyond) = self
                .run_rows
                .split_at(self.run_rows.partition_point(|row| Some(row.0) <= last));
            for (number, place) in within {
                self.open.insert(number, &self.run[place.clone()])?;
            }
            if !beyond.is_empty() {
                let mut cursor = self.open.upper_bound_mut(Bound::<u32>::Unbounded)?;
                for (number, place) in beyond {
                    cursor.insert_before(number, &self.run[place.clone()])?;
                }
                cursor.close()?;
            }
            Ok(())
        })?;
        self.run.clear();
        self.run_rows.clear();
        Ok(())
    }
}
