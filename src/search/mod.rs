//! Answering a query over one or more layers.
//!
//! A search runs in stages, each over many items, so that cache misses overlap: hash the probes,
//! filter their postings, drop repeats, fetch and measure the words, rank.

mod candidates;
mod complete;
mod found;
mod measure;
mod sieve;

use std::cell::Cell;
use std::ops::RangeInclusive;

use self::candidates::Candidates;
use self::found::Found;
use self::measure::Measurer;
use self::sieve::Sieve;
use crate::cpu;
use crate::distance::Metric;
use crate::distance::bit_parallel::Pattern;
use crate::error::Result;
use crate::keys::{Probe, Residuals};
use crate::matches::{Matches, SearchStats};
use crate::query::{Query, Reach};
use crate::store::view::View;
use crate::word::MAX_KEY_CHARS;

/// How many completions there are unless the query says otherwise.
const DEFAULT_COMPLETIONS: usize = 10;

/// Which part of a key must be near the query.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    Whole,
    Prefix,
}

/// A query's key in the forms that the stages need.
#[derive(Default)]
struct Needle {
    key: String,
    chars: Vec<char>,
    pattern: Pattern,
    folds_case: bool,
    metric: Metric,
}

/// Buffers that a thread keeps between queries.
#[derive(Default)]
struct Scratch {
    needle: Needle,
    residuals: Residuals,
    probes: Vec<Probe>,
    candidates: Candidates,
    measurer: Measurer,
    found: Found,
}

thread_local! {
    static SCRATCH: Cell<Option<Box<Scratch>>> = const { Cell::new(None) };
}

/// The matches in `layers`, top first, which fold alike. The caller adds where payloads come from.
pub(crate) fn run(layers: &[View<'_>], query: &Query<'_>, scope: Scope) -> Result<Matches> {
    // Taken, not borrowed, because a filter may search too. After a failure it is not reused.
    let mut scratch = SCRATCH
        .try_with(Cell::take)
        .ok()
        .flatten()
        .unwrap_or_default();
    let matches = scratch.run(layers, query, scope)?;
    if scratch.found.is_modest() && scratch.candidates.is_modest() {
        let _ = SCRATCH.try_with(|cell| cell.set(Some(scratch)));
    }
    Ok(matches)
}

impl Scratch {
    fn run(&mut self, layers: &[View<'_>], query: &Query<'_>, scope: Scope) -> Result<Matches> {
        let Some(top) = layers.first() else {
            return Ok(Matches::default());
        };
        let (reach, limit) = match scope {
            Scope::Whole => (Reach::Maximum, usize::MAX),
            Scope::Prefix => (Reach::AUTO, DEFAULT_COMPLETIONS),
        };
        let (reach, limit) = (query.reach.unwrap_or(reach), query.limit.unwrap_or(limit));
        let maximum = layers
            .iter()
            .map(|layer| layer.header.settings.max_distance())
            .min()
            .unwrap_or(0);
        let folding = top.header.settings.folding();
        if limit == 0 || folding.key_exceeds(query.text, MAX_KEY_CHARS) {
            return reach.distance(0, maximum).map(|_| Matches::default());
        }
        let needle = &mut self.needle;
        needle.key.clear();
        folding.append_key(query.text, &mut needle.key);
        needle.chars.clear();
        needle.chars.extend(needle.key.chars());
        needle.pattern.set(&needle.chars, folding.case);
        (needle.folds_case, needle.metric) = (folding.case, query.metric);
        let distance = reach.distance(needle.chars.len(), maximum)?;

        // With a ranking of the caller's, any match may be among the best.
        let enough = if query.ranking.is_some() {
            usize::MAX
        } else {
            limit
        };
        // A lower distance costs a fraction of the next, so it is tried first if it may suffice.
        let first_round = match enough {
            _ if query.closest || scope == Scope::Prefix => 0,
            1 => 0,
            2..=100 => distance.min(1),
            _ => distance,
        };
        let (mut stats, mut sieve) = (SearchStats::default(), Sieve::new(layers, query));
        self.found.clear();
        let mut nearest = 0;
        for round in first_round..=distance {
            let missing = enough - self.found.len();
            for (layer, view) in (0..).zip(layers) {
                if scope == Scope::Prefix {
                    let walk = complete::Walk {
                        view,
                        layer,
                        needle: &self.needle,
                        distance: round,
                    };
                    walk.collect(missing, &mut sieve, &mut self.found, &mut stats)?;
                } else {
                    let earlier = self.found.len();
                    self.collect(view, layer, nearest..=round, &mut stats)?;
                    sieve.retain(&mut self.found, earlier)?;
                }
            }
            if self.found.len() >= if query.closest { 1 } else { enough } {
                break;
            }
            nearest = round + 1;
        }
        let (text, hits) = match &query.ranking {
            Some(cost) => self
                .found
                .best_by_cost(limit, |word, hit| sieve.candidate(word, hit).judge(&**cost))?,
            None => self.found.best(limit)?,
        };
        Ok(Matches {
            text,
            hits,
            payload_sources: Vec::new(),
            stats,
        })
    }

    /// Adds the words of one layer whose distance is in `distances`.
    fn collect(
        &mut self,
        view: &View<'_>,
        layer: u32,
        distances: RangeInclusive<u8>,
        stats: &mut SearchStats,
    ) -> Result<()> {
        let Self {
            needle,
            residuals,
            probes,
            candidates,
            measurer,
            found,
        } = self;
        probes.clear();
        view.header.scheme.probes(
            &needle.chars,
            (*distances.end()).into(),
            needle.metric,
            residuals,
            probes,
        );
        cpu::accelerated(
            #[inline(always)]
            || {
                stats.postings += candidates.gather(view, probes)?;
                stats.probes += probes.len() as u64;
                stats.candidates += candidates.ids().len() as u64;
                measurer.measure(view, layer, needle, candidates.ids(), distances, found)
            },
        )
    }
}
