//! What it costs to have typed one key for another.
//!
//! The search has already found the number of edits, so no table is filled. Read both keys up to
//! their first difference, try each edit there, and go on with one edit fewer.

use super::letters::{Letter, confusion, respelling};
use super::weights::{Weight, Weights};

/// Above any real cost, yet safe to add to.
const IMPOSSIBLE: i32 = i32::MAX / 4;

/// The cost of the cheapest way to mistype `meant` as `typed` in `edits` edits, their distance
/// with transpositions.
#[inline]
pub fn of_edits<L: Letter>(weights: &Weights, typed: &[L], meant: &[L], edits: u8) -> i32 {
    let shared_end = typed
        .iter()
        .rev()
        .zip(meant.iter().rev())
        .take_while(|(a, b)| a == b)
        .count();
    Pair {
        weights,
        typed,
        meant,
        shared_end,
    }
    .cheapest(0, 0, edits.into())
}

/// What is taken off for a word of which only apostrophes or hyphens were left out. Lists made by
/// cutting text into words count `you're` under `you` and `re`, so its own count is far too low.
pub fn allowance_for_joiners<L: Letter>(weights: &Weights, typed: &[L], meant: &[L]) -> i32 {
    const TENFOLDS: i32 = 2;
    let mut rest = typed.iter().peekable();
    let is_all_there = meant
        .iter()
        .all(|letter| rest.next_if_eq(&letter).is_some() || letter.is_joiner());
    let lacks_only_joiners = is_all_there && rest.next().is_none() && typed.len() < meant.len();
    i32::from(lacks_only_joiners) * TENFOLDS * i32::from(weights.get(Weight::Frequency))
}

/// What a word's frequency takes off its cost.
#[inline]
pub fn discount(weights: &Weights, frequency: u64) -> i32 {
    // A float's bits are a logarithm with straight lines between the powers of two. It is quick,
    // and the same on every platform.
    let log2 = (frequency.max(1) as f32).to_bits() - 1f32.to_bits();
    const TENFOLD: u64 = (std::f64::consts::LOG2_10 * (1 << 23) as f64) as u64;
    (u64::from(log2) * u64::from(weights.get(Weight::Frequency)) / TENFOLD) as i32
}

/// The least that edits can cost, known from their number and the keys' lengths alone.
#[derive(Clone, Copy)]
pub struct Floor {
    missing: i32,
    extra: i32,
    /// For each edit that is not needed to make up the length.
    other: i32,
}

impl Floor {
    /// With `plain`, the floor holds only for keys that have neither capitals nor accents.
    pub fn new(weights: &Weights, plain: bool) -> Self {
        use Weight::*;
        let least = |kinds: &[Weight]| {
            kinds.iter().fold(IMPOSSIBLE, |least, &kind| {
                least.min(weights.get(kind).into())
            })
        };
        // A respelling is two edits of any kind.
        let half = least(&[Respelling]) / 2;
        let missing = least(&[MissingDouble, MissingEcho, MissingVowel, Missing]).min(half);
        let extra = least(&[ExtraDouble, ExtraEcho, ExtraVowel, Extra]).min(half);
        let variant = if plain {
            IMPOSSIBLE
        } else {
            least(&[WrongCase, WrongAccent])
        };
        let single = least(&[WrongVowel, WrongSound, WrongKey, Wrong, Swap])
            .min(variant)
            .min(half);
        Self {
            missing,
            extra,
            other: single.min(least(&[FarSwap]).min(missing + extra) / 2),
        }
    }

    /// The floor for keys that may have apostrophes and hyphens, for which the others do not hold.
    pub fn with_joiners(self, weights: &Weights) -> Self {
        let missing = self
            .missing
            .min(weights.get(Weight::MissingPunctuation).into());
        Self {
            missing,
            other: self.other.min((missing + self.extra) / 2),
            ..self
        }
    }

    #[inline]
    pub fn of_edits(self, typed_len: usize, meant_len: usize, edits: u8) -> i32 {
        let (missing, extra) = (
            meant_len.saturating_sub(typed_len) as i32,
            typed_len.saturating_sub(meant_len) as i32,
        );
        missing * self.missing
            + extra * self.extra
            + (i32::from(edits) - missing - extra) * self.other
    }
}

struct Pair<'a, L> {
    weights: &'a Weights,
    typed: &'a [L],
    meant: &'a [L],
    /// How many letters both keys end in.
    shared_end: usize,
}

