//! From probes to the distinct ids whose postings pass the filter.

use crate::logic::cpu::{prefetch, prefetch_all};
use crate::logic::keys::scheme::Probe;
use crate::logic::keys::tags::TagFilter;
use crate::store::blocks::bucket::{Bucket, ChunkRef, List, Posting, Postings};
use crate::store::reading::view::View;
use crate::types::error::{Damage, Result};

/// How many blocks are asked for before the first is used.
const BATCH: usize = 32;

#[derive(Default)]
pub(super) struct Candidates {
    /// The first `distinct` are the candidates. The rest is room.
    ids: Vec<u32>,
    distinct: usize,
    /// A bit for each id, set for the first `distinct`.
    seen: Vec<u64>,
    chunks: Vec<(u32, TagFilter)>,
}

impl Candidates {
    pub fn ids(&self) -> &[u32] {
        &self.ids[..self.distinct]
    }

    /// Whether the buffers are small enough to keep.
    pub fn is_modest(&self) -> bool {
        self.ids.len() <= 1 << 20
    }

    /// Finds the candidates, and returns how many postings it looked at.
    #[inline(always)]
    pub fn gather(&mut self, view: &View<'_>, probes: &[Probe]) -> Result<u64> {
        self.reset(view.header.contents.ids.end);
        let layout = view.header.layout();
        let mut examined = 0;
        let mut chunks = std::mem::take(&mut self.chunks);
        chunks.clear();
        for probes in probes.chunks(BATCH) {
            let cache = view.cache.pin();
            for probe in probes {
                cache.buckets.prefetch(layout.bucket_of(probe.hash));
            }
            let mut buckets: [Option<(&Bucket, &Probe)>; BATCH] = [None; BATCH];
            let mut count = 0;
            for probe in probes {
                let bucket = cache.buckets.get(layout.bucket_of(probe.hash), view.rows)?;
                buckets[count % BATCH] = Some((bucket, probe));
                count += usize::from(bucket.may_have(probe.hash));
            }
            let buckets = buckets[..count].iter().flatten();
            buckets.clone().for_each(|(bucket, _)| bucket.prefetch());
            let mut lists: [Option<(&Postings, &TagFilter)>; BATCH] = [None; BATCH];
            let mut count = 0;
            for (bucket, probe) in buckets {
                match bucket.find(probe.hash) {
                    List::Inline(postings) => {
                        prefetch(postings.as_ptr());
                        prefetch(postings.as_ptr_range().end.cast::<u8>().wrapping_sub(1));
                        lists[count % BATCH] = Some((postings, &probe.filter));
                        count += usize::from(!postings.is_empty());
                    }
                    List::Chunked(directory) => {
                        for entry in directory {
                            let number = ChunkRef::decode(entry).number;
                            cache.chunks.prefetch(number);
                            chunks.push((number, probe.filter));
                        }
                    }
                }
            }
            examined += self.admit(&lists[..count])?;
        }
        for chunks in chunks.chunks(BATCH) {
            let cache = view.cache.pin();
            let mut lists: [Option<(&Postings, &TagFilter)>; BATCH] = [None; BATCH];
            for (list, (number, filter)) in lists.iter_mut().zip(chunks) {
                let postings = cache.chunks.get(*number, view.rows)?.postings();
                prefetch(postings.as_ptr());
                *list = Some((postings, filter));
            }
            examined += self.admit(&lists[..chunks.len()])?;
        }
        self.chunks = chunks;
        Ok(examined)
    }

    #[inline(always)]
    fn reset(&mut self, ids: u32) {
        for &id in &self.ids[..self.distinct] {
            self.seen[id as usize / 64] = 0;
        }
        self.distinct = 0;
        let words = (ids as usize).div_ceil(64);
        if self.seen.len() < words {
            self.seen = vec![0; words + words / 8];
        }
    }

    /// Adds the new ids that pass their list's filter. Neither loop branches on its data.
    #[inline(always)]
    fn admit(&mut self, lists: &[Option<(&Postings, &TagFilter)>]) -> Result<u64> {
        let postings: usize = lists
            .iter()
            .flatten()
            .map(|(postings, _)| postings.len())
            .sum();
        if self.ids.len() < self.distinct + postings {
            self.ids.resize(self.distinct + postings, 0);
        }
        let ids = &mut self.ids[..];
        let mut len = self.distinct;
        for (index, &(postings, &filter)) in lists.iter().flatten().enumerate() {
            if let Some(Some((next, _))) = lists.get(index + 1) {
                prefetch_all(next);
            }
            for posting in postings {
                let Posting { id, tag } = Posting::decode(posting);
                ids[len] = id;
                len += usize::from(filter.admits(tag));
            }
        }
        let mut distinct = self.distinct;
        for index in self.distinct..len {
            let id = ids[index];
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
