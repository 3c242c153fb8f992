//! Chooses, among the copies of word blocks and order leaves, what each id held last.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use ahash::AHashSet;

use crate::store::blocks::header::{Header, NONE};
use crate::store::blocks::node::{Node, Tree};
use crate::store::blocks::table::Table;
use crate::store::blocks::word_block::{Record, WORDS_PER_BLOCK, read_records};
use crate::store::pages::survey::{Found, Standing, Survey};
use crate::types::batch::Batch;
use crate::types::changes::Values;
use crate::types::entry::label_of;
use crate::types::error::Result;
use crate::types::progress::Stage;

#[derive(Clone, Copy, PartialEq)]
enum Payload {
    Absent,
    Checksum(u32),
    /// An order leaf says no more than that there is one.
    Present,
}

struct Entry {
    word: Box<str>,
    frequency: u64,
    hidden: bool,
    no_suggest: bool,
    payload: Payload,
    standing: Standing,
}

/// What is known of each id; `None` for one that is free.
#[derive(Default)]
pub(super) struct Entries {
    by_id: BTreeMap<u32, Option<Entry>>,
    /// Ranges of labels, by start and end, in which every word is known.
    covered: BTreeMap<String, String>,
}

#[derive(Default)]
pub(super) struct Kept {
    pub batch: Batch,
    pub words: u64,
    pub hidden: u64,
    pub unconfirmed: u64,
    pub lost_payloads: Vec<Box<str>>,
}

type Listed = Vec<(u32, Option<Entry>)>;

fn block_entries(survey: &Survey<'_>, number: u32, copy: &Found) -> Result<Listed> {
    let mut entries = Vec::new();
    // The survey has read this block to its end once already.
    let _ = read_records(&survey.body(copy)?, |place, record| {
        let entry = match record {
            Record::Free { .. } => None,
            Record::Word(record) => Some(Entry {
                word: record.word.into(),
                frequency: record.frequency,
                hidden: record.hidden,
                no_suggest: record.no_suggest,
                payload: record.payload.map_or(Payload::Absent, Payload::Checksum),
                standing: copy.standing,
            }),
        };
        entries.push((number.saturating_mul(WORDS_PER_BLOCK) | place, entry));
    });
    Ok(entries)
}

/// The node in `body`, if it is one of the order tree. Word starts say nothing of which labels exist.
fn order_node(body: &[u8]) -> Option<Node> {
    Node::decode(body)
        .ok()
        .filter(|node| node.tree == Tree::Entries)
}

fn leaf_entries(node: &Node, standing: Standing) -> Listed {
    let entries = node.items().filter(|_| node.level == 0).map(|item| {
        let payload = if item.has_payload {
            Payload::Present
        } else {
            Payload::Absent
        };
        (
            item.number,
            Some(Entry {
                word: item.word.into(),
                frequency: item.frequency,
                hidden: item.hidden,
                no_suggest: item.no_suggest,
                payload,
                standing,
            }),
        )
    });
    entries.collect()
}

/// The rows of a table that a walk found intact.
fn walked<'a>(survey: &'a Survey<'_>, table: Table) -> impl Iterator<Item = (u32, &'a Found)> {
    let rows = survey
        .table(table)
        .filter_map(|(number, copies)| Some((number, copies.first()?)));
    rows.filter(|(_, copy)| copy.standing >= Standing::Newest)
}

impl Entries {
    /// The entries in the rows that a walk found intact.
    pub fn current(survey: &Survey<'_>) -> Result<Self> {
        let mut entries = Self::default();
        let blocks = walked(survey, Table::Words).count() as u64;
        for (done, (number, copy)) in (0..).zip(walked(survey, Table::Words)) {
            survey.monitor.tick(Stage::Reading, done, blocks)?;
            entries.by_id.extend(block_entries(survey, number, copy)?);
        }
        if entries.has_all_words(survey) {
            return Ok(entries);
        }
        let (mut leaves, mut next_labels) = (BTreeMap::new(), Vec::new());
        for (number, copy) in walked(survey, Table::Order) {
            let Some(node) = order_node(&survey.body(copy)?) else {
                continue;
            };
            for (id, entry) in leaf_entries(&node, copy.standing) {
                entries.by_id.entry(id).or_insert(entry);
            }
            match node.level {
                0 => drop(leaves.insert(
                    number,
                    (
                        node.label(0).to_owned(),
                        node.label(node.len() - 1).to_owned(),
                    ),
                )),
                1 => next_labels.extend(
                    node.items()
                        .zip(node.items().skip(1))
                        .map(|(leaf, next)| (leaf.number, next.label.to_owned())),
                ),
                _ => {}
            }
        }
        // No word lies between a leaf and the next one.
        for (number, next) in next_labels {
            leaves.entry(number).and_modify(|(_, last)| *last = next);
        }
        entries.covered = leaves.into_values().collect();
        Ok(entries)
    }

    fn words(&self) -> impl Iterator<Item = (u32, &Entry)> {
        self.by_id
            .iter()
            .filter_map(|(&id, entry)| Some((id, entry.as_ref()?)))
    }

    fn has_all_words(&self, survey: &Survey<'_>) -> bool {
        let header = survey
            .header
            .as_ref()
            .filter(|_| walked(survey, Table::Header).next().is_some());
        header.is_some_and(|Header { contents, .. }| {
            self.words().count() as u64 >= contents.words + contents.hidden
        })
    }

    pub fn is_complete(&self, survey: &Survey<'_>) -> bool {
        let has_payload = |(id, entry): (u32, &Entry)| {
            entry.payload == Payload::Absent || survey.is_current(Table::Payloads, id)
        };
        self.has_all_words(survey) && self.words().all(has_payload)
    }

