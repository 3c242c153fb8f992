//! Spelling suggestions: a search's matches, ranked by how people mistype and shown in the query's
//! capitalisation. docs/suggestions.md has the rules and the evidence.

mod casing;
mod cost;
mod letters;
mod rank;
pub(crate) mod weights;

use std::collections::HashSet;

use self::casing::Casing;
use self::rank::Ranker;
use self::weights::Weights;
use crate::distance::Metric;
use crate::error::Result;
use crate::layers::Layers;
use crate::matches::{Hit, Matches};
use crate::normalize::compose;
use crate::query::Query;
use crate::snapshot::Snapshot;

/// How many suggestions there are unless the query says otherwise.
const DEFAULT_LIMIT: usize = 10;

impl Snapshot {
    /// The words that the query's text most likely stands for, 10 unless it sets a limit.
    ///
    /// They are the matches of a search with transpositions, whatever the query's metric. A correct
    /// word comes first, and the others follow by their [`Weights`]; [`Query::rank_by`] replaces
    /// that order. Each is shown in the query's capitalisation, unless the index is case-sensitive.
    ///
    /// ```
    /// # let index = nearword::Index::in_memory(nearword::Settings::default())?;
    /// # let mut tx = index.write()?;
    /// # for (word, frequency) in [("the", 900), ("ten", 40), ("Paris", 30)] { tx.insert(word, frequency)?; }
    /// # tx.commit()?;
    /// # let snapshot = index.snapshot()?;
    /// for (typed, meant) in [("Teh", "The"), ("TEH", "THE"), ("paris", "Paris")] {
    ///     let suggestions = snapshot.suggest(typed)?;
    ///     assert_eq!(suggestions.first().map(|best| best.word()), Some(meant));
    /// }
    /// let suggestions = snapshot.suggest("Teh")?;
    /// assert_eq!(suggestions.first().map(|best| best.stored_word()), Some("the"));
    /// # Ok::<(), nearword::Error>(())
    /// ```
    pub fn suggest<'a>(&self, query: impl Into<Query<'a>>) -> Result<Matches> {
        self.suggest_with(query, &Weights::default())
    }

    /// As [`Snapshot::suggest`], with other weights.
    pub fn suggest_with<'a>(
        &self,
        query: impl Into<Query<'a>>,
        weights: &Weights,
    ) -> Result<Matches> {
        suggest(std::slice::from_ref(self), query.into(), weights, |query| {
            self.search(query)
        })
    }
}

impl Layers {
    /// As [`Snapshot::suggest`].
    ///
    /// A user's own words seldom have real frequencies. So a word of an upper layer ranks as at
    /// least as frequent as the bottom layer's average match.
    pub fn suggest<'a>(&self, query: impl Into<Query<'a>>) -> Result<Matches> {
        self.suggest_with(query, &Weights::default())
    }

    /// As [`Layers::suggest`], with other weights.
    pub fn suggest_with<'a>(
        &self,
        query: impl Into<Query<'a>>,
        weights: &Weights,
    ) -> Result<Matches> {
        suggest(&self.snapshots, query.into(), weights, |query| {
            self.search(query)
        })
    }
}

fn suggest<'a>(
    layers: &[Snapshot],
    mut query: Query<'a>,
    weights: &Weights,
    search: impl FnOnce(Query<'a>) -> Result<Matches>,
) -> Result<Matches> {
    let limit = query.limit.take().unwrap_or(DEFAULT_LIMIT);
    let (typed, has_ranking) = (query.text, query.ranking.is_some());
    let all = search(query.metric(Metric::Osa))?;
    let Some(top) = layers.first().filter(|_| !all.is_empty()) else {
        return Ok(all);
    };
    let (typed, folding) = (compose(typed), top.settings().folding());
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
            Ranker::new(&typed, folding, casing, weights).best(&all, layers.len(), wanted)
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

#[inline]
fn is_small_ascii(text: &str) -> bool {
    text.bytes()
        .all(|byte| byte.is_ascii() && !byte.is_ascii_uppercase())
}
