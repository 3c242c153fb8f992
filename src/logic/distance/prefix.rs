//! The least distance between typed text and any prefix of a key, one character at a time.
//!
//! A state packs a Levenshtein automaton into one integer: a field for each number of edits, and
//! in it a bit for each diagonal, that is, for how far the typed text is ahead of the key.

use super::bit_parallel::{MAX_PATTERN, Pattern};
use super::metric::Metric;
use crate::logic::text::hangul::Reading;

const FIELD: u32 = 12;
/// The bit of the diagonal on which both texts are equally far.
const CENTRE: usize = 5;
/// Multiplying by this copies a field into all five.
const EVERY_FIELD: u64 = 1 | 1 << FIELD | 1 << (2 * FIELD) | 1 << (3 * FIELD) | 1 << (4 * FIELD);
const FAR: u8 = 5;

/// Which characters a group of keys has at each of the first positions, in 32 classes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Letters(pub [u32; Self::POSITIONS]);

impl Letters {
    pub const POSITIONS: usize = 8;

    pub fn class_number(c: char) -> u8 {
        (u32::from(c) % u32::BITS) as u8
    }

    fn class(c: char) -> u32 {
        1 << Self::class_number(c)
    }

    #[inline]
    pub fn add_key(&mut self, key: impl Iterator<Item = char>) {
        for (classes, c) in self.0.iter_mut().zip(key) {
            *classes |= Self::class(c);
        }
    }

    pub fn add_all(&mut self, other: &Self) {
        for (classes, more) in self.0.iter_mut().zip(other.0) {
            *classes |= more;
        }
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct PrefixState {
    alive: u64,
    /// Where the first half of a transposition has been seen.
    half_swapped: u64,
    /// The classes of characters after which a match is still possible.
    viable: u32,
    depth: u16,
    best: u8,
}

impl PrefixState {
    /// The least distance of a prefix so far; above 4 if none is within the limit.
    #[inline]
    pub fn distance(&self) -> u8 {
        self.best
    }

    /// Whether the next character, if it is of this class, certainly rules out a match.
    #[inline]
    pub fn rejects(&self, class_number: u8) -> bool {
        self.viable >> (class_number % 32) & 1 == 0
    }

    /// The state at the end of the key.
    pub fn ended(self) -> Self {
        Self { alive: 0, ..self }
    }

    /// Whether further characters cannot lower the distance.
    #[inline]
    pub fn is_settled(&self) -> bool {
        self.alive & ((1 << (FIELD * u32::from(self.best))) - 1) == 0
    }
}

pub(crate) struct PrefixAutomaton<'a> {
    typed: &'a [char],
    /// Without one, typed characters are compared one by one.
    pattern: Option<&'a Pattern>,
    /// The last typed character stands for all from it up to this.
    last_up_to: char,
    /// The class of each typed character that [`Letters`] can concern, from index `CENTRE` on.
    classes: [u32; Letters::POSITIONS + 2 * CENTRE],
    limit: usize,
    fields: u64,
    swaps: u64,
}

impl<'a> PrefixAutomaton<'a> {
    /// `pattern` is set to `typed`, and `limit` is at most 4.
    pub fn new(typed: &'a [char], pattern: &'a Pattern, limit: u8, metric: Metric) -> Self {
        let pattern = (typed.len() + 2 * CENTRE < MAX_PATTERN).then_some(pattern);
        let last = typed.last().copied().unwrap_or_default();
        Self::with(typed, pattern, last, limit, metric)
    }

    pub fn of_reading(reading: &'a Reading, limit: u8, metric: Metric) -> Self {
        Self::with(&reading.chars, None, reading.last_up_to, limit, metric)
    }

    fn with(
        typed: &'a [char],
        pattern: Option<&'a Pattern>,
        last_up_to: char,
        limit: u8,
        metric: Metric,
    ) -> Self {
        let mut automaton = Self {
            typed,
            pattern,
            last_up_to,
            classes: Default::default(),
            limit: limit.into(),
            fields: (1 << (FIELD * (u32::from(limit) + 1))) - 1,
            swaps: if metric == Metric::Osa { u64::MAX } else { 0 },
        };
        automaton.classes =
            std::array::from_fn(|index| automaton.classes_at(index.wrapping_sub(CENTRE)));
        automaton
    }

