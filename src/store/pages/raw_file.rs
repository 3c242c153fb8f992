//! Reads a file's pages past redb, and so can go on where redb stops at the first damage.

use std::io;
use std::ops::Bound;

use ahash::AHashSet;
use redb::StorageBackend;

use super::failure::contain;
use super::format::{FileHeader, HEADER_BYTES, PAGE_BYTES, Page, Pointer, Tree};
use super::storage::Storage;
use crate::logic::limits::MAX_PAYLOAD_BYTES;
use crate::store::blocks::table::Table;
use crate::types::error::{Damage, DamageKind, Result};

/// No leaf of ours is larger.
pub(super) const MAX_LEAF_BYTES: u64 = 4 * MAX_PAYLOAD_BYTES as u64;

pub(crate) struct RawFile {
    backend: Storage,
    len: u64,
}

/// What a walk comes upon. Pages that belong to none of our tables have no `Table`.
pub(crate) enum Step<'a> {
    /// A page that has the checksum which its parent records.
    Intact(Option<Table>, Pointer, Page<'a>),
    Damaged(Option<Table>, Pointer),
}

/// The table whose checksum a row has, and the row's body.
pub(crate) fn identify(number: u32, row: &[u8]) -> Option<(Table, &[u8])> {
    let (body, checksum) = row.split_last_chunk()?;
    let mut tables = Table::ALL.into_iter();
    Some((
        tables.find(|table| table.checksum(number, body) == *checksum)?,
        body,
    ))
}

/// The tables of ours that a catalog's leaf names.
pub(crate) fn tables_in(catalog: Page<'_>) -> impl Iterator<Item = (Table, Pointer)> {
    catalog.rows().filter_map(|(name, definition)| {
        Some((Table::named(name)?, Pointer::of_table(definition)?))
    })
}

impl RawFile {
    pub(in crate::store) fn new(backend: Storage) -> Result<Self> {
        Ok(Self {
            len: contain(|| backend.len())?,
            backend,
        })
    }

    pub fn len(&self) -> u64 {
        self.len
    }

    /// Reads the header, and measures the file anew, while no writer can change the header.
    pub fn header(&mut self) -> Result<FileHeader> {
        self.header_bytes().map(|bytes| FileHeader::parse(&bytes))
    }

    /// On Windows, reading them without the lock would fail while another process commits.
    fn header_bytes(&mut self) -> Result<[u8; HEADER_BYTES]> {
        let (start, end) = (Bound::Included(0), Bound::Excluded(HEADER_BYTES as u64));
        let mut bytes = [0; HEADER_BYTES];
        contain(|| self.backend.lock_shared_range(start, end))?;
        let outcome = contain(|| {
            self.len = self.backend.len()?;
            self.backend
                .read(0, &mut bytes[..self.len.min(HEADER_BYTES as u64) as usize])
        });
        contain(|| self.backend.unlock_range(start, end))?;
        outcome.map(|()| bytes)
    }

    pub(in crate::store) fn while_locked<T>(
        &mut self,
        byte: u64,
        call: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let byte = Bound::Included(byte);
        contain(|| self.backend.lock_range(byte, byte))?;
        let outcome = call(self);
        contain(|| self.backend.unlock_range(byte, byte)).and(outcome)
    }

    /// Lengthens the file if the system allows it, and durably, before a header can record it.
    pub(in crate::store) fn try_extend(&self, len: u64) -> Result<()> {
        match self.backend.set_len(len) {
            Ok(()) => contain(|| self.backend.sync_data()),
            Err(_) => Ok(()),
        }
    }

    /// Reads as much of a range as the file has.
    pub fn read(&self, offset: u64, bytes: u64, out: &mut Vec<u8>) -> Result<()> {
        // A damaged pointer can ask for 4 GiB, which a 32-bit program cannot have.
        let bytes = bytes.min(self.len.saturating_sub(offset));
        let bytes = usize::try_from(bytes).unwrap_or(usize::MAX);
        (out.try_reserve(bytes.saturating_sub(out.len()))).map_err(io::Error::from)?;
        out.resize(bytes, 0);
        if out.is_empty() {
            return Ok(());
        }
        match contain(|| self.backend.read(offset, out)) {
            // Another process has closed the file meanwhile, and trimmed its free pages.
            Err(_) if contain(|| self.backend.len())? < offset + out.len() as u64 => {
                out.clear();
                Ok(())
            }
            outcome => outcome,
        }
    }

