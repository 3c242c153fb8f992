//! The words that lie anywhere in a run, found by walking the trie from each of its units.

use std::ops::Range;

use super::units::{Kind, Units};
use crate::Result;
use crate::speller::lexicon::trie::{ROOT, Trie};

const NUMBER: i32 = 130;
const POSSESSIVE: i32 = 50;
const ENGLISH_ENDINGS: [&str; 12] = [
    "s", "er", "ers", "ed", "ing", "ly", "ist", "ism", "y", "ify", "ness", "able",
];

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Entry,
    /// An entry and an ending, which together are none.
    Derived,
    Number,
}

pub struct Word {
    pub units: Range<usize>,
    pub rarity: i32,
    pub form: Form,
}

#[derive(Default)]
pub struct Words {
    /// In the order of their starts.
    pub all: Vec<Word>,
    pub is_english: bool,
    pub tries_capitals: bool,
    /// Each is a node, the unit that it is in, and the next character of the keys.
    paths: Vec<(u32, usize, usize)>,
}

impl Words {
    /// Adds those that start at the unit `from`.
    #[inline]
    pub fn add_from(&mut self, trie: &mut Trie, units: &Units, from: usize) -> Result<()> {
        trie.trim();
        if units.all[from].kind == Kind::Digit {
            self.add_number(units, from);
        }
        self.paths.clear();
        self.paths.push((ROOT, from, units.key_start(from)));
        while let Some((mut node, mut unit, mut at)) = self.paths.pop() {
            loop {
                while units.all.get(unit).is_some_and(|it| it.key_end == at) {
                    unit += 1;
                    if let Some(rarity) = trie.rarity(node)? {
                        self.add_entry(units, from..unit, rarity);
                    }
                }
                let Some(&letter) = units.keys.get(at) else {
                    break;
                };
                at += 1;
                if self.tries_capitals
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

    #[inline]
    fn add(&mut self, all: &Units, units: Range<usize>, rarity: i32, form: Form) {
        if units.end <= all.all.len() {
            self.all.push(Word {
                units,
                rarity,
                form,
            });
        }
    }

    fn add_entry(&mut self, units: &Units, Range { start, end }: Range<usize>, rarity: i32) {
        self.add(units, start..end, rarity, Form::Entry);
        let rest = &units.keys[units.key_start(end)..];
        let follows = |ending: &str| {
            (ending.bytes().enumerate()).all(|(at, it)| rest.get(at) == Some(&it.into()))
        };
        if follows("'s") {
            self.add(units, start..end + 2, rarity + POSSESSIVE, Form::Entry);
        }
        if self.is_english && end - start > 2 {
            for ending in ENGLISH_ENDINGS.into_iter().filter(|it| follows(it)) {
                self.add(units, start..end + ending.len(), rarity, Form::Derived);
            }
        }
    }

    /// Adds the digits, and in English also `21st` and `1990s`.
    fn add_number(&mut self, units: &Units, from: usize) {
        let digits = units.all[from..]
            .iter()
            .take_while(|unit| unit.kind == Kind::Digit);
        let end = from + digits.count();
        self.add(units, from..end, NUMBER, Form::Number);
        let ending = match units.keys[units.key_start(end - 1)..] {
            ['1', 's', 't', ..] | ['2', 'n', 'd', ..] | ['3', 'r', 'd', ..] | [_, 't', 'h', ..] => {
                2
            }
            ['0', 's', ..] => 1,
            _ => return,
        };
        if self.is_english {
            self.add(units, from..end + ending, NUMBER + POSSESSIVE, Form::Number);
        }
    }
}
