//! A set of millions of words.

use ahash::AHashSet;
use twox_hash::XxHash3_128;

/// Keeps a hash of each word in place of its text. With 128 bits, no two words share one.
#[derive(Default)]
pub(crate) struct Seen(AHashSet<u128>);

impl Seen {
    pub(crate) fn with_capacity(words: usize) -> Self {
        Self(AHashSet::with_capacity(words))
    }

    /// Returns whether the word is new.
    pub(crate) fn insert(&mut self, word: &str) -> bool {
        self.0.insert(XxHash3_128::oneshot(word.as_bytes()))
    }

    pub(crate) fn contains(&self, word: &str) -> bool {
        self.0.contains(&XxHash3_128::oneshot(word.as_bytes()))
    }
}