    /// The most characters of a key that it reads before the distance is settled.
    pub fn horizon(&self) -> usize {
        self.typed.len() + self.limit + 1
    }

    /// Whether the characters read so far, all of them, are within the limit of the typed text.
    pub fn matches_here(&self, state: &PrefixState) -> bool {
        let end = (self.typed.len() + CENTRE).wrapping_sub(state.depth.into());
        end < FIELD as usize && state.alive & EVERY_FIELD << end != 0
    }

    /// The classes of the characters that match at `index` of the typed text.
    #[inline]
    fn classes_at(&self, index: usize) -> u32 {
        match self.typed.get(index) {
            Some(&c) if index + 1 == self.typed.len() && c != self.last_up_to => u32::MAX,
            Some(&c) => Letters::class(c),
            None => 0,
        }
    }

    pub fn start(&self) -> PrefixState {
        self.close(1 << CENTRE, 0, 0, FAR)
    }

    #[inline]
    pub fn step(&self, state: &PrefixState, c: char) -> PrefixState {
        let mut next = self.step_on(state, self.window(state.depth.into(), c));
        let last_field = FIELD * self.limit as u32;
        if next.best == FAR && next.alive.trailing_zeros() >= last_field {
            // No edit is left, so only the typed characters that come next can follow.
            let mut diagonals = (next.alive | (next.half_swapped & self.fields) >> 1) >> last_field;
            next.viable = 0;
            while diagonals != 0 {
                let index = (usize::from(next.depth) + diagonals.trailing_zeros() as usize)
                    .wrapping_sub(CENTRE);
                next.viable |= self.classes_at(index);
                diagonals &= diagonals - 1;
            }
        }
        next
    }

    /// Whether a key with these letters might go on from `state` to a match.
    #[inline]
    pub fn may_match(&self, mut state: PrefixState, letters: &Letters) -> bool {
        while state.best == FAR && state.alive != 0 {
            let depth = state.depth as usize;
            let Some(present) = letters.0.get(depth) else {
                return true;
            };
            if state.viable & present == 0 {
                return false;
            }
            let diagonals = (CENTRE - self.limit..CENTRE + self.limit + 1).fold(0, |bits, bit| {
                bits | u64::from(self.classes[depth + bit] & present != 0) << bit
            });
            state = self.step_on(&state, diagonals);
        }
        state.best != FAR
    }

    /// The state after a character that matches on these diagonals.
    #[inline]
    fn step_on(&self, state: &PrefixState, diagonals: u64) -> PrefixState {
        let matches = diagonals * EVERY_FIELD;
        let (kept, replaced, inserted) = (
            state.alive & matches,
            state.alive << FIELD,
            state.alive << (FIELD - 1),
        );
        let swapped = state.half_swapped & (matches << 1);
        let half_swapped = ((state.alive & (matches >> 1)) << FIELD) & self.swaps;
        self.close(
            kept | replaced | inserted | swapped,
            half_swapped,
            state.depth + 1,
            state.best,
        )
    }

    /// Adds what skipping typed characters reaches, and notes whether all of them are used up.
    #[inline]
    fn close(&self, mut alive: u64, half_swapped: u64, depth: u16, mut best: u8) -> PrefixState {
        for skipped in [1, 2, 4] {
            alive |= alive << (skipped * (FIELD + 1));
        }
        alive &= self.fields;
        let end = (self.typed.len() + CENTRE).wrapping_sub(depth as usize);
        if end < FIELD as usize {
            best = best.min(((alive & EVERY_FIELD << end).trailing_zeros() / FIELD) as u8);
        }
        PrefixState {
            alive,
            half_swapped,
            viable: u32::MAX,
            depth,
            best,
        }
    }

    /// The diagonals on which the typed text has `c`.
    #[inline]
    fn window(&self, depth: usize, c: char) -> u64 {
        if let Some(pattern) = self.pattern {
            let positions = pattern.positions_of(c.into()) << CENTRE;
            return positions.unbounded_shr(depth as u32) & ((1 << (FIELD - 1)) - 1);
        }
        let has = |bit: usize| match self.typed.get((depth + bit).wrapping_sub(CENTRE)..) {
            Some(&[last]) => (last..=self.last_up_to).contains(&c),
            Some(&[typed, ..]) => typed == c,
            _ => false,
        };
        (0..FIELD as usize - 1).fold(0, |bits, bit| bits | u64::from(has(bit)) << bit)
    }
}
