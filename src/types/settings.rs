//! The choices that shape an index, and are stored in it.

use std::fmt;

use crate::logic::keys::scheme::KeyScheme;
use crate::logic::limits::MAX_DISTANCE;
use crate::logic::text::folding::Folding;

/// The split threshold of [`Split::Auto`] for each maximum distance; see docs/performance.md.
const AUTO_THRESHOLDS: [u16; MAX_DISTANCE as usize + 1] = [0, 7, 7, 7, 8];

/// Which words are indexed in pieces. It trades file size for speed, and never changes an answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Split {
    /// A threshold that suits the maximum distance. When opening, it accepts any stored threshold.
    #[default]
    Auto,
    /// Split words of more than this many characters.
    Above(u16),
    /// Index words whole, as the original FastSS does. A word that would have more than 16,384
    /// residuals is split all the same: one of over 180, 46 or 25 characters at distance 2, 3 or 4.
    ///
    /// Long words are then costly. One of 25 letters takes about 160 KB at distance 4, and none
    /// takes more than about 180 KB; see [`Batch::estimated_bytes`](crate::Batch::estimated_bytes).
    Never,
}

/// How an index is built. The default is distance 2, case folded and accents kept.
///
/// ```
/// let settings = nearword::Settings::default().with_max_distance(3).with_ignore_accents(true);
/// assert_eq!(settings.key("Łódź"), "lodz");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Settings {
    max_distance: u8,
    split: Split,
    case_sensitive: bool,
    ignore_accents: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            max_distance: 2,
            split: Split::Auto,
            case_sensitive: false,
            ignore_accents: false,
        }
    }
}

impl Settings {
    /// Sets the greatest distance that queries may ask for, from 0 to [`MAX_DISTANCE`].
    #[must_use]
    pub fn with_max_distance(self, max_distance: u8) -> Self {
        Self {
            max_distance,
            ..self
        }
    }

    /// Sets which words are indexed in pieces.
    #[must_use]
    pub fn with_split(self, split: Split) -> Self {
        Self { split, ..self }
    }

    /// Sets whether a difference in case counts as an edit.
    #[must_use]
    pub fn with_case_sensitive(self, case_sensitive: bool) -> Self {
        Self {
            case_sensitive,
            ..self
        }
    }

    /// Sets whether accents are ignored, so that `e` is at distance 0 from `é`.
    #[must_use]
    pub fn with_ignore_accents(self, ignore_accents: bool) -> Self {
        Self {
            ignore_accents,
            ..self
        }
    }

    /// The greatest distance that queries may ask for.
    pub fn max_distance(&self) -> u8 {
        self.max_distance
    }

    /// Which words are indexed in pieces.
    pub fn split(&self) -> Split {
        self.split
    }

    /// Whether a difference in case counts as an edit.
    pub fn case_sensitive(&self) -> bool {
        self.case_sensitive
    }

    /// Whether accents are ignored.
    pub fn ignore_accents(&self) -> bool {
        self.ignore_accents
    }

    /// The normalised form of `text`. Distances are measured between keys.
    pub fn key(&self, text: &str) -> String {
        let mut key = String::with_capacity(text.len());
        self.folding().append_key(text, &mut key);
        key
    }

    /// The settings that are on or off, a bit each, as the header stores them.
    pub(crate) fn switches(&self) -> u32 {
        u32::from(self.case_sensitive) | u32::from(self.ignore_accents) << 1
    }

    /// The reverse of [`Settings::switches`]. It gives `None` for a bit that this release lacks.
    pub(crate) fn with_switches(self, switches: u32) -> Option<Self> {
        let settings = Self {
            case_sensitive: switches & 1 != 0,
            ignore_accents: switches & 2 != 0,
            ..self
        };
        (settings.switches() == switches).then_some(settings)
    }

    pub(crate) fn folding(&self) -> Folding {
        Folding {
            case: !self.case_sensitive,
            accents: self.ignore_accents,
        }
    }

    /// The key scheme of a new index with these settings. There is none past [`MAX_DISTANCE`].
    pub(crate) fn scheme(&self) -> Option<KeyScheme> {
        let auto = *AUTO_THRESHOLDS.get(usize::from(self.max_distance))?;
        let threshold = match self.split {
            Split::Auto => auto,
            Split::Above(threshold) => threshold,
            Split::Never => u16::MAX,
        };
        Some(KeyScheme::new(self.max_distance, threshold))
    }
}

impl fmt::Display for Settings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "maximum distance {}, ", self.max_distance)?;
        match self.split {
            Split::Auto => write!(f, "automatic split, ")?,
            Split::Above(threshold) => write!(f, "split above {threshold}, ")?,
            Split::Never => write!(f, "never split, ")?,
        }
        let case = if self.case_sensitive {
            "case-sensitive"
        } else {
            "case folded"
        };
        let accents = if self.ignore_accents {
            "accents ignored"
        } else {
            "accents kept"
        };
        write!(f, "{case}, {accents}")
    }
}
