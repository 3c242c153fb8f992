//! The cheapest way to have typed one word for another.
//!
//! `fonetik` for `phonetic` takes two steps that cost anything: the sound `f` for `ph`, and `k` for
//! `c`. A table holds the least cost of each pair of beginnings, as for an edit distance.

use super::costs::{self, Costs, FIRST_SOUND, Feature, Slip};
use super::letters::Letter;
use super::sound;

/// The features that one step is charged for.
pub type Step = [Feature; 4];
const NOTHING: Feature = Slip::Nothing as Feature;
/// No step is free, whatever its parts add up to.
const LEAST_STEP: i32 = 4;
const UNREACHED: i32 = i32::MAX / 2;
/// How far an alignment may stray beyond what the difference in length needs.
const BAND: usize = 3;

#[inline]
pub fn price(costs: &Costs, step: Step) -> i32 {
    let parts = step.iter().map(|&feature| costs.values[feature]);
    parts.sum::<i32>().max(LEAST_STEP)
}

#[inline]
fn step(kind: Slip, more: Feature, place: Slip) -> Step {
    [kind as Feature, more, place as Feature, NOTHING]
}

/// Typing `typed` for the different letter `meant`.
#[inline]
pub fn wrong_step(typed: Letter, meant: Letter, place: Slip) -> Step {
    let kind = if typed.base == meant.base {
        return step(Slip::WrongAccent, NOTHING, Slip::Nothing);
    } else if typed.is_vowel && meant.is_vowel {
        Slip::WrongVowel
    } else if typed.is_beside(meant) {
        Slip::WrongKey
    } else {
        Slip::Wrong
    };
    step(kind, costs::wrong(typed, meant), place)
}

/// Leaving out `letter`, which follows `before`.
#[inline]
pub fn missing_step(letter: Letter, before: char, has_echo: bool, place: Slip) -> Step {
    let kind = match letter {
        _ if letter.value == before => {
            return step(Slip::MissingDouble, NOTHING, Slip::Nothing);
        }
        _ if letter.is_joiner() => return step(Slip::MissingJoiner, NOTHING, Slip::Nothing),
        _ if has_echo => Slip::MissingEcho,
        _ if letter.is_vowel => Slip::MissingVowel,
        _ => Slip::Missing,
    };
    step(kind, costs::missing(letter), place)
}

/// A word, with what is asked of it for each word that it is compared to.
#[derive(Default)]
pub struct Word {
    pub letters: Vec<Letter>,
    /// For each letter, the step that has it on this side alone, and its price.
    pub lone: Vec<(Step, i32)>,
    /// The sound and the length of each spelling in the word, by where it starts.
    spellings: Vec<(usize, usize)>,
    /// For each letter, where its spellings end in `spellings`, and a bit for each of their sounds.
    sounds: Vec<(usize, u64)>,
    heard: Vec<u8>,
}

impl Word {
    pub fn set_typed(&mut self, costs: &Costs, small: impl Iterator<Item = char>) {
        self.set(costs, small, Self::extra_step);
    }

    pub fn set_meant(&mut self, costs: &Costs, small: impl Iterator<Item = char>) {
        self.set(costs, small, |word, at| {
            let place = word.place(at, Slip::MissingFirst, Slip::MissingLast);
            let before = word.value(at.wrapping_sub(1));
            missing_step(word.letters[at], before, word.has_echo(at), place)
        });
    }

    #[inline]
    fn set(
        &mut self,
        costs: &Costs,
        small: impl Iterator<Item = char>,
        lone_step: impl Fn(&Self, usize) -> Step,
    ) {
        self.letters.clear();
        self.letters.extend(small.map(Letter::new));
        self.lone.clear();
        self.spellings.clear();
        self.sounds.clear();
        for at in 0..self.letters.len() {
            let (step, mut bits) = (lone_step(self, at), 0);
            self.lone.push((step, price(costs, step)));
            for spelling in costs.spellings_at(&self.letters, at) {
                self.spellings
                    .push((spelling.sound, spelling.letters.len()));
                bits |= 1 << (spelling.sound % 64);
            }
            self.sounds.push((self.spellings.len(), bits));
        }
        self.heard.clear();
        if costs.hears_english {
            sound::append_english(&self.letters, &mut self.heard);
        }
    }

    fn extra_step(&self, at: usize) -> Step {
        let letter = self.letters[at];
        let is_beside = |at: usize| self.letters.get(at).is_some_and(|it| it.is_beside(letter));
        let kind = match letter {
            _ if letter.value == self.value(at.wrapping_sub(1)) => {
                return step(Slip::ExtraDouble, NOTHING, Slip::Nothing);
            }
            _ if letter.is_joiner() => Slip::ExtraJoiner,
            _ if self.has_echo(at) => Slip::ExtraEcho,
            _ if letter.is_vowel => Slip::ExtraVowel,
            _ => Slip::Extra,
        };
        let place = self.place(at, Slip::ExtraFirst, Slip::ExtraLast);
        let mut step = step(kind, costs::extra(letter), place);
        if is_beside(at.wrapping_sub(1)) || is_beside(at + 1) {
            step[3] = Slip::ExtraKey as Feature;
        }
        step
    }

