//! The calls that an app makes.

use std::borrow::Cow;
use std::fmt;

use super::check::stream::{Checker, Unknowns};
use super::check::unknown::Unknown;
use super::correct::correction::Correction;
use super::correct::stream::{Corrector, correct_whole};
use super::lexicon::pool::Pool;
use super::segment::stream::{Segmenter, segment_some};
use super::suggest::offer::{for_unknown, for_word};
use super::suggest::suggestion::Suggestion;
use crate::{Layers, Result};

/// A spell checker over a [`Snapshot`](crate::Snapshot) or [`Layers`].
///
/// It is cheap to make and to clone, and threads may share it. It remembers a bounded part of what
/// it has looked up, so keep it for as long as its snapshots serve.
#[derive(Clone)]
pub struct Speller {
    pool: Pool,
}

impl Speller {
    /// A speller that knows the words of `dictionary`.
    pub fn new(dictionary: impl Into<Layers>) -> Self {
        Self {
            pool: Pool::new(dictionary.into()),
        }
    }

    /// Whether [`Speller::check`] finds nothing in `word`.
    pub fn is_known(&self, word: &str) -> Result<bool> {
        Ok(self.check(word).next().transpose()?.is_none())
    }

    /// The unknown words of `text`, which are looked for as the iterator advances.
    ///
    /// A word is known in its stored capitals, with an initial capital, or in all capitals.
    /// Hyphenated words are known by their parts, and elisions and possessives by their word.
    /// URLs, mail addresses, paths, file names, words with digits, and scripts that the dictionary
    /// does not have are passed over.
    pub fn check<'a>(&self, text: impl Into<Cow<'a, str>>) -> Unknowns<'a> {
        Unknowns::new(self.pool.clone(), text.into())
    }

    /// Up to `limit` things that `word` may stand for, the likeliest first.
    ///
    /// Unlike [`Layers::suggest`] it reaches beyond the index's maximum distance, weighs how words
    /// sound, splits words that were run together, and sees through a wrong keyboard layout.
    pub fn suggest(&self, word: &str, limit: usize) -> Result<Vec<Suggestion>> {
        self.pool.with(|lexicon| for_word(lexicon, word, limit))
    }

    /// As [`Speller::suggest`], but it may also join the word to a neighbour. So replace each
    /// suggestion's own [range](Suggestion::range) of the checked text.
    pub fn suggest_for(&self, unknown: &Unknown, limit: usize) -> Result<Vec<Suggestion>> {
        self.pool
            .with(|lexicon| for_unknown(lexicon, unknown, limit))
    }

    /// `text` with those unknown words replaced for which one suggestion leads the others, and is
    /// likelier than that the word is right as written. Every other byte stays.
    pub fn correct(&self, text: &str) -> Result<Correction> {
        self.pool.with(|lexicon| correct_whole(lexicon, text))
    }

    /// `text` with spaces between its words. Nothing else is added, and nothing is taken away.
    pub fn segment(&self, text: &str) -> Result<String> {
        let mut spaced = String::with_capacity(text.len() + text.len() / 4);
        self.pool
            .with(|lexicon| segment_some(lexicon, text, true, &mut spaced))?;
        Ok(spaced)
    }

    /// Starts to [check](Speller::check) a text that comes in pieces.
    pub fn checker(&self) -> Checker {
        Checker::new(self.pool.clone())
    }

    /// Starts to [correct](Speller::correct) a text that comes in pieces.
    pub fn corrector(&self) -> Corrector {
        Corrector::new(self.pool.clone())
    }

    /// Starts to [segment](Speller::segment) a text that comes in pieces.
    pub fn segmenter(&self) -> Segmenter {
        Segmenter::new(self.pool.clone())
    }
}

impl fmt::Debug for Speller {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Speller").finish_non_exhaustive()
    }
}
