//! All that exists only for format 1. Its words and order tree are those of format 2, but it files
//! each long word under every residual of its halves, in postings of a fixed width.

pub(super) mod keys;
#[cfg(test)]
mod tests;

use super::blocks::postings::encoding::{Encoding, Field, ID_BITS, Packing, Widths};

pub(super) const ENCODING: Encoding = Encoding {
    words: Packing {
        id: Field::new(0, ID_BITS),
        tag: Field::new(ID_BITS, keys::TAG_BITS),
    },
    piece_list_bit: 0,
    unused_hash_bits: 0,
    fixed_widths: Some(Widths {
        heading: 4,
        posting: 7,
    }),
};
