//! One row, as a reader lends it.

use crate::wordlist::types::error::{Error, ErrorKind};
use crate::{Batch, EntryChange};

/// One row of a word list. The index's limits are checked by [`add_to`](Self::add_to).
#[derive(Clone, Copy, Debug)]
pub struct Row<'a> {
    pub(super) word: &'a str,
    pub(super) frequency: u64,
    pub(super) payload: Option<&'a [u8]>,
    pub(super) is_hidden: bool,
    pub(super) is_suggestible: bool,
    pub(super) file: &'a str,
    pub(super) line: u64,
}

impl<'a> Row<'a> {
    /// A form that a Hunspell dictionary makes of the stem on `line`.
    #[cfg(feature = "hunspell")]
    pub(crate) fn of_form(
        word: &'a str,
        frequency: u64,
        is_suggestible: bool,
        file: &'a str,
        line: u64,
    ) -> Self {
        Self {
            word,
            frequency,
            payload: None,
            is_hidden: false,
            is_suggestible,
            file,
            line,
        }
    }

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

    /// Whether the word [may be suggested](EntryChange::suggestible).
    pub fn is_suggestible(&self) -> bool {
        self.is_suggestible
    }

    /// The line on which the row starts, counted from 1. In running text, the word's first line.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// Adds the row to a batch. A word or payload past the index's limits is a row error.
    pub fn add_to(&self, batch: &mut Batch) -> Result<(), Error> {
        let entry = EntryChange::new()
            .frequency(self.frequency)
            .suggestible(self.is_suggestible);
        let added = match self.payload() {
            _ if self.is_hidden() => batch.hide(self.word()),
            Some(payload) => batch.add_with(self.word(), entry.payload(payload)),
            None => batch.add_with(self.word(), entry),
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
