//! Several snapshots searched as one.

use super::snapshot::Snapshot;
use crate::operations::search::run::run;
use crate::operations::suggest::run::suggest;
use crate::operations::suggest::weights::Weights;
use crate::store::reading::view::View;
use crate::types::entry::Entry;
use crate::types::error::{Error, Result};
use crate::types::matches::Matches;
use crate::types::query::{Query, Scope};
use crate::types::settings::Settings;

/// Snapshots stacked into one dictionary, such as a user's own words over a shipped list.
///
/// Where layers have the same spelling, the upper entry wins, and a word that a layer hides is
/// gone from all below it. The maximum distance is the least of the layers' own.
///
/// A lone [`Snapshot`] converts into layers that answer as it does and as fast, so code that should
/// work on either takes `Layers`.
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
    snapshots: Vec<Snapshot>,
}

impl Layers {
    /// Stacks snapshots, the top one first. They must agree in whether they fold case and accents.
    /// In the other settings they may differ, and each then measures by its own keys.
    pub fn new(snapshots: impl IntoIterator<Item = Snapshot>) -> Result<Self> {
        let snapshots: Vec<Snapshot> = snapshots.into_iter().collect();
        let mut settings = snapshots.iter().map(Snapshot::settings);
        let folds = |settings: &Settings| (settings.case_sensitive(), settings.ignore_accents());
        if let Some(upper) = settings.next()
            && let Some(lower) = settings.find(|lower| folds(lower) != folds(&upper))
        {
            return Err(Error::IncompatibleLayers { upper, lower });
        }
        Ok(Self { snapshots })
    }

    /// The layers, the top one first.
    pub fn snapshots(&self) -> &[Snapshot] {
        &self.snapshots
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
        Ok(self.uppermost_is_marker(word)? == Some(false))
    }

    /// Whether the uppermost layer that knows exactly this spelling hides it.
    pub fn is_hidden(&self, word: &str) -> Result<bool> {
        Ok(self.uppermost_is_marker(word)? == Some(true))
    }

    /// As [`Snapshot::search`].
    pub fn search<'a>(&self, query: impl Into<Query<'a>>) -> Result<Matches> {
        self.run(&query.into(), Scope::Whole)
    }

    /// As [`Snapshot::complete`].
    pub fn complete<'a>(&self, query: impl Into<Query<'a>>) -> Result<Matches> {
        self.run(&query.into(), Scope::Prefix)
    }

    /// As [`Snapshot::suggest`].
    ///
    /// A user's own words seldom have real frequencies. So a word of an upper layer ranks as at
    /// least as frequent as the bottom layer's average match.
    pub fn suggest<'a>(&self, query: impl Into<Query<'a>>) -> Result<Matches> {
        self.suggest_with(query, &Weights::default())
    }

    /// As [`Layers::suggest`], with other weights.
    pub fn suggest_with<'a>(
        &self,
        query: impl Into<Query<'a>>,
        weights: &Weights,
    ) -> Result<Matches> {
        let foldings = Vec::from_iter(self.snapshots.iter().map(|it| it.settings().folding()));
        suggest(&foldings, query.into(), weights, &|query| {
            self.search(query)
        })
    }

    fn uppermost_is_marker(&self, word: &str) -> Result<Option<bool>> {
        let mut layers = self.snapshots.iter();
        layers
            .find_map(|layer| layer.look_up(word, |item| Ok(item.hidden)).transpose())
            .transpose()
    }

    fn run(&self, query: &Query<'_>, scope: Scope) -> Result<Matches> {
        if let [only] = &self.snapshots[..] {
            return only.run(query, scope);
        }
        let views: Vec<View<'_>> = self
            .snapshots
            .iter()
            .map(|layer| layer.version.view())
            .collect();
        let mut matches = run(&views, query, scope)?;
        if matches.any_payload() {
            matches
                .payload_sources
                .extend(self.snapshots.iter().map(Snapshot::payload_source));
        }
        Ok(matches)
    }
}

impl From<Snapshot> for Layers {
    fn from(snapshot: Snapshot) -> Self {
        Self {
            snapshots: vec![snapshot],
        }
    }
}
