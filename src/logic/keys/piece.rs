//! A half in which edits are allowed, and the postings that lead from its residuals to it.
//!
//! Thousands of Polish words end in `wego`. They are filed once each, in the list of that piece, and
//! the piece is filed once under each of `ego`, `wgo`, `weo` and `weg`. Such a posting has no word id.
//! It says what was deleted, as in "`g` at position 1", from which a query that knows the residual
//! puts the piece together again.

use super::hash::{finish, packed_sum, salt};
use super::scheme::Side;

/// The last bits of a hash are zero, and are not stored.
pub(crate) const UNUSED_HASH_BITS: u32 = 2;
/// Set in the hash of a list of pieces, and clear in that of a list of words.
pub(crate) const PIECE_LIST_BIT: u32 = 1 << UNUSED_HASH_BITS;
pub(crate) const TAG_BITS: u32 = 22;
/// One deletion: the position in the piece, above the character's code.
const DELETION_BITS: u32 = 12;
/// A piece has at most two deletions.
pub(crate) const DELETIONS_BITS: u32 = 2 * DELETION_BITS;
/// With two insertions, a piece of this length is still within the 16 codes of a [`Codes`].
pub(super) const MAX_PIECE_LEN: usize = 14;

/// A piece knows a character by its last byte. That can only bring two pieces closer, so no match is
/// lost, and the letters of one alphabet seldom share it.
#[inline(always)]
pub(super) fn code(c: char) -> u8 {
    c as u8
}

/// The bit that a character with this code flips in a parity tag.
#[inline(always)]
pub(super) fn class(code: u8) -> u32 {
    const CLASSES: [u8; 256] = {
        let (mut classes, mut code) = ([0; 256], 0);
        while code < classes.len() {
            classes[code] = (code % TAG_BITS as usize) as u8;
            code += 1;
        }
        classes
    };
    CLASSES[usize::from(code)].into()
}

#[inline(always)]
pub(super) fn word_list_hash(sum: u64, salt: u64) -> u32 {
    finish(sum, salt) & !(2 * PIECE_LIST_BIT - 1)
}

/// Up to 16 codes, the outermost in the lowest byte.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(Rust, packed)]
pub(super) struct Codes(u128);

impl Codes {
    pub const CAPACITY: usize = 16;

    /// The first or, read backwards, the last `len` characters of `text`.
    #[inline]
    pub fn new(text: &[char], side: Side, len: usize) -> Self {
        let (mut codes, mut chars) = (0, side.of(text, len).iter());
        while let Some(&c) = match side {
            Side::Head => chars.next_back(),
            Side::Tail => chars.next(),
        } {
            codes = codes << u8::BITS | u128::from(code(c));
        }
        Self(codes)
    }

    #[inline(always)]
    pub fn bytes(self) -> [u8; Self::CAPACITY] {
        self.0.to_le_bytes()
    }

    /// The first `len` codes.
    #[inline(always)]
    pub fn first(self, len: usize) -> Self {
        Self(self.0 & !u128::MAX.unbounded_shl(u8::BITS * len as u32))
    }

    #[inline(always)]
    fn without(self, position: usize) -> Self {
        let from_there = u128::MAX << (8 * (position % Self::CAPACITY));
        Self(self.0 & !from_there | self.0 >> u8::BITS & from_there)
    }

    #[inline(always)]
    fn with(self, position: usize, code: u8) -> Self {
        let shift = 8 * (position % Self::CAPACITY);
        let later = self.0 & u128::MAX << shift;
        Self(self.0 ^ later | u128::from(code) << shift | later << u8::BITS)
    }

    /// Calls `emit` with each way to delete `deletions` of the first `len` codes, and with what was
    /// deleted. Of a doubled letter only the first goes, since the second would leave the same.
    #[inline]
    pub fn each_residual(self, len: usize, deletions: usize, mut emit: impl FnMut(Self, u32)) {
        let (codes, bytes) = (self.first(len), self.bytes());
        let deletion = |at: usize| (at as u32) << u8::BITS | u32::from(bytes[at]);
        let starts_a_run = |at: usize, from: usize| at == from || bytes[at] != bytes[at - 1];
        if deletions == 0 {
            return emit(codes, 0);
        }
        for first in (0..len).filter(|&at| starts_a_run(at, 0)) {
            if deletions == 1 {
                emit(codes.without(first), deletion(first));
                continue;
            }
            for second in (first + 1..len).filter(|&at| starts_a_run(at, first + 1)) {
                let both = deletion(second) << DELETION_BITS | deletion(first);
                emit(codes.without(second).without(first), both);
            }
        }
    }

    /// Undoes the `count` deletions that [`Codes::each_residual`] gave with this residual.
    #[inline(always)]
    pub fn restored(self, deletions: u32, count: usize) -> Self {
        let undo = |codes: Self, deletion: u32| {
            codes.with((deletion >> u8::BITS) as usize, deletion as u8)
        };
        match count {
            1 => undo(self, deletions),
            _ => undo(undo(self, deletions), deletions >> DELETION_BITS),
        }
    }
}

/// The head or tail of a word, where edits are allowed in it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Piece {
    pub(super) codes: Codes,
    pub(super) side: Side,
    pub(super) len: u8,
    /// How many characters each of its residuals lacks: 1 or 2.
    pub(super) deletions: u8,
}

impl Piece {
    #[inline]
    pub fn side(self) -> Side {
        self.side
    }

    /// The hash of the list of the words that share it.
    #[inline(always)]
    pub fn hash(self) -> u32 {
        let salt = salt(self.side.kind(), 0, self.len.into());
        word_list_hash(packed_sum(self.codes.0), salt)
    }

    /// The hash of the list of the words that are filed by themselves under `residual`, among those
    /// with a half of this side and length. With [`PIECE_LIST_BIT`], it is that of the shared pieces.
    #[inline(always)]
    pub(super) fn residual_hash(self, residual: Codes) -> u32 {
        let salt = salt(self.side.kind(), self.deletions.into(), self.len.into());
        word_list_hash(packed_sum(residual.0), salt)
    }

    /// Calls `emit` with the [hash](Piece::residual_hash) and the deletions of each residual.
    #[inline]
    pub(super) fn each_residual(self, mut emit: impl FnMut(u32, u32)) {
        let (len, count) = (self.len.into(), self.deletions.into());
        self.codes.each_residual(len, count, |residual, deletions| {
            emit(self.residual_hash(residual), deletions);
        });
    }

    /// Calls `emit(hash, deletions)` for each posting that it has as a shared piece.
    #[inline]
    pub fn postings(self, mut emit: impl FnMut(u32, u32)) {
        self.each_residual(|hash, deletions| emit(hash | PIECE_LIST_BIT, deletions));
    }
}
