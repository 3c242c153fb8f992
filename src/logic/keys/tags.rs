//! Tags, by which a search drops most false candidates without fetching them.

use crate::logic::cpu::equal_bytes;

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

    /// A bit for each of 16 tags that passes, where `plane(n)` gives byte `n` of each. Bits outside
    /// `mask` are not compared.
    #[inline(always)]
    pub fn admits<'a>(self, plane: impl Fn(usize) -> &'a [u8; 16], mask: u32) -> u16 {
        let (expected, compared) = (
            self.expected.to_le_bytes(),
            (self.compared & mask).to_le_bytes(),
        );
        let mut differences = [0; 16];
        let bytes = if mask >> 24 == 0 { 3 } else { 4 };
        for byte in (0..4).take_while(|&byte| byte < bytes) {
            for (count, tag) in differences.iter_mut().zip(plane(byte)) {
                *count += ((tag ^ expected[byte]) & compared[byte]).count_ones() as u8;
            }
        }
        let mut passes = [0; 16];
        for (passes, count) in passes.iter_mut().zip(differences) {
            *passes = u8::from(count <= self.tolerance as u8);
        }
        equal_bytes(&passes, &[1; 16])
    }
}
