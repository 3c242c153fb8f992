//! Changes to word blocks and payloads.

use super::updater::Updater;
use crate::store::blocks::codec::Malformed;
use crate::store::blocks::header::{NONE, Numbers};
use crate::store::blocks::rows::Rows;
use crate::store::blocks::table::Table;
use crate::store::blocks::word_block::{
    Key, Record, WORDS_PER_BLOCK, WordRecord, read_records, start_block,
};
use crate::types::changes::{Action, Change, Texts};
use crate::types::error::{DamageKind, Result};
use crate::types::progress::Stage;

/// Takes ids from the free list, which runs through the word blocks.
#[derive(Default)]
pub(super) struct IdAllocator {
    /// The last block read, and for each of its free ids the one freed before it.
    block: Option<(u32, [Option<u32>; WORDS_PER_BLOCK as usize])>,
}

impl IdAllocator {
    #[inline]
    pub fn allocate(&mut self, rows: &dyn Rows, ids: &mut Numbers) -> Result<u32> {
        let id = ids.last_freed;
        if id == NONE {
            return ids.extend();
        }
        let number = id / WORDS_PER_BLOCK;
        let links = match self.block {
            Some((known, links)) if known == number => links,
            _ => rows.decode(Table::Words, number, |body| {
                let mut links = [None; WORDS_PER_BLOCK as usize];
                read_records(body, |place, record| {
                    if let Record::Free { freed_before } = record {
                        links[place as usize] = Some(freed_before);
                    }
                })?;
                Ok(links)
            })?,
        };
        self.block = Some((number, links));
        ids.last_freed = links[(id % WORDS_PER_BLOCK) as usize]
            .filter(|&next| next == NONE || next < ids.end)
            .ok_or_else(|| Table::Words.damage(number, DamageKind::Inconsistent))?;
        Ok(id)
    }
}

/// Writes the changes, which are in order of id. New ids follow the stored ones without a gap.
pub(super) fn merge(
    updater: &mut Updater<'_>,
    texts: &Texts,
    changes: &[&Change],
    stored_ids: u32,
) -> Result<()> {
    let (mut blocks, mut payloads) = (
        updater.rows.table(Table::Words)?,
        updater.rows.table(Table::Payloads)?,
    );
    let (generation, ids) = (updater.header.generation, &mut updater.header.contents.ids);
    let mut done = changes.len();
    for (step, changes_here) in
        (0..).zip(changes.chunk_by(|a, b| a.id / WORDS_PER_BLOCK == b.id / WORDS_PER_BLOCK))
    {
        if step % 128 == 0 {
            updater
                .monitor
                .report(Stage::Storing, done as u64, 2 * changes.len() as u64)?;
        }
        done += changes_here.len();
        let number = changes_here[0].id / WORDS_PER_BLOCK;
        let old = if number * WORDS_PER_BLOCK < stored_ids {
            blocks.decode(number, |body| Ok(body.to_vec()))?
        } else {
            Vec::new()
        };
        let mut records = Vec::with_capacity(WORDS_PER_BLOCK as usize);
        if !old.is_empty() {
            read_records(&old, |_, record| records.push(record))
                .map_err(|Malformed| Table::Words.damage(number, DamageKind::Malformed))?;
        }
        for &change in changes_here {
            let place = (change.id % WORDS_PER_BLOCK) as usize;
            if place == records.len() {
                records.push(Record::Free { freed_before: NONE });
            }
            let word = texts.word(change);
            let old_payload = match (records.get(place), change.before) {
                (Some(Record::Free { .. }), Action::Remove) => None,
                (Some(Record::Word(old)), Action::Put | Action::Hide) if old.word == word => {
                    old.payload
                }
                _ => return Err(Table::Words.damage(number, DamageKind::Inconsistent).into()),
            };
            let new_payload = texts.payload(change);
            match new_payload {
                Some(payload) => payloads.put(change.id, |out| out.extend_from_slice(payload))?,
                None if change.had_payload && !change.keeps_payload => {
                    payloads.remove(change.id)?
                }
                None => {}
            }
            records[place] = match change.action {
                Action::Remove => Record::Free {
                    freed_before: std::mem::replace(&mut ids.last_freed, change.id),
                },
                Action::Put | Action::Hide => Record::Word(WordRecord {
                    word,
                    key: Key::new(texts.key(change), word),
                    frequency: change.frequency,
                    hidden: change.action == Action::Hide,
                    payload: if change.keeps_payload {
                        old_payload
                    } else {
                        new_payload.map(crc32fast::hash)
                    },
                }),
            };
        }
        blocks.put(number, |out| {
            start_block(generation, out);
            records.iter().for_each(|record| record.encode(out));
        })?;
    }
    blocks.flush()?;
    payloads.flush()
}
