//! Which bucket a hash is in.

use std::ops::Range;

/// Linear hashing on the leading bits of a hash. Buckets are numbered as the nodes of a binary
/// heap: with `n` buckets they are `n..2n`, and the next split turns `n` into `2n` and `2n + 1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Layout(u32);

impl Layout {
    /// A bucket's number implies at least the first 8 bits of its hashes, which are not stored.
    pub const SMALLEST: Self = Self(1 << 8);
    pub const LARGEST: Self = Self(1 << 28);

    #[inline]
    pub fn with_buckets(buckets: u32) -> Self {
        Self(buckets.clamp(Self::SMALLEST.0, Self::LARGEST.0))
    }

    pub const fn buckets(self) -> u32 {
        self.0
    }

    pub fn numbers(self) -> Range<u32> {
        self.0..2 * self.0
    }

    #[inline(always)]
    pub fn bucket_of(self, hash: u32) -> u32 {
        let deeper = ((1 << 32 | u64::from(hash)) >> self.0.leading_zeros()) as u32;
        deeper >> u32::from(deeper >= 2 * self.0)
    }

    /// The hashes that a bucket holds.
    pub fn hashes_of(bucket: u32) -> Range<u64> {
        let free_bits = 32 - bucket.max(1).ilog2();
        let start = (u64::from(bucket) << free_bits) & u64::from(u32::MAX);
        start..start + (1 << free_bits)
    }
}