    /// Visits the pages below `roots`, but for those below a damaged one.
    pub fn walk(
        &self,
        roots: impl IntoIterator<Item = (Option<Table>, Pointer)>,
        mut visit: impl FnMut(Step<'_>) -> Result<()>,
    ) -> Result<()> {
        let mut stack = Vec::from_iter(roots);
        let (mut seen, mut bytes) = (AHashSet::new(), Vec::new());
        while let Some((table, pointer)) = stack.pop() {
            // A pointer from a catalog that a scan found may be of any size.
            let limit = if table.is_some() {
                MAX_LEAF_BYTES
            } else {
                u64::MAX
            };
            self.read(pointer.offset, pointer.bytes.min(limit), &mut bytes)?;
            let page = Page::verified(&bytes, pointer.tree, pointer.checksum);
            let Some(page) = page.filter(|_| seen.insert(pointer.offset)) else {
                visit(Step::Damaged(table, pointer))?;
                continue;
            };
            let first = stack.len();
            stack.extend(page.children().map(|child| (table, child)));
            if pointer.tree == Tree::Catalog {
                let tables = page.rows().filter_map(|(name, definition)| {
                    Some((Table::named(name), Pointer::of_table(definition)?))
                });
                stack.extend(tables);
            }
            stack[first..].reverse();
            visit(Step::Intact(table, pointer, page))?;
        }
        Ok(())
    }

    /// Visits whatever may be a page among the first `bytes` of the file, whether in use or freed.
    pub fn scan(&self, bytes: u64, mut visit: impl FnMut(u64, &[u8]) -> Result<()>) -> Result<()> {
        let mut page = Vec::new();
        for offset in (PAGE_BYTES as u64..self.len.min(bytes)).step_by(PAGE_BYTES) {
            self.read(offset, PAGE_BYTES as u64, &mut page)?;
            let leaf = Page::parse(&page, Tree::ROWS).filter(Page::is_leaf);
            let used = leaf.and_then(|leaf| leaf.used_bytes()).unwrap_or(0) as u64;
            if used > PAGE_BYTES as u64 {
                // A large page is aligned to its size, which keeps false starts from costing much.
                let room = 1 << ((offset - PAGE_BYTES as u64) | MAX_LEAF_BYTES).trailing_zeros();
                self.read(offset, used.min(room), &mut page)?;
            }
            visit(offset, &page)?;
        }
        Ok(())
    }

    /// Whether a file that lacks redb's magic number shows, near its start, that it once had it.
    pub(in crate::store) fn has_lost_its_magic(&mut self) -> Result<bool> {
        let start = self.header_bytes()?;
        if FileHeader::parse(&start).is_recognised() {
            return Ok(true);
        }
        let mut has_rows = false;
        if start.iter().all(|&byte| byte == 0) {
            self.scan(1 << 20, |_, bytes| {
                let mut rows = Page::parse(bytes, Tree::ROWS)
                    .into_iter()
                    .flat_map(Page::numbered_rows);
                has_rows |= rows
                    .next()
                    .is_some_and(|(number, row)| identify(number, row).is_some());
                Ok(())
            })?;
        }
        Ok(has_rows)
    }

    pub fn describe(&self, table: Option<Table>, pointer: Pointer) -> Damage {
        let contents = match table {
            Some(Table::Header) => "the header".to_owned(),
            Some(table) => format!("{}s", table.noun()),
            None => "the file's own bookkeeping".to_owned(),
        };
        let (kind, fault) = if pointer.offset + pointer.bytes > self.len {
            (DamageKind::Storage, "is past the end of the file")
        } else {
            (DamageKind::Checksum, "fails its checksum")
        };
        Damage::new(
            kind,
            format!(
                "the page at byte {}, with {contents}, {fault}",
                pointer.offset
            ),
        )
    }

    /// Reports each damaged page of redb's own tables and, on request, of ours. The caller holds a
    /// snapshot, which keeps writers off the pages of its commit and of all later ones.
    pub fn check_pages(&mut self, with_data: bool, mut report: impl FnMut(Damage)) -> Result<()> {
        let header = self.header()?;
        let Some(commit) = header.primary else {
            report(damaged_header());
            return Ok(());
        };
        let roots = commit
            .system
            .into_iter()
            .chain(commit.data.filter(|_| with_data));
        let mut is_cut = !header.fits(self.len);
        self.walk(roots.map(|root| (None, root)), |step| {
            match step {
                Step::Damaged(table, pointer) => report(self.describe(table, pointer)),
                Step::Intact(_, pointer, page) => {
                    is_cut |=
                        pointer.tree == Tree::ALLOCATOR && page.allocated_beyond(self.len) > 0;
                }
            }
            Ok(())
        })?;
        if is_cut {
            report(Damage::new(
                DamageKind::Storage,
                "the file does not have the length that it should",
            ));
        }
        Ok(())
    }
}

pub(crate) fn damaged_header() -> Damage {
    Damage::new(DamageKind::Storage, "the start of the file is damaged")
}