    #[inline]
    fn value(&self, at: usize) -> char {
        self.letters.get(at).map_or('\0', |letter| letter.value)
    }

    #[inline]
    fn has_echo(&self, at: usize) -> bool {
        [self.value(at.wrapping_sub(2)), self.value(at + 2)].contains(&self.value(at))
    }

    #[inline]
    fn place(&self, at: usize, first: Slip, last: Slip) -> Slip {
        match at {
            0 => first,
            _ if at + 1 == self.letters.len() => last,
            _ => Slip::Nothing,
        }
    }

    /// The sound and the length of each spelling that starts at a letter.
    #[inline]
    pub fn spellings_at(&self, at: usize) -> &[(usize, usize)] {
        let start = at.checked_sub(1).map_or(0, |before| self.sounds[before].0);
        &self.spellings[start..self.sounds[at].0]
    }

    fn values(&self) -> impl Iterator<Item = char> + Clone {
        self.letters.iter().map(|letter| letter.value)
    }

    fn without_doubles(&self) -> impl Iterator<Item = Letter> {
        let runs = self.letters.chunk_by(|a, b| a.value == b.value);
        runs.map(|run| run[0])
    }

    /// A sum that is the same for the same letters in any order.
    fn bag(&self) -> u64 {
        let scattered = |c: char| {
            u64::from(c)
                .wrapping_mul(0x9E37_79B9_7F4A_7C15)
                .rotate_left(29)
        };
        self.values()
            .map(scattered)
            .fold(0, |sum, it| sum.wrapping_add(it.wrapping_mul(it)))
    }
}

pub struct Pair<'a> {
    pub costs: &'a Costs,
    pub typed: &'a Word,
    pub meant: &'a Word,
}

impl Pair<'_> {
    /// The cost of the cheapest alignment and of the likenesses. It leaves in `table`, row by row,
    /// the least cost of each beginning of the typed word for each of the meant one.
    pub fn cost(&self, table: &mut Vec<i32>) -> i32 {
        let (rows, columns) = (self.typed.letters.len(), self.meant.letters.len());
        let width = columns + 1;
        table.clear();
        table.resize((rows + 1) * width, UNREACHED);
        table[0] = 0;
        let (behind, ahead) = (rows.saturating_sub(columns), columns.saturating_sub(rows));
        for t in 0..=rows {
            for m in t.saturating_sub(behind + BAND)..=columns.min(t + ahead + BAND) {
                let here = table[t * width + m];
                self.steps_from(t, m, |typed, meant, price, _| {
                    let there = &mut table[(t + typed) * width + m + meant];
                    *there = (here + price).min(*there);
                });
            }
        }
        let mut total = table[rows * width + columns];
        self.likenesses(|slip, times| total += times * self.costs.of(slip));
        total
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
            take(1, 1, 0, [NOTHING; 4]);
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
                charge(2, 2, step(kind, NOTHING, place));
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
                        [FIRST_SOUND + sound, NOTHING, NOTHING, NOTHING],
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
        if self.costs.hears_english {
            match distance(&typed.heard, &meant.heard) {
                0 => count(Slip::SameSound, 1),
                edits => count(Slip::OtherSound, edits.min(3) as i32),
            }
        }
    }
}

/// The number of edits between two texts, where a swap of neighbours is one.
pub fn distance<T: Eq>(a: &[T], b: &[T]) -> usize {
    let start = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    let (a, b) = (&a[start..], &b[start..]);
    let end = (a.iter().rev().zip(b.iter().rev()))
        .take_while(|(a, b)| a == b)
        .count();
    let (a, b) = (&a[..a.len() - end], &b[..b.len() - end]);
    if a.len().min(b.len()) == 0 || a.len().max(b.len()) == 1 {
        return a.len().max(b.len());
    }
    // Each cell has its column of the last three rows.
    let mut cells = Vec::from_iter((0..=b.len()).map(|column| [column; 3]));
    for (row, letter) in a.iter().enumerate() {
        let [before, above, here] = [row + 2, row, row + 1].map(|row| row % 3);
        cells[0][here] = row + 1;
        for (column, other) in b.iter().enumerate() {
            let mut least = cells[column][above] + usize::from(letter != other);
            least = least.min(cells[column][here].min(cells[column + 1][above]) + 1);
            if row > 0 && column > 0 && *letter == b[column - 1] && *other == a[row - 1] {
                least = least.min(cells[column - 1][before] + 1);
            }
            cells[column + 1][here] = least;
        }
    }
    cells[b.len()][a.len() % 3]
}
