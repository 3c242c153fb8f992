//! Some of an index's settings, and the one rule for whether they agree with the stored ones.

use super::error::{Error, Result};
use super::settings::{Settings, Split};
use crate::logic::keys::scheme::KeyScheme;
use crate::logic::limits::MAX_DISTANCE;

/// The settings that a caller cares about. Those not given stay as they are stored or, in a new
/// index, get their defaults. Whole [`Settings`] convert into one.
///
/// ```
/// use nearword::{Index, Settings, SettingsChange};
///
/// let index = Index::in_memory(Settings::default().with_max_distance(1))?;
/// index.rebuild_with(SettingsChange::new().ignore_accents(true))?;
/// let settings = index.snapshot()?.settings();
/// assert_eq!((settings.max_distance(), settings.ignore_accents()), (1, true));
/// # Ok::<(), nearword::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct SettingsChange {
    max_distance: Option<u8>,
    split: Option<Split>,
    case_sensitive: Option<bool>,
    ignore_accents: Option<bool>,
}

impl SettingsChange {
    /// A change of nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// As [`Settings::with_max_distance`].
    pub fn max_distance(mut self, max_distance: u8) -> Self {
        self.max_distance = Some(max_distance);
        self
    }

    /// As [`Settings::with_split`].
    pub fn split(mut self, split: Split) -> Self {
        self.split = Some(split);
        self
    }

    /// As [`Settings::with_case_sensitive`].
    pub fn case_sensitive(mut self, case_sensitive: bool) -> Self {
        self.case_sensitive = Some(case_sensitive);
        self
    }

    /// As [`Settings::with_ignore_accents`].
    pub fn ignore_accents(mut self, ignore_accents: bool) -> Self {
        self.ignore_accents = Some(ignore_accents);
        self
    }

    /// `settings`, but for those that are given here.
    #[must_use]
    pub fn applied_to(&self, settings: Settings) -> Settings {
        settings
            .with_max_distance(self.max_distance.unwrap_or(settings.max_distance()))
            .with_split(self.split.unwrap_or(settings.split()))
            .with_case_sensitive(self.case_sensitive.unwrap_or(settings.case_sensitive()))
            .with_ignore_accents(self.ignore_accents.unwrap_or(settings.ignore_accents()))
    }

    /// Whether every setting is given, so that the stored ones do not matter.
    pub(crate) fn is_whole(&self) -> bool {
        *self == self.applied_to(Settings::default()).into()
    }

    /// Fails unless an index with the `stored` settings and scheme is what this asks for. Splits
    /// agree if they cut the same words, however they are named, and `Auto` agrees with any.
    pub(crate) fn check_against(&self, stored: Settings, scheme: KeyScheme) -> Result<()> {
        let requested = self.applied_to(stored);
        let split_agrees = scheme_of(requested)? == scheme || requested.split() == Split::Auto;
        if split_agrees && requested.with_split(stored.split()) == stored {
            Ok(())
        } else {
            Err(Error::SettingsConflict { stored, requested })
        }
    }
}

impl From<Settings> for SettingsChange {
    fn from(settings: Settings) -> Self {
        Self {
            max_distance: Some(settings.max_distance()),
            split: Some(settings.split()),
            case_sensitive: Some(settings.case_sensitive()),
            ignore_accents: Some(settings.ignore_accents()),
        }
    }
}

/// The key scheme of a new index with these settings, or why there can be no such index.
pub(crate) fn scheme_of(settings: Settings) -> Result<KeyScheme> {
    settings.scheme().ok_or(Error::DistanceTooLarge {
        requested: settings.max_distance(),
        maximum: MAX_DISTANCE,
    })
}
