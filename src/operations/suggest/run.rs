//! From the matches of a search to the suggestions that are shown.

use std::collections::HashSet;

use super::casing::{Casing, is_small_ascii};
use super::rank::Ranker;
use super::umlauts;
use super::weights::Weights;
use crate::logic::distance::metric::Metric;
use crate::logic::text::folding::{Folding, compose};
use crate::types::error::{Error, Result};
use crate::types::matches::{Hit, Matches};
use crate::types::query::{DEFAULT_SHORTLIST, Query};

/// `search` looks in layers that have these `foldings`.
pub(crate) fn suggest(
    foldings: &[Folding],
    mut query: Query<'_>,
    weights: &Weights,
    search: &dyn Fn(Query<'_>) -> Result<Matches>,
) -> Result<Matches> {
    if query.is_unbounded() {
        return Err(Error::UnboundedDistance);
    }
    query.is_for_suggestions = true;
    let limit = query.limit.take().unwrap_or(DEFAULT_SHORTLIST);
    let (typed, has_ranking) = (query.text, query.ranking.is_some());
    let all = candidates(foldings, query, search)?;
    if all.is_empty() {
        return Ok(all);
    }
    let typed = compose(typed);
    let casing = if foldings.iter().all(|folding| folding.case) {
        Casing::of(&typed)
    } else {
        Casing::AsStored
    };

    let mut wanted = limit;
    let (text, mut hits) = loop {
        let mut hits = if has_ranking || all.len() == 1 {
            all.hits.iter().take(wanted).copied().collect()
        } else {
            Ranker::new(&typed, foldings, casing, weights).best(&all, wanted)
        };
        let text = recase(&all.text, &mut hits, casing, foldings);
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

/// Every entry that the query may stand for.
fn candidates(
    foldings: &[Folding],
    query: Query<'_>,
    search: &dyn Fn(Query<'_>) -> Result<Matches>,
) -> Result<Matches> {
    let (typed, mut query) = (query.text, query.metric(Metric::Osa));
    if is_number(typed) {
        query =
            query.filter(move |found| found.distance() == 0 || suits_number(typed, found.word()));
    }
    // A distance, `closest` and a ranking that the caller gives all speak of edits, not of slips.
    let is_free = query.reach.is_none() && !query.closest && query.ranking.is_none();
    if !(is_free && umlauts::may_be_spelt_out(typed)) {
        return search(query);
    }
    let mut all = search(query.clone())?;
    umlauts::add_distant_words(&mut all, &query, foldings, search)?;
    Ok(all)
}

fn is_number(text: &str) -> bool {
    !text.chars().any(char::is_alphabetic) && text.chars().any(char::is_numeric)
}

/// `17` may stand for `71` or `17a`. It is as near to every word of two letters, but by chance.
fn suits_number(number: &str, word: &str) -> bool {
    is_number(word) || word.chars().any(|c| c.is_numeric() && number.contains(c))
}

/// Points `hits` at their words in `casing`, and keeps the first of those that look alike.
/// Returns the new text, unless the `stored` one still serves.
fn recase(
    stored: &str,
    hits: &mut Vec<Hit>,
    casing: Casing<'_>,
    foldings: &[Folding],
) -> Option<String> {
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
        casing.append(word, foldings[hit.layer as usize].turkic, &mut text);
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
