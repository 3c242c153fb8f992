//! The cheapest way to have typed one word for another.
//!
//! `fonetik` for `phonetic` takes two steps that cost anything: the sound `f` for `ph`, and `k` for
//! `c`. A table holds the least cost of each pair of beginnings, as for an edit distance.

use std::ops::Range;

use super::costs::{Costs, FIRST_SOUND, Feature, Pairing, Slip};
use super::distance::distance;
use super::letters::Letter;
use super::steps::{NOTHING, Step, by_ear, price, step, wrong_step};
use super::word::Word;

/// What it costs at the outset that a word was spelt by ear.
pub const BY_EAR: i32 = 100;
const UNREACHED: i32 = i32::MAX / 2;
/// How far an alignment may stray beyond what the difference in length needs.
const BAND: usize = 2;
/// A slip may take in this many of the letters that two words share at either end.
const SHARED: usize = 2;

pub struct Pair<'a> {
    pub costs: &'a Costs,
    pub typed: &'a Word,
    pub meant: &'a Word,
}

impl Pair<'_> {
    /// The cost of the cheapest alignment and of the likenesses. It leaves in `table`, row by row,
    /// the least cost of each beginning of the typed word for each of the meant one.
    pub fn cost(&self, table: &mut Vec<i32>) -> i32 {
        let mut total = self.align(table, |price, _| price);
        self.likenesses(|slip, times| total += times * self.costs.of(slip));
        total
    }

    /// The cost if the word was spelt by ear, unless the two sound too unlike. Few typos are, so
    /// the fitted costs undervalue sounds. But whoever respells one sound readily respells more.
    pub fn cost_by_ear(&self, table: &mut Vec<i32>) -> Option<i32> {
        const OTHER_SLIP: i32 = 30;
        if !self.costs.hears_english || distance(&self.typed.heard, &self.meant.heard) > 1 {
            return None;
        }
        let is = |step: Step, slip: Slip| step[0] == slip as Feature;
        Some(
            BY_EAR
                + self.align(table, |price, step| match price {
                    0 => 0,
                    _ if step[1] >= FIRST_SOUND => by_ear(price),
                    _ if is(step, Slip::MissingDouble) || is(step, Slip::ExtraDouble) => {
                        by_ear(price)
                    }
                    _ if is(step, Slip::WrongVowel) || is(step, Slip::MissingVowel) => price,
                    _ => price + OTHER_SLIP,
                }),
        )
    }

    #[inline(always)]
    fn align(&self, table: &mut Vec<i32>, reprice: impl Fn(i32, Step) -> i32) -> i32 {
        let (rows, columns) = (self.typed.letters.len(), self.meant.letters.len());
        let width = columns + 1;
        table.clear();
        table.resize((rows + 1) * width, UNREACHED);
        table[0] = 0;
        let (behind, ahead) = (rows.saturating_sub(columns), columns.saturating_sub(rows));
        let unshared = self.unshared();
        for t in 0..=rows {
            let (first, last) = match t {
                _ if t < unshared.start => (t, t),
                _ if t > unshared.end => (t + columns - rows, t + columns - rows),
                _ => (t.saturating_sub(behind + BAND), t + ahead + BAND),
            };
            for m in first..=last.min(columns) {
                let here = table[t * width + m];
                self.steps_from(t, m, |typed, meant, price, step| {
                    let there = &mut table[(t + typed) * width + m + meant];
                    *there = (here + reprice(price, step)).min(*there);
                });
            }
        }
        table[rows * width + columns]
    }

    /// The typed letters among which slips are looked for. In `accomodation` for `accommodation`
    /// they are those around the `m`, and the rest of the two words simply keep in step.
    fn unshared(&self) -> Range<usize> {
        let (typed, meant) = (&self.typed.letters, &self.meant.letters);
        let is_same = |pair: &(&Letter, &Letter)| pair.0.value == pair.1.value;
        let start = typed.iter().zip(meant).take_while(is_same).count();
        let backwards = typed.iter().rev().zip(meant.iter().rev());
        let end = typed.len() - backwards.take_while(is_same).count();
        start.min(end).saturating_sub(SHARED)..start.max(end) + SHARED
    }

    /// Calls `take` for each step that can follow `t` typed and `m` meant letters, with how many
    /// of each it uses up, and its price.
    #[inline(always)]
    pub fn steps_from(&self, t: usize, m: usize, mut take: impl FnMut(usize, usize, i32, Step)) {
        let (typed, meant) = (&self.typed.letters[t..], &self.meant.letters[m..]);
        if let Some(&(step, price)) = self.typed.lone.get(t) {
            take(1, 0, price, step);
        }
        if let Some(&(step, price)) = self.meant.lone.get(m) {
            take(0, 1, price, step);
        }
        let is_same = matches!((typed, meant), ([a, ..], [x, ..]) if a.value == x.value);
        if is_same {
            take(1, 1, 0, [NOTHING; 6]);
        }
        let mut charge = |typed, meant, step| take(typed, meant, price(self.costs, step), step);
        let repeats = |word: &Word, at: usize| {
            at >= 2
                && word.value(at - 2) == word.value(at)
                && word.value(at - 1) == word.value(at + 1)
        };
        if typed.len() >= 2 && repeats(self.typed, t) {
            charge(2, 0, step(Slip::ExtraPair, NOTHING, Slip::Nothing));
        }
        if meant.len() >= 2 && m > 0 {
            let echo = if repeats(self.meant, m) {
                Slip::MissingRepeat
            } else {
                Slip::Nothing
            };
            charge(0, 2, step(Slip::MissingPair, NOTHING, echo));
        }
        let ([a, ..], [x, ..]) = (typed, meant) else {
            return;
        };
        if !is_same {
            let place = self.meant.place(m, Slip::WrongFirst, Slip::WrongLast);
            let mut wrong = wrong_step(*a, *x, place);
            let around = [m.wrapping_sub(2), m.wrapping_sub(1), m + 1, m + 2];
            if around.iter().any(|&at| self.meant.value(at) == a.value) {
                wrong[3] = Slip::WrongEcho as Feature;
            }
            charge(1, 1, wrong);
            let place = if m == 0 {
                Slip::SwapFirst
            } else {
                Slip::Nothing
            };
            if let ([_, b, ..], [_, y, ..]) = (typed, meant)
                && (a.value, b.value) == (y.value, x.value)
            {
                let kind = if a.is_vowel && b.is_vowel {
                    Slip::SwapVowels
                } else {
                    Slip::Swap
                };
                charge(2, 2, step(kind, Pairing::Swapped.of(*x, *y), place));
            }
            if let ([_, b, c, ..], [_, y, z, ..]) = (typed, meant)
                && let (x, y, z) = (x.value, y.value, z.value)
                && [(z, y, x), (z, x, y), (y, z, x)].contains(&(a.value, b.value, c.value))
            {
                charge(3, 3, step(Slip::FarSwap, NOTHING, place));
            }
        }
        if self.typed.sounds[t].1 & self.meant.sounds[m].1 != 0 {
            for &(sound, typed) in self.typed.spellings_at(t) {
                for &(_, meant) in self.meant.spellings_at(m).iter().filter(|it| it.0 == sound) {
                    charge(
                        typed,
                        meant,
                        step(Slip::Nothing, FIRST_SOUND + sound, Slip::Nothing),
                    );
                }
            }
        }
    }

    /// Calls `count` for each thing that holds of the two whole words, with how many times it does.
    #[inline]
    pub fn likenesses(&self, mut count: impl FnMut(Slip, i32)) {
        let (typed, meant) = (self.typed, self.meant);
        let consonants = |word| Word::without_doubles(word).filter(|letter| !letter.is_vowel);
        if typed.without_doubles().eq(meant.without_doubles()) {
            count(Slip::SameButForDoubles, 1);
        } else if consonants(typed).eq(consonants(meant)) {
            count(Slip::SameConsonants, 1);
        }
        if typed.bag() == meant.bag() {
            count(Slip::SameLetters, 1);
        }
        let unjoined = meant.letters.iter().filter(|letter| !letter.is_joiner());
        if typed.letters.len() < meant.letters.len() && unjoined.eq(&typed.letters) {
            count(Slip::SameButForJoiners, 1);
        }
        let [first, last] = [<[Letter]>::first, <[Letter]>::last].map(|end| {
            let base = |word: &Word| end(&word.letters).map(|letter| letter.base);
            i32::from(base(typed) != base(meant))
        });
        count(Slip::OtherFirst, first);
        count(Slip::OtherLast, last);
        let further = distance(&typed.bases, &meant.bases).clamp(1, 4) as i32 - 1;
        count(Slip::FurtherEdit, further);
        count(
            Slip::FurtherEditInShort,
            further * 7usize.saturating_sub(meant.letters.len()) as i32,
        );
        if !self.costs.hears_english {
            return;
        }
        count(
            Slip::OtherInflection,
            i32::from(typed.inflection() != meant.inflection()),
        );
        match distance(&typed.heard, &meant.heard) {
            0 => {
                count(Slip::SameSound, 1);
                count(Slip::FurtherEditOfSameSound, further);
            }
            1 if meant.heard.len() >= 4 => {
                count(Slip::OtherSound, 1);
                count(Slip::FurtherEditOfNearSound, further);
            }
            edits => count(Slip::OtherSound, edits.min(3) as i32),
        }
    }
}
