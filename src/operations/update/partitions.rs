//! The postings that changes add and remove, sorted, in 256 partitions by the hash's first byte.

use ahash::AHashMap;

use crate::logic::keys::format::Keys;
use crate::logic::keys::piece::Piece;
use crate::store::filing::Filing;
use crate::types::changes::{Action, Change, Changes, Texts};

pub(super) const COUNT: usize = 256;
/// At most about this many postings are in memory. More take several passes over the words.
const POSTINGS_PER_PASS: u64 = if cfg!(test) { 50_000 } else { 10 << 20 };
/// So many changes tell how many postings all have.
const SAMPLED_CHANGES: usize = 1024;
/// In place of a tag, which has fewer bits.
const REMOVAL: i32 = -1;

#[derive(Clone, Copy, Default)]
pub(super) struct PostingChange {
    pub hash: u32,
    pub id: u32,
    /// For a word, its tag or [`REMOVAL`]. For a piece, by how many its words grow.
    pub amount: i32,
}

impl PostingChange {
    pub fn is_removal(&self) -> bool {
        self.amount < 0
    }
}

/// Yields each partition in order of hash and id, with one change for each pair of them.
#[derive(Clone)]
pub(super) struct Partitions<'a> {
    filing: Filing,
    texts: &'a Texts,
    changes: &'a [Change],
    /// Indexes into `changes`, in order of id.
    by_id: &'a [u32],
    /// By how many the words of each shared piece grow. The first pass counts them.
    pieces: AHashMap<Piece, i32>,
    estimated_postings: u64,
    next: usize,
    unsorted: std::vec::IntoIter<Vec<PostingChange>>,
    spare: Vec<PostingChange>,
}

impl<'a> Partitions<'a> {
    pub fn new(filing: Filing, changes: &'a Changes, by_id: &'a [u32]) -> Self {
        let Changes {
            texts,
            list: changes,
        } = changes;
        let (step, mut sampled) = (by_id.len() / SAMPLED_CHANGES + 1, 0);
        let sample = changes.iter().step_by(step);
        file_each(filing, texts, sample, |_, keys| {
            sampled += keys.postings.len();
        });
        Self {
            filing,
            texts,
            changes,
            by_id,
            pieces: AHashMap::new(),
            estimated_postings: sampled as u64 * step as u64,
            next: 0,
            unsorted: Vec::new().into_iter(),
            spare: Vec::new(),
        }
    }

    fn passes(&self) -> usize {
        self.estimated_postings.div_ceil(POSTINGS_PER_PASS).max(1) as usize
    }

    /// How many partitions may wait for the writer. Those of one pass must be all but gone before
    /// the next begins, or there would be twice the postings in memory.
    pub fn most_waiting(&self) -> usize {
        if self.passes() == 1 { COUNT } else { 8 }
    }

    /// Makes the postings of as many of the next partitions as fit in memory.
    fn generate(&mut self) -> Vec<Vec<PostingChange>> {
        let count = COUNT.div_ceil(self.passes()).min(COUNT - self.next);
        let expected = (self.estimated_postings / COUNT as u64) as usize;
        let mut partitions: Vec<Vec<PostingChange>> = (0..count)
            .map(|_| Vec::with_capacity(expected + expected / 4))
            .collect();
        let mut add = |hash: u32, id, amount| {
            let index = ((hash >> 24) as usize).wrapping_sub(self.next);
            if let Some(partition) = partitions.get_mut(index) {
                partition.push(PostingChange { hash, id, amount });
            }
        };
        let changes = self.by_id.iter().map(|&at| &self.changes[at as usize]);
        file_each(self.filing, self.texts, changes, |change, keys| {
            let is_added = change.action == Action::Put;
            for &(hash, tag) in &keys.postings {
                add(hash, change.id, if is_added { tag as i32 } else { REMOVAL });
            }
            for &piece in keys.pieces.iter().filter(|_| self.next == 0) {
                *self.pieces.entry(piece).or_default() += if is_added { 1 } else { -1 };
            }
        });
        for (piece, &growth) in self.pieces.iter().filter(|(_, growth)| **growth != 0) {
            piece.postings(|hash, deletions| add(hash, deletions, growth));
        }
        partitions
    }
}

/// Calls `visit` with each change whose word's postings come or go, and with the word's keys.
#[inline]
fn file_each<'a>(
    filing: Filing,
    texts: &Texts,
    changes: impl Iterator<Item = &'a Change>,
    mut visit: impl FnMut(&Change, &Keys),
) {
    let (mut key, mut keys) = (Vec::new(), Keys::default());
    for change in changes.filter(|change| change.changes_postings()) {
        key.clear();
        key.extend(texts.key(change).chars());
        filing.file(&key, change.shared_sides, &mut keys);
        visit(change, &keys);
    }
}

impl Iterator for Partitions<'_> {
    type Item = Vec<PostingChange>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.unsorted.len() == 0 && self.next < COUNT {
            self.unsorted = self.generate().into_iter();
        }
        let mut partition = self.unsorted.next()?;
        self.next += 1;
        sort_by_hash(&mut partition, &mut self.spare);
        let encoding = self.filing.encoding();
        for list in partition.chunk_by_mut(|a, b| a.hash == b.hash) {
            if list.len() > 1 && encoding.is_piece_list(list[0].hash) {
                list.sort_unstable_by_key(|change| change.id);
            }
        }
        // Two pieces have the same posting if the hashes of their residuals collide.
        partition.dedup_by(|repeat, first| {
            let is_repeat = (repeat.hash, repeat.id) == (first.hash, first.id);
            first.amount += if is_repeat { repeat.amount } else { 0 };
            is_repeat
        });
        Some(partition)
    }
}

/// A stable sort on the last 24 bits of the hash, in two rounds of counting.
fn sort_by_hash(changes: &mut [PostingChange], spare: &mut Vec<PostingChange>) {
    const DIGITS: usize = 1 << 12;
    if changes.len() < 512 {
        return changes.sort_by_key(|change| change.hash);
    }
    let digit =
        |change: &PostingChange, round: usize| (change.hash >> (12 * round)) as usize % DIGITS;
    let mut starts = [[0u32; DIGITS]; 2];
    for change in changes.iter() {
        starts[0][digit(change, 0)] += 1;
        starts[1][digit(change, 1)] += 1;
    }
    if spare.len() < changes.len() {
        spare.resize(changes.len(), PostingChange::default());
    }
    let (mut to, mut from) = (&mut spare[..changes.len()], changes);
    for (round, starts) in starts.iter_mut().enumerate() {
        starts
            .iter_mut()
            .fold(0, |start, count| start + std::mem::replace(count, start));
        for change in from.iter() {
            let start = &mut starts[digit(change, round)];
            to[*start as usize] = *change;
            *start += 1;
        }
        (from, to) = (to, from);
    }
}
