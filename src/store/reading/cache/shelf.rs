//! The cached blocks of one table, and how a miss is read.

use std::cell::OnceCell;
use std::sync::{Arc, OnceLock};

use super::budget::{Budget, SWEEP_STRIDE, Sweep, Verdict};
use super::kinds::Cached;
use super::page::{PAGE_SLOTS, Page};
use super::spares::Spares;
use crate::logic::cpu::prefetch;
use crate::store::blocks::changed::ChangedBlocks;
use crate::store::blocks::codec::Decoded;
use crate::store::blocks::postings::encoding::Encoding;
use crate::store::blocks::rows::{RowSink, Rows};
use crate::types::error::{DamageKind, Result};

/// Holds the blocks of one [`Shelf::fetch`] that the cache does not keep.
pub(crate) struct Passing<T>(OnceCell<Box<[OnceCell<T>]>>);

impl<T> Default for Passing<T> {
    #[inline(always)]
    fn default() -> Self {
        Self(OnceCell::new())
    }
}

pub(crate) struct Shelf<T: Cached> {
    pages: Box<[OnceLock<Arc<Page<T>>>]>,
    encoding: &'static Encoding,
    budget: Arc<Budget>,
    spares: Arc<Spares<T>>,
}

impl<T: Cached> Shelf<T> {
    pub(super) fn new(blocks: u32, encoding: &'static Encoding, budget: &Arc<Budget>) -> Self {
        let pages = (blocks as usize).div_ceil(PAGE_SLOTS);
        Self {
            pages: (0..pages).map(|_| OnceLock::new()).collect(),
            encoding,
            budget: Arc::clone(budget),
            spares: Arc::new(Spares::new()),
        }
    }

    #[inline(always)]
    fn page(&self, number: u32) -> Option<&Page<T>> {
        Some(self.pages.get(number as usize / PAGE_SLOTS)?.get()?)
    }

    #[inline(always)]
    fn kept(&self, number: u32) -> Option<&T> {
        self.page(number)?.slot(number).block.get()
    }

    #[inline(always)]
    pub fn prefetch(&self, number: u32) {
        if let Some(page) = self.page(number) {
            prefetch(page.slot(number));
        }
    }

    #[inline(always)]
    pub fn summary(&self, number: u32) -> Option<&T::Summary> {
        Some(&self.page(number)?.slot(number).summary)
    }

    /// Whether blocks are being evicted.
    #[inline(always)]
    pub fn is_crowded(&self) -> bool {
        self.budget.is_crowded()
    }

    /// What is known of a block that would have to be read.
    #[inline]
    pub fn sketch_of_missing(&self, number: u32) -> Option<&T::Sketch> {
        let page = self.page(number)?;
        (page.slot(number).block.get().is_none()).then(|| page.sketch(number))
    }

    #[inline]
    pub fn get(&self, number: u32, rows: &dyn Rows) -> Result<T> {
        let (passing, mut blocks) = (Passing::default(), [None]);
        self.fetch(&[number], rows, &passing, &mut blocks)?;
        let missing = || T::TABLE.damage(number, DamageKind::Missing).into();
        blocks[0].cloned().ok_or_else(missing)
    }

    /// Fills the first of `blocks`, which are empty, with those that have the items `ids`. Each may
    /// lack all other items. Misses in one leaf share a read.
    #[inline(always)]
    pub fn fetch<'a>(
        &'a self,
        ids: &[u32],
        rows: &dyn Rows,
        passing: &'a Passing<T>,
        blocks: &mut [Option<&'a T>],
    ) -> Result<()> {
        let (pages, mut hits) = (&*self.pages, 0);
        for (place, number) in blocks.iter_mut().zip(ids.iter().map(|id| id / T::ITEMS)) {
            let page = pages
                .get(number as usize / PAGE_SLOTS)
                .and_then(OnceLock::get);
            if let Some(block) = page.and_then(|page| page.slot(number).block.get()) {
                *place = Some(block);
                hits += 1;
            }
        }
        if hits < ids.len() || self.budget.is_crowded() {
            Misses::new(self, ids, blocks, passing).read(rows)?;
        }
        Ok(())
    }

