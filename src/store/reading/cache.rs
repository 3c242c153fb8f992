//! Checked copies of blocks, reached by number without a lock, under one byte budget.
//!
//! Each commit has a directory of pages of slots. A slot is filled once and never changes, so a
//! hit only reads. The next commit's directory shares every page in which no block changed.
//! Eviction swaps in directories that lack some pages.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError, Weak};

use arc_swap::{ArcSwap, Guard};

use crate::logic::cpu::prefetch;
use crate::store::blocks::bucket::{Bucket, Chunk};
use crate::store::blocks::changed::ChangedBlocks;
use crate::store::blocks::codec::Decoded;
use crate::store::blocks::header::Header;
use crate::store::blocks::node::Node;
use crate::store::blocks::rows::Rows;
use crate::store::blocks::table::Table;
use crate::store::blocks::word_block::{WORDS_PER_BLOCK, WordBlock};
use crate::types::error::{DamageKind, Result};

const PAGE_SLOTS: usize = 128;
/// One eviction drops every so-manieth page.
const EVICTION_STRIDE: usize = 16;
/// What the allocator and an `Arc` add to each block.
const BLOCK_OVERHEAD: usize = 40;

/// A kind of block that the cache keeps.
pub(crate) trait Cached: Clone {
    const TABLE: Table;
    fn load(body: &[u8], number: u32) -> Decoded<Self>;
    fn bytes(&self) -> usize;
}

impl Cached for Bucket {
    const TABLE: Table = Table::Buckets;

    fn load(body: &[u8], number: u32) -> Decoded<Self> {
        Self::decode(body, number)
    }

    fn bytes(&self) -> usize {
        self.heap_bytes()
    }
}

impl Cached for Chunk {
    const TABLE: Table = Table::Chunks;

    fn load(body: &[u8], _: u32) -> Decoded<Self> {
        Self::decode(body)
    }

    fn bytes(&self) -> usize {
        size_of_val(self.postings())
    }
}

impl Cached for Arc<WordBlock> {
    const TABLE: Table = Table::Words;

    fn load(body: &[u8], _: u32) -> Decoded<Self> {
        WordBlock::decode(body).map(Arc::new)
    }

    fn bytes(&self) -> usize {
        self.heap_bytes() + BLOCK_OVERHEAD
    }
}

impl Cached for Arc<Node> {
    const TABLE: Table = Table::Order;

    fn load(body: &[u8], _: u32) -> Decoded<Self> {
        Node::decode(body).map(Arc::new)
    }

    fn bytes(&self) -> usize {
        self.heap_bytes() + BLOCK_OVERHEAD
    }
}

// Aligned, so that no slot lies in two cache lines.
#[repr(C, align(64))]
struct Page<T> {
    slots: [OnceLock<T>; PAGE_SLOTS],
    /// What this page has added to the budget's count.
    bytes: AtomicUsize,
    budget: Arc<Budget>,
}

impl<T: Cached> Page<T> {
    fn new(budget: &Arc<Budget>) -> Self {
        let page = Self {
            slots: [const { OnceLock::new() }; PAGE_SLOTS],
            bytes: AtomicUsize::new(0),
            budget: Arc::clone(budget),
        };
        page.charge(size_of::<Self>());
        page
    }

    fn charge(&self, bytes: usize) {
        self.bytes.fetch_add(bytes, Ordering::Relaxed);
        self.budget.used.fetch_add(bytes, Ordering::Relaxed);
    }

    /// A copy without the blocks at `changed`.
    fn without(&self, changed: &[u32]) -> Self {
        let mut copy = Self::new(&self.budget);
        copy.slots = self.slots.clone();
        let dropped: usize = changed
            .iter()
            .filter_map(|&number| copy.slots[number as usize % PAGE_SLOTS].take())
            .map(|block| block.bytes() + BLOCK_OVERHEAD)
            .sum();
        copy.charge(
            self.bytes
                .load(Ordering::Relaxed)
                .saturating_sub(dropped + size_of::<Self>()),
        );
        copy
    }
}

impl<T> Drop for Page<T> {
    fn drop(&mut self) {
        self.budget
            .used
            .fetch_sub(*self.bytes.get_mut(), Ordering::Relaxed);
    }
}

