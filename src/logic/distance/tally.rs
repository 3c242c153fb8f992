//! A lower bound on the distance, from which letters two keys have and not where.
//!
//! `rhythm` and `thermos` have `r`, `h`, `t` and `m` in common. So at least three of the seven
//! letters of `thermos` come from an edit, however the two are aligned.

use super::prefix::Letters;

/// A key's letters, in the classes of [`Letters`]. In the low half are the classes that occur, and
/// in the high half those that occur again.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tally(u64);

impl Tally {
    /// The tally of a key, and its length.
    #[inline]
    pub fn of(key: impl Iterator<Item = char>) -> (Self, usize) {
        let (mut once, mut twice, mut chars) = (0u32, 0u32, 0);
        for c in key {
            let class = 1 << Letters::class_number(c);
            twice |= once & class;
            once |= class;
            chars += 1;
        }
        (Self(u64::from(twice) << 32 | u64::from(once)), chars)
    }

    /// How many of a key's `chars` are the third or a later one of their class.
    #[inline(always)]
    fn surplus(self, chars: usize) -> usize {
        chars - self.0.count_ones() as usize
    }
}

/// Which kinds of character a text has: ASCII letters, other ASCII, and the rest.
///
/// Each class has some of each kind, so `ж` and `6` count as a `v`. Where no key has a kind, it is
/// left out of the query's tally, which is then much sharper.
#[derive(Clone, Copy, Default)]
pub(crate) struct Kinds(u8);

impl Kinds {
    const SETS: usize = 8;

    fn of(c: char) -> u8 {
        1 << (u8::from(!c.is_ascii_alphabetic()) + u8::from(!c.is_ascii()))
    }

    #[inline]
    pub fn add(&mut self, c: char) {
        self.0 |= Self::of(c);
    }
}

/// The bound for one query.
#[derive(Clone, Copy)]
pub(crate) struct Bound {
    tally: Tally,
    surplus: usize,
    chars: usize,
}

impl Bound {
    /// The least distance of a key with this tally and length.
    #[inline(always)]
    pub fn of(self, tally: Tally, chars: usize) -> usize {
        let in_common = (self.tally.0 & tally.0).count_ones() as usize;
        // What is in neither tally might all match.
        self.chars.max(chars) - in_common - self.surplus.min(tally.surplus(chars))
    }
}

/// A query's bound for keys of each set of [`Kinds`].
pub(crate) struct Bounds([Bound; Kinds::SETS]);

impl Bounds {
    pub fn new(query: &[char]) -> Self {
        Self(std::array::from_fn(|kinds| {
            let possible = query.iter().filter(|&&c| Kinds::of(c) & kinds as u8 != 0);
            let (tally, counted) = Tally::of(possible.copied());
            Bound {
                tally,
                surplus: tally.surplus(counted),
                chars: query.len(),
            }
        }))
    }

    #[inline(always)]
    pub fn among(&self, kinds: Kinds) -> Bound {
        self.0[usize::from(kinds.0) % Kinds::SETS]
    }
}
