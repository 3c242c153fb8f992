//! The keys of the current format, in which the words that have a popular half share its residuals.

use std::ops::Range;

use super::format::{KeyFormat, Keys};
use super::hash::{salt, weighted_sum};
use super::piece::{self, Codes, MAX_PIECE_LEN, Piece};
use super::probes::{Probe, Probes, Sought};
use super::scheme::{Cut, KeyScheme, LengthGroup, Side, Sides};
use super::tags::TagFilter;

pub(crate) struct SharedHalves;

impl KeyFormat for SharedHalves {
    const TAG_BITS: u32 = piece::TAG_BITS;

    #[inline(always)]
    fn hash(sum: u64, salt: u64) -> u32 {
        piece::word_list_hash(sum, salt)
    }

    #[inline(always)]
    fn class(c: char) -> u32 {
        piece::class(piece::code(c))
    }

    /// The others are found at distance 0 by a residual or a half. The exact pieces of part numbers
    /// or addresses could each have very many words.
    #[inline]
    fn has_whole_key(cut: Cut) -> bool {
        matches!(cut, Cut::Whole | Cut::ExactPieces)
    }

    #[inline]
    fn file_halves(scheme: KeyScheme, key: &[char], tag: u32, shared: Sides, keys: &mut Keys) {
        for side in Side::BOTH {
            if side.budget(scheme.max_distance()) == 0 {
                let hash = exact_hash(side, key, filed_len(scheme, side, key.len()));
                keys.postings.push((hash, tag));
                continue;
            }
            let piece = editable_half(scheme, side, key);
            if shared.has(side) {
                keys.postings.push((piece.hash(), tag));
                keys.pieces.push(piece);
            } else {
                piece.each_residual(|hash, _| keys.postings.push((hash, tag)));
            }
        }
    }

    #[inline]
    fn probe_halves(
        scheme: KeyScheme,
        sought: Sought<'_>,
        lengths: Range<usize>,
        out: &mut Probes,
    ) {
        let Sought {
            query, distance, ..
        } = sought;
        let tag = Self::parity(query);
        for side in Side::BOTH {
            if distance == 0 && side == Side::Tail {
                out.alternatives_from = Some(out.words.len());
            }
            let deletions = side.budget(scheme.max_distance());
            let codes =
                (deletions > 0).then(|| Codes::new(query, side, query.len().min(Codes::CAPACITY)));
            for group in LengthGroup::each(lengths.clone(), |len| filed_len(scheme, side, len)) {
                let filter =
                    TagFilter::near(tag, 2 * distance - group.difference_from(query.len()));
                let len = group.half_len;
                let Some(codes) = codes else {
                    if len <= query.len() {
                        out.add(exact_hash(side, query, len), filter);
                    }
                    continue;
                };
                let piece = Piece {
                    codes: codes.first(len),
                    side,
                    len: len as u8,
                    deletions: deletions as u8,
                };
                if len <= query.len() {
                    out.add(piece.hash(), filter);
                }
                let Some((window, deletions)) =
                    group.window(side, query.len(), distance, deletions)
                else {
                    continue;
                };
                codes.each_residual(window, deletions, |residual, _| {
                    let list = Piece {
                        codes: residual,
                        ..piece
                    };
                    out.words.push(Probe {
                        hash: piece.residual_hash(residual),
                        filter,
                        // Without a budget only the query's own piece can match, which is probed above.
                        pieces: (side.budget(distance) > 0).then(|| out.pieces.add(list, group)),
                    });
                });
            }
        }
    }
}

/// The halves of a word that can be filed as shared pieces.
#[inline]
pub(crate) fn pieces(scheme: KeyScheme, key: &[char]) -> [Option<Piece>; 2] {
    Side::BOTH.map(|side| {
        let is_editable = side.budget(scheme.max_distance()) > 0;
        (is_editable && scheme.cut(key.len()) == Cut::Halves)
            .then(|| editable_half(scheme, side, key))
    })
}

/// How much of its half a word of `len` characters is filed under.
#[inline]
fn filed_len(scheme: KeyScheme, side: Side, len: usize) -> usize {
    match side.budget(scheme.max_distance()) {
        0 => scheme.half_len(side, len),
        _ => scheme.half_len(side, len).min(MAX_PIECE_LEN),
    }
}

/// The hash of the words whose half, on a side that allows no edit, is this much of `text`.
#[inline]
fn exact_hash(side: Side, text: &[char], len: usize) -> u32 {
    SharedHalves::hash(weighted_sum(side.of(text, len)), salt(side.kind(), 0, len))
}

#[inline]
fn editable_half(scheme: KeyScheme, side: Side, key: &[char]) -> Piece {
    let len = filed_len(scheme, side, key.len());
    Piece {
        codes: Codes::new(key, side, len),
        side,
        len: len as u8,
        deletions: side.budget(scheme.max_distance()) as u8,
    }
}
