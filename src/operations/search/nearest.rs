//! The nearest entries beyond the index's maximum distance.

use std::collections::BinaryHeap;

use super::found::Found;
use super::needle::Needle;
use super::sieve::Sieve;
use super::sweep::Sweep;
use crate::store::reading::view::View;
use crate::types::error::Result;
use crate::types::matches::SearchStats;

/// A sweep without a limit measures many words before it meets a near one. So these limits are
/// tried first, as numbers of edits above the first distance. Each costs a fraction of the next.
const TRIALS: [u32; 3] = [0, 2, u32::MAX];

/// What a search at any distance wants.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    /// Only matches at the least distance that has any.
    pub closest: bool,
    pub count: usize,
}

/// Adds the nearest words from the distance `first` on to `found`, which has all nearer ones and
/// too few. It may leave more than are wanted, but with `closest` only equally near ones.
pub(super) fn collect<'a>(
    layers: impl Iterator<Item = (&'a View<'a>, &'a Needle)> + Clone,
    first: u32,
    wanted: Wanted,
    sieve: &mut Sieve<'_>,
    found: &mut Found,
    stats: &mut SearchStats,
) -> Result<()> {
    let mut shortlist = Shortlist {
        wanted,
        distances: found.distances().collect(),
        limit: u32::MAX,
    };
    let mut nearest = first;
    for trial in TRIALS.map(|more| first.saturating_add(more)) {
        for (layer, (view, needle)) in (0..).zip(layers.clone()) {
            let sweep = Sweep {
                view,
                layer,
                needle,
                distances: nearest..=trial.min(shortlist.limit),
                budget: u64::MAX,
            };
            sweep.collect(found, stats, &mut |found| {
                let earlier = found.len() - 1;
                sieve.retain(found, earlier)?;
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
    wanted: Wanted,
    /// The least distances so far, as many as are wanted.
    distances: BinaryHeap<u32>,
    limit: u32,
}

impl Shortlist {
    fn admit_last(&mut self, found: &mut Found) {
        let Wanted { closest, count } = self.wanted;
        let distance = found.distances().next_back().unwrap_or(self.limit);
        if closest {
            if distance < self.limit {
                found.keep_last();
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
        if found.len() / 2 >= count.max(256) {
            found.keep_best(count);
        }
    }
}
