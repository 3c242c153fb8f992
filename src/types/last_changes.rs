//! Finds the earlier change to a word in a batch, so that repeats need take no memory.
//!
//! A table of all words would cost a large import a sixth of its time, and most lists repeat nothing.
//! So a long batch tracks only a sample of its words, until that shows many repeats. The sort merges
//! those that are missed.

use ahash::AHashMap;

use super::changes::Changes;

/// The sample is the words whose hash is a multiple of this.
const SAMPLE_STEP: u32 = 32;
/// The repeats are many if there is one for so many words.
const WORDS_PER_REPEAT: usize = 50;
/// Up to so many changes all words are tracked. A sample would miss a list of a few words, repeated.
const SHORT_BATCH: usize = 1 << 14;

#[derive(Clone, Default)]
pub(super) struct LastChanges {
    /// By a word's hash, the index of the last change that had it.
    indexes: AHashMap<u32, u32>,
    /// An estimate.
    repeats: usize,
    has_many_repeats: bool,
}

impl LastChanges {
    #[inline]
    fn hash(&self, word: &str) -> u32 {
        self.indexes.hasher().hash_one(word) as u32
    }

    #[inline]
    fn tracks_all(&self, changes: usize) -> bool {
        self.has_many_repeats || changes < SHORT_BATCH
    }

    /// Where the index of this word's last change is noted, if it is tracked in a batch of so many
    /// `changes`. What is there may be past their end, or belong to another word.
    #[inline]
    pub fn of(&mut self, word: &str, changes: usize) -> Option<&mut u32> {
        let hash = self.hash(word);
        let is_tracked = self.tracks_all(changes) || hash.is_multiple_of(SAMPLE_STEP);
        is_tracked.then(|| self.indexes.entry(hash).or_insert(u32::MAX))
    }

    /// Counts a repeat of a tracked word.
    #[inline]
    pub fn note_repeat(&mut self, changes: &Changes) {
        let Changes { texts, list } = changes;
        if self.has_many_repeats {
            return;
        }
        self.repeats += if self.tracks_all(list.len()) {
            1
        } else {
            SAMPLE_STEP as usize
        };
        if self.repeats > list.len().max(SHORT_BATCH) / WORDS_PER_REPEAT {
            self.has_many_repeats = true;
            self.indexes.clear();
            self.indexes.reserve(list.len());
            for (index, change) in (0..).zip(list) {
                let hash = self.hash(texts.label(change));
                self.indexes.insert(hash, index);
            }
        }
    }
}
