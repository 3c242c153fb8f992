//! The postings that changes add and remove, sorted, in 256 partitions by the hash's first byte.

use crate::logic::keys::scheme::{KeyScheme, KeyScratch};
use crate::types::changes::{Action, Change, Texts};

pub(super) const COUNT: usize = 256;
/// At most about this many postings are in memory. More take several passes over the words.
const POSTINGS_PER_PASS: u64 = 48 << 20;
/// In place of a tag, which has fewer bits.
const REMOVAL: u32 = u32::MAX;

#[derive(Clone, Copy, Default)]
pub(super) struct PostingChange {
    pub hash: u32,
    pub id: u32,
    pub tag: u32,
}

impl PostingChange {
    pub fn is_removal(&self) -> bool {
        self.tag == REMOVAL
    }
}

/// Yields each partition in order of hash and id, with one change for each pair of them.
#[derive(Clone)]
pub(super) struct Partitions<'a> {
    scheme: KeyScheme,
    texts: &'a Texts,
    /// In order of id.
    changes: &'a [&'a Change],
    next: usize,
    unsorted: std::vec::IntoIter<Vec<PostingChange>>,
    spare: Vec<PostingChange>,
}

impl<'a> Partitions<'a> {
    pub fn new(scheme: KeyScheme, texts: &'a Texts, changes: &'a [&'a Change]) -> Self {
        Self {
            scheme,
            texts,
            changes,
            next: 0,
            unsorted: Vec::new().into_iter(),
            spare: Vec::new(),
        }
    }

    fn estimated_postings(&self) -> u64 {
        let step = self.changes.len() / 4096 + 1;
        let sample = self
            .changes
            .iter()
            .step_by(step)
            .filter(|change| change.changes_postings());
        sample
            .map(|change| {
                self.scheme
                    .postings_at_most(self.texts.key(change).chars().count())
            })
            .sum::<u64>()
            * step as u64
    }

    /// Makes the postings of as many of the next partitions as fit in memory.
    fn generate(&self) -> Vec<Vec<PostingChange>> {
        let postings = self.estimated_postings();
        let count = COUNT
            .div_ceil(postings.div_ceil(POSTINGS_PER_PASS).max(1) as usize)
            .min(COUNT - self.next);
        let expected = (postings / COUNT as u64) as usize;
        let mut partitions: Vec<Vec<PostingChange>> = (0..count)
            .map(|_| Vec::with_capacity(expected + expected / 4))
            .collect();
        let (mut key, mut scratch) = (Vec::new(), KeyScratch::default());
        for &change in self
            .changes
            .iter()
            .filter(|change| change.changes_postings())
        {
            key.clear();
            key.extend(self.texts.key(change).chars());
            let (id, removal) = (
                change.id,
                if change.action == Action::Put {
                    0
                } else {
                    REMOVAL
                },
            );
            self.scheme.postings(&key, &mut scratch, |hash, tag| {
                if let Some(partition) =
                    partitions.get_mut(((hash >> 24) as usize).wrapping_sub(self.next))
                {
                    partition.push(PostingChange {
                        hash,
                        id,
                        tag: tag | removal,
                    });
                }
            });
        }
        partitions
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
