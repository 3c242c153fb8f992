//! What a caller can settle in place of detection.

use crate::wordlist::types::choices::{Column, Format};

/// How to read a word list. Whatever is not set is detected.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ReadOptions {
    pub(crate) format: Format,
    pub(crate) encoding: Option<String>,
    pub(crate) header: Option<bool>,
    pub(crate) word_column: Option<Column>,
    pub(crate) frequency_column: Option<Column>,
    pub(crate) payload_column: Option<Column>,
}

impl ReadOptions {
    /// Options that detect everything.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the form of the list.
    pub fn format(mut self, format: Format) -> Self {
        self.format = format;
        self
    }

    /// Sets the encoding by a label such as `windows-1250` or `utf-16le`. A byte-order mark in the
    /// file goes before it. An unknown label fails when the list is opened.
    pub fn encoding(mut self, label: &str) -> Self {
        self.encoding = Some(label.to_owned());
        self
    }

    /// Sets whether the first row of a table, a counted list or a plain list is a header.
    pub fn header(mut self, has_header: bool) -> Self {
        self.header = Some(has_header);
        self
    }

    /// Sets the column that holds the words.
    pub fn word_column(mut self, column: Column) -> Self {
        self.word_column = Some(column);
        self
    }

    /// Sets the column that holds the frequencies.
    pub fn frequency_column(mut self, column: Column) -> Self {
        self.frequency_column = Some(column);
        self
    }

    /// Sets the column that holds the payloads.
    pub fn payload_column(mut self, column: Column) -> Self {
        self.payload_column = Some(column);
        self
    }

    /// The choices for word, frequency and payload.
    pub(crate) fn columns(&self) -> [Option<&Column>; 3] {
        [
            &self.word_column,
            &self.frequency_column,
            &self.payload_column,
        ]
        .map(Option::as_ref)
    }

    pub(crate) fn ignores_counts(&self) -> bool {
        self.frequency_column == Some(Column::None)
    }

    /// Whether an option picks a column, and so says that the file has some.
    pub(crate) fn picks_columns(&self) -> bool {
        let mut choices = self.columns().into_iter().flatten();
        choices.any(|column| *column != Column::None)
    }
}
