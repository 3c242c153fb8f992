//! A very long word is filed under one more piece than the maximum distance, each as it stands.

use super::format::{KeyFormat, Keys};
use super::hash::{Kind, salt, weighted_sum};
use super::probes::{Probes, Sought};
use super::scheme::KeyScheme;
use super::tags::TagFilter;

#[inline]
pub(super) fn file<F: KeyFormat>(scheme: KeyScheme, key: &[char], tag: u32, keys: &mut Keys) {
    for piece in 0..=scheme.max_distance() {
        let sum = weighted_sum(&key[scheme.exact_piece(key.len(), piece)]);
        let hash = F::hash(sum, salt(Kind::Exact, piece, key.len()));
        keys.postings.push((hash, tag));
    }
}

/// Adds the probes for words of `len` characters.
pub(super) fn probe<F: KeyFormat>(
    scheme: KeyScheme,
    sought: Sought<'_>,
    len: usize,
    out: &mut Probes,
) {
    let Sought {
        query, distance, ..
    } = sought;
    let growth = query.len() as isize - len as isize;
    let filter = TagFilter::near(F::parity(query), 2 * distance - growth.unsigned_abs());
    // Two edits spoil at most two pieces, so of any three one is intact. The first and the last
    // piece are among those chosen, because they can lie only at the query's ends. One between
    // them has moved by as many places as insertions outnumber deletions before it.
    for piece in (0..distance).chain([scheme.max_distance()]) {
        let spare = (distance as isize - growth.abs()) / 2;
        let shifts = match piece {
            0 => 0..=0,
            _ if piece == scheme.max_distance() => growth..=growth,
            _ => growth.min(0) - spare..=growth.max(0) + spare,
        };
        let place = scheme.exact_piece(len, piece);
        for shift in shifts {
            let text = place
                .start
                .checked_add_signed(shift)
                .and_then(|at| query.get(at..at + place.len()));
            if let Some(text) = text {
                let hash = F::hash(weighted_sum(text), salt(Kind::Exact, piece, len));
                out.add(hash, filter);
            }
        }
    }
}
