//! Which halves of the changed words are filed as shared pieces.
//!
//! A word costs one posting under a shared piece, and one for each residual if it is filed by itself.
//! But each shared piece near a query is one more list to fetch, which only pays if it has many words.
//! So a word joins a piece that is there already, or that enough words of one batch have. Its record
//! keeps the choice, so nothing has to move when a piece gets more or less popular.

use super::updater::Updater;
use super::words::ById;
use crate::logic::keys::scheme::{Side, Sides};
use crate::store::blocks::postings::lookup::Bucket;
use crate::store::blocks::rows::Rows;
use crate::store::blocks::table::Table;
use crate::store::blocks::word_block::Record;
use crate::store::filing::Filing;
use crate::types::changes::{Action, Changes};
use crate::types::error::Result;
use crate::types::progress::Stage;

/// So many words of one batch start a shared piece.
const MIN_WORDS: u8 = 24;

/// Sets the shared sides of each change whose postings come or go. `by_id` has the changes' indexes
/// in order of id.
pub(super) fn choose(updater: &Updater<'_>, changes: &mut Changes, by_id: &[u32]) -> Result<()> {
    let (filing, Changes { texts, list }) = (Filing::of(updater.header), changes);
    if !filing.has_pieces() {
        return Ok(());
    }
    let (mut stored, mut key, mut halves) = (ById::default(), Vec::new(), Vec::new());
    for (step, &index) in by_id.iter().enumerate() {
        if (step + 1).is_multiple_of(1 << 16) {
            // The stage is at its end, but can still be cancelled.
            let total = by_id.len() as u64;
            updater.monitor.report(Stage::Sorting, total, total)?;
        }
        let change = &mut list[index as usize];
        if change.changes_postings() && change.action == Action::Put {
            key.clear();
            key.extend(texts.key(change).chars());
            let pieces = filing.pieces(&key).into_iter().flatten();
            halves.extend(pieces.map(|piece| Half {
                hash: piece.hash(),
                change: index,
                side: piece.side(),
            }));
        } else if change.changes_postings() {
            change.shared_sides = stored.get(updater.rows, change.id, |record| match record {
                Record::Word(record) => record.shared_sides,
                Record::Free { .. } => Sides::NONE,
            })?;
        }
    }
    let mut share = |half: &Half| list[half.change as usize].shared_sides.add(half.side);
    share_popular(&mut halves, &mut share);
    share_existing(updater, halves, &mut share)
}

/// One that a new word can share.
struct Half {
    /// That of the piece's list.
    hash: u32,
    change: u32,
    side: Side,
}

/// Shares the halves that many have, and takes them out. Two pieces seldom have the same counter,
/// and then the worst that happens is that a rare one is shared too.
fn share_popular(halves: &mut Vec<Half>, mut share: impl FnMut(&Half)) {
    let counters = halves.len() as u64;
    let place = |half: &Half| ((u64::from(half.hash) * counters) >> u32::BITS) as usize;
    let mut words = vec![0u8; halves.len()];
    for half in halves.iter() {
        words[place(half)] = words[place(half)].saturating_add(1);
    }
    let popular = halves.extract_if(.., |half| words[place(half)] >= MIN_WORDS);
    popular.for_each(|half| share(&half));
}

/// Shares the halves whose pieces have a list.
fn share_existing(
    updater: &Updater<'_>,
    mut halves: Vec<Half>,
    mut share: impl FnMut(&Half),
) -> Result<()> {
    let (header, rows): (_, &dyn Rows) = (&*updater.header, updater.rows);
    if header.contents.postings == 0 {
        return Ok(());
    }
    halves.sort_unstable_by_key(|half| half.hash);
    let bucket_of = |half: &Half| header.layout().bucket_of(half.hash);
    for halves in halves.chunk_by(|a, b| bucket_of(a) == bucket_of(b)) {
        let (number, encoding) = (bucket_of(&halves[0]), Filing::of(header).encoding());
        let bucket = rows.decode(Table::Buckets, number, |it| {
            Bucket::decode(it, number, encoding)
        })?;
        let has_list = |half: &&Half| !bucket.seek(half.hash).take(half.hash).is_empty();
        halves.iter().filter(has_list).for_each(&mut share);
    }
    Ok(())
}
