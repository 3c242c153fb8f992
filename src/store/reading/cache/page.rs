//! The slots of 128 neighbouring blocks. A slot is filled once, so a hit takes no lock.

use std::sync::atomic::{AtomicU8, AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use super::budget::{Budget, Sweep, Verdict};
use super::kinds::Cached;

pub(super) const PAGE_SLOTS: usize = 128;
/// What the allocator and an `Arc` add to each block.
const BLOCK_OVERHEAD: usize = 32;

pub(super) struct Slot<T: Cached> {
    pub block: OnceLock<T>,
    pub summary: T::Summary,
}

// Aligned, so that no slot lies in two cache lines.
#[repr(C, align(64))]
pub(super) struct Page<T: Cached> {
    slots: [Slot<T>; PAGE_SLOTS],
    sketches: [T::Sketch; PAGE_SLOTS],
    /// Two threads may count two uses as one, which is cheaper than getting it right.
    uses: [AtomicU8; PAGE_SLOTS],
    /// What this page has added to the budget's count.
    bytes: AtomicUsize,
    budget: Arc<Budget>,
}

impl<T: Cached> Page<T> {
    pub fn new(budget: &Arc<Budget>) -> Self {
        let page = Self {
            slots: std::array::from_fn(|_| Slot {
                block: OnceLock::new(),
                summary: T::Summary::default(),
            }),
            sketches: std::array::from_fn(|_| T::Sketch::default()),
            uses: [const { AtomicU8::new(0) }; PAGE_SLOTS],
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

    /// Takes the page off the budget. A search that still has it is about to let go.
    pub fn discharge(&self) {
        let bytes = self.bytes.swap(0, Ordering::Relaxed);
        self.budget.used.fetch_sub(bytes, Ordering::Relaxed);
    }

    #[inline(always)]
    pub fn slot(&self, number: u32) -> &Slot<T> {
        &self.slots[number as usize % PAGE_SLOTS]
    }

    #[inline(always)]
    pub fn sketch(&self, number: u32) -> &T::Sketch {
        &self.sketches[number as usize % PAGE_SLOTS]
    }

    #[inline(always)]
    pub fn uses(&self, number: u32) -> u8 {
        self.uses[number as usize % PAGE_SLOTS].load(Ordering::Relaxed)
    }

    #[inline(always)]
    pub fn note_use(&self, number: u32) {
        if let Some(uses) = self.uses(number).checked_add(1) {
            self.uses[number as usize % PAGE_SLOTS].store(uses, Ordering::Relaxed);
        }
    }

    pub fn keep(&self, number: u32, block: T) -> &T {
        self.slot(number).block.get_or_init(|| {
            self.charge(block.bytes() + BLOCK_OVERHEAD);
            block
        })
    }

    /// Lets go of the blocks, and of the page's share of the budget.
    pub fn vacate(&mut self) {
        self.discharge();
        for slot in &mut self.slots {
            slot.block.take();
        }
    }

    /// A copy with the blocks that `keeps` picks, given each one's place and uses.
    fn copy(&self, mut keeps: impl FnMut(usize, u8) -> bool) -> Self {
        let (mut copy, mut bytes) = (Self::new(&self.budget), 0);
        for (place, (old, new)) in self.slots.iter().zip(&mut copy.slots).enumerate() {
            let uses = self.uses(place as u32);
            *copy.uses[place].get_mut() = uses;
            new.summary = old.summary.clone();
            if let Some(block) = old.block.get().filter(|_| keeps(place, uses)) {
                bytes += block.bytes() + BLOCK_OVERHEAD;
                new.block = block.clone().into();
            }
        }
        copy.sketches = self.sketches.clone();
        copy.charge(bytes);
        copy
    }

    /// A copy that knows nothing of the `changed` blocks.
    pub fn without(&self, changed: &[u32]) -> Self {
        let places = || changed.iter().map(|&number| number as usize % PAGE_SLOTS);
        let mut copy = self.copy(|place, _| !places().any(|changed| changed == place));
        for place in places() {
            copy.slots[place].summary = T::Summary::default();
            copy.sketches[place] = T::Sketch::default();
        }
        copy
    }

    pub fn count_into(&self, sweep: &mut Sweep) {
        for (place, slot) in (0..).zip(&self.slots) {
            if slot.block.get().is_some() {
                sweep.count(self.uses(place));
            }
        }
    }

    /// A copy without the blocks that are to go, unless none is left. Its counts are halved, so that
    /// what was once popular can go too.
    pub fn swept(&self, verdict: &mut Verdict) -> Option<Self> {
        let mut copy = self.copy(|_, uses| !verdict.evicts(uses));
        copy.uses.iter_mut().for_each(|uses| *uses.get_mut() /= 2);
        let has_blocks = copy.slots.iter().any(|slot| slot.block.get().is_some());
        has_blocks.then_some(copy)
    }
}

impl<T: Cached> Drop for Page<T> {
    fn drop(&mut self) {
        self.discharge();
    }
}
