//! A run as the characters between which it can be cut.

use unicode_segmentation::UnicodeSegmentation;

use crate::Settings;
use crate::speller::model::letters::Letter;
use crate::speller::text::capitals::small;
use crate::speller::text::chars::{is_apostrophe, is_unspaced};

/// What a cut saves before a capital that follows a small letter.
const MARKED_CUT: i32 = 300;
/// What one costs elsewhere, in a run whose capitals mark other cuts.
const UNMARKED_CUT: i32 = 110;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Small,
    Capital,
    Digit,
    Apostrophe,
    Unspaced,
}

/// A character with its marks.
pub struct Unit {
    pub start: usize,
    pub kind: Kind,
    /// The first of its key.
    pub letter: Letter,
    /// Where its key ends among the keys.
    pub key_end: usize,
    /// What a cut before it costs, if there can be one.
    pub cut: Option<i32>,
}

#[derive(Default)]
pub struct Units {
    pub all: Vec<Unit>,
    /// In small letters, end to end.
    pub keys: Vec<char>,
}

impl Units {
    pub fn read(&mut self, settings: Settings, run: &str) {
        self.all.clear();
        self.keys.clear();
        if run.is_ascii() && !settings.turkic_case() && !run.contains('\'') {
            (run.char_indices()).for_each(|(at, c)| self.add(at, c, [c].into_iter()));
        } else {
            for (at, unit) in run.grapheme_indices(true) {
                let first = unit.chars().next().unwrap_or_default();
                let unit = if is_apostrophe(first) { "'" } else { unit };
                self.add(at, first, settings.key(unit).chars());
            }
        }
        self.price_cuts();
    }

    #[inline]
    fn add(&mut self, start: usize, first: char, key: impl Iterator<Item = char>) {
        let key_start = self.keys.len();
        self.keys.extend(key.map(small));
        let kind = match first {
            _ if first.is_uppercase() => Kind::Capital,
            _ if first.is_numeric() && !first.is_alphabetic() => Kind::Digit,
            _ if is_apostrophe(first) => Kind::Apostrophe,
            _ if is_unspaced(first) => Kind::Unspaced,
            _ => Kind::Small,
        };
        self.all.push(Unit {
            start,
            kind,
            letter: Letter::new(self.keys.get(key_start).copied().unwrap_or(first)),
            key_end: self.keys.len(),
            cut: Some(0),
        });
    }

    fn price_cuts(&mut self) {
        use Kind::{Apostrophe, Capital, Digit, Small};
        let has_hints =
            (self.all.windows(2)).any(|pair| (pair[0].kind, pair[1].kind) == (Small, Capital));
        for at in 1..self.all.len() {
            let kind = |at: usize| self.all.get(at).map(|unit| unit.kind);
            self.all[at].cut = match (self.all[at - 1].kind, self.all[at].kind) {
                (Digit, Digit) | (Apostrophe, _) | (_, Apostrophe) => None,
                // A lone small letter, as in `iPhone`, is often part of the name.
                (Small, Capital) if !matches!(kind(at.wrapping_sub(2)), Some(Small | Capital)) => {
                    Some(-MARKED_CUT / 3)
                }
                (Small, Capital) => Some(-MARKED_CUT),
                // The last capital of `XMLFile` starts a word.
                (Capital, Capital) if kind(at + 1) == Some(Small) => Some(-MARKED_CUT / 2),
                (Capital, Small) if kind(at.wrapping_sub(2)) == Some(Capital) => Some(0),
                (Small | Capital, Small) | (Capital, Capital) if has_hints => Some(UNMARKED_CUT),
                _ => Some(0),
            };
        }
    }

    /// Where the key of a unit starts among the keys.
    #[inline]
    pub fn key_start(&self, unit: usize) -> usize {
        unit.checked_sub(1)
            .map_or(0, |before| self.all[before].key_end)
    }
}
