//! The choices that shape an index, and are stored in it.

use std::fmt;
use std::hash::{Hash, Hasher};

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
    /// Long words are then costly. One of 25 letters takes about 120 KB at distance 4, and none
    /// takes more than about 190 KB; see [`Batch::estimated_bytes`](crate::Batch::estimated_bytes).
    Never,
}

/// A setting that is on or off. The header stores it as the bit of this number, so off must be
/// what indexes did before there was such a setting.
#[derive(Clone, Copy)]
pub(crate) enum Switch {
    CaseSensitive,
    IgnoreAccents,
    IgnoreTypography,
    IgnorePunctuation,
    TurkicCase,
    WordStarts,
}

impl Switch {
    /// The bits of all of them.
    pub const ALL: u32 = (Self::WordStarts.bit() << 1) - 1;

    pub const fn bit(self) -> u32 {
        1 << self as u32
    }
}

/// How an index is built. The default is distance 2, with case and typography folded, and accents
/// and punctuation kept. Equal settings give equal keys.
///
/// ```
/// let settings = nearword::Settings::default().with_max_distance(3).with_ignore_accents(true);
/// assert_eq!(settings.key("Łódź"), "lodz");
/// assert_eq!(settings.key(" L’Haÿ–les–Roses"), "l'hay-les-roses");
/// ```
#[derive(Clone, Copy)]
pub struct Settings {
    max_distance: u8,
    split: Split,
    switches: u32,
    /// Without this, the setting for typography is for a new index, and one that exists keeps its own.
    insists_on_typography: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            max_distance: 2,
            split: Split::Auto,
            switches: Switch::IgnoreTypography.bit(),
            insists_on_typography: false,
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
        self.with(Switch::CaseSensitive, case_sensitive)
    }

    /// Sets whether accents are ignored, so that `e` is at distance 0 from `é`.
    #[must_use]
    pub fn with_ignore_accents(self, ignore_accents: bool) -> Self {
        self.with(Switch::IgnoreAccents, ignore_accents)
    }

    /// Sets whether typography is no edit: the kind of apostrophe, quote, dash or space, invisible
    /// characters, character width, and the forms of Arabic letters. It also makes katakana the
    /// capitals of hiragana and `İ` that of `i`, lets `oe` stand for `œ` where accents are ignored,
    /// and completes Korean letter by letter.
    ///
    /// It is on in a new index, and off in one of format 1. Settings on which this method was not
    /// called open either kind, and a rebuild with them leaves the index of its kind.
    #[must_use]
    pub fn with_ignore_typography(self, ignore_typography: bool) -> Self {
        Self {
            insists_on_typography: true,
            ..self.with(Switch::IgnoreTypography, ignore_typography)
        }
    }

    /// Sets whether punctuation is ignored, so that `st louis` is at distance 0 from `St. Louis`.
    /// A mark counts as a space, but apostrophes, quotes and the full stops of initials as nothing.
    #[must_use]
    pub fn with_ignore_punctuation(self, ignore_punctuation: bool) -> Self {
        self.with(Switch::IgnorePunctuation, ignore_punctuation)
    }

    /// Sets whether `I` is the capital of `ı`, and `İ` that of `i`, as in Turkish and Azerbaijani.
    /// It holds for keys and for the capitals of suggestions, unless the index is case-sensitive.
    #[must_use]
    pub fn with_turkic_case(self, turkic_case: bool) -> Self {
        self.with(Switch::TurkicCase, turkic_case)
    }

    /// Sets whether completion also matches from the start of each later word of a phrase, after a
    /// space or a hyphen. The index then holds a phrase once more for each such word.
    ///
    /// ```
    /// # use nearword::{Index, Settings};
    /// let index = Index::in_memory(Settings::default().with_word_starts(true))?;
    /// let mut tx = index.write()?;
    /// tx.insert("Los Angeles", 1)?;
    /// tx.commit()?;
    /// let matches = index.snapshot()?.complete("angles")?;
    /// let bold = matches.first().map(|found| &found.word()[found.matched_range()]);
    /// assert_eq!(bold, Some("Angeles"));
    /// # Ok::<(), nearword::Error>(())
    /// ```
    #[must_use]
    pub fn with_word_starts(self, word_starts: bool) -> Self {
        self.with(Switch::WordStarts, word_starts)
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
        self.has(Switch::CaseSensitive)
    }

    /// Whether accents are ignored.
    pub fn ignore_accents(&self) -> bool {
        self.has(Switch::IgnoreAccents)
    }

    /// Whether typography is no edit.
    pub fn ignore_typography(&self) -> bool {
        self.has(Switch::IgnoreTypography)
    }

    /// Whether punctuation is ignored.
    pub fn ignore_punctuation(&self) -> bool {
        self.has(Switch::IgnorePunctuation)
    }

    /// Whether `I` pairs with `ı`, and `İ` with `i`.
    pub fn turkic_case(&self) -> bool {
        self.has(Switch::TurkicCase)
    }

    /// Whether completion also matches from the later words of a phrase.
    pub fn word_starts(&self) -> bool {
        self.has(Switch::WordStarts)
    }

    /// The normalised form of `text`. Distances are measured between keys.
    pub fn key(&self, text: &str) -> String {
        let mut key = String::with_capacity(text.len());
        self.folding().append_key(text, &mut key);
        key
    }

    /// The settings that are on or off, a bit each, as the header stores them.
    pub(crate) fn switches(&self) -> u32 {
        self.switches
    }

    /// The reverse of [`Settings::switches`]. It gives `None` for a bit that this release lacks.
    pub(crate) fn with_switches(self, switches: u32) -> Option<Self> {
        (switches & !Switch::ALL == 0).then_some(Self { switches, ..self })
    }

    /// These settings, with the switches in `mask` taken from `switches`.
    pub(crate) fn with_some_switches(self, mask: u32, switches: u32) -> Self {
        Self {
            switches: self.switches & !mask | switches & mask,
            ..self
        }
    }

    pub(crate) fn insists_on_typography(&self) -> bool {
        self.insists_on_typography
    }

    fn with(self, switch: Switch, is_on: bool) -> Self {
        self.with_some_switches(switch.bit(), switch.bit() * u32::from(is_on))
    }

    #[inline]
    fn has(&self, switch: Switch) -> bool {
        self.switches & switch.bit() != 0
    }

    #[inline]
    pub(crate) fn folding(&self) -> Folding {
        Folding {
            case: !self.case_sensitive(),
            accents: self.ignore_accents(),
            typography: self.ignore_typography(),
            punctuation: self.ignore_punctuation(),
            turkic: self.turkic_case() && !self.case_sensitive(),
        }
    }

    /// All that an index stores of them.
    fn stored(&self) -> (u8, Split, u32) {
        (self.max_distance, self.split, self.switches)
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

impl PartialEq for Settings {
    fn eq(&self, other: &Self) -> bool {
        self.stored() == other.stored()
    }
}

impl Eq for Settings {}

impl Hash for Settings {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.stored().hash(state);
    }
}

impl fmt::Debug for Settings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Settings")
            .field("max_distance", &self.max_distance)
            .field("split", &self.split)
            .field("case_sensitive", &self.case_sensitive())
            .field("ignore_accents", &self.ignore_accents())
            .field("ignore_typography", &self.ignore_typography())
            .field("ignore_punctuation", &self.ignore_punctuation())
            .field("turkic_case", &self.turkic_case())
            .field("word_starts", &self.word_starts())
            .finish()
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
        let case = if self.case_sensitive() {
            "case-sensitive"
        } else {
            "case folded"
        };
        let accents = if self.ignore_accents() {
            "accents ignored"
        } else {
            "accents kept"
        };
        write!(f, "{case}, {accents}")?;
        let unusual = [
            (!self.ignore_typography(), "typography kept"),
            (self.ignore_punctuation(), "punctuation ignored"),
            (self.turkic_case(), "Turkic case"),
            (self.word_starts(), "word starts"),
        ];
        (unusual.iter().filter(|(is_so, _)| *is_so)).try_for_each(|(_, what)| write!(f, ", {what}"))
    }
}
