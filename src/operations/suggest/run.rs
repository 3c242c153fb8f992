//! From the matches of a search to the suggestions that are shown.

use std::collections::HashSet;

use super::casing::{Casing, is_small_ascii};
use super::rank::Ranker;
use super::weights::Weights;
use crate::logic::distance::metric::Metric;
use crate::logic::text::folding::{Folding, compose};
use crate::types::error::{Error, Result};
use crate::types::matches::{Hit, Matches};
use crate::types::query::{DEFAULT_SHORTLIST, Query};

/// `search` looks in this many `layers`, which all have this `folding`.
pub(crate) fn suggest<'a>(
    layers: usize,
    folding: Folding,
    mut query: Query<'a>,
    weights: &Weights,
    search: impl FnOnce(Query<'a>) -> Result<Matches>,
) -> Result<Matches> {
    if query.is_unbounded() {
        return Err(Error::UnboundedDistance);
    }
    let limit = query.limit.take().unwrap_or(DEFAULT_SHORTLIST);
    let (typed, has_ranking) = (query.text, query.ranking.is_some());
    let all = search(query.metric(Metric::Osa))?;
    if all.is_empty() {
        return Ok(all);
    }
    let typed = compose(typed);
    let casing = if folding.case {
        Casing::of(&typed)
    } else {
        Casing::AsStored
    };

    let mut wanted = limit;
    let (text, mut hits) = loop {
        let mut hits = if has_ranking || all.len() == 1 {
            all.hits.iter().take(wanted).copied().collect()
        } else {
            Ranker::new(&typed, folding, casing, weights).best(&all, layers, wanted)
        };
        let text = recase(&all.text, &mut hits, casing);
        // Spellings that became one have left room for more.
        if hits.len() >= limit || wanted >= all.len() {
            break (text, hits);
        }
        wanted *= 2;
    };
    hits.truncate(limit);
    let mut suggestions = Matches {
        text: text.unwrap_or(all.text),
        hits,
        ..all
    };
    if !suggestions.any_payload() {
        suggestions.payload_sources.clear();
    }
    Ok(suggestions)
}

/// Points `hits` at their words in `casing`, and keeps the first of those that look alike.
/// Returns the new text, unless the `stored` one still serves.
fn recase(stored: &str, hits: &mut Vec<Hit>, casing: Casing<'_>) -> Option<String> {
    if casing == Casing::AsStored {
        return None;
    }
    let mut text = String::with_capacity(hits.iter().map(|hit| 2 * hit.len as usize).sum());
    // Different words in small ASCII letters stay different.
    let mut may_repeat = false;
    for hit in hits.iter_mut() {
        let word = stored.get(hit.span()).unwrap_or_default();
        may_repeat |= !is_small_ascii(word);
        hit.start = text.len();
        casing.append(word, &mut text);
        hit.len = (text.len() - hit.start) as u32;
        hit.stored_len = word.len() as u16;
        text.push_str(word);
    }
    if may_repeat && hits.len() > 1 {
        let mut seen = HashSet::with_capacity_and_hasher(hits.len(), ahash::RandomState::new());
        hits.retain(|hit| seen.insert(text.get(hit.span())));
    }
    Some(text)
}
