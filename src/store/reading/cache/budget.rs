//! How much the cache may hold, and which blocks deserve a place in it.
//!
//! Until the cache is first full it keeps all that is read. From then on each slot counts its uses,
//! whether or not it has its block. A miss is kept only if it is used clearly more than what was last
//! evicted, so a list that is searched evenly costs hardly any turnover, and the blocks that real
//! queries favour stay.

use std::sync::atomic::{AtomicBool, AtomicU8, AtomicUsize, Ordering};

/// So many reads come before any reading ahead, so that a program with one query does none.
const READS_BEFORE_READING_AHEAD: usize = 256;
/// A miss whose slot does not exist has no count. One in this many is kept.
const UNCOUNTED_ODDS: usize = 16;
/// One sweep looks at every so-manieth page, and evicts a quarter of its blocks.
pub(super) const SWEEP_STRIDE: usize = 16;

pub(super) struct Budget {
    pub limit: usize,
    pub used: AtomicUsize,
    pub sweeps: AtomicUsize,
    reads: AtomicUsize,
    is_crowded: AtomicBool,
    /// The uses for which a miss is kept.
    bar: AtomicU8,
}

impl Budget {
    pub fn new(limit: usize) -> Self {
        Self {
            limit,
            used: AtomicUsize::new(0),
            sweeps: AtomicUsize::new(0),
            reads: AtomicUsize::new(0),
            is_crowded: AtomicBool::new(false),
            bar: AtomicU8::new(0),
        }
    }

    #[inline(always)]
    pub fn used(&self) -> usize {
        self.used.load(Ordering::Relaxed)
    }

    #[inline(always)]
    pub fn is_exceeded(&self) -> bool {
        self.used() > self.limit
    }

    /// Whether uses are counted.
    #[inline(always)]
    pub fn is_crowded(&self) -> bool {
        self.is_crowded.load(Ordering::Relaxed)
    }

    /// Notes a read of the file. Returns whether to keep the other blocks that it brings.
    pub fn note_read(&self) -> bool {
        let reads = self.reads.fetch_add(1, Ordering::Relaxed);
        if self.used() < self.limit / 2 && self.is_crowded() {
            self.is_crowded.store(false, Ordering::Relaxed);
        }
        reads >= READS_BEFORE_READING_AHEAD && !self.is_crowded() && self.used() < self.limit
    }

    /// Whether to keep a block that was missed, given its slot's count.
    pub fn admits(&self, uses: Option<u8>) -> bool {
        let used = self.used();
        match uses {
            _ if used > self.limit || self.limit == 0 => false,
            _ if !self.is_crowded() || used < self.limit - self.limit / 8 => true,
            Some(uses) => uses >= self.bar.load(Ordering::Relaxed),
            None => (self.reads.load(Ordering::Relaxed)).is_multiple_of(UNCOUNTED_ODDS),
        }
    }

    pub fn start_sweep(&self) -> Sweep {
        self.is_crowded.store(true, Ordering::Relaxed);
        Sweep {
            turn: self.sweeps.fetch_add(1, Ordering::Relaxed) % SWEEP_STRIDE,
            blocks_by_uses: [0; _],
        }
    }

    /// Decides which of the blocks that `sweep` has counted are to go.
    pub fn judge(&self, sweep: &Sweep) -> Verdict {
        let mut surplus = sweep.blocks_by_uses.iter().sum::<usize>().div_ceil(4);
        let mut uses = 0;
        while surplus > sweep.blocks_by_uses[usize::from(uses)] {
            surplus -= sweep.blocks_by_uses[usize::from(uses)];
            uses += 1;
        }
        let bar = u8::saturating_add(uses, 1).saturating_mul(2);
        self.bar.store(bar, Ordering::Relaxed);
        Verdict {
            uses,
            tied: sweep.blocks_by_uses[usize::from(uses)],
            tied_to_go: surplus,
            credit: 0,
        }
    }
}

/// One round of eviction.
pub(super) struct Sweep {
    turn: usize,
    blocks_by_uses: [usize; 256],
}

impl Sweep {
    pub fn covers(&self, page: usize) -> bool {
        page % SWEEP_STRIDE == self.turn
    }

    pub fn count(&mut self, uses: u8) {
        self.blocks_by_uses[usize::from(uses)] += 1;
    }
}

/// Blocks with fewer `uses` go. Of the `tied` ones with just as many, an even share goes.
pub(super) struct Verdict {
    uses: u8,
    tied: usize,
    tied_to_go: usize,
    credit: usize,
}

impl Verdict {
    pub fn evicts(&mut self, uses: u8) -> bool {
        if uses != self.uses {
            return uses < self.uses;
        }
        self.credit += self.tied_to_go;
        let is_due = self.credit >= self.tied;
        self.credit -= if is_due { self.tied } else { 0 };
        is_due
    }
}
