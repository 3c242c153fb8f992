//! Rough classes of English words, such as articles, modal verbs and plural nouns, and what it
//! costs that one follows another.
//!
//! A list has no parts of speech, so a word's relatives stand in for them. `believe` is a verb,
//! because `believing` is not much rarer. `belief` is a noun, because it has only `beliefs`.

use std::sync::OnceLock;

use super::costs::numbers;

/// The words of each row stand in much the same places.
pub const SMALL_WORDS: [&str; 21] = [
    "a another every each",
    "an",
    "the",
    "my your his her its our their whose",
    "this one",
    "these those many several few both two three four five various",
    "some all any no other such",
    "more most less much very too",
    "to",
    "of",
    "in on at for with by from about into through without between among during against under \
     over like after before",
    "i you we they",
    "he she it who which there",
    "me him us them",
    "will would can could should may might must shall cannot do does did",
    "is are was were am be been being",
    "have has had having",
    "not also never always often just only even still",
    "and or but than as so",
    "that if when because while what how where why",
    "up out down off away back",
];

/// The classes that follow those of the small words.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// A full stop, a comma or the like.
    Stop,
    EndsInIng,
    EndsInEd,
    EndsInLy,
    VerbWithS,
    Plural,
    Verb,
    Adjective,
    NounOrVerb,
    Noun,
    /// It has no relatives, as names and many adjectives have none.
    Lone,
}

pub const CLASSES: usize = Kind::Lone.class() + 1;

impl Kind {
    pub const fn class(self) -> usize {
        SMALL_WORDS.len() + self as usize
    }
}

/// How much rarer than a word its relative may be and still count: 4, 100, 33 and 50 times.
const ING_OF_A_VERB: i32 = 28;
const LY_OF_AN_ADJECTIVE: i32 = 92;
const ING_OF_A_NOUN: i32 = 70;
const PLURAL_OF_A_NOUN: i32 = 78;

/// Each is what a word loses at its end, and what it gains.
type Endings = [(&'static str, &'static str)];
const ING: &Endings = &[("", "ing"), ("e", "ing")];
const LY: &Endings = &[("", "ly"), ("y", "ily"), ("le", "ly"), ("ic", "ically")];
const PLURAL: &Endings = &[("", "s"), ("", "es"), ("y", "ies")];
const SINGULAR: &Endings = &[("s", ""), ("es", ""), ("ies", "y")];

/// Tells the classes of words from a dictionary.
pub struct Classifier<F> {
    /// Gives the rarity of a word, if it is an entry.
    pub rarity: F,
    /// Without counts, a noun that is also a verb cannot be told from a verb.
    pub has_counts: bool,
}

impl<E, F: FnMut(&str) -> Result<Option<i32>, E>> Classifier<F> {
    /// `word` is in small letters. It has no class if it is no entry.
    pub fn class_of(&mut self, word: &str) -> Result<Option<usize>, E> {
        let has_it = |row: &&str| row.split(' ').any(|it| it == word);
        if let Some(class) = SMALL_WORDS.iter().position(has_it) {
            return Ok(Some(class));
        }
        let Some(rarity) = (self.rarity)(word)? else {
            return Ok(None);
        };
        let kind = match word.as_bytes() {
            [_, _, .., b'i', b'n', b'g'] => Kind::EndsInIng,
            [_, _, _, .., b'e', b'd'] => Kind::EndsInEd,
            [_, _, _, .., b'l', b'y'] => Kind::EndsInLy,
            [_, _, .., last, b's'] if !b"sui".contains(last) => {
                match self.commonest(word, SINGULAR)? {
                    Some((rarity, stem)) if self.kind_of_stem(&stem, rarity)? == Kind::Verb => {
                        Kind::VerbWithS
                    }
                    Some(_) => Kind::Plural,
                    None => Kind::Lone,
                }
            }
            _ => self.kind_of_stem(word, rarity)?,
        };
        Ok(Some(kind.class()))
    }

    fn kind_of_stem(&mut self, word: &str, rarity: i32) -> Result<Kind, E> {
        let is_within = |relative: &Option<(i32, String)>, most| matches!(relative, Some(it) if it.0 - rarity < most);
        let mut ing = self.commonest(word, ING)?;
        if let (None, Some(last)) = (&ing, word.chars().next_back()) {
            ing = self.commonest(&format!("{word}{last}"), ING)?;
        }
        Ok(if self.has_counts && is_within(&ing, ING_OF_A_VERB) {
            Kind::Verb
        } else if is_within(&self.commonest(word, LY)?, LY_OF_AN_ADJECTIVE) {
            Kind::Adjective
        } else if is_within(&ing, ING_OF_A_NOUN) {
            Kind::NounOrVerb
        } else if is_within(&self.commonest(word, PLURAL)?, PLURAL_OF_A_NOUN) {
            Kind::Noun
        } else {
            Kind::Lone
        })
    }

    /// The least rare entry that one of the `endings` makes of `word`, with its rarity.
    fn commonest(&mut self, word: &str, endings: &Endings) -> Result<Option<(i32, String)>, E> {
        let mut entries = Vec::new();
        for (lost, gained) in endings {
            if let Some(relative) = word.strip_suffix(lost).map(|it| [it, gained].concat()) {
                entries.extend((self.rarity)(&relative)?.map(|rarity| (rarity, relative)));
            }
        }
        Ok(entries.into_iter().min())
    }
}

/// What it costs that a word of one class follows one of another, beyond what chance would have it.
/// It is below 0 for an article and a noun, and far above for an article and a modal verb.
pub fn cost_of_following(first: usize, second: usize) -> i32 {
    static TABLE: OnceLock<Vec<i32>> = OnceLock::new();
    let table = TABLE.get_or_init(|| numbers(include_str!("tables/english-classes.txt")));
    debug_assert_eq!(table.len(), CLASSES * CLASSES);
    table.get(first * CLASSES + second).copied().unwrap_or(0)
}
