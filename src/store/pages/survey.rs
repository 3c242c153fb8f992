//! Where a damaged file still has rows, and how far each copy can be believed.

use std::collections::BTreeMap;
use std::path::Path;

use ahash::{AHashMap, AHashSet};

use super::format::{PAGE_BYTES, Page, Pointer, Tree};
use super::raw_file::{RawFile, Step, damaged_header, identify, tables_in};
use crate::store::blocks::header::Header;
use crate::store::blocks::table::Table;
use crate::store::blocks::word_block::read_records;
use crate::types::error::{Damage, Error, MAX_PROBLEMS, Result};
use crate::types::progress::{Monitor, Stage};

/// The evidence that a copy of a row belongs to the last commit, weakest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standing {
    /// None. A transaction that never committed may have written it.
    Loose,
    /// Some branch records its page's checksum, which happens only in a commit.
    Committed,
    /// It lies in a damaged page to which the last commit leads.
    InPlace,
    /// It is intact below a catalog that is the newest one left.
    Newest,
    /// Checksums lead to it from the start of the file.
    Current,
}

/// One copy of a row, whose own checksum holds.
#[derive(Clone, Copy)]
pub(crate) struct Found {
    pub standing: Standing,
    /// Which commit a header is of, or a word block's writer started from. Other rows have 0.
    pub generation: u64,
    page: u64,
    start: u32,
    len: u32,
}

pub(crate) struct Survey<'a> {
    file: RawFile,
    pub monitor: &'a Monitor,
    rows: BTreeMap<(Table, u32), Vec<Found>>,
    /// The best copy of the header.
    pub header: Option<Header>,
    pub problems: Vec<Damage>,
    intact_pages: AHashSet<u64>,
    damaged_pages: AHashSet<u64>,
    /// Tables with a page that a walk found intact.
    reached: Vec<Table>,
    is_redb_file: bool,
}

/// Notes a row that salvage can use. `page` is where `bytes`, which hold `body`, lie in the file.
fn found(
    table: Table,
    body: &[u8],
    bytes: &[u8],
    page: u64,
    standing: Standing,
) -> Result<Option<Found>> {
    let generation = match table {
        Table::Buckets | Table::Chunks => None,
        Table::Order | Table::Payloads => Some(0),
        Table::Words => read_records(body, |_, _| ()).ok(),
        // A later format is left to the release that wrote it.
        Table::Header => Header::decode(body)
            .ok()
            .transpose()?
            .map(|header| header.generation),
    };
    let start = (body.as_ptr().addr() - bytes.as_ptr().addr()) as u32;
    Ok(generation.map(|generation| Found {
        standing,
        generation,
        page,
        start,
        len: body.len() as u32,
    }))
}

impl<'a> Survey<'a> {
    /// Follows the pointers from the start of the file, as far as they are intact.
    pub fn of_last_commit(mut file: RawFile, path: &Path, monitor: &'a Monitor) -> Result<Self> {
        let start = file.header()?;
        let mut survey = Self {
            file,
            monitor,
            rows: BTreeMap::new(),
            header: None,
            problems: Vec::from_iter((!start.is_sound()).then(damaged_header)),
            intact_pages: AHashSet::new(),
            damaged_pages: AHashSet::new(),
            reached: Vec::new(),
            is_redb_file: start.has_magic || start.is_recognised(),
        };
        if let Some(commit) = start.last_commit() {
            survey.walk(
                commit.roots().map(|root| (None, root)).collect(),
                Standing::Current,
            )?;
            survey.choose_header()?;
            if survey.header.is_none() && survey.damaged_pages.is_empty() {
                return Err(Error::NotAnIndex {
                    path: path.to_owned(),
                });
            }
        }
        Ok(survey)
    }

    fn walk(&mut self, roots: Vec<(Option<Table>, Pointer)>, standing: Standing) -> Result<()> {
        let pages = self.file.len() / PAGE_BYTES as u64;
        self.file.walk(roots, |step| {
            match step {
                Step::Damaged(table, pointer) => {
                    if self.damaged_pages.insert(pointer.offset)
                        && self.problems.len() < MAX_PROBLEMS
                    {
                        self.problems.push(self.file.describe(table, pointer));
                    }
                }
                Step::Intact(table, pointer, page) => {
                    self.monitor
                        .tick(Stage::Reading, self.intact_pages.len() as u64, pages)?;
                    self.intact_pages.insert(pointer.offset);
                    let Some(table) = table else { return Ok(()) };
                    if !self.reached.contains(&table) {
                        self.reached.push(table);
                    }
                    for (number, row) in page.numbered_rows() {
                        match table.checked_body(number, row) {
                            Ok(body) => {
                                if let Some(copy) =
                                    found(table, body, page.bytes(), pointer.offset, standing)?
                                {
                                    self.rows.insert((table, number), vec![copy]);
                                }
                            }
                            Err(damage) => self.problems.push(damage),
                        }
                    }
                }
            }
            Ok(())
        })
    }

