//! The index as one commit left it.

use std::fmt;
use std::iter::FusedIterator;
use std::sync::Arc;

use crate::operations::search::branches::branches;
use crate::operations::search::run::run;
use crate::operations::suggest::run::suggest;
use crate::operations::suggest::weights::Weights;
use crate::store::blocks::node::{Item, Node};
use crate::store::open::Version;
use crate::store::reading::view::{Finder, Leaves, Uncached, entry_of};
use crate::types::entry::{Entry, label_of};
use crate::types::error::Result;
use crate::types::matches::Matches;
use crate::types::payloads::Payloads;
use crate::types::query::{Query, Scope};
use crate::types::settings::Settings;
use crate::types::settings_change::SettingsChange;

/// A view of the index that never changes, and never waits for a writer or holds one up.
///
/// It is cheap to take and to clone, can be shared between threads, and may outlive its
/// [`Index`](crate::Index). While it lives, the pages that later commits free cannot be reused,
/// so take a new one for each piece of work.
#[derive(Clone)]
pub struct Snapshot {
    pub(crate) version: Arc<Version>,
}

impl Snapshot {
    /// The settings that the index was built with.
    pub fn settings(&self) -> Settings {
        self.version.header.settings
    }

    /// Fails with [`Error::SettingsConflict`](crate::Error::SettingsConflict) unless the index has
    /// the `wanted` settings. Two splits agree if they cut the same words, and
    /// [`Split::Auto`](crate::Split::Auto) agrees with any.
    pub fn check_settings(&self, wanted: impl Into<SettingsChange>) -> Result<()> {
        self.version.header.check_settings(wanted.into())
    }

    /// Whether both show one commit of one index, so that what was learnt from one holds for the
    /// other.
    pub fn is_same_commit(&self, other: &Self) -> bool {
        self.version.header.stamp == other.version.header.stamp
    }

    /// How many entries there are. Hidden words do not count.
    pub fn len(&self) -> u64 {
        self.version.header.contents.words
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The entry with exactly this spelling. To ignore case, search at distance 0.
    pub fn get(&self, word: &str) -> Result<Option<Entry>> {
        Ok(self
            .look_up(word, |item| self.visible_entry(item))?
            .flatten())
    }

    /// Whether there is an entry with exactly this spelling.
    pub fn contains(&self, word: &str) -> Result<bool> {
        Ok(self.look_up(word, |item| Ok(!item.hidden))? == Some(true))
    }

    /// Whether there is a marker that hides exactly this spelling.
    pub fn is_hidden(&self, word: &str) -> Result<bool> {
        Ok(self.look_up(word, |item| Ok(item.hidden))? == Some(true))
    }

    /// The entries, in the byte order of their keys. Among those with one key, a spelling that is
    /// the key comes first, and the others follow in byte order.
    pub fn iter(&self) -> Entries {
        Entries(Cursor::new(self))
    }

    /// The words that [`Transaction::hide`](crate::Transaction::hide) has hidden, in the same order.
    pub fn hidden(&self) -> HiddenWords {
        HiddenWords(Cursor::new(self))
    }

    /// Every entry within the query's distance, which by default is the index's maximum.
    pub fn search<'a>(&self, query: impl Into<Query<'a>>) -> Result<Matches> {
        self.run(&query.into(), Scope::Whole)
    }

