//! The search of one layer by its postings: probes, pieces, candidates, matches.

use std::ops::RangeInclusive;

use super::candidates::Candidates;
use super::found::Found;
use super::lists::ListReader;
use super::measure::Measurer;
use super::needle::Needle;
use super::sweep::Sweep;
use crate::logic::cpu;
use crate::logic::distance::prefix::PrefixAutomaton;
use crate::logic::keys::probes::{Probes, Sought};
use crate::store::blocks::word_block::WORDS_PER_BLOCK;
use crate::store::blocks::word_table::WordTable;
use crate::store::filing::Filing;
use crate::store::reading::cache::shelf::Shelf;
use crate::store::reading::view::{Blocks, View};
use crate::types::error::Result;
use crate::types::matches::SearchStats;

/// So many candidates for a long query show that the words are much alike, as part numbers are.
/// A sweep of the order tree measures what they share only once.
const CANDIDATES_FOR_A_SWEEP: usize = 20_000;
/// A sweep is given up when it has cost about half of what measuring the candidates would.
const STEPS_PER_CANDIDATE: u64 = 3;

/// What to look up.
pub(super) struct Request<'a> {
    pub view: &'a View<'a>,
    pub layer: u32,
    pub needle: &'a Needle,
    pub distances: RangeInclusive<u8>,
}

/// Its buffers serve one query after another.
#[derive(Default)]
pub(super) struct Lookup {
    probes: Probes,
    lists: ListReader,
    candidates: Candidates,
    measurer: Measurer,
}

impl Lookup {
    /// Whether the buffers are small enough to keep.
    pub fn is_modest(&self) -> bool {
        self.candidates.is_modest()
    }

    /// Adds the words of one layer whose distance is in the request's range.
    pub fn collect(
        &mut self,
        request: &Request<'_>,
        found: &mut Found,
        stats: &mut SearchStats,
    ) -> Result<()> {
        let Request { view, needle, .. } = *request;
        let sought = Sought {
            query: &needle.chars,
            distance: (*request.distances.end()).into(),
            metric: needle.metric,
        };
        Filing::of(view.header).probe(sought, &mut self.probes);
        let cache = view.cache.pin();
        let blocks = Blocks {
            cache: &cache,
            rows: view.rows,
        };
        let is_swept = cpu::accelerated(
            #[inline(always)]
            || self.gather(request, blocks, sought, found, stats),
        )?;
        if !is_swept && cache.words.is_crowded() {
            self.drop_by_letters(request, &cache.words);
        }
        let ids = self.candidates.ids();
        if is_swept || ids.is_empty() {
            return Ok(());
        }
        stats.candidates += ids.len() as u64;
        cpu::accelerated(
            #[inline(always)]
            || {
                let distances = request.distances.clone();
                (self.measurer).measure(blocks, request.layer, needle, ids, distances, found)
            },
        )
    }

    /// Drops the candidates whose block would have to be read, and is known to have no key that
    /// starts enough like the query.
    #[inline(never)]
    fn drop_by_letters(&mut self, request: &Request<'_>, words: &Shelf<WordTable>) {
        let (needle, limit) = (request.needle, *request.distances.end());
        let automaton = PrefixAutomaton::new(&needle.chars, &needle.pattern, limit, needle.metric);
        let start = automaton.start();
        self.candidates.retain(|id| {
            let sketch = words.sketch_of_missing(id / WORDS_PER_BLOCK);
            sketch.is_none_or(|sketch| automaton.may_match(start, &sketch.possible()))
        });
    }

    /// Finds the candidates, unless it returns that a sweep has found the matches instead.
    #[inline(always)]
    fn gather(
        &mut self,
        request: &Request<'_>,
        blocks: Blocks<'_>,
        sought: Sought<'_>,
        found: &mut Found,
        stats: &mut SearchStats,
    ) -> Result<bool> {
        let (view, candidates) = (request.view, &mut self.candidates);
        let packing = Filing::of(view.header).encoding().words;
        candidates.reset(view.header.contents.ids.end);
        stats.postings += self.lists.read_buckets(
            blocks,
            view.header.layout(),
            sought,
            &mut self.probes,
            #[inline(always)]
            |runs| {
                stats.postings += candidates.admit(runs, packing)?;
                Ok(())
            },
        )?;
        stats.probes += self.probes.words.len() as u64;
        let from_buckets = candidates.ids().len();
        let mut may_sweep =
            sought.query.len() > usize::from(view.header.scheme.threshold()) + sought.distance;
        while self.lists.read_chunks(
            blocks,
            #[inline(always)]
            |runs| {
                stats.postings += candidates.admit(runs, packing)?;
                Ok(())
            },
        )? {
            let (read, all) = self.lists.progress();
            let expected = (candidates.ids().len() - from_buckets).saturating_mul(all) / read;
            if may_sweep && expected >= CANDIDATES_FOR_A_SWEEP {
                may_sweep = false;
                if sweep(request, expected, found, stats)? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}

/// Returns whether the sweep came to its end.
#[inline(never)]
fn sweep(
    request: &Request<'_>,
    candidates: usize,
    found: &mut Found,
    stats: &mut SearchStats,
) -> Result<bool> {
    let (nearest, farthest) = request.distances.clone().into_inner();
    let sweep = Sweep {
        view: request.view,
        layer: request.layer,
        needle: request.needle,
        distances: nearest.into()..=farthest.into(),
        budget: STEPS_PER_CANDIDATE * candidates as u64,
    };
    sweep.collect(found, stats, &mut |_| Ok(u32::MAX))
}
