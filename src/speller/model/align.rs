//! The cheapest way to have typed one word for another.
//!
//! `fonetik` for `phonetic` takes two steps that cost anything: the sound `f` for `ph`, and `k` for
//! `c`. A table holds the least cost of each pair of beginnings, as for an edit distance.

use super::corridor::Corridor;
use super::costs::{Costs, FIRST_SOUND, Feature, Pairing, Slip};
use super::distance::distance;
use super::letters::Letter;
use super::steps::{NOTHING, Step, by_ear, price, step, wrong_step};
use super::word::Word;

/// What it costs at the outset that a word was spelt by ear.
const BY_EAR: i32 = 100;
/// What a slip that is no matter of sound then costs more.
const OTHER_SLIP: i32 = 30;
const UNREACHED: i32 = i32::MAX / 2;
/// A slip may take in this many of the letters that two words share before they part.
const SHARED: usize = 2;

pub struct Pair<'a> {
    pub costs: &'a Costs,
    pub typed: &'a Word,
    pub meant: &'a Word,
}

/// Its buffers serve one pair after another.
#[derive(Default)]
pub struct Alignment {
    corridor: Corridor,
    /// Row by row, the least cost of each beginning of the typed word for each of the meant one:
    /// by hand, and by ear.
    pub table: Vec<[i32; 2]>,
}

/// Few typos are spelt by ear, so the fitted costs undervalue sounds. But whoever respells one
/// sound readily respells more.
#[inline(always)]
fn price_by_ear(price: i32, step: Step) -> i32 {
    let is = |slip: Slip| step[0] == slip as Feature;
    match price {
        0 => 0,
        _ if step[1] >= FIRST_SOUND => by_ear(price),
        _ if is(Slip::MissingDouble) || is(Slip::ExtraDouble) => by_ear(price),
        _ if is(Slip::WrongVowel) || is(Slip::MissingVowel) => price,
        _ => price + OTHER_SLIP,
    }
}

impl Pair<'_> {
    /// The cost of the cheapest alignment and of the likenesses, or that of spelling by ear if the
    /// two words sound alike and that is less.
    pub fn cost(&self, alignment: &mut Alignment) -> i32 {
        let [mut by_hand, by_ear] = self.align(alignment);
        let other_sounds = self.likenesses(|slip, times| by_hand += times * self.costs.of(slip));
        match other_sounds {
            Some(0 | 1) => by_hand.min(BY_EAR + by_ear),
            _ => by_hand,
        }
    }

    fn align(&self, Alignment { corridor, table }: &mut Alignment) -> [i32; 2] {
        let (typed, meant) = (&self.typed.letters, &self.meant.letters);
        let width = meant.len() + 1;
        table.clear();
        table.resize((typed.len() + 1) * width, [UNREACHED; 2]);
        table[0] = [0; 2];
        corridor.find(typed, meant);
        for place in corridor.places() {
            let (t, m, here) = (place / width, place % width, table[place]);
            let mut take = |typed, meant, price, step| {
                let there: &mut [i32; 2] = &mut table[place + typed * width + meant];
                there[0] = there[0].min(here[0] + price);
                there[1] = there[1].min(here[1] + price_by_ear(price, step));
            };
            let is_same = |pair: &(&Letter, &Letter)| pair.0.value == pair.1.value;
            let ahead = typed[t..].iter().zip(&meant[m..]).take(SHARED + 1);
            if ahead.take_while(is_same).count() > SHARED {
                take(1, 1, 0, [NOTHING; 6]);
            } else if here[0] < UNREACHED {
                self.steps_from(t, m, take);
            }
        }
        table[table.len() - 1]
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
    /// In English, it gives the edits between their sounds.
    #[inline]
    pub fn likenesses(&self, mut count: impl FnMut(Slip, i32)) -> Option<usize> {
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
            return None;
        }
        count(
            Slip::OtherInflection,
            i32::from(typed.inflection() != meant.inflection()),
        );
        let other_sounds = distance(&typed.heard, &meant.heard);
        match other_sounds {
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
        Some(other_sounds)
    }
}
