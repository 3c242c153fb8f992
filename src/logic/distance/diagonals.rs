//! The kernel for short words of one byte a character, sixteen at once. It looks only at the diagonals
//! of the distance table that a close word can use, and one vector comparison gives a whole diagonal.
//!
//! For the word `cart` and the query `cat`, a bit for each letter of the word says whether the query
//! has it at the same place (diagonal 0: `1100`), one place earlier (−1: `0001`) or one later (`0000`).
//! With no edit, diagonal 0 reaches as far as its ones go: 2 letters. One edit drops the `r` and moves
//! to diagonal −1, whose ones lead on to 4. That is the end of both texts, so the distance is 1.

use super::lanes::LANES;
use super::metric::Metric;
use crate::logic::cpu::equal_bytes;
use crate::logic::limits::MAX_DISTANCE;
use crate::logic::text::alphabet::{Alphabet, NO_CHARACTER};

/// A lane has a bit for each place in a word, and one for its end.
pub(crate) const MAX_WORD_BYTES: usize = 15;
const WINDOW: usize = MAX_WORD_BYTES + 1;
/// The index of diagonal 0.
const CENTRE: usize = MAX_DISTANCE as usize;
const DIAGONALS: usize = 2 * CENTRE + 1;
const CASE_BIT: u8 = b'a' ^ b'A';

type Lanewise = [u16; LANES];

/// Words that wait to be measured against one query. What a lane held before does not matter.
#[derive(Default)]
#[repr(C, align(32))]
pub(crate) struct Diagonals {
    matches: [Lanewise; DIAGONALS],
    lengths: Lanewise,
    /// The query, from index `CENTRE` on.
    query: [u8; WINDOW + 2 * CENTRE],
    query_len: u16,
    /// That of the query, in which the words must be too.
    alphabet: Alphabet,
    /// Set in capitals, if they are to match small letters.
    case_bit: u8,
}

impl Diagonals {
    /// Returns whether any word that fits into a lane can be within `limit` of the query.
    #[inline(always)]
    pub fn set_query(&mut self, query: &[char], ascii_caseless: bool, limit: u8) -> bool {
        self.query.fill(NO_CHARACTER);
        self.alphabet = Alphabet::of(query.iter().map(|&c| c.into()));
        let mut others = 0;
        for (byte, &c) in self.query[CENTRE..].iter_mut().zip(query) {
            *byte = self.alphabet.narrow(c.into());
            others += u8::from(*byte == NO_CHARACTER);
        }
        self.query_len = query.len() as u16;
        self.case_bit = CASE_BIT * u8::from(ascii_caseless);
        others <= limit && query.len() <= MAX_WORD_BYTES + usize::from(limit)
    }

    #[inline(always)]
    pub fn alphabet(&self) -> Alphabet {
        self.alphabet
    }

    /// Puts the first `len` of `bytes` into a lane.
    #[inline(always)]
    pub fn set<const LIMIT: usize>(&mut self, lane: usize, bytes: &[u8; WINDOW], len: usize) {
        let mut word = *bytes;
        for byte in &mut word {
            *byte |= if byte.is_ascii_uppercase() {
                self.case_bit
            } else {
                0
            };
        }
        for diagonal in CENTRE - LIMIT..=CENTRE + LIMIT {
            if let Some(query) = self.query[diagonal..].first_chunk() {
                self.matches[diagonal][lane % LANES] = equal_bytes(&word, query);
            }
        }
        self.lengths[lane % LANES] = len as u16;
    }

    /// The distance in each lane, or `LIMIT` + 1 if it is more.
    #[inline(always)]
    pub fn distances<const LIMIT: usize>(&self, metric: Metric) -> Lanewise {
        let mut reached = [[0; LANES]; DIAGONALS];
        let mut distances = [LIMIT as u16 + 1; LANES];
        let (ends, swaps) = (self.ends(), u16::from(metric == Metric::Osa).wrapping_neg());
        // Spelt out, so that every index is a constant and the table stays in registers.
        macro_rules! rounds {
            ($($edits:literal: $($diagonal:literal)*;)*) => {$(
                if $edits < LIMIT + 1 {
                    let (before, mut at_end) = (reached, [0; LANES]);
                    $(
                        reached[$diagonal] = self.reach($diagonal, &before, $edits == 0, swaps);
                        self.note_ends($diagonal, &reached[$diagonal], &ends, &mut at_end);
                    )*
                    for lane in 0..LANES {
                        distances[lane] -= u16::from(at_end[lane] != 0);
                    }
                }
            )*};
        }
        rounds! {
            0: 4;
            1: 3 4 5;
            2: 2 3 4 5 6;
            3: 1 2 3 4 5 6 7;
            4: 0 1 2 3 4 5 6 7 8;
        }
        distances
    }

    /// The places in each word that can be reached on a diagonal with one more edit than `before`.
    #[inline(always)]
    fn reach(
        &self,
        diagonal: usize,
        before: &[Lanewise; DIAGONALS],
        is_first: bool,
        swaps: u16,
    ) -> Lanewise {
        let (lower, higher) = (diagonal.wrapping_sub(1), diagonal + 1);
        let of = |table: &[Lanewise; DIAGONALS], at: usize| *table.get(at).unwrap_or(&[0; LANES]);
        let (earlier, same, later) = (of(before, lower), before[diagonal], of(before, higher));
        let (behind, ahead) = (of(&self.matches, lower), of(&self.matches, higher));
        let mut places = [0; LANES];
        for lane in 0..LANES {
            let swapped = same[lane] & ahead[lane] & behind[lane] >> 1 & swaps;
            let edited = earlier[lane] | (same[lane] | later[lane]) << 1 | swapped << 2;
            let start = u16::from(is_first) | same[lane] | edited;
            // The carry runs through the matches that follow each place.
            let matches = self.matches[diagonal][lane];
            places[lane] = start | ((start & matches).wrapping_add(matches) ^ matches);
        }
        places
    }

    /// Sets a bit in `at_end` for each word that ends on this diagonal, if its end is among `places`.
    #[inline(always)]
    fn note_ends(
        &self,
        diagonal: usize,
        places: &Lanewise,
        ends: &Lanewise,
        at_end: &mut Lanewise,
    ) {
        let word_len = (self.query_len.wrapping_add(CENTRE as u16)).wrapping_sub(diagonal as u16);
        for lane in 0..LANES {
            let ends_here = u16::from(self.lengths[lane] == word_len).wrapping_neg();
            at_end[lane] |= places[lane] & ends[lane] & ends_here;
        }
    }

    /// 1 << length, by steps that vectors of 16-bit lanes have.
    #[inline(always)]
    fn ends(&self) -> Lanewise {
        let mut ends = [1; LANES];
        for shift in [1, 2, 4, 8] {
            for (end, length) in ends.iter_mut().zip(&self.lengths) {
                let moves = u16::from(length & shift != 0).wrapping_neg();
                *end = *end << shift & moves | *end & !moves;
            }
        }
        ends
    }
}
