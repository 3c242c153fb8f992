//! From probes to their postings, a batch at a time so that the memory accesses overlap.

use std::ops::Range;

use crate::logic::cpu::prefetch;
use crate::logic::keys::piece::PIECE_LIST_BIT;
use crate::logic::keys::probes::{Probes, Sought};
use crate::logic::keys::tags::TagFilter;
use crate::store::blocks::postings::encoding::Encoding;
use crate::store::blocks::postings::layout::Layout;
use crate::store::blocks::postings::list::{ChunkRef, GROUP, List, Postings};
use crate::store::reading::cache::shelf::Passing;
use crate::store::reading::view::Blocks;
use crate::types::error::Result;

/// How many blocks are asked for before the first is used.
const BATCH: usize = 32;

/// Some postings of words, and which of them may match.
#[derive(Clone, Copy)]
pub(super) struct Run<'a> {
    pub postings: Postings<'a>,
    pub filter: TagFilter,
}

impl<'a> Run<'a> {
    #[inline(always)]
    fn new(postings: Postings<'a>, filter: TagFilter) -> Self {
        let ends = postings.bytes().as_ptr_range();
        prefetch(ends.start);
        prefetch(ends.end.wrapping_sub(GROUP + 1));
        Self { postings, filter }
    }
}

/// Reads the short lists at once, and notes the chunks of the long ones for later.
#[derive(Default)]
pub(super) struct ListReader {
    chunks: Vec<(u32, TagFilter)>,
    chunks_read: usize,
}

impl ListReader {
    /// Gives `visit` the lists of words that lie in buckets. It follows the lists of pieces, which
    /// adds to the probes, and returns how many postings those had.
    #[inline(always)]
    pub fn read_buckets(
        &mut self,
        Blocks { cache, rows }: Blocks<'_>,
        layout: Layout,
        sought: Sought<'_>,
        probes: &mut Probes,
        mut visit: impl FnMut(&[Option<Run<'_>>]) -> Result<()>,
    ) -> Result<u64> {
        self.chunks.clear();
        self.chunks_read = 0;
        let (mut next, mut prefetched, mut piece_postings) = (0, 0, 0);
        while next < probes.words.len() {
            for probe in &probes.words[std::mem::replace(&mut prefetched, probes.words.len())..] {
                cache.buckets.prefetch(layout.bucket_of(probe.hash));
            }
            let (mut numbers, mut indexes, mut len) = ([0; BATCH], [0; BATCH], 0);
            while let Some(probe) = probes.words.get(next).filter(|_| len < BATCH) {
                let number = layout.bucket_of(probe.hash);
                let absent = cache.buckets.summary(number);
                (numbers[len], indexes[len]) = (number, next as u32);
                len += usize::from(!absent.is_some_and(|it| it.includes(probe.hash)));
                next += 1;
            }
            let (passing, mut buckets) = (Passing::default(), [None; BATCH]);
            (cache.buckets).fetch(&numbers[..len], rows, &passing, &mut buckets)?;
            let buckets = buckets[..len].iter().flatten();
            for bucket in buckets.clone() {
                bucket.prefetch();
            }
            let (mut runs, mut found) = ([None; BATCH], 0);
            let (mut piece_lists, mut to_follow) = ([None; BATCH], 0);
            let mut first_alternative = (0, 0);
            for (bucket, &index) in buckets.zip(&indexes) {
                let probe = probes.words[index as usize];
                let mut cursor = bucket.seek(probe.hash);
                match cursor.take(probe.hash) {
                    List::Inline(postings) => {
                        runs[found % BATCH] = Some(Run::new(postings, probe.filter));
                        found += usize::from(postings.len() > 0);
                    }
                    List::Chunked(directory) => {
                        for ChunkRef { number, .. } in directory.iter().map(ChunkRef::decode) {
                            cache.chunks.prefetch(number);
                            self.chunks.push((number, probe.filter));
                        }
                    }
                }
                if let Some(number) = probe.pieces {
                    let list = cursor.take(probe.hash | PIECE_LIST_BIT);
                    piece_lists[to_follow % BATCH] = Some((list, number));
                    to_follow += usize::from(!list.is_empty());
                } else if probes.alternatives_from > Some(index as usize) {
                    first_alternative = (found, self.chunks.len());
                }
            }
            let wanted = match probes.alternatives_from {
                Some(_) => self.keep_shorter(&runs[..found], first_alternative),
                None => 0..found,
            };
            visit(&runs[wanted])?;
            for &(list, number) in piece_lists[..to_follow].iter().flatten() {
                piece_postings += follow(Blocks { cache, rows }, sought, list, number, probes)?;
            }
        }
        Ok(piece_postings)
    }

    /// Keeps the first so many runs and chunks, or the others if those are fewer. There are so few
    /// alternatives that they are all in one batch.
    fn keep_shorter(
        &mut self,
        runs: &[Option<Run<'_>>],
        (split, chunks): (usize, usize),
    ) -> Range<usize> {
        let postings = |runs: &[Option<Run<'_>>]| {
            runs.iter()
                .flatten()
                .map(|run| run.postings.len())
                .sum::<usize>()
        };
        let (first, second) = runs.split_at(split);
        if (chunks, postings(first)) <= (self.chunks.len() - chunks, postings(second)) {
            self.chunks.truncate(chunks);
            0..split
        } else {
            self.chunks.drain(..chunks);
            split..runs.len()
        }
    }

    /// How many of the chunks have been read, and how many there are.
    pub fn progress(&self) -> (usize, usize) {
        (self.chunks_read, self.chunks.len())
    }

    /// Gives `visit` the next few chunks. Returns whether there were any.
    #[inline(always)]
    pub fn read_chunks(
        &mut self,
        Blocks { cache, rows }: Blocks<'_>,
        mut visit: impl FnMut(&[Option<Run<'_>>]) -> Result<()>,
    ) -> Result<bool> {
        let Some(batch) = self.chunks[self.chunks_read..].chunks(BATCH).next() else {
            return Ok(false);
        };
        self.chunks_read += batch.len();
        let mut numbers = [0; BATCH];
        for (number, chunk) in numbers.iter_mut().zip(batch) {
            *number = chunk.0;
        }
        let (passing, mut chunks) = (Passing::default(), [None; BATCH]);
        (cache.chunks).fetch(&numbers[..batch.len()], rows, &passing, &mut chunks)?;
        let mut runs = [None; BATCH];
        for ((run, chunk), &(_, filter)) in runs.iter_mut().zip(chunks.iter().flatten()).zip(batch)
        {
            *run = Some(Run::new(chunk.postings(), filter));
        }
        visit(&runs[..batch.len()]).map(|()| true)
    }
}

/// Adds a probe for each piece of a list that is near the query. Returns how many it looked at.
#[inline(always)]
fn follow(
    Blocks { cache, rows }: Blocks<'_>,
    sought: Sought<'_>,
    list: List<'_>,
    number: u16,
    probes: &mut Probes,
) -> Result<u64> {
    let Probes { words, pieces, .. } = probes;
    let (mut postings, mut directory) = match list {
        List::Inline(postings) => (postings, [].iter()),
        List::Chunked(directory) => (Postings::EMPTY, directory.iter()),
    };
    let (mut chunk, mut count) = (None, 0);
    loop {
        count += postings.len() as u64;
        let deletions = postings.iter().map(|it| Encoding::PIECES.id.of(it));
        pieces.follow(sought, number, deletions, words);
        let Some(next) = directory.next().map(ChunkRef::decode) else {
            return Ok(count);
        };
        postings = (chunk.insert(cache.chunks.get(next.number, rows)?)).postings();
    }
}
