//! Tags, by which a search drops most false candidates without fetching them.

/// The tag of a short word's residual has a field for each gap between its characters. A deletion
/// sets one bit of its gap's field, chosen by the deleted character.
///
/// The residual `ct` has three gaps: `_c_t_`. For `cat`, its tag has a bit in the middle field, and
/// for `act`, one in the first. The query `cut` reaches `ct` by deleting in the middle, and at
/// distance 1 has no edit to spare. A deletion in that same gap joins the query's own to make one
/// substitution, so `cat` passes. One in the first gap would be a second edit, so `act` is dropped.
#[derive(Clone, Copy)]
pub(super) struct GapFields {
    width: u32,
}

impl GapFields {
    const MAX_GAPS: usize = 14;

    #[inline]
    pub(super) fn for_residual(len: usize, tag_bits: u32) -> Self {
        Self {
            width: tag_bits / (len + 1).min(Self::MAX_GAPS) as u32,
        }
    }

    #[inline]
    fn offset(self, gap: usize) -> u32 {
        (gap % Self::MAX_GAPS) as u32 * self.width
    }

    #[inline]
    pub(super) fn bit(self, gap: usize, deleted: char) -> u32 {
        let scattered = u32::from(deleted).wrapping_mul(157) & 0xFF;
        1 << (self.offset(gap) + ((scattered * self.width) >> 8))
    }

    #[inline]
    pub(super) fn field(self, gap: usize) -> u32 {
        ((1 << self.width) - 1) << self.offset(gap)
    }
}

/// The tag of a long word: a bit for each class of characters that occurs an odd number of times.
/// A substitution flips two bits at most, an insertion or deletion one, a transposition none.
///
/// `karlsruhe` has the bits of `k a l s u h e`, since its two `r` cancel. The query `karlsrue`
/// differs from that in one bit, and passes. `karlstadt` differs from the query in five, which no
/// two edits can flip, and is dropped although its head is the same.
#[inline]
pub(crate) fn parity(key: &[char], class: impl Fn(char) -> u32) -> u32 {
    key.iter().fold(0, |bits, &c| bits ^ 1 << class(c))
}

/// Rules out postings by their tags alone.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct TagFilter {
    expected: u32,
    compared: u32,
    tolerance: u32,
}

impl TagFilter {
    /// Admits tags that differ from `expected` in at most `tolerance` bits.
    #[inline]
    pub fn near(expected: u32, tolerance: usize) -> Self {
        Self::near_outside(0, expected, tolerance)
    }

    /// The same, but the `free` bits are not compared.
    #[inline]
    pub(super) fn near_outside(free: u32, expected: u32, tolerance: usize) -> Self {
        Self {
            expected,
            compared: !free,
            tolerance: tolerance as u32,
        }
    }

    /// The same test for tags that lie in wider numbers, `shift` bits up and as wide as `mask`.
    #[inline(always)]
    pub fn at(self, shift: u32, mask: u32) -> impl Fn(u64) -> bool {
        let expected = u64::from(self.expected) << shift;
        let compared = u64::from(self.compared & mask) << shift;
        move |number| ((number ^ expected) & compared).count_ones() <= self.tolerance
    }
}
