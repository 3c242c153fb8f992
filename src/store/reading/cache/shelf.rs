//! The cached blocks of one table, and how a miss is read.

use std::cell::OnceCell;
use std::sync::{Arc, OnceLock};

use super::budget::{Budget, Sweep, Verdict};
use super::kinds::Cached;
use super::page::{PAGE_SLOTS, Page};
use crate::logic::cpu::prefetch;
use crate::store::blocks::changed::ChangedBlocks;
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
}

impl<T: Cached> Shelf<T> {
    pub(super) fn new(blocks: u32, encoding: &'static Encoding, budget: &Arc<Budget>) -> Self {
        let pages = (blocks as usize).div_ceil(PAGE_SLOTS);
        Self {
            pages: (0..pages).map(|_| OnceLock::new()).collect(),
            encoding,
            budget: Arc::clone(budget),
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

    #[inline]
    pub fn get(&self, number: u32, rows: &dyn Rows) -> Result<T> {
        let (passing, mut blocks) = (Passing::default(), [None]);
        self.fetch(&[number], rows, &passing, &mut blocks)?;
        let missing = || T::TABLE.damage(number, DamageKind::Missing).into();
        blocks[0].cloned().ok_or_else(missing)
    }

    /// Fills the first of `blocks` with those of `numbers`. Misses in one leaf share a read.
    #[inline(always)]
    pub fn fetch<'a>(
        &'a self,
        numbers: &[u32],
        rows: &dyn Rows,
        passing: &'a Passing<T>,
        blocks: &mut [Option<&'a T>],
    ) -> Result<()> {
        let mut has_misses = false;
        for (block, &number) in blocks.iter_mut().zip(numbers) {
            *block = self.kept(number);
            has_misses |= block.is_none();
        }
        if has_misses || self.budget.is_crowded() {
            self.count_and_read(numbers, rows, passing, blocks)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn count_and_read<'a>(
        &'a self,
        numbers: &[u32],
        rows: &dyn Rows,
        passing: &'a Passing<T>,
        blocks: &mut [Option<&'a T>],
    ) -> Result<()> {
        if self.budget.is_crowded() {
            for numbers in numbers.chunk_by(|a, b| a == b) {
                if let Some(page) = self.page(numbers[0]) {
                    page.note_use(numbers[0]);
                }
            }
        }
        let mut read = Read {
            shelf: self,
            numbers,
            blocks,
            passing,
            is_reading_ahead: false,
        };
        for (index, &number) in numbers.iter().enumerate() {
            if read.blocks[index].is_none() {
                read.is_reading_ahead = self.budget.note_read();
                rows.visit_around(T::TABLE, number, &mut read)?;
            }
            if read.blocks[index].is_none() {
                return Err(T::TABLE.damage(number, DamageKind::Malformed).into());
            }
        }
        Ok(())
    }

    /// Keeps a block that was just read, or gives it back if it does not deserve a place.
    fn offer(&self, number: u32, block: T) -> Result<&T, T> {
        let Some(place) = self.pages.get(number as usize / PAGE_SLOTS) else {
            return Err(block);
        };
        let is_kept = (self.budget).admits(place.get().map(|page| page.uses(number)));
        let page = match place.get() {
            Some(page) => page,
            None if is_kept => place.get_or_init(|| Arc::new(Page::new(&self.budget))),
            None => return Err(block),
        };
        block.summarise(&page.slot(number).summary);
        if is_kept {
            Ok(page.keep(number, block))
        } else {
            Err(block)
        }
    }

    /// Takes over what `previous` holds, but for the changed blocks.
    pub(super) fn inherit(&mut self, previous: &Self, changes: &ChangedBlocks) {
        let mut changed: Vec<u32> = changes.of(T::TABLE).collect();
        changed.sort_unstable();
        for (page, old) in self.pages.iter_mut().zip(&previous.pages) {
            *page = old.clone();
        }
        let page_of = |number: &u32| *number as usize / PAGE_SLOTS;
        for numbers in changed.chunk_by(|a, b| page_of(a) == page_of(b)) {
            let place = self.pages.get_mut(page_of(&numbers[0]));
            if let Some(page) = place.and_then(OnceLock::get_mut) {
                *page = Arc::new(page.without(numbers));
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
            swept.map_or_else(OnceLock::new, |page| Arc::new(page).into())
        });
        Self {
            pages: pages.collect(),
            encoding: self.encoding,
            budget: Arc::clone(&self.budget),
        }
    }
}

/// Takes from each leaf that is read what one fetch still lacks.
struct Read<'a, 'b, T: Cached> {
    shelf: &'a Shelf<T>,
    numbers: &'b [u32],
    blocks: &'b mut [Option<&'a T>],
    passing: &'a Passing<T>,
    is_reading_ahead: bool,
}

impl<T: Cached> Read<'_, '_, T> {
    /// Where the fetch first asks for this block, if it still lacks it.
    #[inline]
    fn lacking(&self, number: u32) -> Option<usize> {
        // Without an early exit, the compiler compares many at once.
        let is_asked = (self.numbers.iter()).fold(false, |is, &asked| is | (asked == number));
        let index = is_asked.then(|| self.numbers.iter().position(|&it| it == number))??;
        self.blocks[index].is_none().then_some(index)
    }
}

impl<T: Cached> RowSink for Read<'_, '_, T> {
    fn wants(&self, number: u32) -> bool {
        self.is_reading_ahead && self.shelf.kept(number).is_none() || self.lacking(number).is_some()
    }

    fn take(&mut self, number: u32, body: &[u8]) {
        // A neighbour may well be free, and so no block of this kind.
        let Ok(block) = T::load(body, number, self.shelf.encoding) else {
            return;
        };
        let offered = self.shelf.offer(number, block);
        let Some(first) = self.lacking(number) else {
            return;
        };
        let block = offered.unwrap_or_else(|block| {
            let cells = || self.numbers.iter().map(|_| OnceCell::new()).collect();
            self.passing.0.get_or_init(cells)[first].get_or_init(|| block)
        });
        for (place, &asked) in self.blocks.iter_mut().zip(self.numbers).skip(first) {
            if asked == number {
                *place = Some(block);
            }
        }
    }
}
