//! What the pieces of a run cost, in the unit of rarities. The numbers were tuned on domain names
//! and on running text.

use std::sync::OnceLock;

use crate::speller::model::costs::numbers;
use crate::speller::model::letters::Letter;

/// A run is read in both styles, and the cheaper reading wins. A name has few short words and many
/// unknown ones, so `katanasword` is not `kat an as word`. Prose has the opposite: `I am a boy`.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Name,
    Prose,
    /// Prose with no unknown piece, if there is such a reading.
    Entries,
}

/// What reading a run as prose costs at the outset. The longer it is, the less likely it is a name.
pub fn of_prose(letters: usize, has_few_words: bool) -> i32 {
    (if has_few_words { -100 } else { 190 }) - 5 * letters as i32
}

/// Whether a word is unlikely to lie in a run by chance.
pub fn is_credible(rarity: i32, letters: usize) -> bool {
    rarity <= [0, 110, 150, 200, 240].get(letters).copied().unwrap_or(300)
}

/// A character of Chinese is a word's worth, and a digit is seldom part of an unknown word.
pub const UNKNOWN_SIGN: i32 = 200;

const PROHIBITIVE: i32 = 100_000;

impl Style {
    /// A word of the dictionary, in an alphabet.
    #[inline]
    pub fn word(self, rarity: i32, letters: usize, is_last: bool) -> i32 {
        let beyond = |usual: i32| (rarity - usual).max(0);
        let for_place = if is_last { 30 } else { 0 };
        rarity
            + match (self, letters) {
                (Self::Name, 1) => 250 + beyond(200) * 9 / 5 + for_place,
                (Self::Name, 2) => 160 + beyond(200) * 9 / 5 + for_place,
                (Self::Name, 3) => 70 + beyond(200) * 9 / 5,
                (Self::Name, 4) => 20 + beyond(200) * 9 / 5,
                (Self::Name, _) => 20,
                (_, ..=3) => 10 + beyond(185) * 2,
                _ => 10 + beyond(200) / 4,
            }
    }

    /// For beginning an unknown word, and for each of its letters besides their [`Sequences`].
    pub fn unknown(self) -> (i32, i32) {
        match self {
            Self::Name => (100, 9),
            Self::Prose => (160, 12),
            Self::Entries => (PROHIBITIVE, 0),
        }
    }

    /// Likewise for a piece without a vowel, which is an abbreviation.
    pub fn initials(self) -> (i32, i32) {
        match self {
            Self::Name => (220, 45),
            Self::Prose => (280, 48),
            Self::Entries => (PROHIBITIVE, 0),
        }
    }

    /// A cut that capitals speak against. In prose most words have no capital.
    #[inline]
    pub fn cut(self, cost: i32) -> i32 {
        if self == Self::Name {
            cost
        } else {
            cost.min(10)
        }
    }

    /// For an ending that makes an unlisted word of a listed one.
    pub fn ending(self) -> i32 {
        if self == Self::Entries {
            PROHIBITIVE
        } else {
            130
        }
    }
}

/// What it costs that one letter of an unknown word follows another. The default letter stands for
/// the ends of the word.
#[derive(Clone, Copy)]
pub struct Sequences(Option<&'static [i32]>);

impl Sequences {
    pub fn new(is_english: bool) -> Self {
        static ENGLISH: OnceLock<Vec<i32>> = OnceLock::new();
        let read = || numbers(include_str!("../model/tables/english-letters.txt"));
        Self(is_english.then(|| &ENGLISH.get_or_init(read)[..]))
    }

    #[inline]
    pub fn of(self, before: Letter, letter: Letter) -> i32 {
        const COLUMNS: usize = 27;
        let place = |it: Letter| {
            Some(usize::from(it.code))
                .filter(|&code| (1..COLUMNS).contains(&code) || it.value == '\0')
        };
        let listed = || {
            self.0?
                .get(place(before)? * COLUMNS + place(letter)?)
                .copied()
        };
        listed().unwrap_or(match (before.is_vowel, letter.is_vowel) {
            (true, true) => 58,
            (false, false) if before.code * letter.code.min(1) != 0 && before != letter => 64,
            _ => 47,
        })
    }
}
