//! All that exists only for format 1. Its words and order tree are those of format 2, but it files
//! each long word under every residual of its halves, in postings of a fixed width.

pub(super) mod keys;
#[cfg(test)]
mod tests;

use super::blocks::postings::encoding::{Encoding, Field, ID_BITS, Packing, Widths};
use super::blocks::postings::list::{GROUP, Postings, put_postings};

const POSTING_BYTES: usize = 7;

pub(super) const ENCODING: Encoding = Encoding {
    words: Packing {
        id: Field::new(keys::TAG_BITS, ID_BITS),
        tag: Field::new(0, keys::TAG_BITS),
    },
    piece_list_bit: 0,
    unused_hash_bits: 0,
    fixed_widths: Some(Widths {
        heading: 4,
        posting: POSTING_BYTES,
    }),
    after_reading: Some(into_planes),
    before_writing: Some(out_of_planes),
};

/// Format 1 has the tag above the id, where we have it below. The two are equally wide.
fn swap_halves(posting: u64) -> u64 {
    posting >> ID_BITS | (posting % (1 << ID_BITS)) << ID_BITS
}

/// Format 1 stores one whole posting after another.
fn into_planes(list: &mut [u8]) {
    let postings = list
        .as_chunks::<POSTING_BYTES>()
        .0
        .iter()
        .map(|&[a, b, c, d, e, f, g]| swap_halves(u64::from_le_bytes([a, b, c, d, e, f, g, 0])));
    let mut planes = Vec::with_capacity(list.len() + size_of::<u64>());
    put_postings(&mut planes, &Vec::from_iter(postings), POSTING_BYTES);
    list.copy_from_slice(&planes);
}

fn out_of_planes(list: &mut [u8]) {
    let padded = [&*list, &[0; GROUP]].concat();
    let postings = Postings::within(&padded, 0, list.len() / POSTING_BYTES, POSTING_BYTES);
    for (bytes, posting) in list.as_chunks_mut().0.iter_mut().zip(postings.iter()) {
        let [stored @ .., _] = swap_halves(posting).to_le_bytes();
        *bytes = stored;
    }
}
