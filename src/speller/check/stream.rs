//! The two ways to check: a whole text lazily, or one that comes in pieces.

use std::borrow::Cow;
use std::fmt;
use std::iter::FusedIterator;

use super::scan::Scan;
use super::unknown::Unknown;
use crate::Result;
use crate::speller::lexicon::pool::Pool;

/// Iterates over the unknown words of a text. It ends after an error.
pub struct Unknowns<'a> {
    pool: Pool,
    text: Cow<'a, str>,
    /// There is none after an error.
    scan: Option<Scan>,
}

impl<'a> Unknowns<'a> {
    pub(crate) fn new(pool: Pool, text: Cow<'a, str>) -> Self {
        let scan = Some(Scan::default());
        Self { pool, text, scan }
    }
}

impl Iterator for Unknowns<'_> {
    type Item = Result<Unknown>;

    fn next(&mut self) -> Option<Self::Item> {
        let (scan, text) = (self.scan.as_mut()?, &*self.text);
        let next = self
            .pool
            .with(|lexicon| scan.next(lexicon, text, text.len()));
        next.inspect_err(|_| self.scan = None).transpose()
    }
}

impl FusedIterator for Unknowns<'_> {}

impl fmt::Debug for Unknowns<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Unknowns").finish_non_exhaustive()
    }
}

/// Checks a text that comes in pieces, in bounded memory. It finds what
/// [`Speller::check`](crate::speller::Speller::check) does, with places in the whole text.
///
/// ```
/// # let index = nearword::Index::in_memory(nearword::Settings::default())?;
/// # let mut tx = index.write()?;
/// # tx.insert("brown", 1)?;
/// # tx.commit()?;
/// # let speller = nearword::speller::Speller::new(index.snapshot()?);
/// let (mut checker, mut unknown) = (speller.checker(), Vec::new());
/// for piece in ["bro", "wn bor", "wn"] {
///     unknown.extend(checker.push(piece)?);
/// }
/// unknown.extend(checker.finish()?);
/// assert_eq!(Vec::from_iter(unknown.iter().map(|it| it.range())), [6..11]);
/// # Ok::<(), nearword::Error>(())
/// ```
pub struct Checker {
    pool: Pool,
    held: String,
    scan: Scan,
}

impl Checker {
    pub(crate) fn new(pool: Pool) -> Self {
        Self {
            pool,
            held: String::new(),
            scan: Scan::default(),
        }
    }

    /// Takes the next piece, which may end anywhere, and returns the unknown words that are now
    /// settled. After an error, some may be missing.
    pub fn push(&mut self, piece: &str) -> Result<Vec<Unknown>> {
        self.scan.drop_scanned(&mut self.held);
        self.held.push_str(piece);
        self.advance(Scan::settled_end(&self.held))
    }

    /// Ends the text, and returns the rest of its unknown words.
    pub fn finish(mut self) -> Result<Vec<Unknown>> {
        self.advance(self.held.len())
    }

    fn advance(&mut self, end: usize) -> Result<Vec<Unknown>> {
        self.pool.with(|lexicon| {
            std::iter::from_fn(|| self.scan.next(lexicon, &self.held, end).transpose()).collect()
        })
    }
}

impl fmt::Debug for Checker {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checker").finish_non_exhaustive()
    }
}
