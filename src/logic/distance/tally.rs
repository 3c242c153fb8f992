//! A lower bound on the distance, from which letters two keys have and not where.
//!
//! `rhythm` and `thermos` have `r`, `h`, `t` and `m` in common. So at least three of the seven
//! letters of `thermos` come from an edit, however the two are aligned.

use super::prefix::Letters;

/// A key's letters, counted in the classes of [`Letters`].
#[derive(Clone, Copy, Default)]
#[repr(C, packed(4))]
pub(crate) struct Tally {
    /// In the low half the classes that occur, and in the high half those that occur again.
    classes: u64,
    chars: u16,
    /// The characters that are the third or a later one of their class.
    surplus: u16,
}

impl Tally {
    /// A count that does not fit is capped. No stored key is that long.
    #[inline]
    pub fn of(key: impl Iterator<Item = char>) -> Self {
        let (mut once, mut twice, mut chars) = (0u32, 0u32, 0usize);
        for c in key {
            let class = 1 << Letters::class_number(c);
            twice |= once & class;
            once |= class;
            chars += 1;
        }
        let classes = u64::from(twice) << 32 | u64::from(once);
        let capped = |count: usize| u16::try_from(count).unwrap_or(u16::MAX);
        Self {
            classes,
            chars: capped(chars),
            surplus: capped(chars - classes.count_ones() as usize),
        }
    }

    #[inline(always)]
    pub fn chars(self) -> usize {
        self.chars.into()
    }

    /// The most characters that the two keys can have in common.
    #[inline(always)]
    pub fn most_in_common(self, other: Self) -> usize {
        (self.classes & other.classes).count_ones() as usize
            + usize::from(self.surplus.min(other.surplus))
    }
}
