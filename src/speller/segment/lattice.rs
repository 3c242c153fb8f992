//! The likeliest way to cut a run of letters and digits into words.
//!
//! Going from left to right, it keeps the cheapest reading of each beginning. From each place it
//! walks the trie for the words that start there, so `thequick` reaches `the` and then `quick`.
//! An unknown piece costs a sum to begin and a sum for each letter, so a name stays whole.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use crate::Result;
use crate::speller::lexicon::entries::Lexicon;
use crate::speller::lexicon::trie::ROOT;
use crate::speller::model::languages::Name;
use crate::speller::text::capitals::small;
use crate::speller::text::chars::{is_apostrophe, is_unspaced};

const UNREACHED: i32 = i32::MAX / 2;
const WORD: i32 = 0;
const UNKNOWN: i32 = 230;
const UNKNOWN_LETTER: i32 = 42;
/// A character of Chinese is a word's worth, and seldom part of a long unknown one.
const UNKNOWN_UNSPACED: i32 = 200;
const NUMBER: i32 = 150;
/// What is added to a word of one, two or three letters in a list without counts, where most such
/// are abbreviations.
const UNCOUNTED_SHORT: [i32; 3] = [120, 80, 30];
/// For no cut before a capital that follows a small letter.
const IGNORED_CAPITAL: i32 = 260;
/// For a cut before a small letter, in a run whose capitals mark other cuts.
const UNMARKED_CUT: i32 = 110;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Small,
    Capital,
    Digit,
    Apostrophe,
    Unspaced,
}

/// A character with its marks.
struct Unit {
    start: usize,
    kind: Kind,
    /// Where its key ends in `keys`.
    key_end: usize,
    /// What a cut before it costs. It is negative where capitals call for one.
    cut: i32,
}

#[derive(Clone, Copy)]
struct Reading {
    cost: i32,
    /// The unit at which its last piece starts.
    from: usize,
    is_known: bool,
}

pub struct Piece {
    pub range: Range<usize>,
    pub is_known: bool,
}

/// Its buffers serve one run after another.
#[derive(Default)]
pub struct Lattice {
    units: Vec<Unit>,
    keys: Vec<char>,
    readings: Vec<Reading>,
    paths: Vec<(u32, usize, usize)>,
    pub pieces: Vec<Piece>,
}

impl Lattice {
    /// Leaves the pieces of `run` in `pieces`.
    pub fn cut(&mut self, lexicon: &mut Lexicon, run: &str) -> Result<()> {
        self.read_units(lexicon, run);
        self.price_cuts();
        let (count, unreached) = (
            self.units.len(),
            Reading {
                cost: UNREACHED,
                from: 0,
                is_known: false,
            },
        );
        self.readings.clear();
        self.readings.resize(count + 1, unreached);
        self.readings[0].cost = 0;
        // The cheapest reading that is in the middle of an unknown piece.
        let mut open = unreached;
        for from in 0..count {
            lexicon.trie.trim();
            let kind = self.units[from].kind;
            let cost = self.readings[from]
                .cost
                .saturating_add(self.units[from].cut);
            if cost < UNREACHED / 2 {
                self.add_words(lexicon, from, cost)?;
                if kind == Kind::Digit {
                    self.add_number(lexicon, from, cost);
                }
            }
            let changes_script = from > 0
                && (kind == Kind::Unspaced) != (self.units[from - 1].kind == Kind::Unspaced);
            if cost.saturating_add(UNKNOWN) < open.cost || changes_script && cost < UNREACHED / 2 {
                open = Reading {
                    cost: cost + UNKNOWN,
                    from,
                    is_known: false,
                };
            }
            open.cost += match kind {
                Kind::Unspaced | Kind::Digit => UNKNOWN_UNSPACED,
                _ => UNKNOWN_LETTER,
            };
            self.offer(from + 1, open);
        }
        self.pieces.clear();
        let mut end = count;
        while end > 0 {
            let Reading { from, is_known, .. } = self.readings[end];
            let byte = |unit: usize| self.units.get(unit).map_or(run.len(), |unit| unit.start);
            self.pieces.push(Piece {
                range: byte(from)..byte(end),
                is_known,
            });
            end = from;
        }
        self.pieces.reverse();
        Ok(())
    }

    #[inline]
    fn offer(&mut self, end: usize, reading: Reading) {
        if reading.cost < self.readings[end].cost {
            self.readings[end] = reading;
        }
    }

