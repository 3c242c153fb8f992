//! The nearest entries beyond the index's maximum distance.

use std::collections::BinaryHeap;

use super::found::Found;
use super::needle::Needle;
use super::plan::Plan;
use super::sieve::Sieve;
use super::sweep::Sweep;
use crate::types::error::Result;
use crate::types::matches::SearchStats;

/// A sweep without a limit measures many words before it meets a near one. So lower limits are
/// tried first, each at a fraction of the next one's cost.
const TRIALS: [u32; 4] = [2, 3, 5, u32::MAX];
/// With fewer words than this, leaves share too short a start for a limit of 3 to skip many.
const LARGE: u64 = 1 << 19;

/// Adds the nearest words to `found`, which has all that matter within the maximum distance.
pub(super) fn collect(
    plan: &Plan<'_>,
    needle: &mut Needle,
    sieve: &mut Sieve<'_>,
    found: &mut Found,
    stats: &mut SearchStats,
) -> Result<()> {
    if !plan.is_met_by(found.len()) {
        sweep_layers(plan, needle, sieve, found, stats)?;
    }
    // Without a ranking, the limit drops the others anyway.
    if plan.query.ranking.is_some() {
        found.keep_best(plan.wanted);
    }
    Ok(())
}

fn sweep_layers(
    plan: &Plan<'_>,
    needle: &mut Needle,
    sieve: &mut Sieve<'_>,
    found: &mut Found,
    stats: &mut SearchStats,
) -> Result<()> {
    let mut shortlist = Shortlist {
        closest: plan.closest,
        count: plan.wanted,
        distances: found.distances().collect(),
        limit: u32::MAX,
        bar: None,
    };
    let mut nearest = u32::from(plan.maximum) + 1;
    let is_large = plan
        .layers
        .iter()
        .any(|view| view.header.contents.words >= LARGE);
    for trial in TRIALS {
        if trial < nearest || trial == 3 && !is_large {
            continue;
        }
        for (layer, view) in (0..).zip(plan.layers) {
            plan.fit(needle, view);
            let sweep = Sweep {
                view,
                layer,
                needle,
                distances: nearest..=trial.min(shortlist.limit),
                budget: u64::MAX,
            };
            sweep.collect(found, stats, &mut |found| {
                let earlier = found.len() - 1;
                if !shortlist
                    .bar
                    .is_some_and(|bar| found.drop_last_if_after(bar))
                {
                    sieve.retain(found, earlier)?;
                }
                if found.len() > earlier {
                    shortlist.admit_last(found);
                }
                Ok(shortlist.limit)
            })?;
        }
        if shortlist.limit <= trial {
            break;
        }
        nearest = trial + 1;
    }
    Ok(())
}

/// Works out how near a word must be to matter, and drops the matches that no longer do.
struct Shortlist {
    closest: bool,
    count: usize,
    /// The least distances so far, as many as are wanted.
    distances: BinaryHeap<u32>,
    limit: u32,
    /// The index of a hit that a new one must beat, since enough others do.
    bar: Option<usize>,
}

impl Shortlist {
    fn admit_last(&mut self, found: &mut Found) {
        let Self { closest, count, .. } = *self;
        let distance = found.distances().next_back().unwrap_or(self.limit);
        if closest {
            if distance < self.limit {
                found.keep_last();
                self.bar = None;
            }
            self.limit = distance;
        } else if distance < self.limit {
            self.distances.push(distance);
            if self.distances.len() > count {
                self.distances.pop();
            }
            if self.distances.len() == count {
                self.limit = self.distances.peek().copied().unwrap_or(distance);
            }
        }
        // Every word of the index may tie at the limit, so the losers cannot wait until the end.
        if found.len() / 2 >= count.max(16) {
            found.keep_best(count);
            self.bar = found.worst();
        }
    }
}