/// The cached blocks of one table.
pub(crate) struct Shelf<T> {
    pages: Box<[OnceLock<Arc<Page<T>>>]>,
    budget: Arc<Budget>,
}

impl<T: Cached> Shelf<T> {
    fn new(blocks: u32, budget: &Arc<Budget>) -> Self {
        let pages = (blocks as usize).div_ceil(PAGE_SLOTS);
        Self {
            pages: (0..pages).map(|_| OnceLock::new()).collect(),
            budget: Arc::clone(budget),
        }
    }

    #[inline(always)]
    fn slot(&self, number: u32) -> Option<&OnceLock<T>> {
        let page = self.pages.get(number as usize / PAGE_SLOTS)?.get()?;
        Some(&page.slots[number as usize % PAGE_SLOTS])
    }

    #[inline(always)]
    pub fn prefetch(&self, number: u32) {
        if let Some(slot) = self.slot(number) {
            prefetch(slot);
        }
    }

    #[inline(always)]
    pub fn get(&self, number: u32, rows: &dyn Rows) -> Result<&T> {
        match self.slot(number).and_then(OnceLock::get) {
            Some(block) => Ok(block),
            None => self.load(number, rows),
        }
    }

    #[cold]
    fn load(&self, number: u32, rows: &dyn Rows) -> Result<&T> {
        let page = self
            .pages
            .get(number as usize / PAGE_SLOTS)
            .ok_or_else(|| T::TABLE.damage(number, DamageKind::Missing))?;
        let block = rows.decode(T::TABLE, number, |body| T::load(body, number))?;
        let page = page.get_or_init(|| Arc::new(Page::new(&self.budget)));
        Ok(page.slots[number as usize % PAGE_SLOTS].get_or_init(|| {
            page.charge(block.bytes() + BLOCK_OVERHEAD);
            block
        }))
    }

    /// Takes over what `previous` holds, but for the changed blocks.
    fn inherit(&mut self, previous: &Self, changes: &ChangedBlocks) {
        let mut changed: Vec<u32> = changes.of(T::TABLE).collect();
        changed.sort_unstable();
        for (page, old) in self.pages.iter_mut().zip(&previous.pages) {
            *page = old.clone();
        }
        for numbers in changed.chunk_by(|a, b| *a as usize / PAGE_SLOTS == *b as usize / PAGE_SLOTS)
        {
            if let Some(page) = self
                .pages
                .get_mut(numbers[0] as usize / PAGE_SLOTS)
                .and_then(OnceLock::get_mut)
            {
                *page = Arc::new(page.without(numbers));
            }
        }
    }

    fn thinned(&self, turn: usize) -> Self {
        let is_kept = |index: usize| !(index + turn).is_multiple_of(EVICTION_STRIDE);
        let pages = self.pages.iter().enumerate().map(|(index, page)| {
            if is_kept(index) {
                page.clone()
            } else {
                OnceLock::new()
            }
        });
        Self {
            pages: pages.collect(),
            budget: Arc::clone(&self.budget),
        }
    }
}

/// The cached blocks of one commit.
pub(crate) struct Directory {
    pub buckets: Shelf<Bucket>,
    pub chunks: Shelf<Chunk>,
    pub words: Shelf<Arc<WordBlock>>,
    pub nodes: Shelf<Arc<Node>>,
}

impl Directory {
    fn new(header: &Header, budget: &Arc<Budget>) -> Self {
        Self {
            buckets: Shelf::new(header.layout().numbers().end, budget),
            chunks: Shelf::new(header.contents.chunks.end, budget),
            words: Shelf::new(header.contents.ids.end.div_ceil(WORDS_PER_BLOCK), budget),
            nodes: Shelf::new(header.contents.nodes.end, budget),
        }
    }

    fn thinned(&self, turn: usize) -> Self {
        Self {
            buckets: self.buckets.thinned(turn),
            chunks: self.chunks.thinned(turn),
            words: self.words.thinned(turn),
            nodes: self.nodes.thinned(turn),
        }
    }
}

