//! The memory of pages that are out of use, kept for the next ones.
//!
//! Eviction replaces pages all the time. They are aligned, and for an aligned page glibc asks for
//! a little more than the hole that the last one left. So small blocks would fill the holes, new
//! pages would go on top of the heap, and a full cache would take a quarter more than its budget.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::kinds::Cached;
use super::page::Page;

pub(super) struct Spares<T: Cached>(Mutex<Vec<Arc<Page<T>>>>);

impl<T: Cached> Spares<T> {
    pub fn new() -> Self {
        Self(Mutex::default())
    }

    fn pages(&self) -> MutexGuard<'_, Vec<Arc<Page<T>>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Puts a page on the heap, in a spare's place if there is one.
    pub fn house(&self, page: Page<T>) -> Arc<Page<T>> {
        let spare = self.pages().pop();
        if let Some(mut spare) = spare
            && let Some(place) = Arc::get_mut(&mut spare)
        {
            *place = page;
            return spare;
        }
        Arc::new(page)
    }

    /// Keeps a page's memory, if nothing else uses the page and there are fewer spares than `most`.
    pub fn offer(&self, mut page: Arc<Page<T>>, most: usize) {
        if let Some(unused) = Arc::get_mut(&mut page) {
            unused.vacate();
            let mut pages = self.pages();
            if pages.len() < most {
                pages.push(page);
            }
        }
    }
}
