//! Many entries to load at once.

use std::fmt;

use super::changes::{Changes, Repeats, Values};
use super::entry::{check_payload, checked_word};
use super::entry_change::EntryChange;
use super::error::Result;
use super::repeat_finder::RepeatFinder;
use super::settings::Settings;
use crate::logic::text::folding::Folding;
use crate::logic::text::word_starts;

/// Entries to load in one step, which is much faster than inserting them one by one.
///
/// A batch is held in memory, at about 32 bytes a word beside its text and payload. Entries that
/// repeat a word take no more: they add up their frequencies, the last payload given stands, and
/// the word is suggestible if any of them is.
#[derive(Clone, Default)]
pub struct Batch {
    changes: Changes,
    finder: RepeatFinder,
    repeats: Repeats,
}

impl Batch {
    /// An empty batch.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a word. One that breaks a limit is refused here, and leaves the batch as it was.
    pub fn add(&mut self, word: &str, frequency: u64) -> Result<()> {
        self.push(word, Values::put(frequency, None, false))
    }

    /// Adds a word with a payload.
    pub fn add_with_payload(&mut self, word: &str, frequency: u64, payload: &[u8]) -> Result<()> {
        self.push(word, Values::put(frequency, Some(payload), false))
    }

    /// Adds a word with what `entry` sets. The rest is as for a new word, whatever the index has.
    pub fn add_with(&mut self, word: &str, entry: EntryChange<'_>) -> Result<()> {
        let frequency = entry.frequency.unwrap_or(EntryChange::NEW_WORD_FREQUENCY);
        let no_suggest = entry.no_suggest.unwrap_or(false);
        self.push(
            word,
            Values::put(frequency, entry.payload.flatten(), no_suggest),
        )
    }

    /// Adds a marker that hides the word, as [`Transaction::hide`](crate::Transaction::hide) does.
    pub fn hide(&mut self, word: &str) -> Result<()> {
        self.push(word, Values::HIDE)
    }

    /// How many entries and markers were added, repeats included.
    pub fn len(&self) -> usize {
        (self.changes.list.len())
            .saturating_add(self.repeats.merged.try_into().unwrap_or(usize::MAX))
    }

    /// Roughly how large an index of these entries would be with these settings, in bytes. It is
    /// for a warning before a costly choice such as [`Split::Never`](crate::Split::Never), and can
    /// be off by a factor of two.
    pub fn estimated_bytes(&self, settings: Settings) -> u64 {
        /// A posting, and its share of a list's heading.
        const POSTING_BYTES: u64 = 10;
        let Changes { texts, list } = &self.changes;
        let filed = settings.scheme().map_or(0, |scheme| {
            let sampled = list.len().min(1 << 14);
            let bytes = (0..sampled).map(|step| {
                let place = step as u64 * list.len() as u64 / sampled as u64;
                let word = texts.word(&list[place as usize]);
                // Each word start holds the rest of the key, and the whole spelling.
                let starts = word_starts::offsets(if settings.word_starts() { word } else { "" });
                let start_bytes: usize = starts.map(|offset| 2 * word.len() - offset).sum();
                scheme.postings_at_most(word.chars().count()) * POSTING_BYTES + start_bytes as u64
            });
            let sum: u64 = bytes.sum();
            sum * list.len() as u64 / sampled.max(1) as u64
        });
        filed + texts.stored_bytes()
    }

    /// Whether nothing was added.
    pub fn is_empty(&self) -> bool {
        self.changes.list.is_empty()
    }

    #[inline]
    pub(crate) fn push(&mut self, word: &str, values: Values<'_>) -> Result<()> {
        values.payload.map_or(Ok(()), check_payload)?;
        let word = &*checked_word(word)?;
        let Self {
            changes,
            finder,
            repeats,
        } = self;
        let Some(first) = finder.find(word, changes, changes.list.len()) else {
            return changes.push(word, values);
        };
        repeats.note((changes.texts).repeat(&mut changes.list[first], values));
        finder.catch_up(changes, repeats);
        Ok(())
    }

    /// The changes in order of label, one to a label, and what became of the others.
    pub(crate) fn into_sorted(self, folding: Folding) -> (Changes, Repeats) {
        let Self {
            mut changes,
            finder,
            mut repeats,
        } = self;
        drop(finder);
        changes.label(folding);
        changes.sort(&mut repeats);
        (changes, repeats)
    }
}

impl fmt::Debug for Batch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Batch")
            .field("len", &self.len())
            .finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;
    use crate::types::changes::Action;

    #[test]
    fn repeats_take_no_memory_and_merge_in_order() {
        let mut rng = fastrand::Rng::with_seed(1);
        for words in [30, 40_000] {
            let mut batch = Batch::new();
            // `None` for a marker.
            let mut expected = BTreeMap::<String, Option<(u64, Option<Vec<u8>>)>>::new();
            for row in 0..400_000 {
                let word = format!("w{}", row % words);
                let entry = expected.entry(word.clone()).or_default();
                let payload = vec![row as u8; rng.usize(..9)];
                match rng.u8(..8) {
                    0 => {
                        batch.hide(&word).unwrap();
                        *entry = None;
                    }
                    1..4 => {
                        batch.add(&word, 2).unwrap();
                        entry.get_or_insert_default().0 += 2;
                    }
                    _ => {
                        batch.add_with_payload(&word, 0, &payload).unwrap();
                        entry.get_or_insert_default().1 = Some(payload);
                    }
                }
            }
            assert_eq!(batch.len(), 400_000);
            assert!(batch.changes.list.len() <= words + words / 10);
            let (Changes { texts, list }, repeats) =
                batch.into_sorted(Settings::default().folding());
            assert_eq!(repeats.merged, 400_000 - words as u64);
            let found = list.iter().map(|change| {
                let entry = (change.frequency, texts.payload(change).map(Vec::from));
                (
                    texts.word(change).to_owned(),
                    Some(entry).filter(|_| change.action == Action::Put),
                )
            });
            assert!(found.eq(expected));
        }
    }
}
