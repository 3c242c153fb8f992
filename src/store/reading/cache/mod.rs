//! Checked copies of blocks, reached by number without a lock, under one byte budget.
//!
//! Each commit has a directory of pages of slots. A slot is filled once and never changes, so a
//! hit only reads. The next commit's directory shares every page in which no block changed.
//! Eviction swaps in directories in which some pages lack their least used blocks.

mod budget;
pub(crate) mod kinds;
mod page;
pub(crate) mod shelf;
mod spares;

use std::sync::{Arc, Mutex, PoisonError, Weak};

use arc_swap::{ArcSwap, Guard};

use self::budget::{Budget, SWEEP_STRIDE, Sweep, Verdict};
use self::shelf::Shelf;
use crate::store::blocks::changed::ChangedBlocks;
use crate::store::blocks::header::Header;
use crate::store::blocks::node::Node;
use crate::store::blocks::postings::chunk::Chunk;
use crate::store::blocks::postings::lookup::Bucket;
use crate::store::blocks::word_block::WORDS_PER_BLOCK;
use crate::store::blocks::word_table::WordTable;
use crate::store::filing::Filing;

/// The cached blocks of one commit.
pub(crate) struct Directory {
    pub buckets: Shelf<Bucket>,
    pub chunks: Shelf<Chunk>,
    pub words: Shelf<WordTable>,
    pub nodes: Shelf<Arc<Node>>,
}

impl Directory {
    fn new(header: &Header, budget: &Arc<Budget>) -> Self {
        let (contents, encoding) = (header.contents, Filing::of(header).encoding());
        Self {
            buckets: Shelf::new(header.layout().numbers().end, encoding, budget),
            chunks: Shelf::new(contents.chunks.end, encoding, budget),
            words: Shelf::new(contents.ids.end.div_ceil(WORDS_PER_BLOCK), encoding, budget),
            nodes: Shelf::new(contents.nodes.end, encoding, budget),
        }
    }

    fn inherit(&mut self, previous: &Self, changes: &ChangedBlocks) {
        self.buckets.inherit(&previous.buckets, changes);
        self.chunks.inherit(&previous.chunks, changes);
        self.words.inherit(&previous.words, changes);
        self.nodes.inherit(&previous.nodes, changes);
    }

    fn count_into(&self, sweep: &mut Sweep) {
        self.buckets.count_into(sweep);
        self.chunks.count_into(sweep);
        self.words.count_into(sweep);
        self.nodes.count_into(sweep);
    }

    /// See [`Shelf::swept`].
    fn swept(&self, sweep: &Sweep, verdict: &mut Verdict, other: Option<[&Self; 2]>) -> Self {
        macro_rules! swept {
            ($shelf:ident) => {
                (self.$shelf).swept(sweep, verdict, other.map(|both| both.map(|it| &it.$shelf)))
            };
        }
        Self {
            buckets: swept!(buckets),
            chunks: swept!(chunks),
            words: swept!(words),
            nodes: swept!(nodes),
        }
    }
}

/// The cache as the snapshots of one commit see it.
pub(crate) struct Generation {
    stamp: u64,
    directory: ArcSwap<Directory>,
    pool: Arc<Pool>,
}

impl Generation {
    /// The blocks, which stay in memory while the guard lives. Hold it for a bounded piece of work.
    #[inline(always)]
    pub fn pin(&self) -> Guard<Arc<Directory>> {
        if self.pool.budget.is_exceeded() {
            self.pool.evict();
        }
        self.directory.load()
    }
}

/// The generations that share one budget.
struct Pool {
    budget: Arc<Budget>,
    generations: Mutex<Vec<Weak<Generation>>>,
}

impl Pool {
    #[cold]
    fn evict(&self) {
        let Ok(enrolled) = self.generations.try_lock() else {
            return;
        };
        let generations = Vec::from_iter(enrolled.iter().filter_map(Weak::upgrade));
        // Nearly always one sweep is enough, but a commit's copies of pages can fill a small cache.
        for _ in (0..8 * SWEEP_STRIDE).take_while(|_| self.budget.is_exceeded()) {
            self.sweep(&generations);
        }
    }

    /// Sweeps a share of the pages of every commit, so that idle snapshots cannot starve busy ones.
    fn sweep(&self, generations: &[Arc<Generation>]) {
        let mut sweep = self.budget.start_sweep();
        for generation in generations {
            generation.directory.load().count_into(&mut sweep);
        }
        let mut verdict = self.budget.judge(&sweep);
        let mut previous: Option<[Arc<Directory>; 2]> = None;
        for generation in generations {
            let before = generation.directory.load_full();
            let other = previous
                .as_ref()
                .map(|both| both.each_ref().map(|it| &**it));
            let after = Arc::new(before.swept(&sweep, &mut verdict, other));
            generation.directory.store(Arc::clone(&after));
            previous = Some([before, after]);
        }
    }

    fn enrol(self: &Arc<Self>, stamp: u64, directory: Directory) -> Arc<Generation> {
        let generation = Arc::new(Generation {
            stamp,
            directory: ArcSwap::from_pointee(directory),
            pool: Arc::clone(self),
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
    pool: Arc<Pool>,
    /// Kept even without a snapshot: the latest commit, and one that is under way or just past.
    recent: Mutex<[Option<Arc<Generation>>; 2]>,
}

impl Cache {
    pub fn new(limit: usize) -> Self {
        let pool = Pool {
            budget: Arc::new(Budget::new(limit)),
            generations: Mutex::default(),
        };
        Self {
            pool: Arc::new(pool),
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
        (self.pool).enrol(header.stamp, Directory::new(header, &self.pool.budget))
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
        if changes.is_large() || self.pool.budget.used() == 0 {
            return;
        }
        let Some(previous) = self.find(previous_stamp) else {
            return;
        };
        let mut directory = Directory::new(header, &self.pool.budget);
        directory.inherit(&previous.directory.load(), changes);
        let recent = [
            Some(self.pool.enrol(header.stamp, directory)),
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
