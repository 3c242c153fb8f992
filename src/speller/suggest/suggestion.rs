//! What is offered in place of a word.

use std::ops::Range;

/// Something that a word may stand for: an entry, or several with spaces between them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Suggestion {
    pub(super) word: String,
    pub(super) stored_word: Option<String>,
    pub(super) range: Range<usize>,
    pub(super) distance: u32,
    pub(super) frequency: u64,
    pub(super) layer: usize,
}

impl Suggestion {
    /// The text to put in, with the capitals and the kind of apostrophe of what was written.
    pub fn word(&self) -> &str {
        &self.word
    }

    /// The spelling of its entry, unless it is made of more than one entry as it is stored.
    pub fn stored_word(&self) -> Option<&str> {
        self.stored_word.as_deref()
    }

    /// The bytes that it replaces, in the checked text or in the word that was asked about. For a
    /// join they take in the neighbour too.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// The edits between its key and that of what it replaces, where a swap of neighbours is one.
    pub fn distance(&self) -> u32 {
        self.distance
    }

    /// The frequency of its entry or, if there are several, of the rarest.
    pub fn frequency(&self) -> u64 {
        self.frequency
    }

    /// Which of the [`Layers`](crate::Layers) that entry is from. The top one is 0.
    pub fn layer(&self) -> usize {
        self.layer
    }
}
