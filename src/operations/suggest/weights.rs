//! The numbers by which suggestions are ranked.

use std::fmt;

/// One of the numbers in [`Weights`]. Each example gives what was typed, then what was meant.
///
/// An edit is charged as the first kind, in this order, that describes it, except that the last two
/// kinds go before all others. The four weights before those adjust the sum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Weight {
    /// A double letter typed once: `ocasion`, `occasion`.
    MissingDouble,
    /// A letter left out that also stands two places away: `considerd`, `considered`.
    MissingEcho,
    /// A vowel left out: `defult`, `default`.
    MissingVowel,
    /// Any other character left out: `pararaph`, `paragraph`.
    Missing,
    /// A letter typed twice: `untill`, `until`.
    ExtraDouble,
    /// An extra letter that echoes the one two places away: `dicitionary`, `dictionary`.
    ExtraEcho,
    /// An extra vowel: `truely`, `truly`.
    ExtraVowel,
    /// Any other extra character: `dirxectory`, `directory`.
    Extra,
    /// The right letter in the wrong case, in a case-sensitive index. In other indexes, it is
    /// charged once when a word has capitals and the query has none.
    WrongCase,
    /// The right letter with the wrong accent, or none: `cafe`, `café`.
    WrongAccent,
    /// One vowel for another: `seperate`, `separate`.
    WrongVowel,
    /// A consonant for one that sounds like it: `sentense`, `sentence`.
    WrongSound,
    /// A letter for its neighbour on a QWERTY keyboard: `warnibg`, `warning`.
    WrongKey,
    /// Any other wrong character: `reguirement`, `requirement`.
    Wrong,
    /// Neighbours swapped: `teh`, `the`.
    Swap,
    /// A letter two places from where it belongs, which stands for two edits: `revelant`, `relevant`.
    FarSwap,
    /// Another spelling of the same sound, which stands for two edits: `copys`, `copies`.
    Respelling,
    /// Added when the first letter is wrong, other than in its case or accent.
    WrongStart,
    /// Added to any other edit of the first letter.
    ShiftedStart,
    /// Added when the last letter is missing, unless it is a double.
    MissingEnd,
    /// Taken off for each tenfold of the word's frequency.
    Frequency,
    /// An apostrophe or a hyphen left out: `isnt`, `isn't`. Word lists often count such a word as
    /// its parts, so one that lacks nothing else ranks as a hundred times as frequent as listed.
    MissingPunctuation,
    /// An umlaut spelt as two letters, or the reverse, for all of its edits: `koeln`, `Köln`.
    SpeltOutUmlaut,
}

const COUNT: usize = 23;

/// In the order in which [`Weight`] declares them.
const DEFAULTS: [(Weight, u16); COUNT] = [
    (Weight::MissingDouble, 19),
    (Weight::MissingEcho, 32),
    (Weight::MissingVowel, 43),
    (Weight::Missing, 52),
    (Weight::ExtraDouble, 49),
    (Weight::ExtraEcho, 57),
    (Weight::ExtraVowel, 76),
    (Weight::Extra, 92),
    (Weight::WrongCase, 15),
    (Weight::WrongAccent, 20),
    (Weight::WrongVowel, 67),
    (Weight::WrongSound, 66),
    (Weight::WrongKey, 90),
    (Weight::Wrong, 100),
    (Weight::Swap, 48),
    (Weight::FarSwap, 87),
    (Weight::Respelling, 30),
    (Weight::WrongStart, 15),
    (Weight::ShiftedStart, 41),
    (Weight::MissingEnd, 12),
    (Weight::Frequency, 19),
    (Weight::MissingPunctuation, 5),
    (Weight::SpeltOutUmlaut, 15),
];

/// What each kind of typing slip costs. The cheapest suggestion comes first.
///
/// Only the ratios matter. The defaults were tuned on English typos, on a scale where an arbitrary
/// wrong letter costs 100; a later release may tune them again.
///
/// ```
/// use nearword::{Weight, Weights};
///
/// // For scanned text, where no keyboard is involved.
/// let usual = Weights::default();
/// let scanned = usual.with(Weight::WrongKey, usual.get(Weight::Wrong)).with(Weight::Swap, 200);
/// assert_eq!(scanned.get(Weight::Swap), 200);
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Weights([u16; COUNT]);

impl Default for Weights {
    fn default() -> Self {
        Self(DEFAULTS.map(|(_, value)| value))
    }
}

impl Weights {
    /// Replaces one weight.
    #[must_use]
    pub fn with(mut self, weight: Weight, value: u16) -> Self {
        self.0[weight as usize] = value;
        self
    }

    /// The value of one weight.
    #[inline]
    pub fn get(&self, weight: Weight) -> u16 {
        self.0[weight as usize]
    }

    /// Every weight with its value.
    pub fn iter(&self) -> impl Iterator<Item = (Weight, u16)> {
        DEFAULTS
            .iter()
            .map(|&(weight, _)| (weight, self.get(weight)))
    }
}

impl fmt::Debug for Weights {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}