    /// Adds the rows of every other page, in use or freed.
    pub fn scan(&mut self, path: &Path) -> Result<()> {
        let (mut named, mut checksums, mut catalogs) =
            (AHashSet::new(), AHashMap::new(), Vec::new());
        let pages = self.file.len() / PAGE_BYTES as u64;
        self.file.scan(u64::MAX, |offset, bytes| {
            self.monitor
                .tick(Stage::Reading, offset / PAGE_BYTES as u64 - 1, pages)?;
            let Some(page) = Page::parse(bytes, Tree::ROWS) else {
                return Ok(());
            };
            named.extend(page.children().map(|child| (child.offset, child.checksum)));
            let tables = Vec::from_iter(
                Page::parse(bytes, Tree::Catalog)
                    .into_iter()
                    .flat_map(tables_in),
            );
            named.extend(tables.iter().map(|(_, root)| (root.offset, root.checksum)));
            catalogs.extend(Some(tables).filter(|tables| !tables.is_empty()));
            for (number, row) in page
                .numbered_rows()
                .filter(|_| !self.intact_pages.contains(&offset))
            {
                let Some((table, body)) = identify(number, row) else {
                    continue;
                };
                checksums.entry(offset).or_insert_with(|| page.checksum());
                if let Some(copy) = found(table, body, bytes, offset, Standing::Loose)? {
                    let copies = self.rows.entry((table, number)).or_default();
                    if copies
                        .first()
                        .is_none_or(|first| first.standing != Standing::Current)
                    {
                        copies.push(copy);
                    }
                }
            }
            Ok(())
        })?;
        let is_named = |page: u64| {
            checksums
                .get(&page)
                .is_some_and(|sum| sum.is_some_and(|sum| named.contains(&(page, sum))))
        };

        // An archive with an index in it has rows too, but not where their parents say.
        let has_rows = !checksums.is_empty() || !self.reached.is_empty();
        if !(self.is_redb_file && has_rows || checksums.keys().any(|&page| is_named(page))) {
            return Err(match self.problems.first().filter(|_| self.is_redb_file) {
                Some(damage) => damage.clone().into(),
                None => Error::NotAnIndex {
                    path: path.to_owned(),
                },
            });
        }
        self.promote(Standing::Committed, is_named);
        if self.reached.is_empty() {
            self.walk_newest(catalogs, |root| {
                checksums.get(&root.offset) == Some(&Some(root.checksum))
            })?;
        }
        let damaged = std::mem::take(&mut self.damaged_pages);
        self.promote(Standing::InPlace, |page| damaged.contains(&page));
        self.choose_header()
    }

    fn promote(&mut self, standing: Standing, applies: impl Fn(u64) -> bool) {
        for copy in self
            .rows
            .values_mut()
            .flatten()
            .filter(|copy| applies(copy.page))
        {
            copy.standing = copy.standing.max(standing);
        }
    }

    /// Walks from the catalog that names the newest header, unless a later commit has left traces.
    fn walk_newest(
        &mut self,
        catalogs: Vec<Vec<(Table, Pointer)>>,
        is_intact: impl Fn(&Pointer) -> bool,
    ) -> Result<()> {
        let newest = self
            .copies(Table::Header, 0)
            .iter()
            .max_by_key(|copy| copy.generation)
            .copied();
        let Some(newest) =
            newest.filter(|header| self.newest_committed_block() < Some(header.generation))
        else {
            return Ok(());
        };
        let names_it = |(table, root): &(Table, Pointer)| {
            *table == Table::Header && root.offset == newest.page && is_intact(root)
        };
        match catalogs
            .into_iter()
            .find(|tables| tables.iter().any(names_it))
        {
            Some(tables) => self.walk(
                tables
                    .into_iter()
                    .map(|(table, root)| (Some(table), root))
                    .collect(),
                Standing::Newest,
            ),
            None => Ok(()),
        }
    }

    fn choose_header(&mut self) -> Result<()> {
        let copies = self.copies(Table::Header, 0).iter();
        if let Some(best) = copies.max_by_key(|copy| (copy.generation, copy.standing)) {
            self.header = Header::decode(&self.body(best)?).ok().transpose()?;
        }
        Ok(())
    }

    /// The generation of the newest word block that is known to have been committed.
    pub fn newest_committed_block(&self) -> Option<u64> {
        let blocks = self.table(Table::Words).flat_map(|(_, copies)| copies);
        blocks
            .filter(|copy| copy.standing > Standing::Loose)
            .map(|copy| copy.generation)
            .max()
    }

    pub fn has_root_of(&self, table: Table) -> bool {
        self.reached.contains(&table)
    }

    pub fn is_current(&self, table: Table, number: u32) -> bool {
        self.copies(table, number)
            .iter()
            .any(|copy| copy.standing == Standing::Current)
    }

    pub fn copies(&self, table: Table, number: u32) -> &[Found] {
        self.rows.get(&(table, number)).map_or(&[], Vec::as_slice)
    }

    pub fn table(&self, table: Table) -> impl Iterator<Item = (u32, &[Found])> {
        let rows = self.rows.range((table, 0)..=(table, u32::MAX));
        rows.map(|(&(_, number), copies)| (number, &copies[..]))
    }

    pub fn body(&self, copy: &Found) -> Result<Vec<u8>> {
        let mut body = Vec::new();
        self.file.read(
            copy.page + u64::from(copy.start),
            copy.len.into(),
            &mut body,
        )?;
        Ok(body)
    }
}
