//! A short word is filed under each of its residuals.

use super::format::{KeyFormat, Keys};
use super::hash::{Kind, salt};
use super::probes::{Probe, Probes, Sought};
use super::scheme::KeyScheme;
use super::tags::{GapFields, TagFilter};
use crate::logic::distance::metric::Metric;

#[inline]
pub(super) fn file<F: KeyFormat>(scheme: KeyScheme, key: &[char], keys: &mut Keys) {
    let (len, residuals) = (key.len(), &mut keys.residuals);
    residuals.prepare(key.iter().copied(), scheme.max_distance());
    for deletions in 0..=scheme.max_distance().min(len) {
        let fields = GapFields::for_residual(len - deletions, F::TAG_BITS);
        let mark = |gap: usize, at: usize| fields.bit(gap, key[at]);
        residuals.each(len, deletions, &mark, &mut |sum, tag| {
            let hash = F::hash(sum, salt(Kind::Residual, 0, 0));
            keys.postings.push((hash, tag));
        });
    }
}

#[inline]
pub(super) fn probe<F: KeyFormat>(scheme: KeyScheme, sought: Sought<'_>, out: &mut Probes) {
    let Sought {
        query,
        distance,
        metric,
    } = sought;
    let (len, residuals) = (query.len(), &mut out.residuals);
    residuals.prepare(query.iter().copied(), distance);
    for deletions in len.saturating_sub(scheme.threshold().into())..=distance.min(len) {
        let fields = GapFields::for_residual(len - deletions, F::TAG_BITS);
        // The word's deletions that cost nothing beside the query's: one in the same gap makes
        // a substitution, and the same character one gap earlier a transposition.
        let paired = |gap: usize, at: usize| match gap.checked_sub(1) {
            Some(earlier) if metric == Metric::Osa => {
                fields.field(gap) | fields.bit(earlier, query[at])
            }
            _ => fields.field(gap),
        };
        residuals.each(len, deletions, &paired, &mut |sum, free| {
            let hash = F::hash(sum, salt(Kind::Residual, 0, 0));
            let filter = TagFilter::near_outside(free, 0, distance - deletions);
            out.words.push(Probe::new(hash, filter));
        });
    }
}
