//! Some of an index's settings, and the one rule for whether they agree with the stored ones.

use super::error::{Error, Result};
use super::settings::{Settings, Split, Switch};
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
    /// The bits of the switches that are given, and of those the ones that are on.
    given: u32,
    on: u32,
    /// Whole settings may say this for a new index, without asking it of one that exists.
    keeps_typography_if_new: bool,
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
    pub fn case_sensitive(self, case_sensitive: bool) -> Self {
        self.with(Switch::CaseSensitive, case_sensitive)
    }

    /// As [`Settings::with_ignore_accents`].
    pub fn ignore_accents(self, ignore_accents: bool) -> Self {
        self.with(Switch::IgnoreAccents, ignore_accents)
    }

    /// As [`Settings::with_ignore_typography`].
    pub fn ignore_typography(self, ignore_typography: bool) -> Self {
        self.with(Switch::IgnoreTypography, ignore_typography)
    }

    /// As [`Settings::with_ignore_punctuation`].
    pub fn ignore_punctuation(self, ignore_punctuation: bool) -> Self {
        self.with(Switch::IgnorePunctuation, ignore_punctuation)
    }

    /// As [`Settings::with_turkic_case`].
    pub fn turkic_case(self, turkic_case: bool) -> Self {
        self.with(Switch::TurkicCase, turkic_case)
    }

    /// As [`Settings::with_word_starts`].
    pub fn word_starts(self, word_starts: bool) -> Self {
        self.with(Switch::WordStarts, word_starts)
    }

    fn with(mut self, switch: Switch, is_on: bool) -> Self {
        self.given |= switch.bit();
        self.on = self.on & !switch.bit() | (switch.bit() * u32::from(is_on));
        self
    }

    /// `settings`, but for those that are given here.
    #[must_use]
    pub fn applied_to(&self, settings: Settings) -> Settings {
        let settings = settings
            .with_max_distance(self.max_distance.unwrap_or(settings.max_distance()))
            .with_split(self.split.unwrap_or(settings.split()))
            .with_some_switches(self.given, self.on);
        match self.given & Switch::IgnoreTypography.bit() {
            0 => settings,
            _ => settings.with_ignore_typography(settings.ignore_typography()),
        }
    }

    /// The settings of an index that has none stored.
    pub(crate) fn for_new_index(&self) -> Settings {
        let off = Switch::IgnoreTypography.bit() * u32::from(self.keeps_typography_if_new);
        self.applied_to(Settings::default().with_some_switches(off, 0))
    }

    /// Whether as much is given as whole [`Settings`] give.
    pub(crate) fn is_whole(&self) -> bool {
        let switches = self.given | Switch::IgnoreTypography.bit();
        self.max_distance.is_some() && self.split.is_some() && switches == Switch::ALL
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
        let left_open = match settings.insists_on_typography() {
            true => 0,
            false => Switch::IgnoreTypography.bit(),
        };
        Self {
            max_distance: Some(settings.max_distance()),
            split: Some(settings.split()),
            given: Switch::ALL & !left_open,
            on: settings.switches() & !left_open,
            keeps_typography_if_new: !settings.ignore_typography(),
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
