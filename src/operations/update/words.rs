//! Changes to word blocks and payloads.

use super::updater::Updater;
use crate::logic::keys::scheme::Sides;
use crate::store::blocks::codec::Malformed;
use crate::store::blocks::header::{NONE, Numbers};
use crate::store::blocks::rows::Rows;
use crate::store::blocks::table::Table;
use crate::store::blocks::word_block::{
    BlockReader, BlockWriter, Key, Record, WORDS_PER_BLOCK, WordRecord, read_records,
};
use crate::store::filing::Filing;
use crate::store::tables::write::TableWriter;
use crate::types::changes::{Action, Change, Changes, Texts};
use crate::types::error::{DamageKind, Result};
use crate::types::progress::Stage;

/// Something of each record in the word block that was read last.
#[derive(Default)]
pub(super) struct ById<T>(Option<(u32, [T; WORDS_PER_BLOCK as usize])>);

impl<T: Copy + Default> ById<T> {
    /// What `pick` makes of the record of `id`. It must be the same in every call.
    pub fn get(&mut self, rows: &dyn Rows, id: u32, pick: impl Fn(Record<'_>) -> T) -> Result<T> {
        let number = id / WORDS_PER_BLOCK;
        let picked = match &mut self.0 {
            Some((known, picked)) if *known == number => picked,
            last => {
                let picked = rows.decode(Table::Words, number, |body| {
                    let mut picked = [T::default(); _];
                    read_records(body, |place, record| picked[place as usize] = pick(record))?;
                    Ok(picked)
                })?;
                &mut last.insert((number, picked)).1
            }
        };
        Ok(picked[(id % WORDS_PER_BLOCK) as usize])
    }
}

/// Takes ids from the free list, which runs through the word blocks.
#[derive(Default)]
pub(super) struct IdAllocator {
    freed_before: ById<Option<u32>>,
}

impl IdAllocator {
    #[inline]
    pub fn allocate(&mut self, rows: &dyn Rows, ids: &mut Numbers) -> Result<u32> {
        let id = ids.last_freed;
        if id == NONE {
            return ids.extend();
        }
        let freed_before = self.freed_before.get(rows, id, |record| match record {
            Record::Free { freed_before } => Some(freed_before),
            Record::Word(_) => None,
        })?;
        ids.last_freed = freed_before
            .filter(|&next| next == NONE || next < ids.end)
            .ok_or_else(|| Table::Words.damage(id / WORDS_PER_BLOCK, DamageKind::Inconsistent))?;
        Ok(id)
    }
}

/// Writes the changes, whose indexes `by_id` has in order of id. New ids follow the stored ones without a gap.
pub(super) fn merge(
    updater: &mut Updater<'_>,
    changes: &Changes,
    by_id: &[u32],
    stored_ids: u32,
) -> Result<()> {
    let (mut blocks, mut payloads) = (
        updater.rows.table(Table::Words)?,
        updater.rows.table(Table::Payloads)?,
    );
    let mut writer = BlockWriter::new(Filing::of(updater.header).shortens_spellings());
    let (generation, ids) = (updater.header.generation, &mut updater.header.contents.ids);
    let Changes {
        texts,
        list: changes,
    } = changes;
    let block_of = |&index: &u32| changes[index as usize].id / WORDS_PER_BLOCK;
    let mut done = changes.len();
    for (step, changes_here) in (0..).zip(by_id.chunk_by(|a, b| block_of(a) == block_of(b))) {
        if step % 128 == 0 {
            updater
                .monitor
                .report(Stage::Storing, done as u64, 2 * changes.len() as u64)?;
        }
        done += changes_here.len();
        let number = block_of(&changes_here[0]);
        let old = if number * WORDS_PER_BLOCK < stored_ids {
            blocks.decode(number, |body| Ok(body.to_vec()))?
        } else {
            Vec::new()
        };
        let damage = |kind| Table::Words.damage(number, kind);
        let malformed = |Malformed| damage(DamageKind::Malformed);
        let mut stored = match old.is_empty() {
            true => BlockReader::without_records(),
            false => BlockReader::new(&old).map_err(malformed)?,
        };
        let mut left = changes_here
            .iter()
            .map(|&index| &changes[index as usize])
            .peekable();
        writer.start(generation);
        for id in number * WORDS_PER_BLOCK.. {
            let old = stored.next_record().map_err(malformed)?;
            match (left.next_if(|change| change.id == id), old) {
                (Some(change), _) => {
                    let record = changed_record(old, change, texts, ids);
                    writer.push(&record.ok_or_else(|| damage(DamageKind::Inconsistent))?);
                    change_payload(&mut payloads, change, texts)?;
                }
                (None, Some(record)) => writer.push(&record),
                (None, None) if left.peek().is_none() => break,
                (None, None) => return Err(damage(DamageKind::Inconsistent).into()),
            }
        }
        blocks.put(number, |out| out.extend_from_slice(writer.bytes()))?;
    }
    blocks.flush()?;
    payloads.flush()
}

/// What `change` makes of the `old` record, unless that is not the one which it expects.
#[inline]
fn changed_record<'a>(
    old: Option<Record<'_>>,
    change: &Change,
    texts: &'a Texts,
    ids: &mut Numbers,
) -> Option<Record<'a>> {
    let word = texts.word(change);
    let old = match (old, change.before) {
        (None | Some(Record::Free { .. }), Action::Remove) => None,
        (Some(Record::Word(old)), Action::Put | Action::Hide) if old.word == word => Some(old),
        _ => return None,
    };
    if change.action == Action::Remove {
        let freed_before = std::mem::replace(&mut ids.last_freed, change.id);
        return Some(Record::Free { freed_before });
    }
    Some(Record::Word(WordRecord {
        word,
        key: Key::new(texts.key(change), word),
        frequency: change.frequency,
        hidden: change.action == Action::Hide,
        no_suggest: change.no_suggest,
        payload: match old {
            Some(old) if change.keeps_payload => old.payload,
            _ => texts.payload(change).map(crc32fast::hash),
        },
        shared_sides: match old {
            _ if change.action == Action::Hide => Sides::NONE,
            Some(old) if !change.changes_postings() => old.shared_sides,
            _ => change.shared_sides,
        },
    }))
}

#[inline]
fn change_payload(payloads: &mut TableWriter<'_>, change: &Change, texts: &Texts) -> Result<()> {
    match texts.payload(change) {
        Some(payload) => payloads.put(change.id, |out| out.extend_from_slice(payload)),
        None if change.had_payload && !change.keeps_payload => payloads.remove(change.id),
        None => Ok(()),
    }
}
