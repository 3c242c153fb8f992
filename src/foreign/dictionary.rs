//! Whatever words can be looked up in: an index, a snapshot, or layers of them.

use std::fmt;
use std::sync::Arc;

use super::closable::{Closable, Close};
use super::cursor::Cursor;
use super::error::{Error, ErrorKind, Result};
use super::family::Family;
use super::language::Language;
use super::lookup::{Found, Lookup};
use super::options::Options;
use super::process::Owner;
use super::stack::{Source, Stack};
use crate::{Entry, Settings, Snapshot};

/// An index, whose latest commit answers each call, a snapshot, or layers of those. It closes
/// with any index that it is on.
#[derive(Clone)]
pub struct Dictionary {
    stack: Arc<Closable<Stack>>,
    families: Arc<[Arc<Family>]>,
    language: Language,
}

impl Dictionary {
    pub(super) fn of_index(
        index: crate::Index,
        family: &Arc<Family>,
        language: Language,
    ) -> Result<Self> {
        let families = Arc::new([Arc::clone(family)]);
        Self::new("index", vec![Source::Latest(index)], families, language)
    }

    fn new(
        name: &'static str,
        sources: Vec<Source>,
        families: Arc<[Arc<Family>]>,
        language: Language,
    ) -> Result<Self> {
        let dictionary = Self {
            stack: Arc::new(Closable::new(
                name,
                Family::owner_of(&families),
                Stack::new(sources)?,
            )),
            families,
            language,
        };
        dictionary.adopt(&dictionary.stack)?;
        Ok(dictionary)
    }

    /// Stacks dictionaries as [`crate::Layers`] does, the top one first. An index among them goes on
    /// showing its latest commit.
    pub fn layers<'a>(layers: impl IntoIterator<Item = &'a Self>) -> Result<Self> {
        let (mut sources, mut families, mut language) = (Vec::new(), Vec::new(), None);
        for layer in layers {
            sources.extend(layer.stack.with(|stack| Ok(stack.sources.clone()))?);
            families.extend_from_slice(&layer.families);
            language = Some(layer.language);
        }
        let none = || {
            Error::new(
                ErrorKind::InvalidArgument,
                "there must be at least one layer",
            )
        };
        let language = language.ok_or_else(none)?;
        let stacked = Self::new("stack of layers", sources, families.into(), language)?;
        // So that layers that do not fit together fail here, and not at the first search.
        stacked.stack.with(|stack| Ok(stack.latest()?))?;
        Ok(stacked)
    }

    /// This dictionary as it is now, for good.
    pub fn snapshot(&self) -> Result<Self> {
        self.stack.with(|stack| {
            let fixed = (stack.sources.iter()).map(|source| Ok(Source::Fixed(source.snapshot()?)));
            let (sources, families) = (fixed.collect::<Result<_>>()?, Arc::clone(&self.families));
            Self::new("snapshot", sources, families, self.language)
        })
    }

    /// Lets go of its snapshots. The indexes below stay open, as does what was made from it.
    pub fn close(&self) {
        self.stack.close();
    }

    /// Searches, completes or suggests.
    pub fn find(&self, lookup: Lookup, text: &str, options: &Options) -> Result<Vec<Found>> {
        self.stack.with(|stack| {
            let query = lookup.query(text, options)?;
            Ok(stack.look_up(|layers| lookup.run(layers, query.clone(), self.language))?)
        })
    }

    /// As [`crate::Layers::get`].
    pub fn get(&self, word: &str) -> Result<Option<Entry>> {
        (self.stack).with(|stack| Ok(stack.look_up(|layers| layers.get(word))?))
    }

    /// As [`crate::Layers::contains`].
    pub fn contains(&self, word: &str) -> Result<bool> {
        (self.stack).with(|stack| Ok(stack.look_up(|layers| layers.contains(word))?))
    }

    /// As [`Snapshot::len`]. This and the next three are for one index or snapshot, not for layers.
    pub fn count(&self) -> Result<u64> {
        self.with_snapshot(|snapshot| Ok(snapshot.len()))
    }

    /// As [`Snapshot::settings`].
    pub fn settings(&self) -> Result<Settings> {
        self.with_snapshot(|snapshot| Ok(snapshot.settings()))
    }

    /// As [`Snapshot::iter`].
    pub fn entries(&self) -> Result<Cursor<Entry>> {
        self.with_snapshot(|snapshot| self.cursor(snapshot.iter().map(|entry| Ok(entry?))))
    }

    /// As [`Snapshot::hidden`].
    pub fn hidden_words(&self) -> Result<Cursor<String>> {
        self.with_snapshot(|snapshot| self.cursor(snapshot.hidden().map(|word| Ok(word?))))
    }

    pub(super) fn owner(&self) -> Owner {
        Family::owner_of(&self.families)
    }

    pub(super) fn language(&self) -> Language {
        self.language
    }

    /// The same dictionary, to be closed on its own.
    pub(super) fn share(&self, name: &'static str) -> Result<Self> {
        let sources = self.stack.with(|stack| Ok(stack.sources.clone()))?;
        Self::new(name, sources, Arc::clone(&self.families), self.language)
    }

    /// Has `member` closed with any index that this is on.
    pub(super) fn adopt(&self, member: &Arc<impl Close + 'static>) -> Result<()> {
        self.families.iter().try_for_each(|it| it.adopt(member))
    }

    pub(super) fn cursor<T: 'static>(
        &self,
        items: impl Iterator<Item = Result<T>> + Send + 'static,
    ) -> Result<Cursor<T>> {
        Cursor::new(items, &self.families)
    }

    pub(super) fn with_stack<T>(&self, work: impl FnOnce(&Stack) -> Result<T>) -> Result<T> {
        self.stack.with(work)
    }

    fn with_snapshot<T>(&self, work: impl FnOnce(Snapshot) -> Result<T>) -> Result<T> {
        self.stack.with(|stack| match &stack.sources[..] {
            [only] => work(only.snapshot()?),
            _ => {
                let message = "layers have no count, settings or order of their own; ask each one";
                Err(Error::new(ErrorKind::InvalidArgument, message))
            }
        })
    }
}

impl fmt::Debug for Dictionary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dictionary").finish_non_exhaustive()
    }
}
