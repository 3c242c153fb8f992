//! One query from its text to its ranked matches.

use std::cell::Cell;
use std::ops::RangeInclusive;

use super::complete::{Round, Seen};
use super::found::Found;
use super::lookup::{Lookup, Request};
use super::nearest;
use super::needle::Needle;
use super::plan::Plan;
use super::sieve::Sieve;
use crate::store::reading::view::View;
use crate::types::error::Result;
use crate::types::matches::{Matches, Precedence, SearchStats, Typed};
use crate::types::query::{Query, Scope};

/// Buffers that a thread keeps between queries.
#[derive(Default)]
struct Scratch {
    needle: Needle,
    lookup: Lookup,
    found: Found,
}

thread_local! {
    static SCRATCH: Cell<Option<Box<Scratch>>> = const { Cell::new(None) };
}

/// The matches in `layers`, top first. The caller adds where payloads come from.
pub(crate) fn run(layers: &[View<'_>], query: &Query<'_>, scope: Scope) -> Result<Matches> {
    if layers.is_empty() {
        return Ok(Matches::default());
    }
    let plan = Plan::new(layers, query, scope)?;
    if plan.limit == 0 {
        return Ok(Matches::default());
    }
    // Taken, not borrowed, because a filter may search too. After a failure it is not reused.
    let mut scratch = SCRATCH
        .try_with(Cell::take)
        .ok()
        .flatten()
        .unwrap_or_default();
    let matches = scratch.run(&plan)?;
    if scratch.needle.is_modest() && scratch.found.is_modest() && scratch.lookup.is_modest() {
        let _ = SCRATCH.try_with(|cell| cell.set(Some(scratch)));
    }
    Ok(matches)
}

impl Scratch {
    fn run(&mut self, plan: &Plan<'_>) -> Result<Matches> {
        let Plan {
            layers,
            query,
            limit,
            ..
        } = *plan;
        let (mut stats, mut sieve) = (
            SearchStats::default(),
            Sieve::new(layers, query, plan.scope),
        );
        self.needle.reset();
        self.found.clear();
        // Each layer measures by its own keys, whose lengths may allow different distances.
        let reaches = layers
            .iter()
            .filter_map(|view| plan.fit(&mut self.needle, view));
        match (reaches.max(), plan.scope) {
            (Some(farthest), Scope::Whole) => {
                self.search(plan, farthest, &mut sieve, &mut stats)?
            }
            (Some(farthest), Scope::Prefix) => {
                self.complete(plan, farthest, &mut sieve, &mut stats)?
            }
            (None, _) => {}
        }
        if query.is_unbounded() {
            nearest::collect(
                plan,
                &mut self.needle,
                &mut sieve,
                &mut self.found,
                &mut stats,
            )?;
        }
        let (text, hits) = match &query.ranking {
            Some(cost) => self
                .found
                .best_by_cost(limit, |word, hit| sieve.candidate(word, hit).judge(&**cost))?,
            None => self.found.best(limit)?,
        };
        let typed = (plan.scope == Scope::Prefix && !hits.is_empty()).then(|| Typed {
            text: query.text.into(),
            metric: query.metric,
            foldings: layers
                .iter()
                .map(|view| view.header.settings.folding())
                .collect(),
        });
        Ok(Matches {
            text,
            hits,
            payload_sources: Vec::new(),
            typed,
            stats,
        })
    }

    /// Finds whole words, in rounds of growing distance until the plan is met.
    fn search(
        &mut self,
        plan: &Plan<'_>,
        farthest: u8,
        sieve: &mut Sieve<'_>,
        stats: &mut SearchStats,
    ) -> Result<()> {
        let mut nearest = 0;
        for round in plan.first_round(farthest)..=farthest {
            self.search_layers(plan, nearest..=round, sieve, stats)?;
            if plan.is_met_by(self.found.len()) {
                break;
            }
            nearest = round + 1;
        }
        Ok(())
    }

    fn search_layers(
        &mut self,
        plan: &Plan<'_>,
        distances: RangeInclusive<u8>,
        sieve: &mut Sieve<'_>,
        stats: &mut SearchStats,
    ) -> Result<()> {
        let (nearest, farthest) = distances.into_inner();
        for (layer, view) in (0..).zip(plan.layers) {
            if let Some(reach) = plan.fit(&mut self.needle, view).filter(|&it| it >= nearest) {
                let earlier = self.found.len();
                let request = Request {
                    view,
                    layer,
                    needle: &self.needle,
                    distances: nearest..=farthest.min(reach),
                };
                self.lookup.collect(&request, &mut self.found, stats)?;
                sieve.retain(&mut self.found, earlier)?;
            }
        }
        Ok(())
    }

    /// Finds completions, in the order in which they rank, until the plan is met.
    fn complete(
        &mut self,
        plan: &Plan<'_>,
        farthest: u8,
        sieve: &mut Sieve<'_>,
        stats: &mut SearchStats,
    ) -> Result<()> {
        let mut seen: Seen = None;
        if plan.query.exact_first {
            self.search_layers(plan, 0..=0, sieve, stats)?;
            seen = Some(self.found.promote_all(Precedence::Exact).collect());
        }
        for distance in 0..=farthest {
            for precedence in [Precedence::Usual, Precedence::LaterWord] {
                let wanted = plan.wanted.saturating_sub(self.found.len());
                for (layer, view) in (0..).zip(plan.layers) {
                    if wanted == 0 || plan.fit(&mut self.needle, view) < Some(distance) {
                        continue;
                    }
                    let round = Round {
                        view,
                        layer,
                        needle: &self.needle,
                        distance,
                        precedence,
                        wanted,
                    };
                    round.collect(&mut seen, sieve, &mut self.found, stats)?;
                }
            }
            if plan.is_met_by(self.found.len()) {
                break;
            }
        }
        Ok(())
    }
}
