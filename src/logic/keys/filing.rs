//! The one rule for which keys a word has, and its twin for which keys a query probes.

use super::format::{KeyFormat, Keys};
use super::hash::{Kind, salt, weighted_sum};
use super::probes::{Probes, Sought};
use super::scheme::{Cut, KeyScheme, Sides};
use super::tags::TagFilter;
use super::{exact_pieces, short_words};

/// Sets `keys` to those of the word with this `key`, whose halves on the `shared` sides are filed
/// as pieces. No two of its postings have the same hash.
#[inline]
pub(crate) fn file<F: KeyFormat>(scheme: KeyScheme, key: &[char], shared: Sides, keys: &mut Keys) {
    keys.postings.clear();
    keys.pieces.clear();
    let cut = scheme.cut(key.len());
    let tag = match cut {
        Cut::Whole | Cut::Residuals => 0,
        Cut::Halves | Cut::ExactPieces => F::parity(key),
    };
    if F::has_whole_key(cut) {
        keys.postings.push((whole_hash::<F>(key), tag));
    }
    match cut {
        Cut::Whole => {}
        Cut::Residuals => short_words::file::<F>(scheme, key, keys),
        Cut::Halves => F::file_halves(scheme, key, tag, shared, keys),
        Cut::ExactPieces => exact_pieces::file::<F>(scheme, key, tag, keys),
    }
    merge_repeats(&mut keys.postings);
}

/// Sets `out` to probes that reach every word that is sought, within the maximum distance.
#[inline]
pub(crate) fn probe<F: KeyFormat>(scheme: KeyScheme, sought: Sought<'_>, out: &mut Probes) {
    out.clear();
    let Sought {
        query, distance, ..
    } = sought;
    if distance == 0 && F::has_whole_key(scheme.cut(query.len())) {
        return out.add(whole_hash::<F>(query), TagFilter::default());
    }
    let (shortest, longest) = (query.len().saturating_sub(distance), query.len() + distance);
    let threshold = usize::from(scheme.threshold());
    if shortest <= threshold {
        short_words::probe::<F>(scheme, sought, out);
    }
    let halved = shortest.max(threshold + 1)..(longest + 1).min(scheme.exact_from());
    if !halved.is_empty() {
        F::probe_halves(scheme, sought, halved, out);
    }
    for len in shortest.max(scheme.exact_from())..longest + 1 {
        exact_pieces::probe::<F>(scheme, sought, len, out);
    }
}

#[inline]
fn whole_hash<F: KeyFormat>(key: &[char]) -> u32 {
    F::hash(weighted_sum(key), salt(Kind::Whole, 0, 0))
}

/// `book` gives `bok` twice. It gets one posting, whose tag has only the bits that both tags share,
/// so that any filter which admits either admits it.
#[inline]
fn merge_repeats(postings: &mut Vec<(u32, u32)>) {
    // Most words have no repeat, and one bit for each hash usually shows that without a sort.
    let may_repeat = match postings[..] {
        [(first, _), (second, _)] => first == second,
        _ => {
            let mut seen = [0u64; 64];
            postings.iter().fold(false, |may_repeat, &(hash, _)| {
                let (bits, bit) = (&mut seen[(hash >> 26) as usize], 1 << (hash >> 20 & 63));
                may_repeat | (std::mem::replace(bits, *bits | bit) & bit != 0)
            })
        }
    };
    if may_repeat {
        postings.sort_unstable_by_key(|&(hash, _)| hash);
        postings.dedup_by(|repeat, first| {
            let is_repeat = repeat.0 == first.0;
            if is_repeat {
                first.1 &= repeat.1;
            }
            is_repeat
        });
    }
}
