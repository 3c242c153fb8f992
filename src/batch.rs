//! Many entries to load at once, and the report of what loading them did.

use std::fmt;

use crate::error::Result;
use crate::update::changes::{Action, Changes};
use crate::word::{check_payload, checked_word};

/// Entries to load in one step, which is much faster than inserting them one by one.
///
/// A batch is held in memory, at about 32 bytes an entry beside its text and payload. Entries that
/// repeat a word add up their frequencies, and the last payload given stands.
#[derive(Clone, Default)]
pub struct Batch {
    pub(crate) changes: Changes,
}

impl Batch {
    /// An empty batch.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a word. One that breaks a limit is refused here, and leaves the batch as it was.
    pub fn add(&mut self, word: &str, frequency: u64) -> Result<()> {
        self.changes
            .push(&checked_word(word)?, Action::Put, frequency, None)
    }

    /// Adds a word with a payload.
    pub fn add_with_payload(&mut self, word: &str, frequency: u64, payload: &[u8]) -> Result<()> {
        check_payload(payload)?;
        self.changes
            .push(&checked_word(word)?, Action::Put, frequency, Some(payload))
    }

    /// Adds a marker that hides the word, as [`Transaction::hide`](crate::Transaction::hide) does.
    pub fn hide(&mut self, word: &str) -> Result<()> {
        self.changes
            .push(&checked_word(word)?, Action::Hide, 0, None)
    }

    /// How many entries and markers were added, repeats included.
    pub fn len(&self) -> usize {
        self.changes.list.len()
    }

    /// Whether nothing was added.
    pub fn is_empty(&self) -> bool {
        self.changes.list.is_empty()
    }
}

impl fmt::Debug for Batch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Batch")
            .field("len", &self.len())
            .finish_non_exhaustive()
    }
}

/// What loading a [`Batch`] does with the entries that the index has already.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LoadMode {
    /// A word in both gets the batch's frequency and payload. Other entries stay.
    #[default]
    Replace,
    /// A word in both gets the sum of the frequencies, and keeps its payload unless the batch has one.
    AddFrequencies,
    /// The index becomes equal to the batch. Only the difference is written.
    Sync,
}

/// What loading a [`Batch`] did, in entries and markers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LoadReport {
    pub(crate) added: u64,
    pub(crate) changed: u64,
    pub(crate) removed: u64,
    pub(crate) unchanged: u64,
    pub(crate) repeated: u64,
}

impl LoadReport {
    /// Those that were new to the index.
    pub fn added(&self) -> u64 {
        self.added
    }

    /// Those that got another frequency or payload, or were hidden or shown.
    pub fn changed(&self) -> u64 {
        self.changed
    }

    /// Those that [`LoadMode::Sync`] removed.
    pub fn removed(&self) -> u64 {
        self.removed
    }

    /// Those that the index already had as they are in the batch.
    pub fn unchanged(&self) -> u64 {
        self.unchanged
    }

    /// Those that repeated a word within the batch, and were merged into one.
    pub fn repeated(&self) -> u64 {
        self.repeated
    }
}
