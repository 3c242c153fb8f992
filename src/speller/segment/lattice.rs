//! The likeliest way to cut a run of letters and digits into words.
//!
//! Going from left to right, it keeps the cheapest reading of each beginning: that of `thequick` is
//! the cheapest of `the`, and then `quick`. An unknown piece costs a sum to begin and a sum for each
//! letter, so a name stays whole, and only one such piece need be kept open at a time.

use std::ops::Range;

use super::prices::{self, Sequences, Style, UNKNOWN_SIGN};
use super::units::{Kind, Units};
use super::words::{Form, Word, Words};
use crate::Result;
use crate::speller::lexicon::entries::Lexicon;
use crate::speller::model::languages::Name;
use crate::speller::model::letters::Letter;

/// In a smaller dictionary, words seldom lie in a run by chance.
const FEW_WORDS: u64 = 5000;
/// Without counts, a word that lies in the run is taken to be of this usual rarity.
const UNCOUNTED: i32 = 200;

/// Few names have more letters than the first of these, so each further one costs more, up to the
/// second. Otherwise `zbigniew` would swallow the `ispoketo` before it.
const USUAL_NAME: usize = 8;
const LONG_NAME: usize = 18;
const OVERLONG: i32 = 25;

#[derive(Clone, Copy)]
struct Reading {
    cost: i32,
    /// The unit at which its last piece starts.
    from: usize,
    /// That of its last piece, if that is known.
    rarity: Option<i32>,
}

const UNREACHED: Reading = Reading {
    cost: i32::MAX / 2,
    from: 0,
    rarity: None,
};

impl Reading {
    fn plus(self, more: i32) -> Self {
        let cost = self.cost + more;
        Self { cost, ..self }
    }

    #[inline]
    fn keep_cheaper(&mut self, other: Self) {
        if other.cost < self.cost {
            *self = other;
        }
    }
}

pub struct Piece {
    pub range: Range<usize>,
    pub is_known: bool,
}

/// Its buffers serve one run after another.
#[derive(Default)]
pub struct Lattice {
    units: Units,
    words: Words,
    /// By the unit at which they end.
    readings: Vec<Reading>,
    pub pieces: Vec<Piece>,
}

impl Lattice {
    /// Leaves the pieces of `run` in `pieces`.
    pub fn cut(&mut self, lexicon: &mut Lexicon, run: &str) -> Result<()> {
        if self.find_words(lexicon, run)? {
            return Ok(());
        }
        let as_name = self.read(Style::Name);
        self.take_pieces(run);
        let has_few_words = lexicon.words() < FEW_WORDS;
        let prose = prices::of_prose(self.units.all.len(), has_few_words);
        if self.read(Style::Prose) + prose < as_name {
            self.take_pieces(run);
        }
        // However well it reads as an unknown word, `iamaboy` is not made of words by chance.
        if self.pieces.iter().any(|piece| !piece.is_known) {
            self.read(Style::Entries);
            if self.is_credible(has_few_words) {
                self.take_pieces(run);
            }
        }
        Ok(())
    }

    /// As [`Lattice::cut`], but with unknown pieces only where there is no other way.
    pub fn cut_into_entries(&mut self, lexicon: &mut Lexicon, run: &str) -> Result<()> {
        if !self.find_words(lexicon, run)? {
            self.read(Style::Entries);
            self.take_pieces(run);
        }
        Ok(())
    }

    /// Whether the best reading is all of words that would hardly be there by chance.
    fn is_credible(&self, has_few_words: bool) -> bool {
        let mut end = self.units.all.len();
        while end > 0 {
            let Reading { from, rarity, .. } = self.readings[end];
            if !rarity.is_some_and(|it| has_few_words || prices::is_credible(it, end - from)) {
                return false;
            }
            end = from;
        }
        true
    }

