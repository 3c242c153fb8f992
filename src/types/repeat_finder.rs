//! Finds the first change to a word in a batch, so that its repeats need take no memory.
//!
//! A table of all words would cost a large import a sixth of its time, and most lists repeat nothing.
//! So a long batch tracks only a sample of its words, until that shows many repeats. The sort merges
//! those that are missed, and those of a word whose hash another had first.

use ahash::AHashMap;

use super::changes::{Changes, Repeats};

/// The sample is the words whose hash is a multiple of this.
const SAMPLE_STEP: u32 = 32;
/// The repeats are many if there is one for so many words.
const WORDS_PER_REPEAT: usize = 50;
/// Up to so many changes all words are tracked. A sample would miss a list of a few words, repeated.
const SHORT_BATCH: usize = 1 << 14;

#[derive(Clone, Default)]
pub(super) struct RepeatFinder {
    /// By a word's hash, the index of the first change that had it.
    firsts: AHashMap<u32, u32>,
    estimated_repeats: usize,
    has_many_repeats: bool,
}

impl RepeatFinder {
    /// The index of an earlier change to `word`, among the first `len`. If it knows of none, the
    /// caller adds one as the next.
    #[inline]
    pub fn find(&mut self, word: &str, changes: &Changes, len: usize) -> Option<usize> {
        let hash = self.firsts.hasher().hash_one(word) as u32;
        let tracks_all = self.has_many_repeats || len < SHORT_BATCH;
        if !tracks_all && !hash.is_multiple_of(SAMPLE_STEP) {
            return None;
        }
        let first = *self.firsts.entry(hash).or_insert(len as u32) as usize;
        if first >= len || changes.texts.label(&changes.list[first]) != word {
            return None;
        }
        let stands_for = if tracks_all { 1 } else { SAMPLE_STEP as usize };
        self.estimated_repeats = self.estimated_repeats.saturating_add(stands_for);
        Some(first)
    }

    /// Once the repeats are many, starts to track all words. The repeats that were missed are merged
    /// first, because the changes to a word must be merged in their order.
    #[inline]
    pub fn catch_up(&mut self, changes: &mut Changes, repeats: &mut Repeats) {
        let len = changes.list.len();
        if self.has_many_repeats
            || self.estimated_repeats <= len.max(SHORT_BATCH) / WORDS_PER_REPEAT
        {
            return;
        }
        self.has_many_repeats = true;
        self.firsts.clear();
        self.firsts.reserve(len);
        let mut kept = 0;
        for index in 0..len {
            let change = changes.list[index];
            match self.find(changes.texts.label(&change), changes, kept) {
                Some(first) => repeats.note(changes.texts.absorb(&mut changes.list[first], change)),
                None => {
                    changes.list[kept] = change;
                    kept += 1;
                }
            }
        }
        changes.list.truncate(kept);
    }
}