    /// Fills the gaps from rows that only the scan found, the most credible first.
    pub fn add_leftovers(&mut self, survey: &Survey<'_>) -> Result<()> {
        if self.has_all_words(survey) {
            return Ok(());
        }
        let newest_block = survey.newest_committed_block();
        // An outdated header still has the settings, but its counts say nothing.
        let header = survey
            .header
            .as_ref()
            .filter(|header| Some(header.generation) > newest_block);
        let ids = header.map_or(NONE, |header| header.contents.ids.end);

        let mut sources = Vec::new();
        for (number, copies) in survey.table(Table::Words) {
            let best = best_block(survey, copies, header, newest_block);
            sources.extend(best.map(|copy| (Table::Words, number, copy)));
        }
        for (number, copies) in survey.table(Table::Order) {
            // Order nodes have no generation, so copies of equal standing are all read.
            let best = copies.iter().map(|copy| copy.standing).max();
            let copies = copies.iter().filter(|copy| Some(copy.standing) == best);
            sources.extend(copies.map(|copy| (Table::Order, number, copy)));
        }
        sources.retain(|(.., copy)| copy.standing < Standing::Newest);
        sources.sort_by_key(|&(table, _, copy)| {
            (
                copy.standing < Standing::InPlace,
                table,
                Reverse((copy.standing, copy.generation)),
            )
        });

        let mut known: AHashSet<Box<str>> =
            self.words().map(|(_, entry)| entry.word.clone()).collect();
        for (done, &(table, number, copy)) in (0..).zip(&sources) {
            survey
                .monitor
                .tick(Stage::Reading, done, sources.len() as u64)?;
            let listed = match table {
                Table::Words => block_entries(survey, number, copy)?,
                _ => order_node(&survey.body(copy)?)
                    .map_or(Vec::new(), |node| leaf_entries(&node, copy.standing)),
            };
            for (id, entry) in listed {
                let is_open = id < ids && !self.by_id.contains_key(&id);
                if is_open
                    && entry.as_ref().is_none_or(|entry| {
                        !self.was_removed(survey, entry) && known.insert(entry.word.clone())
                    })
                {
                    self.by_id.insert(id, entry);
                }
            }
        }
        Ok(())
    }

    /// Whether the intact part of the order tree shows that a word which it lacks is gone.
    fn was_removed(&self, survey: &Survey<'_>, entry: &Entry) -> bool {
        let label = survey
            .header
            .as_ref()
            .and_then(|header| label_of(header.settings.folding(), &entry.word).ok());
        label.is_some_and(|label| {
            let before = self.covered.range::<String, _>(..=&label).next_back();
            before.is_some_and(|(_, end)| label < *end)
        })
    }

    pub fn into_batch(self, survey: &Survey<'_>) -> Result<Kept> {
        let mut kept = Kept::default();
        for (id, entry) in self.by_id {
            let Some(entry) = entry else { continue };
            let payload = find_payload(survey, id, &entry)?;
            let bytes = payload.as_ref().map(|(bytes, _)| &bytes[..]);
            let values = match entry.hidden {
                true => Values::HIDE,
                false => Values::put(entry.frequency, bytes, entry.no_suggest),
            };
            // What breaks a limit was never stored by us, and the counts will show its absence.
            if kept.batch.push(&entry.word, values).is_err() {
                continue;
            }
            *if entry.hidden {
                &mut kept.hidden
            } else {
                &mut kept.words
            } += 1;
            let is_guess = payload.as_ref().is_some_and(|(_, is_sure)| !is_sure);
            kept.unconfirmed += u64::from(is_guess || entry.standing < Standing::Newest);
            if payload.is_none() && entry.payload != Payload::Absent {
                kept.lost_payloads.push(entry.word);
            }
        }
        Ok(kept)
    }
}

/// The newest copy of a word block that a commit can have written.
fn best_block<'a>(
    survey: &Survey<'_>,
    copies: &'a [Found],
    header: Option<&Header>,
    newest_block: Option<u64>,
) -> Option<&'a Found> {
    // A loose copy is from a transaction that never committed, or else has lost its branch. Where
    // no walk found a branch missing, the branch that names a newer block would name this one too.
    let others_outrank_it = !survey.has_root_of(Table::Words)
        && copies.iter().any(|copy| copy.standing > Standing::Loose);
    let is_uncommitted = |copy: &Found| {
        copy.standing == Standing::Loose
            && (header.is_some_and(|header| copy.generation >= header.generation)
                || others_outrank_it && Some(copy.generation) <= newest_block)
    };
    let committed = copies.iter().filter(|copy| !is_uncommitted(copy));
    committed.max_by_key(|copy| (copy.generation, copy.standing))
}

/// An entry's payload, and whether it is sure to be the right one.
fn find_payload(survey: &Survey<'_>, id: u32, entry: &Entry) -> Result<Option<(Vec<u8>, bool)>> {
    let mut copies = survey.copies(Table::Payloads, id).to_vec();
    copies.sort_by_key(|copy| Reverse(copy.standing));
    for copy in copies.iter().filter(|_| entry.payload != Payload::Absent) {
        let bytes = survey.body(copy)?;
        match entry.payload {
            Payload::Checksum(checksum) if checksum == crc32fast::hash(&bytes) => {
                return Ok(Some((bytes, true)));
            }
            // Ids are reused, so a freed page may hold the payload of another word.
            Payload::Present if copy.standing >= Standing::InPlace => {
                return Ok(Some((bytes, copy.standing >= Standing::Newest)));
            }
            _ => {}
        }
    }
    Ok(None)
}
