//! How a word is cut up, which depends on its length alone.

use std::ops::Range;

use super::hash::Kind;
use crate::logic::limits::MAX_KEY_CHARS;

/// A word with more residuals than this is split, whatever the threshold.
pub(super) const MAX_RESIDUALS: u64 = 16_384;
/// Exact pieces are used once each would be this long, which is enough to be selective.
const MIN_EXACT_PIECE: usize = 6;

/// One of the two halves of a word. A half is read from the word's end inward.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Side {
    #[default]
    Head,
    Tail,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Head, Self::Tail];

    /// The edits that this half may have. The two budgets add up to one less than the distance: at
    /// 2 they are 0 and 1. A word whose head has an edit and whose tail has two is three edits
    /// away, so every match has one half that is within its budget.
    #[inline]
    pub fn budget(self, distance: usize) -> usize {
        match self {
            Self::Head => distance.saturating_sub(1) / 2,
            Self::Tail => distance / 2,
        }
    }

    /// The first or last `len` characters of `text`.
    #[inline]
    pub fn of(self, text: &[char], len: usize) -> &[char] {
        match self {
            Self::Head => &text[..len],
            Self::Tail => &text[text.len() - len..],
        }
    }

    #[inline]
    pub fn kind(self) -> Kind {
        match self {
            Self::Head => Kind::Head,
            Self::Tail => Kind::Tail,
        }
    }
}

/// A set of sides, a bit each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sides(pub u8);

impl Sides {
    pub const NONE: Self = Self(0);
    pub const BOTH: Self = Self(0b11);

    #[inline]
    pub fn add(&mut self, side: Side) {
        self.0 |= 1 << side as u8;
    }

    #[inline]
    pub fn has(self, side: Side) -> bool {
        self.0 >> side as u8 & 1 != 0
    }
}

fn residual_count(len: usize, deletions: usize) -> u64 {
    (0..deletions).fold(1, |count, i| {
        count * len.saturating_sub(i) as u64 / (i as u64 + 1)
    })
}

/// What a word is filed under.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cut {
    /// Its whole key alone, in an index for distance 0.
    Whole,
    /// `cat`: `cat`, `at`, `ct`, `ca`, `t`, `a` and `c`.
    Residuals,
    /// `karlsruhe`: the head `kar` and the tail `sruhe`.
    Halves,
    /// `llanfairpwllgwyngyll`: `llanfa`, `rpwllg` and `yngyll`.
    ExactPieces,
}

/// The word lengths, among those that a query can match, whose halves on one side are equally long.
/// They share their probes.
#[derive(Clone, Copy)]
pub(crate) struct LengthGroup {
    pub half_len: usize,
    pub shortest: usize,
    pub longest: usize,
}

impl LengthGroup {
    /// The groups of `lengths`, given how long each word's half is.
    #[inline]
    pub fn each(
        mut lengths: Range<usize>,
        half_len: impl Fn(usize) -> usize,
    ) -> impl Iterator<Item = Self> {
        std::iter::from_fn(move || {
            let shortest = lengths.next()?;
            while !lengths.is_empty() && half_len(lengths.start) == half_len(shortest) {
                lengths.start += 1;
            }
            Some(Self {
                half_len: half_len(shortest),
                shortest,
                longest: lengths.start - 1,
            })
        })
    }

    /// How far `len` is from the nearest of these lengths.
    #[inline]
    pub fn difference_from(self, len: usize) -> usize {
        len.abs_diff(len.clamp(self.shortest, self.longest))
    }

    /// How many characters of its end a query of `len` looks at, and how many of them it deletes, to
    /// get residuals as long as those of halves with `stored_deletions`.
    ///
    /// Below the maximum distance it may delete fewer than the halves did. It makes up for that by
    /// looking at less, as if it had deleted the innermost ones. And a word that is two characters
    /// longer than the query needs two insertions, which at distance 2 leaves no edit for a deletion.
    #[inline]
    pub fn window(
        self,
        side: Side,
        len: usize,
        distance: usize,
        stored_deletions: usize,
    ) -> Option<(usize, usize)> {
        let kept = self.half_len - stored_deletions;
        let deletions = side
            .budget(distance)
            .min(distance - self.shortest.saturating_sub(len));
        let window = (kept + deletions).min(len);
        Some((window, window.checked_sub(kept)?))
    }
}

/// How the words of one index are cut up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct KeyScheme {
    max_distance: usize,
    /// Longer words are split.
    threshold: usize,
}

impl KeyScheme {
    /// `max_distance` is at most 4. The threshold is moved into the range where it can work.
    pub fn new(max_distance: u8, threshold: u16) -> Self {
        let longest_whole = [0, MAX_KEY_CHARS, 180, 46, 25][usize::from(max_distance.min(4))];
        let max_distance = usize::from(max_distance);
        let scheme = Self {
            max_distance,
            threshold: usize::from(threshold).max(max_distance).min(longest_whole),
        };
        debug_assert!(scheme.postings_at_most(scheme.threshold) <= MAX_RESIDUALS + 1);
        scheme
    }

    #[inline]
    pub fn max_distance(self) -> usize {
        self.max_distance
    }

    #[inline]
    pub fn threshold(self) -> u16 {
        self.threshold as u16
    }

    /// The shortest word that is cut into exact pieces, not into head and tail.
    #[inline]
    pub(super) fn exact_from(self) -> usize {
        match self.max_distance {
            1 => usize::MAX,
            distance => ((MIN_EXACT_PIECE + 1) * (distance + 1) - 1).max(self.threshold + 1),
        }
    }

    /// The length of a word's head or tail. One character lies between them, so that no
    /// transposition touches both.
    #[inline]
    pub fn half_len(self, side: Side, len: usize) -> usize {
        let [head_budget, tail_budget] = Side::BOTH.map(|side| side.budget(self.max_distance));
        let head = (len - 1 - (tail_budget - head_budget)) / 2;
        match side {
            Side::Head => head,
            Side::Tail => len - 1 - head,
        }
    }

    /// Where an exact piece lies. Here too one character lies between neighbours.
    pub(super) fn exact_piece(self, len: usize, piece: usize) -> Range<usize> {
        let start = |piece: usize| piece * (len + 1) / (self.max_distance + 1);
        start(piece)..start(piece + 1) - 1
    }

    #[inline]
    pub(super) fn cut(self, len: usize) -> Cut {
        match len {
            _ if self.max_distance == 0 => Cut::Whole,
            _ if len <= self.threshold => Cut::Residuals,
            _ if len < self.exact_from() => Cut::Halves,
            _ => Cut::ExactPieces,
        }
    }

    /// The most residuals and pieces that a word of `len` characters has, and one for its whole key.
    /// Repeated letters make them fewer.
    pub fn postings_at_most(self, len: usize) -> u64 {
        1 + match self.cut(len) {
            Cut::Whole => 0,
            Cut::Residuals => (0..=self.max_distance)
                .map(|deletions| residual_count(len, deletions))
                .sum(),
            Cut::Halves => Side::BOTH
                .map(|side| {
                    residual_count(self.half_len(side, len), side.budget(self.max_distance))
                })
                .iter()
                .sum(),
            Cut::ExactPieces => self.max_distance as u64 + 1,
        }
    }
}
