//! The postings of one hash, as bytes.

use std::ops::Range;

use crate::store::blocks::codec::{Decoded, Input, Malformed, ensure};

/// Packed postings of one width, end to end.
///
/// Each is read by one load of the eight bytes that end with it, and a shift that drops those before
/// it. So `bytes` starts that much ahead of the first posting.
#[derive(Clone, Copy)]
pub(crate) struct Postings<'a> {
    bytes: &'a [u8],
    len: u32,
    width: u32,
}

impl<'a> Postings<'a> {
    /// A block has at least this many bytes before its first posting.
    pub const LEAD: usize = 7;
    pub const EMPTY: Self = Self {
        bytes: &[],
        len: 0,
        width: 1,
    };

    /// The postings at these `places`, counted from the one at byte `start` of `block`.
    #[inline(always)]
    pub fn within(
        block: &'a [u8],
        start: usize,
        width: usize,
        places: Range<usize>,
    ) -> Decoded<Self> {
        let first = (start + places.start * width + width).wrapping_sub(size_of::<u64>());
        let bytes = block.get(first..start + places.end * width);
        Ok(Self {
            bytes: bytes.ok_or(Malformed)?,
            len: (places.end - places.start) as u32,
            width: width as u32,
        })
    }

    #[inline(always)]
    pub fn len(self) -> usize {
        self.len as usize
    }

    #[inline(always)]
    pub fn bytes(self) -> &'a [u8] {
        self.bytes
    }

    /// How many bits of each of [`Postings::loads`] lie below its posting.
    #[inline(always)]
    pub fn excess_bits(self) -> u32 {
        u64::BITS - 8 * self.width
    }

    #[inline(always)]
    pub fn iter(self) -> impl Iterator<Item = u64> {
        self.loads().map(move |load| load >> self.excess_bits())
    }

    /// The eight bytes that end with each posting.
    #[inline(always)]
    pub fn loads(self) -> impl Iterator<Item = u64> {
        let (width, mut rest) = (self.width as usize, self.bytes);
        std::iter::from_fn(move || {
            let eight = u64::from_le_bytes(*rest.first_chunk()?);
            rest = &rest[width % 8..];
            Some(eight)
        })
    }
}

/// Appends the first `width` bytes of each number.
#[inline]
pub(super) fn put_narrow(
    out: &mut Vec<u8>,
    numbers: impl ExactSizeIterator<Item = u64>,
    width: usize,
) {
    let (start, len) = (out.len(), numbers.len());
    // Each is written whole, and the next overwrites its excess.
    out.resize(start + len * width + size_of::<u64>(), 0);
    for (place, number) in numbers.enumerate() {
        out[start + place * width..][..size_of::<u64>()].copy_from_slice(&number.to_le_bytes());
    }
    out.truncate(start + len * width);
}

/// One chunk of a long list. It has the ids from its own `first_id` to the next chunk's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ChunkRef {
    pub first_id: u32,
    pub number: u32,
}

impl ChunkRef {
    pub const BYTES: usize = 8;

    #[inline]
    pub fn decode(bytes: &[u8; Self::BYTES]) -> Self {
        let both = u64::from_le_bytes(*bytes);
        Self {
            first_id: both as u32,
            number: (both >> 32) as u32,
        }
    }

    pub fn encode(self) -> [u8; Self::BYTES] {
        (u64::from(self.number) << 32 | u64::from(self.first_id)).to_le_bytes()
    }
}

/// The encoded [`ChunkRef`] of each chunk of a list.
pub(crate) type Directory = [[u8; ChunkRef::BYTES]];

#[inline]
pub(super) fn read_directory<'a>(input: &mut Input<'a>) -> Decoded<&'a Directory> {
    let chunks = input.u32()? as usize;
    ensure(chunks > 0)?;
    let bytes = input.take(chunks.saturating_mul(ChunkRef::BYTES))?;
    Ok(bytes.as_chunks().0)
}

pub(super) fn put_directory(out: &mut Vec<u8>, directory: &Directory) {
    out.extend((directory.len() as u32).to_le_bytes());
    out.extend(directory.as_flattened());
}

/// The postings of one hash.
#[derive(Clone, Copy)]
pub(crate) enum List<'a> {
    Inline(Postings<'a>),
    Chunked(&'a Directory),
}

impl List<'_> {
    pub const EMPTY: Self = Self::Inline(Postings::EMPTY);

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        matches!(self, Self::Inline(postings) if postings.len() == 0)
    }
}
