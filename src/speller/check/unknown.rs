//! A word that the dictionary does not have.

use std::ops::Range;

use super::context::Context;

/// An unknown word of a text, and where it stands.
///
/// Of a hyphenated word, a possessive or an elision it is the part that is unknown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unknown {
    pub(crate) word: String,
    pub(crate) start: usize,
    pub(crate) line: u64,
    pub(crate) column: u64,
    pub(crate) context: Context,
}

impl Unknown {
    /// The word as it is written.
    pub fn word(&self) -> &str {
        &self.word
    }

    /// Its bytes in the text.
    pub fn range(&self) -> Range<usize> {
        self.start..self.start.saturating_add(self.word.len())
    }

    /// Its line, counted from 1. A line ends at a line feed, a carriage return, or the two together.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// Its column, counted from 1 in Unicode scalar values. A byte-order mark does not count.
    pub fn column(&self) -> u64 {
        self.column
    }
}
