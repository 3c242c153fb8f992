//! The distinct ids whose postings pass their filters.

use super::lists::Run;
use crate::logic::cpu::prefetch_all;
use crate::store::blocks::postings::encoding::Packing;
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

    /// Adds the new ids that pass their probe's filter, and returns how many postings it looked at.
    /// Neither loop branches on its data.
    #[inline(always)]
    pub fn admit(&mut self, runs: &[Run<'_>], packing: Packing) -> Result<u64> {
        let postings: usize = runs.iter().map(|run| run.postings.len()).sum();
        if self.ids.len() < self.distinct + postings {
            self.ids.resize(self.distinct + postings, 0);
        }
        let ids = &mut self.ids[..];
        let mut len = self.distinct;
        for (index, run) in runs.iter().enumerate() {
            // The ends of each run have been asked for.
            if let Some(next) = runs
                .get(index + 1)
                .filter(|it| it.postings.bytes().len() > 128)
            {
                prefetch_all(next.postings.bytes());
            }
            let excess = run.postings.excess_bits();
            let admits = (run.filter).at(excess + packing.tag.shift, packing.tag.mask);
            let id_shift = excess + packing.id.shift;
            for load in run.postings.loads() {
                ids[len] = (load >> id_shift) as u32;
                len += usize::from(admits(load));
            }
        }
        let mut distinct = self.distinct;
        for index in self.distinct..len {
            let id = ids[index] & packing.id.mask;
            let Some(seen) = self.seen.get_mut(id as usize / 64) else {
                return Err(no_such_word(id).into());
            };
            ids[distinct] = id;
            distinct += usize::from(*seen >> (id % 64) & 1 == 0);
            *seen |= 1 << (id % 64);
        }
        self.distinct = distinct;
        Ok(postings as u64)
    }
}

#[cold]
pub(super) fn no_such_word(id: u32) -> Damage {
    Damage::inconsistent(format!(
        "a posting leads to word {id}, which does not exist"
    ))
}
