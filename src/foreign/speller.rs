//! The speller, with ranges in the language's units, over a dictionary that may change.

use std::fmt;
use std::ops::Range;
use std::sync::{Arc, Mutex};

use super::closable::{Closable, Close, lock};
use super::cursor::Cursor;
use super::dictionary::Dictionary;
use super::error::Result;
use super::language::Ruler;
use crate::{Layers, speller};

/// The last speller with the commits that it is on. It has learnt about them, so it serves on
/// until one is superseded.
type Kept = Mutex<Option<(Layers, speller::Speller)>>;

/// A [`speller::Speller`] that follows the commits of the indexes in its dictionary.
#[derive(Clone)]
pub struct Speller {
    dictionary: Dictionary,
    kept: Arc<Closable<Kept>>,
}

/// An unknown word, as [`speller::Unknown`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Unknown {
    /// The word as it is written.
    pub word: String,
    /// Where it is in the text.
    pub range: Range<usize>,
    /// Its line, from 1.
    pub line: u64,
    /// Its column in characters, from 1.
    pub column: u64,
    inner: speller::Unknown,
    speller: Speller,
    text: Arc<str>,
    ruler: Ruler,
}

/// As [`speller::Suggestion`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Suggestion {
    /// The word or words to put in.
    pub word: String,
    /// What they replace.
    pub range: Range<usize>,
    /// The edits between the two.
    pub distance: u32,
    /// As [`speller::Suggestion::frequency`].
    pub frequency: u64,
}

/// One change of a correction, as [`speller::Edit`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// What was written.
    pub original: String,
    /// What took its place.
    pub replacement: String,
    /// Where the original is in the given text.
    pub range: Range<usize>,
    /// Where the replacement is in the corrected text.
    pub corrected_range: Range<usize>,
}

impl Speller {
    /// A speller that closes with any index in `dictionary`.
    pub fn new(dictionary: &Dictionary) -> Result<Self> {
        let dictionary = dictionary.share("speller")?;
        let kept = Arc::new(Closable::new(
            "speller",
            dictionary.owner(),
            Kept::default(),
        ));
        dictionary.adopt(&kept)?;
        Ok(Self { dictionary, kept })
    }

    /// Lets go of the commits that it last used.
    pub fn close(&self) {
        self.dictionary.close();
        self.kept.close();
    }

    /// As [`speller::Speller::is_known`].
    pub fn is_known(&self, word: &str) -> Result<bool> {
        self.with(|speller| Ok(speller.is_known(word)?))
    }

    /// As [`speller::Speller::suggest`].
    pub fn suggest(&self, word: &str, limit: usize) -> Result<Vec<Suggestion>> {
        let found = self.with(|speller| Ok(speller.suggest(word, limit)?))?;
        Ok(suggestions(&found, word, self.ruler()))
    }

    /// As [`speller::Speller::check`].
    pub fn check(&self, text: &str) -> Result<Cursor<Unknown>> {
        let (this, text, mut ruler) = (self.clone(), Arc::<str>::from(text), self.ruler());
        self.with(|speller| {
            let unknowns = speller.check(text.to_string()).map(move |inner| {
                let inner = inner?;
                Ok(Unknown {
                    word: inner.word().to_owned(),
                    range: ruler.range(&text, inner.range()),
                    line: inner.line(),
                    column: inner.column(),
                    inner,
                    speller: this.clone(),
                    text: Arc::clone(&text),
                    ruler,
                })
            });
            self.dictionary.cursor(unknowns)
        })
    }

    /// The corrected text and its edits, as [`speller::Speller::correct`].
    pub fn correct(&self, text: &str) -> Result<(String, Vec<Edit>)> {
        let correction = self.with(|speller| Ok(speller.correct(text)?))?;
        let (mut before, mut after) = (self.ruler(), self.ruler());
        let edits = correction.edits().iter().map(|edit| Edit {
            original: edit.original().to_owned(),
            replacement: edit.replacement().to_owned(),
            range: before.range(text, edit.range()),
            corrected_range: after.range(correction.text(), edit.corrected_range()),
        });
        Ok((correction.text().to_owned(), edits.collect()))
    }

    /// As [`speller::Speller::segment`].
    pub fn segment(&self, text: &str) -> Result<String> {
        self.with(|speller| Ok(speller.segment(text)?))
    }

    fn ruler(&self) -> Ruler {
        Ruler::new(self.dictionary.language())
    }

    fn with<T>(&self, work: impl FnOnce(&speller::Speller) -> Result<T>) -> Result<T> {
        self.dictionary.with_stack(|stack| {
            let speller = self.kept.with(|kept| {
                let mut kept = lock(kept);
                if let Some((then, speller)) = &*kept
                    && stack.look_up(|now| Ok(are_same_commits(then, now)))?
                {
                    return Ok(speller.clone());
                }
                let now = stack.latest()?;
                let speller = speller::Speller::new(now.clone());
                *kept = Some((now, speller.clone()));
                Ok(speller)
            })?;
            work(&speller)
        })
    }
}

fn are_same_commits(one: &Layers, other: &Layers) -> bool {
    let mut pairs = one.snapshots().iter().zip(other.snapshots());
    pairs.all(|(one, other)| one.is_same_commit(other))
}

impl Unknown {
    /// As [`speller::Speller::suggest_for`].
    pub fn suggestions(&self, limit: usize) -> Result<Vec<Suggestion>> {
        let found = (self.speller).with(|speller| Ok(speller.suggest_for(&self.inner, limit)?))?;
        Ok(suggestions(&found, &self.text, self.ruler))
    }
}

fn suggestions(found: &[speller::Suggestion], text: &str, mut ruler: Ruler) -> Vec<Suggestion> {
    let all = found.iter().map(|it| Suggestion {
        word: it.word().to_owned(),
        range: ruler.range(text, it.range()),
        distance: it.distance(),
        frequency: it.frequency(),
    });
    all.collect()
}

impl fmt::Debug for Speller {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Speller").finish_non_exhaustive()
    }
}
