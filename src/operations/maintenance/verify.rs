//! Checking a whole index: every block, and that the blocks agree.
//!
//! The word blocks say what each id should be. Each id's part in the order tree and in the postings
//! is summed up as a fingerprint, so that the check needs a few bytes a word.

use std::ops::Range;

use ahash::RandomState;

use crate::logic::keys::scheme::KeyScratch;
use crate::logic::text::label;
use crate::store::blocks::bucket::{
    Chunk, ChunkRef, List, Posting, Postings, list_bytes, read_lists,
};
use crate::store::blocks::codec::Malformed;
use crate::store::blocks::header::{Header, NONE, Numbers};
use crate::store::blocks::node::{Item, Node};
use crate::store::blocks::rows::Rows;
use crate::store::blocks::table::{FreeBlock, Table};
use crate::store::blocks::word_block::{Record, WORDS_PER_BLOCK, WordRecord, for_each_record};
use crate::store::open::Store;
use crate::store::tables::read::ReadRows;
use crate::types::error::{Damage, DamageKind, Error, MAX_PROBLEMS, Result};
use crate::types::progress::{Monitor, Stage};

/// What [`Index::verify`](crate::Index::verify) found.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct VerifyReport {
    problems: Vec<Damage>,
}

impl VerifyReport {
    /// Whether the index is sound.
    pub fn is_ok(&self) -> bool {
        self.problems.is_empty()
    }

    /// What is wrong: the first 100 problems.
    pub fn problems(&self) -> &[Damage] {
        &self.problems
    }

    fn add(&mut self, damage: Damage) {
        if self.problems.len() < MAX_PROBLEMS && !self.problems.contains(&damage) {
            self.problems.push(damage);
        }
    }

    /// Notes damage, so that the check can go on. Other errors end it.
    fn note<T>(&mut self, outcome: Result<T>) -> Result<Option<T>> {
        match outcome {
            Ok(value) => Ok(Some(value)),
            Err(Error::Corrupt(damage)) => {
                self.add(damage);
                Ok(None)
            }
            Err(error) => Err(error),
        }
    }

    fn expect_count(&mut self, what: &str, stated: u64, found: u64) {
        if stated != found {
            self.add(Damage::inconsistent(format!(
                "there should be {stated} {what}, but there are {found}"
            )));
        }
    }
}

pub(crate) fn check(store: &Store, monitor: &Monitor) -> Result<VerifyReport> {
    let mut report = VerifyReport::default();
    let Some((header, rows)) = report.note(store.latest_uncached())? else {
        return Ok(report);
    };
    let contents = header.contents;
    let ids = contents.ids.end as usize;
    let mut check = Check {
        header: &header,
        rows: &rows,
        monitor,
        done: 0,
        total: u64::from(contents.ids.end.div_ceil(WORDS_PER_BLOCK))
            + u64::from(contents.nodes.end)
            + u64::from(contents.buckets),
        report,
        hasher: RandomState::new(),
        entries: vec![0; ids],
        postings: vec![0; ids],
        posting_count: 0,
        payloads: 0,
    };
    let (words, order, postings) = (check.words()?, check.order()?, check.buckets()?);
    // Unread blocks would show up again here, as disagreements.
    if words && order {
        check.compare(
            |check| &check.entries,
            "is not in the order tree as it is in its word block",
        );
    }
    if words && postings {
        check.compare(
            |check| &check.postings,
            "does not have the postings that it should",
        );
    }
    if check.report.is_ok() {
        check.row_counts(&rows)?;
    }
    let mut report = check.report;
    if let Some(mut file) = rows.raw_file()? {
        // The checks above have read every page of ours, unless one of them stopped redb.
        let mut pages = VerifyReport::default();
        file.check_pages(!report.is_ok(), |damage| pages.add(damage))?;
        if !pages.is_ok() {
            // The list of pages says more than redb's error for the first of them.
            let findings = std::mem::replace(&mut report, pages).problems.into_iter();
            findings
                .filter(|damage| rows.stopped_by() != Some(damage))
                .for_each(|damage| report.add(damage));
        }
    }
    Ok(report)
}

struct Check<'a> {
    header: &'a Header,
    rows: &'a dyn Rows,
    monitor: &'a Monitor,
    done: u64,
    total: u64,
    report: VerifyReport,
    hasher: RandomState,
    /// By id: fingerprints added from the word blocks and subtracted from the order tree.
    entries: Vec<u64>,
    /// By id: fingerprints added from the word blocks and subtracted from the posting lists.
    postings: Vec<u64>,
    posting_count: u64,
    payloads: u64,
}

/// Tracks that each number of a table is used exactly once.
struct Claims {
    table: Table,
    claimed: Vec<bool>,
}

impl Claims {
    fn new(table: Table, numbers: Numbers) -> Self {
        Self {
            table,
            claimed: vec![false; numbers.end as usize],
        }
    }