    /// The page for a block that was just read, if it has one, and whether the block deserves its
    /// slot there.
    fn admit(&self, number: u32) -> Option<(&Page<T>, bool)> {
        let place = self.pages.get(number as usize / PAGE_SLOTS)?;
        if (self.budget).admits(place.get().map(|page| page.uses(number))) {
            return Some((
                place.get_or_init(|| self.spares.house(Page::new(&self.budget))),
                true,
            ));
        }
        Some((place.get()?, false))
    }

    /// Takes over what `previous` holds, but for the changed blocks.
    pub(super) fn inherit(&mut self, previous: &Self, changes: &ChangedBlocks) {
        let mut changed: Vec<u32> = changes.of(T::TABLE).collect();
        changed.sort_unstable();
        self.spares = Arc::clone(&previous.spares);
        for (page, old) in self.pages.iter_mut().zip(&previous.pages) {
            *page = old.clone();
        }
        let page_of = |number: &u32| *number as usize / PAGE_SLOTS;
        for numbers in changed.chunk_by(|a, b| page_of(a) == page_of(b)) {
            let place = self.pages.get_mut(page_of(&numbers[0]));
            if let Some(page) = place.and_then(OnceLock::get_mut) {
                *page = self.spares.house(page.without(numbers));
            }
        }
    }

    pub(super) fn count_into(&self, sweep: &mut Sweep) {
        for (index, page) in self.pages.iter().enumerate() {
            if let Some(page) = page.get().filter(|_| sweep.covers(index)) {
                page.count_into(sweep);
            }
        }
    }

    /// A copy after a sweep. `other` is another commit's shelf before and after the same sweep, so
    /// that the pages which the two share stay shared.
    pub(super) fn swept(
        &self,
        sweep: &Sweep,
        verdict: &mut Verdict,
        other: Option<[&Self; 2]>,
    ) -> Self {
        let pages = self.pages.iter().enumerate().map(|(index, place)| {
            let Some(page) = place.get().filter(|_| sweep.covers(index)) else {
                return place.clone();
            };
            if let Some([before, after]) = other
                && let Some(theirs) = before.pages.get(index).and_then(OnceLock::get)
                && Arc::ptr_eq(page, theirs)
            {
                return after.pages[index].clone();
            }
            page.discharge();
            let swept = page.swept(verdict);
            swept.map_or_else(OnceLock::new, |page| self.spares.house(page).into())
        });
        Self {
            pages: pages.collect(),
            encoding: self.encoding,
            budget: Arc::clone(&self.budget),
            spares: Arc::clone(&self.spares),
        }
    }
}

impl<T: Cached> Drop for Shelf<T> {
    fn drop(&mut self) {
        let one_sweeps_pages = self.pages.len().div_ceil(SWEEP_STRIDE);
        for page in self.pages.iter_mut().filter_map(OnceLock::take) {
            self.spares.offer(page, one_sweeps_pages);
        }
    }
}

/// Takes from each leaf that is read what one fetch still lacks.
struct Misses<'a, 'b, T: Cached> {
    shelf: &'a Shelf<T>,
    ids: &'b [u32],
    blocks: &'b mut [Option<&'a T>],
    passing: &'a Passing<T>,
    /// A bit for the end of each lacking block's number, which rules out most of a leaf at once.
    lacking: [u64; 32],
    is_reading_ahead: bool,
}

impl<'a, 'b, T: Cached> Misses<'a, 'b, T> {
    /// For fewer items of a block, it is quicker to decode each by itself.
    const ITEMS_FOR_A_WHOLE_BLOCK: usize = 4;

