//! Removes the words of lists from an index.

use std::ops::ControlFlow;

use ahash::AHashSet;

use crate::wordlist::transfer::lists::Lists;
use crate::wordlist::types::error::Error;
use crate::{Index, check_word};

const WORDS_PER_REPORT: usize = 1024;

/// The words of some lists, to be removed in one transaction. Their frequencies and payloads do
/// not matter.
///
/// ```
/// use std::ops::ControlFlow;
///
/// use nearword::wordlist::{Lists, ReadOptions, Removal};
///
/// let index = nearword::Index::in_memory(Default::default())?;
/// let mut tx = index.write()?;
/// tx.insert("Bonn", 1)?;
/// tx.commit()?;
///
/// let lists = Lists::new(ReadOptions::new()).stream("old.txt", &b"Bonn\nUlm\n"[..]);
/// let report = Removal::read(lists)?.apply(&index, |_, _| ControlFlow::Continue(()))?;
/// assert_eq!(report.removed(), 1);
/// assert_eq!(report.absent_words(), ["Ulm"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
#[must_use = "nothing is removed until it is applied"]
pub struct Removal {
    words: Vec<String>,
    skipped_rows: u64,
}

impl Removal {
    /// Reads all of `lists` into memory. A row is bad if no index could hold its word.
    pub fn read(mut lists: Lists<'_>) -> Result<Self, Error> {
        let mut words = Vec::new();
        lists.read(|_, row| {
            check_word(row.word()).map_err(|error| row.refusal(error))?;
            words.push(row.word().to_owned());
            Ok(())
        })?;
        Ok(Self {
            words,
            skipped_rows: lists.reading.rows_skipped,
        })
    }

    /// Adds one more word to remove. One that breaks a limit is refused.
    pub fn add(&mut self, word: &str) -> crate::Result<()> {
        check_word(word)?;
        self.words.push(word.to_owned());
        Ok(())
    }

    /// How many bad rows were left out.
    pub fn skipped_rows(&self) -> u64 {
        self.skipped_rows
    }

    /// Removes the words, and commits.
    ///
    /// `progress` gets the words done and their total, first when the writer's turn has come. If it
    /// returns `Break`, the result is [`Cancelled`](crate::Error::Cancelled). Writing the changes
    /// then reports to [`OpenOptions::on_progress`](crate::OpenOptions::on_progress).
    pub fn apply(
        self,
        index: &Index,
        mut progress: impl FnMut(u64, u64) -> ControlFlow<()>,
    ) -> crate::Result<RemovalReport> {
        let mut seen = AHashSet::with_capacity(self.words.len());
        let mut report = RemovalReport::default();
        let mut transaction = index.write()?;
        for (done, word) in self.words.iter().enumerate() {
            if done % WORDS_PER_REPORT == 0
                && progress(done as u64, self.words.len() as u64).is_break()
            {
                return Err(crate::Error::Cancelled);
            }
            if !seen.insert(word) {
                continue;
            }
            if transaction.remove(word)? {
                report.removed += 1;
            } else if transaction.is_hidden(word)? {
                report.hidden_words.push(word.clone());
            } else {
                report.absent_words.push(word.clone());
            }
        }
        transaction.flush()?;
        transaction.commit()?;
        Ok(report)
    }
}

/// What a [`Removal`] did. A word that was named twice counts once.
#[derive(Clone, Debug, Default)]
pub struct RemovalReport {
    removed: u64,
    absent_words: Vec<String>,
    hidden_words: Vec<String>,
}

impl RemovalReport {
    /// How many entries were removed.
    pub fn removed(&self) -> u64 {
        self.removed
    }

    /// The words that the index neither had nor hid.
    pub fn absent_words(&self) -> &[String] {
        &self.absent_words
    }

    /// The words that the index hides. They stay hidden.
    pub fn hidden_words(&self) -> &[String] {
        &self.hidden_words
    }
}
