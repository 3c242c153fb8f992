//! A word that is made ready for aligning.

use super::costs::{Costs, Feature, Pairing, Slip};
use super::letters::Letter;
use super::sound;
use super::steps::{NOTHING, Step, missing_step, price, step};

/// A word, with what is asked of it for each word that it is compared to.
pub struct Word {
    pub letters: Vec<Letter>,
    /// For each letter, the step that has it on this side alone, and its price.
    pub lone: Vec<(Step, i32)>,
    /// The sound and the length of each spelling in the word, by where it starts.
    spellings: Vec<(usize, usize)>,
    /// For each letter, where its spellings end in `spellings`, and a bit for each of their sounds.
    pub sounds: Vec<(usize, u64)>,
    pub bases: Vec<u16>,
    pub heard: Vec<u8>,
}

impl Default for Word {
    /// With room for most words, since growing by steps takes a twentieth of a suggestion's time.
    fn default() -> Self {
        const ROOM: usize = 16;
        Self {
            letters: Vec::with_capacity(ROOM),
            lone: Vec::with_capacity(ROOM),
            spellings: Vec::with_capacity(2 * ROOM),
            sounds: Vec::with_capacity(ROOM),
            bases: Vec::with_capacity(ROOM),
            heard: Vec::with_capacity(ROOM),
        }
    }
}

impl Word {
    pub fn set_typed(&mut self, costs: &Costs, small: impl Iterator<Item = char>) {
        self.set(costs, small, |word, at| {
            word.in_context(
                word.extra_step(at),
                at,
                [Pairing::ExtraAfter, Pairing::ExtraBefore],
            )
        });
    }

    pub fn set_meant(&mut self, costs: &Costs, small: impl Iterator<Item = char>) {
        self.set(costs, small, |word, at| {
            let place = word.place(at, Slip::MissingFirst, Slip::MissingLast);
            let before = word.value(at.wrapping_sub(1));
            let step = missing_step(word.letters[at], before, word.has_echo(at), place);
            word.in_context(step, at, [Pairing::MissingAfter, Pairing::MissingBefore])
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
        self.bases.clear();
        self.bases
            .extend(self.letters.iter().map(|letter| letter.base));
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

    /// Adds what the letters on either side of `at` make of a step.
    #[inline]
    fn in_context(&self, mut step: Step, at: usize, [after, before]: [Pairing; 2]) -> Step {
        let letter = |at: usize| self.letters.get(at).copied().unwrap_or_default();
        step[4] = after.of(letter(at), letter(at.wrapping_sub(1)));
        step[5] = before.of(letter(at), letter(at + 1));
        step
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
        let mut step = step(kind, Pairing::Extra.of(letter, Letter::default()), place);
        if is_beside(at.wrapping_sub(1)) || is_beside(at + 1) {
            step[3] = Slip::ExtraKey as Feature;
        }
        step
    }

    #[inline]
    pub fn value(&self, at: usize) -> char {
        self.letters.get(at).map_or('\0', |letter| letter.value)
    }

    #[inline]
    fn has_echo(&self, at: usize) -> bool {
        [self.value(at.wrapping_sub(2)), self.value(at + 2)].contains(&self.value(at))
    }

    #[inline]
    pub fn place(&self, at: usize, first: Slip, last: Slip) -> Slip {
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

    pub fn values(&self) -> impl Iterator<Item = char> + Clone {
        self.letters.iter().map(|letter| letter.value)
    }

    pub fn without_doubles(&self) -> impl Iterator<Item = Letter> {
        let runs = self.letters.chunk_by(|a, b| a.value == b.value);
        runs.map(|run| run[0])
    }

    pub fn inflection(&self) -> u8 {
        match [3, 2, 1].map(|back| self.value(self.letters.len().wrapping_sub(back))) {
            [_, 's' | 'u', 's'] => 0,
            [_, _, 's'] => 1,
            [_, 'e', 'd'] => 2,
            ['i', 'n', 'g'] => 3,
            [_, 'l', 'y'] => 4,
            _ => 0,
        }
    }

    /// A sum that is the same for the same letters in any order.
    pub fn bag(&self) -> u64 {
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
