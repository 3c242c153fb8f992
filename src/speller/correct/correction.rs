//! A corrected text, and how it came about.

use std::ops::Range;

/// A text with its corrections made.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Correction {
    pub(super) text: String,
    pub(super) edits: Vec<Edit>,
}

impl Correction {
    /// The corrected text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The changes, in the order of the text. None overlaps another.
    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }
}

/// One change to a text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub(super) original: String,
    pub(super) replacement: String,
    pub(super) start: usize,
    pub(super) corrected_start: usize,
}

impl Edit {
    /// What was written.
    pub fn original(&self) -> &str {
        &self.original
    }

    /// What stands there now.
    pub fn replacement(&self) -> &str {
        &self.replacement
    }

    /// The bytes of the original, in the text that was given.
    pub fn range(&self) -> Range<usize> {
        self.start..self.start.saturating_add(self.original.len())
    }

    /// The bytes of the replacement, in the corrected text.
    pub fn corrected_range(&self) -> Range<usize> {
        self.corrected_start..self.corrected_start.saturating_add(self.replacement.len())
    }
}