    /// The best entries that begin with something within the query's distance of its text.
    ///
    /// By default the distance is [`Query::auto_distance`] and the limit is 10. With
    /// [word starts](Settings::with_word_starts), entries in which only a later word begins so follow
    /// the others at each distance.
    pub fn complete<'a>(&self, query: impl Into<Query<'a>>) -> Result<Matches> {
        self.run(&query.into(), Scope::Prefix)
    }

    /// The words that the query's text most likely stands for, 10 unless it sets a limit.
    ///
    /// They are the matches of a search with transpositions, whatever the query's metric. A correct
    /// word comes first, and the others follow by their [`Weights`]; [`Query::rank_by`] replaces
    /// that order. Each is shown in the query's capitalisation, unless the index is case-sensitive.
    ///
    /// ```
    /// # let index = nearword::Index::in_memory(nearword::Settings::default())?;
    /// # let mut tx = index.write()?;
    /// # for (word, frequency) in [("the", 900), ("ten", 40), ("Paris", 30)] { tx.insert(word, frequency)?; }
    /// # tx.commit()?;
    /// # let snapshot = index.snapshot()?;
    /// for (typed, meant) in [("Teh", "The"), ("TEH", "THE"), ("paris", "Paris")] {
    ///     let suggestions = snapshot.suggest(typed)?;
    ///     assert_eq!(suggestions.first().map(|best| best.word()), Some(meant));
    /// }
    /// let suggestions = snapshot.suggest("Teh")?;
    /// assert_eq!(suggestions.first().map(|best| best.stored_word()), Some("the"));
    /// # Ok::<(), nearword::Error>(())
    /// ```
    pub fn suggest<'a>(&self, query: impl Into<Query<'a>>) -> Result<Matches> {
        self.suggest_with(query, &Weights::default())
    }

    /// As [`Snapshot::suggest`], with other weights.
    pub fn suggest_with<'a>(
        &self,
        query: impl Into<Query<'a>>,
        weights: &Weights,
    ) -> Result<Matches> {
        let foldings = [self.settings().folding()];
        suggest(&foldings, query.into(), weights, &|query| {
            self.search(query)
        })
    }

    /// The characters that follow `prefix` in the [keys](Settings::key) of the entries, in order,
    /// each with the highest frequency of an entry that goes on so. `None` stands for the end of a
    /// key. With this the index can be walked as a trie. The prefix is not folded.
    ///
    /// ```
    /// # let index = nearword::Index::in_memory(nearword::Settings::default())?;
    /// # let mut tx = index.write()?;
    /// for (word, frequency) in [("car", 9), ("Carl", 2), ("cart", 3), ("carton", 5)] {
    ///     tx.insert(word, frequency)?;
    /// }
    /// # tx.commit()?;
    /// let next = index.snapshot()?.next_characters("car")?;
    /// assert_eq!(next, [(None, 9), (Some('l'), 2), (Some('t'), 5)]);
    /// # Ok::<(), nearword::Error>(())
    /// ```
    pub fn next_characters(&self, prefix: &str) -> Result<Vec<(Option<char>, u64)>> {
        branches(&self.version.view(), prefix)
    }

    pub(super) fn run(&self, query: &Query<'_>, scope: Scope) -> Result<Matches> {
        let mut matches = run(&[self.version.view()], query, scope)?;
        if matches.any_payload() {
            matches.payload_sources.push(self.payload_source());
        }
        Ok(matches)
    }

    pub(super) fn payload_source(&self) -> Arc<dyn Payloads> {
        self.version.rows.clone()
    }

    /// What `read` makes of the entry or marker for `word`, if there is one.
    pub(super) fn look_up<T>(
        &self,
        word: &str,
        read: impl FnOnce(Item<'_>) -> Result<T>,
    ) -> Result<Option<T>> {
        // A word past a limit cannot have been stored.
        let Ok(label) = label_of(self.settings().folding(), word) else {
            return Ok(None);
        };
        let root = self.version.header.contents.order_root;
        Finder::default()
            .find(&self.version.view(), root, &label)?
            .map(read)
            .transpose()
    }

    pub(super) fn visible_entry(&self, item: Item<'_>) -> Result<Option<Entry>> {
        (!item.hidden)
            .then(|| entry_of(item, &*self.version.rows))
            .transpose()
    }
}

impl fmt::Debug for Snapshot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Snapshot")
            .field("len", &self.len())
            .field("settings", &self.settings())
            .finish_non_exhaustive()
    }
}

impl IntoIterator for &Snapshot {
    type Item = Result<Entry>;
    type IntoIter = Entries;

    fn into_iter(self) -> Entries {
        self.iter()
    }
}

/// A position among a snapshot's entries and markers.
struct Cursor {
    snapshot: Snapshot,
    leaves: Leaves,
    leaf: Arc<Node>,
    next: usize,
}

impl Cursor {
    fn new(snapshot: &Snapshot) -> Self {
        let leaves = Leaves::new(snapshot.version.header.contents.order_root);
        Self {
            snapshot: snapshot.clone(),
            leaves,
            leaf: Arc::default(),
            next: 0,
        }
    }

    /// The next item that `read` makes something of.
    fn find<T>(
        &mut self,
        read: impl Fn(&Snapshot, Item<'_>) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        loop {
            if self.next == self.leaf.len() {
                let Some(leaf) = self.leaves.next(&Uncached(&*self.snapshot.version.rows))? else {
                    return Ok(None);
                };
                (self.leaf, self.next) = (leaf, 0);
            }
            self.next += 1;
            if let Some(found) = read(&self.snapshot, self.leaf.item(self.next - 1))? {
                return Ok(Some(found));
            }
        }
    }
}

/// Iterates over the entries of a [`Snapshot`]. After an error, entries may be missing.
pub struct Entries(Cursor);

impl Iterator for Entries {
    type Item = Result<Entry>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.find(Snapshot::visible_entry).transpose()
    }
}

impl FusedIterator for Entries {}

impl fmt::Debug for Entries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Entries").finish_non_exhaustive()
    }
}

/// Iterates over the words that a [`Snapshot`] hides. After an error, words may be missing.
pub struct HiddenWords(Cursor);

impl Iterator for HiddenWords {
    type Item = Result<String>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.0.snapshot.version.header.contents.hidden == 0 {
            return None;
        }
        self.0
            .find(|_, item| Ok(item.hidden.then(|| item.word.to_owned())))
            .transpose()
    }
}

impl FusedIterator for HiddenWords {}

impl fmt::Debug for HiddenWords {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("HiddenWords").finish_non_exhaustive()
    }
}
