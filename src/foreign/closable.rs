//! Values that any thread can drop at any time.

use std::sync::{Mutex, MutexGuard, PoisonError, RwLock};

use super::error::{Error, Result, guarded};
use super::process::{Owned, Owner};

pub(super) trait Close: Send + Sync {
    /// Waits for the calls that other threads are making, and lets go of the file.
    fn close(&self);
}

/// A value that many threads use at once. No caller's code may run in [`Closable::with`], since it
/// could close the value and so wait for itself.
pub(super) struct Closable<T> {
    name: &'static str,
    value: Owned<RwLock<Option<T>>>,
}

impl<T> Closable<T> {
    pub fn new(name: &'static str, owner: Owner, value: T) -> Self {
        Self {
            name,
            value: Owned::new(owner, RwLock::new(Some(value))),
        }
    }

    pub fn with<R>(&self, work: impl FnOnce(&T) -> Result<R>) -> Result<R> {
        let value = self
            .value
            .get()?
            .read()
            .unwrap_or_else(PoisonError::into_inner);
        guarded(|| work(value.as_ref().ok_or_else(|| Error::closed(self.name))?))
    }
}

impl<T: Send + Sync> Close for Closable<T> {
    fn close(&self) {
        if let Ok(value) = self.value.get() {
            *value.write().unwrap_or_else(PoisonError::into_inner) = None;
        }
    }
}

impl<T: Close> Close for Owned<T> {
    fn close(&self) {
        self.get().iter().for_each(|value| value.close());
    }
}

/// Locks `mutex` even after a panic, which [`guarded`] has reported.
pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