    fn read_units(&mut self, lexicon: &Lexicon, run: &str) {
        self.units.clear();
        self.keys.clear();
        let mut add = |start: usize, first: char, key: &mut dyn Iterator<Item = char>| {
            self.keys.extend(key.map(small));
            let kind = match first {
                _ if first.is_uppercase() => Kind::Capital,
                _ if first.is_numeric() && !first.is_alphabetic() => Kind::Digit,
                _ if is_apostrophe(first) => Kind::Apostrophe,
                _ if is_unspaced(first) => Kind::Unspaced,
                _ => Kind::Small,
            };
            let key_end = self.keys.len();
            self.units.push(Unit {
                start,
                kind,
                key_end,
                cut: 0,
            });
        };
        if run.is_ascii() && !lexicon.settings.turkic_case() && !run.contains('\'') {
            (run.char_indices()).for_each(|(at, c)| add(at, c, &mut [c].into_iter()));
        } else {
            for (at, unit) in run.grapheme_indices(true) {
                let first = unit.chars().next().unwrap_or_default();
                let unit = if is_apostrophe(first) { "'" } else { unit };
                add(at, first, &mut lexicon.settings.key(unit).chars());
            }
        }
    }

    fn price_cuts(&mut self) {
        use Kind::{Apostrophe, Capital, Digit, Small};
        let has_hints =
            (self.units.windows(2)).any(|pair| (pair[0].kind, pair[1].kind) == (Small, Capital));
        for at in 1..self.units.len() {
            let next = self.units.get(at + 1).map(|unit| unit.kind);
            self.units[at].cut = match (self.units[at - 1].kind, self.units[at].kind) {
                (Digit, Digit) | (Apostrophe, _) | (_, Apostrophe) => UNREACHED,
                (Small, Capital) => -IGNORED_CAPITAL,
                // The last capital of `XMLFile` starts a word.
                (Capital, Capital) if next == Some(Small) => -IGNORED_CAPITAL / 2,
                (Small | Capital, Small) | (Capital, Capital) if has_hints => UNMARKED_CUT,
                _ => 0,
            };
        }
    }

    fn key_start(&self, unit: usize) -> usize {
        unit.checked_sub(1)
            .map_or(0, |before| self.units[before].key_end)
    }

    /// Offers each word that starts at the unit `from`, after a reading that has this `cost`.
    #[inline]
    fn add_words(&mut self, lexicon: &mut Lexicon, from: usize, cost: i32) -> Result<()> {
        let (trie, tries_capitals) = (&mut lexicon.trie, lexicon.settings.case_sensitive());
        // A path is a node, the unit that it is in, and the next character of the keys.
        self.paths.clear();
        self.paths.push((ROOT, from, self.key_start(from)));
        while let Some((mut node, mut unit, mut at)) = self.paths.pop() {
            loop {
                while self.units.get(unit).is_some_and(|it| it.key_end == at) {
                    unit += 1;
                    let Some(mut rarity) = trie.rarity(node)? else {
                        continue;
                    };
                    let is_guess = !trie.scale.has_counts() && rarity >= 200;
                    if is_guess && self.units[from].kind != Kind::Unspaced {
                        rarity += UNCOUNTED_SHORT.get(unit - from - 1).unwrap_or(&0);
                    }
                    // A run that is a word stays one.
                    let is_all = from == 0 && unit == self.units.len();
                    let cost = if is_all {
                        -UNREACHED
                    } else {
                        cost + rarity + WORD
                    };
                    let reading = Reading {
                        cost,
                        from,
                        is_known: true,
                    };
                    self.offer(unit, reading);
                    if self.keys[at..].starts_with(&['\'', 's']) && unit + 2 <= self.units.len() {
                        self.offer(
                            unit + 2,
                            Reading {
                                cost: cost + UNKNOWN_LETTER,
                                ..reading
                            },
                        );
                    }
                }
                let Some(&letter) = self.keys.get(at) else {
                    break;
                };
                at += 1;
                if tries_capitals
                    && let Some(capital) = letter.to_uppercase().next().filter(|&it| it != letter)
                    && let Some(child) = trie.child(node, capital)?
                {
                    self.paths.push((child, unit, at));
                }
                match trie.child(node, letter)? {
                    Some(child) => node = child,
                    None => break,
                }
            }
        }
        Ok(())
    }

    /// Offers the digits that start at the unit `from`, and in English also `21st` and `1990s`.
    fn add_number(&mut self, lexicon: &Lexicon, from: usize, cost: i32) {
        let digits = self.units[from..]
            .iter()
            .take_while(|unit| unit.kind == Kind::Digit);
        let end = from + digits.count();
        let reading = Reading {
            cost: cost + NUMBER,
            from,
            is_known: true,
        };
        self.offer(end, reading);
        let ending = match self.keys[self.key_start(end - 1)..] {
            ['1', 's', 't', ..] | ['2', 'n', 'd', ..] | ['3', 'r', 'd', ..] | [_, 't', 'h', ..] => {
                2
            }
            ['0', 's', ..] => 1,
            _ => return,
        };
        if lexicon.language.name == Name::English && end + ending <= self.units.len() {
            self.offer(
                end + ending,
                Reading {
                    cost: reading.cost + UNKNOWN_LETTER,
                    ..reading
                },
            );
        }
    }
}