impl<L: Letter> Pair<'_, L> {
    /// The cost of `typed[t..]` for `meant[m..]` in at most `edits` edits.
    #[inline(always)]
    fn rest(&self, t: usize, m: usize, edits: usize) -> i32 {
        let (typed, meant) = (self.typed.len() - t, self.meant.len() - m);
        if typed == meant && typed <= self.shared_end {
            0
        } else if edits == 0 || typed.abs_diff(meant) > edits {
            IMPOSSIBLE
        } else {
            self.cheapest(t, m, edits)
        }
    }

    fn cheapest(&self, t: usize, m: usize, edits: usize) -> i32 {
        let Some(fewer) = edits.checked_sub(1) else {
            return 0;
        };
        let same = self.typed[t..]
            .iter()
            .zip(&self.meant[m..])
            .take_while(|(a, b)| a == b)
            .count();
        let (t, m) = (t + same, m + same);
        let (typed, meant) = (&self.typed[t..], &self.meant[m..]);
        let at_start = |weight| i32::from(t + m == 0) * self.weight(weight);

        let mut best = self.swaps(t, m, edits) + at_start(Weight::ShiftedStart);
        // Most edits lead nowhere, so each is priced only once the rest is known to be possible.
        if !meant.is_empty()
            && let rest @ ..IMPOSSIBLE = self.rest(t, m + 1, fewer)
        {
            best = best.min(if meant[0].is_joiner() {
                rest + self.weight(Weight::MissingPunctuation)
            } else {
                rest + self.missing(m, typed.is_empty()) + at_start(Weight::ShiftedStart)
            });
        }
        if !typed.is_empty()
            && let rest @ ..IMPOSSIBLE = self.rest(t + 1, m, fewer)
        {
            best = best.min(rest + self.extra(t) + at_start(Weight::ShiftedStart));
        }
        if let ([a, ..], [x, ..]) = (typed, meant)
            && let rest @ ..IMPOSSIBLE = self.rest(t + 1, m + 1, fewer)
        {
            let kind = confusion(*a, *x);
            let same_letter = matches!(kind, Weight::WrongCase | Weight::WrongAccent);
            best = best.min(
                rest + self.weight(kind)
                    + if same_letter {
                        0
                    } else {
                        at_start(Weight::WrongStart)
                    },
            );
        }
        if edits >= 2
            && let Some((typed_len, meant_len)) = respelling(typed, meant)
        {
            best = best.min(
                self.rest(t + typed_len, m + meant_len, edits - 2)
                    + self.weight(Weight::Respelling),
            );
        }
        best
    }

    #[inline(always)]
    fn swaps(&self, t: usize, m: usize, edits: usize) -> i32 {
        let (typed, meant) = (&self.typed[t..], &self.meant[m..]);
        let mut best = IMPOSSIBLE;
        if let ([a, b, ..], [x, y, ..]) = (typed, meant)
            && (a, b) == (y, x)
        {
            best = best.min(self.rest(t + 2, m + 2, edits - 1) + self.weight(Weight::Swap));
        }
        if edits >= 2
            && let ([a, b, c, ..], [x, y, z, ..]) = (typed, meant)
            && [(z, y, x), (z, x, y), (y, z, x)].contains(&(a, b, c))
        {
            best = best.min(self.rest(t + 3, m + 3, edits - 2) + self.weight(Weight::FarSwap));
        }
        best
    }

    /// Leaving out `meant[m]`. Of a run of equal letters, that is always the last.
    #[inline(always)]
    fn missing(&self, m: usize, at_end: bool) -> i32 {
        use Weight::*;
        let kind = classify(
            self.meant,
            m,
            [MissingDouble, MissingEcho, MissingVowel, Missing],
        );
        self.weight(kind) + i32::from(at_end && kind != MissingDouble) * self.weight(MissingEnd)
    }

    /// Adding `typed[t]`.
    #[inline(always)]
    fn extra(&self, t: usize) -> i32 {
        use Weight::*;
        self.weight(classify(
            self.typed,
            t,
            [ExtraDouble, ExtraEcho, ExtraVowel, Extra],
        ))
    }

    #[inline(always)]
    fn weight(&self, weight: Weight) -> i32 {
        self.weights.get(weight).into()
    }
}

/// The first of the four kinds that describes the letter at `place`.
#[inline(always)]
fn classify<L: Letter>(
    text: &[L],
    place: usize,
    [double, echo, vowel, other]: [Weight; 4],
) -> Weight {
    let letter = text[place];
    let also_at = |place: usize| text.get(place) == Some(&letter);
    if also_at(place.wrapping_sub(1)) {
        double
    } else if also_at(place.wrapping_sub(2)) || also_at(place + 2) {
        echo
    } else if letter.is_vowel() {
        vowel
    } else {
        other
    }
}