    fn claim(&mut self, number: u32) -> Result<()> {
        match self
            .claimed
            .get_mut(number as usize)
            .map(|claimed| std::mem::replace(claimed, true))
        {
            Some(false) => Ok(()),
            _ => Err(self.table.damage(number, DamageKind::Inconsistent).into()),
        }
    }

    /// Follows the free list, which must have all the numbers that are left.
    fn finish(mut self, rows: &dyn Rows, numbers: Numbers) -> Result<()> {
        let mut number = numbers.last_freed;
        while number != NONE {
            self.claim(number)?;
            number = rows
                .decode(self.table, number, FreeBlock::decode)?
                .freed_before;
        }
        match self.claimed.iter().position(|claimed| !claimed) {
            Some(lost) => Err(Damage::inconsistent(format!(
                "{} {lost} is neither in use nor free",
                self.table.noun()
            ))
            .into()),
            None => Ok(()),
        }
    }
}

impl Check<'_> {
    fn step(&mut self) -> Result<()> {
        self.done += 1;
        self.monitor
            .tick(Stage::Verifying, self.done - 1, self.total)
    }

    /// Returns whether every block could be read, as do `order` and `buckets`.
    fn words(&mut self) -> Result<bool> {
        let contents = self.header.contents;
        let (mut free, mut counts, mut is_whole) = (ahash::AHashMap::new(), [0, 0], true);
        let mut buffers = KeyBuffers::default();
        for number in 0..contents.ids.end.div_ceil(WORDS_PER_BLOCK) {
            self.step()?;
            let outcome = for_each_record(self.rows, number, |id, record| match record {
                _ if id >= contents.ids.end => {
                    Err(Table::Words.damage(number, DamageKind::Inconsistent).into())
                }
                Record::Free { freed_before } => {
                    free.insert(id, freed_before);
                    Ok(())
                }
                Record::Word(entry) => {
                    counts[usize::from(entry.hidden)] += 1;
                    self.word(id, &entry, &mut buffers)
                }
            });
            is_whole &= self.report.note(outcome)?.is_some();
        }
        if is_whole {
            self.report.expect_count("words", contents.words, counts[0]);
            self.report
                .expect_count("hidden words", contents.hidden, counts[1]);
            self.report.expect_count(
                "ids",
                contents.ids.end.into(),
                counts[0] + counts[1] + free.len() as u64,
            );
            let mut id = contents.ids.last_freed;
            while let Some(freed_before) = free.remove(&id) {
                id = freed_before;
            }
            if id != NONE || !free.is_empty() {
                self.report
                    .add(Damage::inconsistent("the list of free ids is broken"));
            }
        }
        Ok(is_whole)
    }

    fn word(&mut self, id: u32, entry: &WordRecord<'_>, buffers: &mut KeyBuffers) -> Result<()> {
        let KeyBuffers {
            key,
            chars,
            scratch,
        } = buffers;
        key.clear();
        entry.append_key(key);
        self.entries[id as usize] = self.hasher.hash_one((
            key.as_str(),
            entry.word,
            entry.frequency,
            entry.hidden,
            entry.payload.is_some(),
        ));
        if let Some(checksum) = entry.payload {
            self.payloads += 1;
            let stored = self
                .rows
                .decode(Table::Payloads, id, |body| Ok(crc32fast::hash(body)));
            if self
                .report
                .note(stored)?
                .is_some_and(|stored| stored != checksum)
            {
                self.report
                    .add(Table::Payloads.damage(id, DamageKind::Inconsistent));
            }
        }
        if !entry.hidden {
            chars.clear();
            chars.extend(key.chars());
            let sum = &mut self.postings[id as usize];
            self.header.scheme.postings(chars, scratch, |hash, tag| {
                *sum = sum.wrapping_add(self.hasher.hash_one((hash, tag)));
            });
        }
        Ok(())
    }

    fn order(&mut self) -> Result<bool> {
        let contents = self.header.contents;
        let mut claims = Claims::new(Table::Order, contents.nodes);
        let is_whole = contents.order_root == NONE
            || self.subtree(contents.order_root, None, &mut String::new(), &mut claims)?;
        if is_whole {
            self.report.note(claims.finish(self.rows, contents.nodes))?;
        }
        Ok(is_whole)
    }

    /// `parent` has the level above and the item that leads here, and `last` the label before.
    fn subtree(
        &mut self,
        number: u32,
        parent: Option<(u8, Item<'_>)>,
        last: &mut String,
        claims: &mut Claims,
    ) -> Result<bool> {
        self.step()?;
        let node = claims
            .claim(number)
            .and_then(|()| self.rows.decode(Table::Order, number, Node::decode));
        let Some(node) = self.report.note(node)? else {
            return Ok(false);
        };
        let expected = (node.level + 1, node.summary(node.len(), number));
        if parent.is_some_and(|parent| parent != expected) || node.label(0) <= last.as_str() {
            self.report
                .add(Table::Order.damage(number, DamageKind::Inconsistent));
            return Ok(false);
        }
        let mut is_whole = true;
        for item in node.items() {
            if node.level > 0 {
                is_whole &= self.subtree(item.number, Some((node.level, item)), last, claims)?;
            } else if let Some(sum) = self.entries.get_mut(item.number as usize) {
                let key = label::key(item.label);
                *sum = sum.wrapping_sub(self.hasher.hash_one((
                    key,
                    item.word,
                    item.frequency,
                    item.hidden,
                    item.has_payload,
                )));
            } else {
                self.report
                    .add(Table::Order.damage(number, DamageKind::Inconsistent));
            }
        }
        if node.level == 0 {
            node.label(node.len() - 1).clone_into(last);
        }
        Ok(is_whole)
    }

    fn buckets(&mut self) -> Result<bool> {
        let contents = self.header.contents;
        let (mut claims, mut bytes, mut is_whole) =
            (Claims::new(Table::Chunks, contents.chunks), 0, true);
        for number in self.header.layout().numbers() {
            self.step()?;
            let outcome = self.bucket(number, &mut claims);
            match self.report.note(outcome)? {
                Some(size) => bytes += size as u64,
                None => is_whole = false,
            }
        }
        if is_whole {
            self.report
                .expect_count("postings", contents.postings, self.posting_count);
            self.report
                .expect_count("bytes of posting buckets", contents.bucket_bytes, bytes);
            self.report
                .note(claims.finish(self.rows, contents.chunks))?;
        }
        Ok(is_whole)
    }

    /// Returns the bucket's size.
    fn bucket(&mut self, number: u32, claims: &mut Claims) -> Result<usize> {
        let body = self
            .rows
            .decode(Table::Buckets, number, |body| Ok(body.to_vec()))?;
        let mut lists = Vec::new();
        read_lists(&body, number, |hash, list| lists.push((hash, list)))
            .map_err(|Malformed| Table::Buckets.damage(number, DamageKind::Malformed))?;
        for (hash, list) in lists {
            let directory = match list {
                List::Inline(postings) => {
                    self.list(hash, postings, 0..NONE)
                        .ok_or_else(|| Table::Buckets.damage(number, DamageKind::Inconsistent))?;
                    continue;
                }
                List::Chunked(directory) => directory,
            };
            for (index, entry) in directory.iter().enumerate() {
                let ChunkRef { first_id, number } = ChunkRef::decode(entry);
                let end = directory
                    .get(index + 1)
                    .map_or(NONE, |next| ChunkRef::decode(next).first_id);
                claims.claim(number)?;
                let chunk = self.rows.decode(Table::Chunks, number, Chunk::decode)?;
                self.list(hash, chunk.postings(), first_id..end)
                    .ok_or_else(|| Table::Chunks.damage(number, DamageKind::Inconsistent))?;
            }
        }
        Ok(list_bytes(&body))
    }

    /// Accounts for postings, which must ascend within `ids`.
    fn list(&mut self, hash: u32, postings: &Postings, mut ids: Range<u32>) -> Option<()> {
        for Posting { id, tag } in postings.iter().map(Posting::decode) {
            let sum = self
                .postings
                .get_mut(id as usize)
                .filter(|_| ids.contains(&id))?;
            *sum = sum.wrapping_sub(self.hasher.hash_one((hash, tag)));
            ids.start = id + 1;
        }
        self.posting_count += postings.len() as u64;
        Some(())
    }

    fn compare(&mut self, sums: impl Fn(&Self) -> &[u64], fault: &str) {
        let wrong: Vec<usize> = (0..)
            .zip(sums(self))
            .filter(|(_, sum)| **sum != 0)
            .map(|(id, _)| id)
            .take(MAX_PROBLEMS)
            .collect();
        for id in wrong {
            self.report
                .add(Damage::inconsistent(format!("word {id} {fault}")));
        }
    }

    /// Every row that should exist has been read, so equal counts rule out stray ones.
    fn row_counts(&mut self, rows: &ReadRows) -> Result<()> {
        let contents = self.header.contents;
        for table in Table::ALL {
            let expected = match table {
                Table::Header => 1,
                Table::Buckets => contents.buckets.into(),
                Table::Chunks => contents.chunks.end.into(),
                Table::Words => contents.ids.end.div_ceil(WORDS_PER_BLOCK).into(),
                Table::Order => contents.nodes.end.into(),
                Table::Payloads => self.payloads,
            };
            if let Some(found) = self.report.note(rows.row_count(table))? {
                self.report
                    .expect_count(&format!("{}s", table.noun()), expected, found);
            }
        }
        Ok(())
    }
}

#[derive(Default)]
struct KeyBuffers {
    key: String,
    chars: Vec<char>,
    scratch: KeyScratch,
}
