//! The keys of format 1, in which a word is filed under every residual of each of its halves.

use std::ops::Range;

use crate::logic::keys::format::{KeyFormat, Keys};
use crate::logic::keys::hash::{Residuals, finish, salt};
use crate::logic::keys::probes::{Probe, Probes, Sought};
use crate::logic::keys::scheme::{Cut, KeyScheme, LengthGroup, Side, Sides};
use crate::logic::keys::tags::TagFilter;

pub(super) const TAG_BITS: u32 = 28;

pub(in crate::store) struct OwnHalves;

impl KeyFormat for OwnHalves {
    const TAG_BITS: u32 = TAG_BITS;

    #[inline(always)]
    fn hash(sum: u64, salt: u64) -> u32 {
        finish(sum, salt)
    }

    #[inline(always)]
    fn class(c: char) -> u32 {
        u32::from(c) % TAG_BITS
    }

    fn has_whole_key(_: Cut) -> bool {
        true
    }

    fn file_halves(scheme: KeyScheme, key: &[char], tag: u32, _: Sides, keys: &mut Keys) {
        let residuals = &mut keys.residuals;
        for side in Side::BOTH {
            let len = scheme.half_len(side, key.len());
            let deletions = side.budget(scheme.max_distance());
            prepare_side(residuals, key, side, len, deletions);
            let salt = salt(side.kind(), 0, len);
            residuals.each(len, deletions, &|_, _| 0, &mut |sum, _| {
                keys.postings.push((finish(sum, salt), tag));
            });
        }
    }

    fn probe_halves(
        scheme: KeyScheme,
        sought: Sought<'_>,
        lengths: Range<usize>,
        out: &mut Probes,
    ) {
        let Sought {
            query, distance, ..
        } = sought;
        let (tag, residuals) = (Self::parity(query), &mut out.residuals);
        for side in Side::BOTH {
            let longest = scheme.half_len(side, lengths.end - 1).min(query.len());
            prepare_side(residuals, query, side, longest, side.budget(distance));
            for group in LengthGroup::each(lengths.clone(), |len| scheme.half_len(side, len)) {
                let stored = side.budget(scheme.max_distance());
                let Some((window, deletions)) = group.window(side, query.len(), distance, stored)
                else {
                    continue;
                };
                let tolerance = 2 * distance - group.difference_from(query.len());
                let salt = salt(side.kind(), 0, group.half_len);
                residuals.each(window, deletions, &|_, _| 0, &mut |sum, _| {
                    let filter = TagFilter::near(tag, tolerance);
                    out.words.push(Probe::new(finish(sum, salt), filter));
                });
            }
        }
    }
}

/// Prepares the first or, read backwards, the last `len` characters.
#[inline]
fn prepare_side(
    residuals: &mut Residuals,
    text: &[char],
    side: Side,
    len: usize,
    deletions: usize,
) {
    let chars = side.of(text, len).iter().copied();
    match side {
        Side::Head => residuals.prepare(chars, deletions),
        Side::Tail => residuals.prepare(chars.rev(), deletions),
    }
}
