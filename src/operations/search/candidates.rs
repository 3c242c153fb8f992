//! The distinct ids whose postings pass their filters.

use super::lists::Run;
use crate::logic::cpu::{accelerated, prefetch_all, set_bits};
use crate::store::blocks::postings::encoding::Packing;
use crate::store::blocks::postings::list::GROUP;
use crate::types::error::{Damage, Result};

#[derive(Default)]
pub(super) struct Candidates {
    /// The first `distinct` are the candidates. The rest is room.
    ids: Vec<u32>,
    distinct: usize,
    /// A bit for each id, set for the first `distinct`.
    seen: Vec<u64>,
}

impl Candidates {
    pub fn ids(&self) -> &[u32] {
        &self.ids[..self.distinct]
    }

    /// Whether the buffers are small enough to keep.
    pub fn is_modest(&self) -> bool {
        self.ids.len() <= 1 << 20
    }

    #[inline(always)]
    pub fn reset(&mut self, ids: u32) {
        for &id in &self.ids[..self.distinct] {
            self.seen[id as usize / 64] = 0;
        }
        self.distinct = 0;
        let words = (ids as usize).div_ceil(64);
        if self.seen.len() < words {
            self.seen = vec![0; words + words / 8];
        }
    }

    pub fn retain(&mut self, mut keeps: impl FnMut(u32) -> bool) {
        let mut kept = 0;
        for index in 0..self.distinct {
            let id = self.ids[index];
            if keeps(id) {
                self.ids[kept] = id;
                kept += 1;
            } else {
                self.seen[id as usize / 64] &= !(1 << (id % 64));
            }
        }
        self.distinct = kept;
    }

    /// Adds the new ids that pass their probe's filter, and returns how many postings it looked at.
    ///
    /// It is compiled once, because a search is only fast while all its code fits the processor's cache.
    #[inline(never)]
    pub fn admit(&mut self, runs: &[Option<Run<'_>>], packing: Packing) -> Result<u64> {
        accelerated(
            #[inline(always)]
            || self.admit_each(runs, packing),
        )
    }

    #[inline(always)]
    fn admit_each(&mut self, runs: &[Option<Run<'_>>], packing: Packing) -> Result<u64> {
        let mut examined = 0;
        let mut ahead = runs.iter().flatten().skip(1);
        for &Run { postings, filter } in runs.iter().flatten() {
            // Its ends have been asked for.
            if let Some(next) = ahead.next().filter(|next| next.postings.len() > GROUP) {
                prefetch_all(next.postings.bytes());
            }
            examined += postings.len() as u64;
            if self.ids.len() < self.distinct + postings.len() {
                self.ids.resize(self.distinct + postings.len(), 0);
            }
            let (ids, seen, mut distinct) = (&mut self.ids[..], &mut self.seen[..], self.distinct);
            for first in (0..postings.len()).step_by(GROUP) {
                let present = (1u32 << (postings.len() - first).min(GROUP)) - 1;
                let plane = |byte| postings.plane(byte, first);
                let passing = filter.admits(plane, packing.tag.mask) & present as u16;
                if passing == 0 {
                    continue;
                }
                let group = postings.top_bits(first, packing.id.shift);
                for id in set_bits(passing).map(|lane| group[lane]) {
                    let Some(seen) = seen.get_mut(id as usize / 64) else {
                        return Err(no_such_word(id).into());
                    };
                    ids[distinct] = id;
                    distinct += usize::from(*seen >> (id % 64) & 1 == 0);
                    *seen |= 1 << (id % 64);
                }
            }
            self.distinct = distinct;
        }
        Ok(examined)
    }
}

#[cold]
pub(super) fn no_such_word(id: u32) -> Damage {
    Damage::inconsistent(format!(
        "a posting leads to word {id}, which does not exist"
    ))
}
