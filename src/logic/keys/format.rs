//! What each version of the file format decides about keys.

use std::ops::Range;

use super::hash::Residuals;
use super::piece::Piece;
use super::probes::{Probes, Sought};
use super::scheme::{Cut, KeyScheme, Sides};
use super::tags;

/// What one word is filed under. Its buffers serve one word after another.
#[derive(Default)]
pub(crate) struct Keys {
    /// The hash and the tag of each of its postings.
    pub postings: Vec<(u32, u32)>,
    /// Its halves that are shared pieces, which have postings of their own.
    pub pieces: Vec<Piece>,
    pub residuals: Residuals,
}

pub(crate) trait KeyFormat {
    /// The width of a tag: what a posting knows of its word, beside the id.
    const TAG_BITS: u32;

    /// The hash of a list of words.
    fn hash(sum: u64, salt: u64) -> u32;

    /// The bit that a character flips in a [parity tag](tags::parity).
    fn class(c: char) -> u32;

    /// Whether a word that is cut so is also filed under its whole key.
    fn has_whole_key(cut: Cut) -> bool;

    fn file_halves(scheme: KeyScheme, key: &[char], tag: u32, shared: Sides, keys: &mut Keys);

    /// Adds the probes for words of these `lengths`, all of which are cut into halves.
    fn probe_halves(scheme: KeyScheme, sought: Sought<'_>, lengths: Range<usize>, out: &mut Probes);

    #[inline]
    fn parity(key: &[char]) -> u32 {
        tags::parity(key, Self::class)
    }
}
