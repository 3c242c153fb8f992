//! One row, as a reader lends it.

use crate::Batch;
use crate::wordlist::types::error::{Error, ErrorKind};

/// One row of a word list. The index's limits are checked by [`add_to`](Self::add_to).
#[derive(Clone, Copy, Debug)]
pub struct Row<'a> {
    pub(super) word: &'a str,
    pub(super) frequency: u64,
    pub(super) payload: Option<&'a [u8]>,
    pub(super) is_hidden: bool,
    pub(super) file: &'a str,
    pub(super) line: u64,
}

impl<'a> Row<'a> {
    /// The word or phrase, as the file spells it. The index composes its accents.
    pub fn word(&self) -> &'a str {
        self.word
    }

    /// The frequency, or 1 if the row has none.
    pub fn frequency(&self) -> u64 {
        self.frequency
    }

    /// The payload, if the row has one.
    pub fn payload(&self) -> Option<&'a [u8]> {
        self.payload
    }

    /// Whether the row hides its word rather than adds it.
    pub fn is_hidden(&self) -> bool {
        self.is_hidden
    }

    /// The line on which the row starts, counted from 1. In running text, the word's first line.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// Adds the row to a batch. A word or payload past the index's limits is a row error.
    pub fn add_to(&self, batch: &mut Batch) -> Result<(), Error> {
        let added = match self.payload() {
            _ if self.is_hidden() => batch.hide(self.word()),
            Some(payload) => batch.add_with_payload(self.word(), self.frequency(), payload),
            None => batch.add(self.word(), self.frequency()),
        };
        added.map_err(|error| self.refusal(error))
    }

    /// The row error for a word or payload that an index refuses.
    #[cold]
    pub(crate) fn refusal(&self, error: crate::Error) -> Error {
        Error::caused_by(ErrorKind::InvalidEntry, error)
            .in_row(self.line)
            .in_file(self.file)
    }
}
