//! One query from its text to its ranked matches.

use std::cell::Cell;
use std::ops::RangeInclusive;

use super::candidates::Candidates;
use super::complete::Walk;
use super::found::Found;
use super::measure::Measurer;
use super::nearest::{self, Wanted};
use super::needle::Needle;
use super::sieve::Sieve;
use crate::logic::cpu;
use crate::logic::keys::hash::Residuals;
use crate::logic::keys::scheme::Probe;
use crate::logic::limits::MAX_KEY_CHARS;
use crate::store::reading::view::View;
use crate::types::error::{Error, Result};
use crate::types::matches::{Matches, SearchStats};
use crate::types::query::{Query, Scope};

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
        let is_unbounded = query.is_unbounded();
        if is_unbounded && scope == Scope::Prefix {
            return Err(Error::UnboundedDistance);
        }
        let closest = query.closest || is_unbounded && query.limit.is_none();
        let (reach, limit) = (query.reach_in(scope), query.limit_in(scope));
        let maximum = layers
            .iter()
            .map(|layer| layer.header.settings.max_distance())
            .min()
            .unwrap_or(0);
        let folding = top.header.settings.folding();
        if limit == 0 || !is_unbounded && folding.key_exceeds(query.text, MAX_KEY_CHARS) {
            return reach.distance(0, maximum).map(|_| Matches::default());
        }
        self.needle.set(query.text, folding, query.metric);
        let distance = reach.distance(self.needle.chars.len(), maximum)?;

        // With a ranking of the caller's, any match may be among the best.
        let enough = if query.ranking.is_some() && (closest || !is_unbounded) {
            usize::MAX
        } else {
            limit
        };
        // A lower distance costs a fraction of the next, so it is tried first if it may suffice.
        let first_round = match enough {
            _ if closest || scope == Scope::Prefix => 0,
            1 => 0,
            2..=100 => distance.min(1),
            _ => distance,
        };
        let (mut stats, mut sieve) = (SearchStats::default(), Sieve::new(layers, query));
        self.found.clear();
        let sufficient = if closest { 1 } else { enough };
        let mut nearest = 0;
        let may_have_postings = self.needle.chars.len() <= MAX_KEY_CHARS;
        for round in (first_round..=distance).filter(|_| may_have_postings) {
            let missing = enough - self.found.len();
            for (layer, view) in (0..).zip(layers) {
                if scope == Scope::Prefix {
                    let walk = Walk {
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
            if self.found.len() >= sufficient {
                break;
            }
            nearest = round + 1;
        }
        if is_unbounded {
            if self.found.len() < sufficient {
                let layers = layers.iter().map(|view| (view, &self.needle));
                let wanted = Wanted {
                    closest,
                    count: enough,
                };
                let (sieve, found) = (&mut sieve, &mut self.found);
                nearest::collect(layers, nearest.into(), wanted, sieve, found, &mut stats)?;
            }
            if query.ranking.is_some() {
                self.found.keep_best(enough);
            }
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
