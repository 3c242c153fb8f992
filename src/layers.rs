//! Several snapshots searched as one.

use crate::error::{Error, Result};
use crate::matches::Matches;
use crate::query::Query;
use crate::search::{self, Scope};
use crate::snapshot::Snapshot;
use crate::store::view::View;
use crate::word::Entry;

/// Snapshots stacked into one dictionary, such as a user's own words over a shipped list.
///
/// Where layers have the same spelling, the upper entry wins, and a word that a layer hides is
/// gone from all below it. The maximum distance is the least of the layers' own.
///
/// ```
/// use nearword::{Index, Layers, Settings};
///
/// let (user, shipped) = (Index::in_memory(Settings::default())?, Index::in_memory(Settings::default())?);
/// let mut tx = shipped.write()?;
/// tx.insert("color", 90)?;
/// tx.commit()?;
/// let mut tx = user.write()?;
/// tx.hide("color")?;
/// tx.insert("colour", 1)?;
/// tx.commit()?;
///
/// let matches = Layers::new([user.snapshot()?, shipped.snapshot()?])?.search("color")?;
/// let found: Vec<_> = matches.iter().map(|found| (found.word(), found.layer())).collect();
/// assert_eq!(found, [("colour", 0)]);
/// # Ok::<(), nearword::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Layers {
    pub(crate) snapshots: Vec<Snapshot>,
}

impl Layers {
    /// Stacks snapshots, the top one first. They must treat case and accents alike.
    pub fn new(snapshots: impl IntoIterator<Item = Snapshot>) -> Result<Self> {
        let snapshots: Vec<Snapshot> = snapshots.into_iter().collect();
        let mut settings = snapshots.iter().map(Snapshot::settings);
        if let Some(upper) = settings.next()
            && let Some(lower) = settings.find(|lower| lower.folding() != upper.folding())
        {
            return Err(Error::IncompatibleLayers { upper, lower });
        }
        Ok(Self { snapshots })
    }

    /// The uppermost entry with exactly this spelling, unless it is hidden.
    pub fn get(&self, word: &str) -> Result<Option<Entry>> {
        let mut answers = self
            .snapshots
            .iter()
            .map(|layer| layer.look_up(word, |item| layer.visible_entry(item)));
        answers.find_map(Result::transpose).unwrap_or(Ok(None))
    }

    /// Whether [`Layers::get`] finds an entry.
    pub fn contains(&self, word: &str) -> Result<bool> {
        let mut answers = self
            .snapshots
            .iter()
            .map(|layer| layer.look_up(word, |item| Ok(!item.hidden)));
        answers.find_map(Result::transpose).unwrap_or(Ok(false))
    }

    /// As [`Snapshot::search`].
    pub fn search<'a>(&self, query: impl Into<Query<'a>>) -> Result<Matches> {
        self.run(&query.into(), Scope::Whole)
    }

    /// As [`Snapshot::complete`].
    pub fn complete<'a>(&self, query: impl Into<Query<'a>>) -> Result<Matches> {
        self.run(&query.into(), Scope::Prefix)
    }

    fn run(&self, query: &Query<'_>, scope: Scope) -> Result<Matches> {
        let views: Vec<View<'_>> = self
            .snapshots
            .iter()
            .map(|layer| layer.version.view())
            .collect();
        let mut matches = search::run(&views, query, scope)?;
        if matches.any_payload() {
            matches
                .payload_sources
                .extend(self.snapshots.iter().map(Snapshot::payload_source));
        }
        Ok(matches)
    }
}
