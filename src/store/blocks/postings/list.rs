//! The postings of one hash, as bytes.

use crate::store::blocks::codec::{Decoded, Input, ensure};

/// So many postings are filtered at once. A block is padded, so that the last ones can be too.
pub(crate) const GROUP: usize = 16;

/// The packed postings of one list, in *planes*: the first byte of each, then the second of each, and
/// so on. So one vector has the same byte of 16 postings, and their tags are filtered at once.
#[derive(Clone, Copy)]
pub(crate) struct Postings<'a> {
    /// With [`GROUP`] bytes of whatever follows.
    bytes: &'a [u8],
    len: u32,
    width: u32,
}

impl<'a> Postings<'a> {
    pub const EMPTY: Self = Self {
        bytes: &[],
        len: 0,
        width: 0,
    };

    /// The `len` postings from byte `start` of a padded `block`.
    #[inline(always)]
    pub fn within(block: &'a [u8], start: usize, len: usize, width: usize) -> Self {
        Self {
            bytes: block
                .get(start..start + len * width + GROUP)
                .unwrap_or_default(),
            len: len as u32,
            width: width as u32,
        }
    }

    #[inline(always)]
    pub fn len(self) -> usize {
        self.len as usize
    }

    #[inline(always)]
    pub fn bytes(self) -> &'a [u8] {
        self.bytes
    }

    /// One byte of each posting from `first` on. Past the last posting come other bytes.
    #[inline(always)]
    pub fn plane(self, byte: usize, first: usize) -> &'a [u8; GROUP] {
        let start = byte * self.len() + first;
        let bytes = self.bytes.get(start..start + GROUP);
        bytes.and_then(<[u8]>::first_chunk).unwrap_or(&[0; GROUP])
    }

    /// The postings from `first` on, without their lowest `shift` bits.
    #[inline(always)]
    pub fn top_bits(self, first: usize, shift: u32) -> [u32; GROUP] {
        let (mut numbers, lowest) = ([0; GROUP], shift / 8);
        for (number, &byte) in numbers.iter_mut().zip(self.plane(lowest as usize, first)) {
            *number = u32::from(byte) >> (shift % 8);
        }
        for plane in lowest + 1..self.width {
            for (number, &byte) in numbers.iter_mut().zip(self.plane(plane as usize, first)) {
                *number |= u32::from(byte) << ((8 * plane - shift) % u32::BITS);
            }
        }
        numbers
    }

    #[inline(always)]
    pub fn iter(self) -> impl Iterator<Item = u64> {
        (0..self.len()).map(move |index| {
            let bytes = (0..self.width as usize)
                .rev()
                .map(|byte| self.plane(byte, index)[0]);
            bytes.fold(0, |posting, byte| posting << u8::BITS | u64::from(byte))
        })
    }
}

/// Appends a list as [`Postings`] reads it.
#[inline]
pub(crate) fn put_postings(out: &mut Vec<u8>, postings: &[u64], width: usize) {
    let start = out.len();
    if let [only] = postings {
        out.extend_from_slice(&only.to_le_bytes());
        return out.truncate(start + width);
    }
    out.resize(start + postings.len() * width, 0);
    for (byte, plane) in out[start..]
        .chunks_exact_mut(postings.len().max(1))
        .enumerate()
    {
        for (place, posting) in plane.iter_mut().zip(postings) {
            *place = (posting >> (8 * byte)) as u8;
        }
    }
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
