//! The hash of a text, and of all its residuals at little more cost.

const BASE: u64 = 0x9E37_79B9_7F4A_7C15;
const MIX: u64 = 0xD6E8_FEB8_6659_FD93;

/// What kind of text a hash is of. It keeps the lists of different kinds apart.
#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Whole,
    Residual,
    Head,
    Tail,
    Exact,
}

pub(crate) fn salt(kind: Kind, piece: usize, length: usize) -> u64 {
    (kind as u64) << 56 | (piece as u64) << 48 | (length as u64) << 32
}

#[inline]
pub(crate) fn finish(sum: u64, salt: u64) -> u32 {
    let x = sum.wrapping_add(salt);
    ((x ^ (x >> 32)).wrapping_mul(MIX) >> 32) as u32
}

/// Each character times `BASE` to the power of its position, counted from 1.
pub(super) fn weighted_sum(text: &[char]) -> u64 {
    let (mut sum, mut weight) = (0u64, BASE);
    for &c in text {
        sum = sum.wrapping_add(u64::from(c).wrapping_mul(weight));
        weight = weight.wrapping_mul(BASE);
    }
    sum
}

/// The like for up to 16 bytes, taken eight at a time.
#[inline(always)]
pub(super) fn packed_sum(bytes: u128) -> u64 {
    let (first, second) = (bytes as u64, (bytes >> u64::BITS) as u64);
    first
        .wrapping_add(second.wrapping_mul(BASE))
        .wrapping_mul(BASE)
}

/// Running sums, from which the weighted sum of a residual follows without reading its characters.
///
/// A deletion moves each later character one place left, and so lowers its power of `BASE` by one.
/// Row `j` therefore sums the text as if its first `j` characters were gone. For `cat`, with B for
/// `BASE`:
///
/// | after | nothing | `c` | `a`     | `t`           |
/// |-------|---------|-----|---------|---------------|
/// | row 0 | 0       | cB  | cB + aB² | cB + aB² + tB³ |
/// | row 1 |         | 0   | aB      | aB + tB²      |
///
/// To delete the `a`, take row 0 up to it, which is cB, and what row 1 gains after it, which is tB².
/// That is the sum of `ct`. Each further deletion moves down one more row.
#[derive(Default)]
pub(crate) struct Residuals {
    sums: Vec<u64>,
    row_len: usize,
}

impl Residuals {
    #[inline]
    pub(crate) fn prepare(
        &mut self,
        text: impl ExactSizeIterator<Item = char> + Clone,
        deletions: usize,
    ) {
        self.row_len = text.len() + 1;
        let needed = self.row_len * (deletions + 1);
        if self.sums.len() < needed {
            self.sums.resize(needed, 0);
        }
        for (shift, row) in self.sums[..needed]
            .chunks_exact_mut(self.row_len)
            .enumerate()
        {
            let Some((first, rest)) = row.get_mut(shift..).and_then(<[u64]>::split_first_mut)
            else {
                break;
            };
            *first = 0;
            let (mut sum, mut weight) = (0u64, BASE);
            for (slot, c) in rest.iter_mut().zip(text.clone().skip(shift)) {
                sum = sum.wrapping_add(u64::from(c).wrapping_mul(weight));
                weight = weight.wrapping_mul(BASE);
                *slot = sum;
            }
        }
    }

    /// Calls `emit` with the sum of each way to delete `deletions` of the first `len` characters,
    /// and the union of `mark(gap in the residual, position in the text)` over its deletions.
    #[inline]
    pub(crate) fn each(
        &self,
        len: usize,
        deletions: usize,
        mark: &impl Fn(usize, usize) -> u32,
        emit: &mut impl FnMut(u64, u32),
    ) {
        let sum = self.sums[deletions * self.row_len + len];
        if deletions == 0 {
            emit(sum, 0);
        } else {
            self.delete_from(0..len + 1 - deletions, 0, deletions, (sum, 0), mark, emit);
        }
    }

    fn delete_from(
        &self,
        positions: std::ops::Range<usize>,
        done: usize,
        deletions: usize,
        (sum, marks): (u64, u32),
        mark: &impl Fn(usize, usize) -> u32,
        emit: &mut impl FnMut(u64, u32),
    ) {
        let end = positions.end;
        let before = &self.sums[done * self.row_len..][positions.clone()];
        let after = &self.sums[(done + 1) * self.row_len + 1..][positions.clone()];
        for ((position, before), after) in positions.zip(before).zip(after) {
            let sum = sum.wrapping_add(*before).wrapping_sub(*after);
            let marks = marks | mark(position - done, position);
            if done + 1 == deletions {
                emit(sum, marks);
            } else {
                self.delete_from(
                    position + 1..end + 1,
                    done + 1,
                    deletions,
                    (sum, marks),
                    mark,
                    emit,
                );
            }
        }
    }
}