    /// Returns whether the run is one word, which is then its only piece.
    fn find_words(&mut self, lexicon: &mut Lexicon, run: &str) -> Result<bool> {
        self.units.read(lexicon.settings, run);
        self.words.all.clear();
        self.words.all.reserve(3 * self.units.all.len());
        self.words.is_english = lexicon.language.name == Name::English;
        self.words.tries_capitals = lexicon.settings.case_sensitive();
        let count = self.units.all.len();
        for from in (0..count).filter(|&unit| self.units.all[unit].cut.is_some()) {
            self.words.add_from(&mut lexicon.trie, &self.units, from)?;
            // A run that is a word stays one.
            let is_whole = |word: &Word| word.units.end == count && word.form == Form::Entry;
            if from == 0 && self.words.all.iter().any(is_whole) {
                let (range, is_known) = (0..run.len(), true);
                self.pieces.clear();
                self.pieces.push(Piece { range, is_known });
                return Ok(true);
            }
        }
        if !lexicon.trie.scale.has_counts() {
            (self.words.all.iter_mut()).for_each(|word| word.rarity = word.rarity.min(UNCOUNTED));
        }
        Ok(false)
    }

    /// Fills in the readings, and returns the cost of the whole run.
    fn read(&mut self, style: Style) -> i32 {
        let (units, readings) = (&self.units.all, &mut self.readings);
        readings.clear();
        readings.resize(units.len() + 1, UNREACHED);
        readings[0].cost = 0;
        let (sequences, end) = (Sequences::new(self.words.is_english), Letter::default());
        let mut words = self.words.all.iter().peekable();
        // The cheapest readings that are in the middle of an unknown word, and of an abbreviation.
        let (mut unknown, mut initials) = (UNREACHED, UNREACHED);
        for (from, unit) in units.iter().enumerate() {
            let before = from.checked_sub(1).map(|before| &units[before]);
            unknown.cost += sequences.of(before.map_or(end, |it| it.letter), unit.letter);
            if let Some(cut) = unit.cut {
                let (cost, rarity) = (readings[from].cost + style.cut(cut), None);
                let fresh = Reading { cost, from, rarity };
                if before
                    .is_some_and(|it| (it.kind == Kind::Unspaced) != (unit.kind == Kind::Unspaced))
                {
                    unknown = UNREACHED;
                }
                unknown
                    .keep_cheaper(fresh.plus(style.unknown().0 + sequences.of(end, unit.letter)));
                initials.keep_cheaper(fresh.plus(style.initials().0));
                while let Some(word) = words.next_if(|word| word.units.start == from) {
                    let in_letters = |is_last| style.word(word.rarity, word.units.len(), is_last);
                    let price = match word.form {
                        Form::Entry if unit.kind != Kind::Unspaced => {
                            in_letters(word.units.end == units.len())
                        }
                        Form::Entry | Form::Number => word.rarity,
                        Form::Derived => in_letters(false) + style.ending(),
                    };
                    let rarity = (word.form != Form::Derived).then_some(word.rarity);
                    readings[word.units.end].keep_cheaper(Reading {
                        rarity,
                        ..fresh.plus(price)
                    });
                }
            }
            unknown.cost += match unit.kind {
                Kind::Unspaced | Kind::Digit => UNKNOWN_SIGN,
                _ if (USUAL_NAME..LONG_NAME).contains(&(from - unknown.from)) => {
                    style.unknown().1 + OVERLONG
                }
                _ => style.unknown().1,
            };
            let is_consonant = !unit.letter.is_vowel && unit.letter.code != 0;
            initials = if is_consonant {
                initials.plus(style.initials().1)
            } else {
                UNREACHED
            };
            readings[from + 1].keep_cheaper(unknown.plus(sequences.of(unit.letter, end)));
            readings[from + 1].keep_cheaper(initials);
        }
        readings[units.len()].cost
    }

    fn take_pieces(&mut self, run: &str) {
        let units = &self.units.all;
        let byte = |unit: usize| units.get(unit).map_or(run.len(), |unit| unit.start);
        self.pieces.clear();
        let mut end = units.len();
        while end > 0 {
            let Reading { from, rarity, .. } = self.readings[end];
            let (range, is_known) = (byte(from)..byte(end), rarity.is_some());
            self.pieces.push(Piece { range, is_known });
            end = from;
        }
        self.pieces.reverse();
    }
}
