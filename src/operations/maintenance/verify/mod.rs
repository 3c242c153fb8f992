//! Checking a whole index: every block, and that the blocks agree.
//!
//! The word blocks say what each id should be. Each id's part in the order tree and in the postings
//! is summed up as a fingerprint, so that the check needs a few bytes a word.

mod claims;
mod postings;
pub(crate) mod report;

use ahash::RandomState;

use self::claims::Claims;
use self::postings::PostingCheck;
use self::report::VerifyReport;
use crate::logic::text::{label, word_starts};
use crate::store::blocks::header::{Header, NONE};
use crate::store::blocks::node::{Item, Node, Tree};
use crate::store::blocks::rows::Rows;
use crate::store::blocks::table::Table;
use crate::store::blocks::word_block::{Record, WORDS_PER_BLOCK, WordRecord, for_each_record};
use crate::store::open::Store;
use crate::store::tables::read::ReadRows;
use crate::types::error::{Damage, DamageKind, Result};
use crate::types::progress::{Monitor, Stage};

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
        postings: PostingCheck::new(&header),
        payloads: 0,
    };
    let (words, order, postings) = (check.words()?, check.order()?, check.buckets()?);
    // Unread blocks would show up again here, as disagreements.
    if words && order {
        let fault = "is not in the order tree as it is in its word block";
        check.report.expect_zeros(&check.entries, fault);
    }
    if words && postings {
        check.postings.compare(&mut check.report);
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
    postings: PostingCheck,
    payloads: u64,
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
        let mut key = String::new();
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
                    self.word(id, &entry, &mut key)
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

    fn word(&mut self, id: u32, entry: &WordRecord<'_>, key: &mut String) -> Result<()> {
        key.clear();
        entry.append_key(key);
        let has_starts = self.header.settings.word_starts() && !entry.hidden;
        let starts = has_starts
            .then(|| word_starts::offsets(key))
            .into_iter()
            .flatten();
        let items = starts.map(|offset| (Tree::WordStarts, &key[offset..]));
        let rest = (
            entry.word,
            entry.frequency,
            entry.hidden,
            entry.payload.is_some(),
            entry.no_suggest,
        );
        self.entries[id as usize] = (items.chain([(Tree::Entries, key.as_str())]))
            .fold(0, |sum, (tree, key)| {
                self.hasher.hash_one((tree, key, rest)).wrapping_add(sum)
            });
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
            self.postings.expect_word(id, key, entry.shared_sides);
        }
        Ok(())
    }

    fn order(&mut self) -> Result<bool> {
        let contents = self.header.contents;
        let mut claims = Claims::new(Table::Order, contents.nodes);
        let mut is_whole = true;
        for (tree, root) in [
            (Tree::Entries, contents.order_root),
            (Tree::WordStarts, contents.word_starts_root),
        ] {
            is_whole &=
                root == NONE || self.subtree(tree, root, None, &mut String::new(), &mut claims)?;
        }
        if is_whole {
            self.report.note(claims.finish(self.rows, contents.nodes))?;
        }
        Ok(is_whole)
    }

    /// `parent` has the level above and the item that leads here, and `last` the label before.
    fn subtree(
        &mut self,
        tree: Tree,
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
        if node.tree != tree
            || parent.is_some_and(|parent| parent != expected)
            || node.label(0) <= last.as_str()
        {
            self.report
                .add(Table::Order.damage(number, DamageKind::Inconsistent));
            return Ok(false);
        }
        let mut is_whole = true;
        for item in node.items() {
            if node.level > 0 {
                is_whole &=
                    self.subtree(tree, item.number, Some((node.level, item)), last, claims)?;
            } else if let Some(sum) = self.entries.get_mut(item.number as usize) {
                let rest = (
                    item.word,
                    item.frequency,
                    item.hidden,
                    item.has_payload,
                    item.no_suggest,
                );
                *sum = sum.wrapping_sub(self.hasher.hash_one((tree, label::key(item.label), rest)));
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
            let outcome = self.postings.bucket(self.rows, number, &mut claims);
            match self.report.note(outcome)? {
                Some(size) => bytes += size as u64,
                None => is_whole = false,
            }
        }
        if is_whole {
            self.report
                .expect_count("postings", contents.postings, self.postings.count);
            self.report
                .expect_count("bytes of posting buckets", contents.bucket_bytes, bytes);
            self.report
                .note(claims.finish(self.rows, contents.chunks))?;
        }
        Ok(is_whole)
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
