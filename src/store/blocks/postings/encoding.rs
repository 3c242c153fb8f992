//! How a posting becomes an integer, and what else a version of the format decides about its lists.

use std::ops::RangeInclusive;

use super::list::put_postings;
use crate::logic::keys::piece::{DELETIONS_BITS, PIECE_LIST_BIT, TAG_BITS, UNUSED_HASH_BITS};

pub(crate) const ID_BITS: u32 = 28;
/// How many ids a posting can tell apart.
pub(crate) const MAX_IDS: u32 = 1 << ID_BITS;
pub(crate) const POSTING_WIDTHS: RangeInclusive<usize> = 4..=7;

/// In a list of words: a word's id, and the tag by which a search may skip it. In a list of pieces:
/// the deletions that identify a piece, and how many words have it. A list is in order of `id`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Posting {
    pub id: u32,
    pub tag: u32,
}

/// Where a number lies in a larger one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Field {
    pub shift: u32,
    pub mask: u32,
}

impl Field {
    pub const fn new(shift: u32, bits: u32) -> Self {
        Self {
            shift,
            mask: (1 << bits) - 1,
        }
    }

    #[inline(always)]
    pub fn of(self, packed: u64) -> u32 {
        (packed >> self.shift) as u32 & self.mask
    }

    #[inline(always)]
    fn with(self, number: u32) -> u64 {
        u64::from(number) << self.shift
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Packing {
    pub id: Field,
    pub tag: Field,
}

impl Packing {
    #[inline(always)]
    pub fn pack(self, posting: Posting) -> u64 {
        self.id.with(posting.id) | self.tag.with(posting.tag)
    }

    #[inline(always)]
    pub fn unpack(self, packed: u64) -> Posting {
        Posting {
            id: self.id.of(packed),
            tag: self.tag.of(packed),
        }
    }
}

/// The bytes of each heading and each posting in a block.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Widths {
    pub heading: usize,
    pub posting: usize,
}

#[derive(Debug)]
pub(crate) struct Encoding {
    /// The tag is at the bottom and the id at the top, which searches rely on.
    pub words: Packing,
    /// The bit of a hash that marks a list of pieces, or 0 if there are none.
    pub piece_list_bit: u32,
    pub unused_hash_bits: u32,
    /// Without these, each block is as narrow as it can be, and states its postings' width.
    pub fixed_widths: Option<Widths>,
    /// Rearrange the stored bytes of a list into those that we read and write, and back.
    pub after_reading: Option<fn(&mut [u8])>,
    pub before_writing: Option<fn(&mut [u8])>,
}

impl Encoding {
    /// In both kinds of posting, the number that grows with the dictionary is on top. So its leading
    /// zeros are not stored: up to 262,144 words, a posting has 5 bytes.
    pub const LATEST: Self = Self {
        words: Packing {
            id: Field::new(TAG_BITS, ID_BITS),
            tag: Field::new(0, TAG_BITS),
        },
        piece_list_bit: PIECE_LIST_BIT,
        unused_hash_bits: UNUSED_HASH_BITS,
        fixed_widths: None,
        after_reading: None,
        before_writing: None,
    };

    pub const PIECES: Packing = Packing {
        id: Field::new(0, DELETIONS_BITS),
        tag: Field::new(DELETIONS_BITS, ID_BITS + 1),
    };

    #[inline(always)]
    pub fn is_piece_list(&self, hash: u32) -> bool {
        hash & self.piece_list_bit != 0
    }

    #[inline(always)]
    pub fn packing(&self, hash: u32) -> Packing {
        if self.is_piece_list(hash) {
            Self::PIECES
        } else {
            self.words
        }
    }

    /// Appends a list of packed postings as it is stored.
    #[inline]
    pub fn put_list(&self, out: &mut Vec<u8>, postings: &[u64], width: usize) {
        let start = out.len();
        put_postings(out, postings, width);
        if let Some(rearrange) = self.before_writing {
            rearrange(&mut out[start..]);
        }
    }

    /// The bytes that each of these packed postings takes, in one block.
    #[inline]
    pub fn posting_width(&self, postings: &[u64]) -> usize {
        if let Some(widths) = self.fixed_widths {
            return widths.posting;
        }
        let all_bits = postings.iter().fold(1, |bits, posting| bits | posting);
        (all_bits.ilog2() as usize / 8 + 1).max(*POSTING_WIDTHS.start())
    }

    /// A heading has a byte for its count, and 2 or 3 for what the bucket's number leaves of a hash.
    #[inline]
    pub fn heading_width(&self, bucket: u32) -> usize {
        let known_bits = bucket.max(1).ilog2() + self.unused_hash_bits;
        match self.fixed_widths {
            Some(widths) => widths.heading,
            None if known_bits >= u16::BITS => 3,
            None => 4,
        }
    }
}