    #[inline(never)]
    fn new(
        shelf: &'a Shelf<T>,
        ids: &'b [u32],
        blocks: &'b mut [Option<&'a T>],
        passing: &'a Passing<T>,
    ) -> Self {
        let (mut lacking, mut previous) = ([0; _], None);
        for (number, block) in ids.iter().map(|id| id / T::ITEMS).zip(&*blocks) {
            let (word, bit) = Self::bit_of(number);
            lacking[word] |= if block.is_none() { bit } else { 0 };
            if previous.replace(number) != Some(number)
                && let Some(page) = shelf.page(number).filter(|_| shelf.budget.is_crowded())
            {
                page.note_use(number);
            }
        }
        Self {
            shelf,
            ids,
            blocks,
            passing,
            lacking,
            is_reading_ahead: false,
        }
    }

    fn bit_of(number: u32) -> (usize, u64) {
        (number as usize / 64 % 32, 1 << (number % 64))
    }

    #[inline(never)]
    fn read(mut self, rows: &dyn Rows) -> Result<()> {
        for (index, number) in self.ids.iter().map(|id| id / T::ITEMS).enumerate() {
            if self.blocks[index].is_none() {
                self.is_reading_ahead = self.shelf.budget.note_read();
                rows.visit_around(T::TABLE, number, &mut self)?;
            }
            if self.blocks[index].is_none() {
                return Err(T::TABLE.damage(number, DamageKind::Malformed).into());
            }
        }
        Ok(())
    }

    /// The next index, `from` on, at which the fetch lacks this block.
    fn next_lacking(&self, number: u32, mut from: usize) -> Option<usize> {
        let (word, bit) = Self::bit_of(number);
        if self.lacking[word] & bit == 0 {
            return None;
        }
        loop {
            from += (self.ids.get(from..)?.iter()).position(|id| id / T::ITEMS == number)?;
            if self.blocks[from].is_none() {
                return Some(from);
            }
            from += 1;
        }
    }

    fn pass(&self, index: usize, block: T) -> &'a T {
        let cells = || self.ids.iter().map(|_| OnceCell::new()).collect();
        self.passing.0.get_or_init(cells)[index].get_or_init(|| block)
    }

    fn try_take(&mut self, number: u32, body: &[u8]) -> Decoded<()> {
        let (encoding, page) = (self.shelf.encoding, self.shelf.admit(number));
        let mut whole = None;
        if let Some((page, true)) = page {
            whole = Some(page.keep(number, T::load(body, number, encoding)?.for_keeping()));
        }
        // Until the cache is full no block goes missing, so none needs a sketch.
        let blank = (page.map(|(page, _)| page.sketch(number)))
            .filter(|sketch| self.shelf.is_crowded() && T::is_blank(sketch));
        let mut next = self.next_lacking(number, 0);
        while let Some(index) = next {
            let neighbours = || {
                self.ids[index..]
                    .iter()
                    .take_while(|&id| id / T::ITEMS == number)
            };
            if whole.is_none()
                && (blank.is_some() || neighbours().count() >= Self::ITEMS_FOR_A_WHOLE_BLOCK)
            {
                whole = Some(self.pass(index, T::load(body, number, encoding)?));
            }
            let block = match whole {
                Some(block) => block,
                None => self.pass(index, T::load_item(body, self.ids[index], encoding)?),
            };
            self.blocks[index] = Some(block);
            whole = whole.or(Some(block).filter(|_| T::ITEMS == 1));
            next = self.next_lacking(number, index + 1);
        }
        if let (Some((page, _)), Some(block)) = (page, whole) {
            block.summarise(&page.slot(number).summary);
            if let Some(sketch) = blank {
                block.sketch(sketch);
            }
        }
        Ok(())
    }
}

impl<T: Cached> RowSink for Misses<'_, '_, T> {
    fn wants(&self, number: u32) -> bool {
        self.is_reading_ahead && self.shelf.kept(number).is_none()
            || self.next_lacking(number, 0).is_some()
    }

    fn take(&mut self, number: u32, body: &[u8]) {
        // A neighbour may well be free, and so malformed. One that was asked for stays lacking.
        let _ = self.try_take(number, body);
    }
}
