//! Many entries to load at once.

use std::fmt;

use super::changes::{Action, Changes};
use super::entry::{check_payload, checked_word};
use super::error::Result;
use super::settings::Settings;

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

    /// Roughly how large an index of these entries would be with these settings, in bytes. It is
    /// for a warning before a costly choice such as [`Split::Never`](crate::Split::Never), and can
    /// be off by a factor of two.
    pub fn estimated_bytes(&self, settings: Settings) -> u64 {
        /// A posting, and its share of a list's heading.
        const POSTING_BYTES: u64 = 10;
        let Changes { texts, list } = &self.changes;
        let postings = settings.scheme().map_or(0, |scheme| {
            let sampled = list.len().min(1 << 14);
            let lengths = (0..sampled).map(|step| {
                let place = step as u64 * list.len() as u64 / sampled as u64;
                texts.word(&list[place as usize]).chars().count()
            });
            let sum: u64 = lengths.map(|len| scheme.postings_at_most(len)).sum();
            sum * list.len() as u64 / sampled.max(1) as u64
        });
        postings * POSTING_BYTES + texts.stored_bytes()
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