/// The cache as the snapshots of one commit see it.
pub(crate) struct Generation {
    stamp: u64,
    directory: ArcSwap<Directory>,
    budget: Arc<Budget>,
}

impl Generation {
    /// The blocks, which stay in memory while the guard lives. Hold it for a bounded piece of work.
    #[inline(always)]
    pub fn pin(&self) -> Guard<Arc<Directory>> {
        if self.budget.used.load(Ordering::Relaxed) > self.budget.limit {
            self.budget.evict();
        }
        self.directory.load()
    }
}

struct Budget {
    limit: usize,
    used: AtomicUsize,
    evictions: AtomicUsize,
    generations: Mutex<Vec<Weak<Generation>>>,
}

impl Budget {
    /// Drops a share of the pages of every commit, so that idle snapshots cannot starve busy ones.
    #[cold]
    fn evict(&self) {
        let Ok(generations) = self.generations.try_lock() else {
            return;
        };
        let turn = self.evictions.fetch_add(1, Ordering::Relaxed) % EVICTION_STRIDE;
        for generation in generations.iter().filter_map(Weak::upgrade) {
            generation
                .directory
                .store(Arc::new(generation.directory.load().thinned(turn)));
        }
    }

    fn enrol(self: &Arc<Self>, stamp: u64, directory: Directory) -> Arc<Generation> {
        let generation = Arc::new(Generation {
            stamp,
            directory: ArcSwap::from_pointee(directory),
            budget: Arc::clone(self),
        });
        let mut generations = self
            .generations
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        generations.retain(|generation| generation.strong_count() > 0);
        generations.push(Arc::downgrade(&generation));
        generation
    }
}

pub(crate) struct Cache {
    budget: Arc<Budget>,
    /// Kept even without a snapshot: the latest commit, and one that is under way or just past.
    recent: Mutex<[Option<Arc<Generation>>; 2]>,
}

impl Cache {
    pub fn new(limit: usize) -> Self {
        let budget = Budget {
            limit,
            used: AtomicUsize::new(0),
            evictions: AtomicUsize::new(0),
            generations: Mutex::default(),
        };
        Self {
            budget: Arc::new(budget),
            recent: Mutex::default(),
        }
    }

    fn find(&self, stamp: u64) -> Option<Arc<Generation>> {
        let recent = self.recent.lock().unwrap_or_else(PoisonError::into_inner);
        recent
            .iter()
            .flatten()
            .find(|generation| generation.stamp == stamp)
            .cloned()
    }

    /// An empty generation that nothing else shares, for blocks that are not committed.
    pub fn private(&self, header: &Header) -> Arc<Generation> {
        self.budget
            .enrol(header.stamp, Directory::new(header, &self.budget))
    }

    /// The generation of a commit. It starts empty if another process made the commit.
    pub fn generation(&self, header: &Header) -> Arc<Generation> {
        self.find(header.stamp).unwrap_or_else(|| {
            let generation = self.private(header);
            let mut recent = self.recent.lock().unwrap_or_else(PoisonError::into_inner);
            recent.swap(0, 1);
            let _oldest = recent[0].replace(Arc::clone(&generation));
            drop(recent);
            generation
        })
    }

    /// Prepares the generation of a commit from that of the one before it.
    pub fn derive(&self, previous_stamp: u64, header: &Header, changes: &ChangedBlocks) {
        if changes.is_large() || self.budget.used.load(Ordering::Relaxed) == 0 {
            return;
        }
        let Some(previous) = self.find(previous_stamp) else {
            return;
        };
        let mut directory = Directory::new(header, &self.budget);
        let old = previous.directory.load();
        directory.buckets.inherit(&old.buckets, changes);
        directory.chunks.inherit(&old.chunks, changes);
        directory.words.inherit(&old.words, changes);
        directory.nodes.inherit(&old.nodes, changes);
        drop(old);
        let recent = [
            Some(self.budget.enrol(header.stamp, directory)),
            Some(previous),
        ];
        // Freed after the lock is released, so that no snapshot waits for that.
        let _older = std::mem::replace(
            &mut *self.recent.lock().unwrap_or_else(PoisonError::into_inner),
            recent,
        );
    }
}

#[cfg(test)]
mod tests;
