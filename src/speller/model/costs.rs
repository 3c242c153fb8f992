//! What each slip costs, read from the tables in `tables/`.
//!
//! A table has a line for each cost: the number, and then what it is for. A language's table adds
//! to the general one.
//!
//! ```text
//! 67 WrongVowel     a kind of slip
//! -9 wrong e a      more or less for a `Pairing` of two letters
//! 35 sound f ph gh$ any of these for another; `^` and `$` tie a spelling to the word's ends
//! ```

use super::letters::{CODES, Letter};

macro_rules! slips {
    ($($(#[$about:meta])* $name:ident),* $(,)?) => {
        /// A kind of slip, or a likeness of two whole words. Examples give what was typed first.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Slip { $($(#[$about])* $name),* }
        pub const SLIP_NAMES: &[&str] = &[$(stringify!($name)),*];
    };
}

slips! {
    /// Costs nothing, and fills a step that has few parts.
    Nothing,
    MissingDouble,
    /// The letter also stands two places away: `considerd`.
    MissingEcho,
    MissingVowel,
    MissingJoiner,
    Missing,
    MissingFirst,
    MissingLast,
    /// Two neighbours at once: `rember`.
    MissingPair,
    /// Added if they repeat the two before them.
    MissingRepeat,
    ExtraDouble,
    ExtraEcho,
    ExtraVowel,
    ExtraJoiner,
    /// Its key touches that of a letter beside it.
    ExtraKey,
    Extra,
    ExtraFirst,
    ExtraLast,
    /// Two letters typed again: `rememember`.
    ExtraPair,
    WrongAccent,
    WrongVowel,
    WrongKey,
    Wrong,
    WrongFirst,
    WrongLast,
    /// The wrong letter also stands within two places in the word.
    WrongEcho,
    Swap,
    SwapVowels,
    SwapFirst,
    /// A letter two places from where it belongs: `revelant`.
    FarSwap,
    /// The wrong letter doubled: `ocassion`, `tommorow`.
    SameButForDoubles,
    SameConsonants,
    SameLetters,
    /// Only apostrophes or hyphens were left out. Lists often count `you're` far too low.
    SameButForJoiners,
    OtherFirst,
    OtherLast,
    /// For each edit after the first, up to three.
    FurtherEdit,
    /// Likewise, for each letter that the word has fewer than seven.
    FurtherEditInShort,
    /// One ends in `s`, `ed`, `ing` or `ly`, and the other does not.
    OtherInflection,
    SameSound,
    /// Whoever spells by ear gets many letters wrong, so each further edit then counts for less.
    FurtherEditOfSameSound,
    /// Likewise, if one of at least four sounds differs.
    FurtherEditOfNearSound,
    /// For each edit between the two sounds, up to three.
    OtherSound,
    /// The word has capitals, and none were typed.
    Capitals,
    /// For each space that was left out.
    Split,
    /// For each step of [`shortness`] of a part.
    ShortPart,
    /// The percentage of a word's rarity that counts.
    Rarity,
    /// The percentage that counts again of how far its rarity is below [`COMMON`].
    Commonness,
    /// And of how far it is above [`RARE`].
    Obscurity,
}

/// The place of a cost among all of them.
pub type Feature = usize;

/// A slip that has a cost for each two letters. In a table, `.` is any letter or an end of the word.
#[derive(Clone, Copy)]
pub enum Pairing {
    /// The first was typed for the second.
    Wrong,
    /// The two were meant in this order.
    Swapped,
    /// The first, whatever stands around it.
    Missing,
    /// The first, after the second.
    MissingAfter,
    MissingBefore,
    Extra,
    ExtraAfter,
    ExtraBefore,
}

pub const PAIRINGS: [(Pairing, &str); 8] = [
    (Pairing::Wrong, "wrong"),
    (Pairing::Swapped, "swapped"),
    (Pairing::Missing, "missing"),
    (Pairing::MissingAfter, "missing-after"),
    (Pairing::MissingBefore, "missing-before"),
    (Pairing::Extra, "extra"),
    (Pairing::ExtraAfter, "extra-after"),
    (Pairing::ExtraBefore, "extra-before"),
];

pub const FIRST_SOUND: Feature = SLIP_NAMES.len() + PAIRINGS.len() * CODES * CODES;

impl Pairing {
    #[inline]
    pub fn of(self, first: Letter, second: Letter) -> Feature {
        let row = self as usize * CODES + usize::from(first.code);
        SLIP_NAMES.len() + row * CODES + usize::from(second.code)
    }
}

/// The rarity of the few hundred commonest words.
pub const COMMON: i32 = 175;

/// That of a word that occurs twice in a million.
pub const RARE: i32 = 260;

#[inline]
pub fn parts_of_rarity(rarity: i32) -> [(Slip, i32); 3] {
    [
        (Slip::Rarity, rarity),
        (Slip::Commonness, (COMMON - rarity).max(0)),
        (Slip::Obscurity, (rarity - RARE).max(0)),
    ]
}

/// How many letters a part of a split has fewer than four, unless it is a common word. Lists are
/// full of short abbreviations, into which anything can be cut.
pub fn shortness(part: &str, rarity: i32, index: usize) -> i32 {
    let letters = part.chars().take(4).count() as i32;
    // `a` and `I` are common, but at the end far more often a slip of the finger.
    i32::from(rarity > COMMON || letters == 1 && index > 0) * (4 - letters)
}

/// The cells of a table that is a grid of numbers, row by row.
pub fn numbers(table: &str) -> Vec<i32> {
    let rows = table.lines().filter(|row| !row.starts_with('#'));
    let cells = rows.flat_map(str::split_whitespace);
    cells.filter_map(|cell| cell.parse().ok()).collect()
}

/// One way to write a sound.
pub struct Spelling {
    pub letters: Vec<char>,
    /// That of its first letter.
    pub code: u8,
    /// The index of its sound.
    pub sound: usize,
    pub is_first: bool,
    pub is_last: bool,
}

pub struct Costs {
    /// By feature.
    pub values: Vec<i32>,
    /// The spellings of each sound.
    pub sounds: Vec<Vec<Spelling>>,
    /// For each two codes, the spellings that a word may start with if it starts with them, by
    /// their places in `sounds`.
    starts: Vec<Vec<(usize, usize)>>,
    /// Whether to compare words by how they sound in English.
    pub hears_english: bool,
}

impl Costs {
    pub fn new(tables: &[&str], hears_english: bool) -> Self {
        let mut costs = Self {
            values: vec![0; FIRST_SOUND],
            sounds: Vec::new(),
            starts: vec![Vec::new(); CODES * CODES],
            hears_english,
        };
        let lines = tables.iter().flat_map(|table| table.lines());
        for line in lines.filter(|line| !line.starts_with('#')) {
            let is_understood = costs.add(line).is_some();
            debug_assert!(is_understood, "{line}");
        }
        costs
    }

    fn add(&mut self, line: &str) -> Option<()> {
        let mut words = line.split(' ');
        let (value, kind) = (words.next()?.parse::<i32>().ok()?, words.next()?);
        let mut letter = || Some(Letter::new(words.next()?.chars().next()?));
        let feature = match kind {
            "sound" => self.add_sound(words)?,
            _ => match PAIRINGS.iter().find(|it| it.1 == kind) {
                Some((pairing, _)) => pairing.of(letter()?, letter()?),
                None => SLIP_NAMES.iter().position(|name| *name == kind)?,
            },
        };
        self.values[feature] += value;
        Some(())
    }

    fn add_sound<'a>(&mut self, written: impl Iterator<Item = &'a str>) -> Option<Feature> {
        let (sound, mut spellings) = (self.sounds.len(), Vec::new());
        for text in written {
            let letters = Vec::from_iter(text.trim_matches(['^', '$']).chars());
            let code = Letter::new(*letters.first()?).code;
            let second = letters.get(1).map(|&it| usize::from(Letter::new(it).code));
            for second in second.map_or(0..CODES, |it| it..it + 1) {
                self.starts[usize::from(code) * CODES + second].push((sound, spellings.len()));
            }
            spellings.push(Spelling {
                letters,
                code,
                sound,
                is_first: text.starts_with('^'),
                is_last: text.ends_with('$'),
            });
        }
        self.sounds.push(spellings);
        self.values.push(0);
        Some(FIRST_SOUND + sound)
    }

    #[inline]
    pub fn of(&self, slip: Slip) -> i32 {
        self.values[slip as usize]
    }

    /// What a word's rarity adds to its cost.
    #[inline]
    pub fn of_rarity(&self, rarity: i32) -> i32 {
        let parts = parts_of_rarity(rarity).map(|(slip, amount)| amount * self.of(slip));
        parts.iter().sum::<i32>() / 100
    }

    /// The spellings that stand in `word` from `start` on.
    #[inline]
    pub fn spellings_at(&self, word: &[Letter], start: usize) -> impl Iterator<Item = &Spelling> {
        let rest = &word[start..];
        let code = |at: usize| rest.get(at).map_or(0, |it| usize::from(it.code));
        let all = self.starts[code(0) * CODES + code(1)].iter();
        all.map(|&(sound, index)| &self.sounds[sound][index])
            .filter(move |spelling| {
                let length = spelling.letters.len();
                length <= rest.len()
                    && (spelling.letters.iter().zip(rest)).all(|(&a, b)| a == b.value)
                    && (!spelling.is_first || start == 0)
                    && (!spelling.is_last || length == rest.len())
            })
    }
}
