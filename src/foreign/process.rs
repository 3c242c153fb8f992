//! Keeping a forked child away from its parent's locks.
//!
//! The two share each lock of an open file. So a child that merely exits, and drops its copy of a
//! transaction, would let another writer in beside its parent.

use std::{mem, process};

use super::error::{Error, ErrorKind, Result};

/// The process that has locked a file, unless there are no locks.
#[derive(Clone, Copy, Default)]
pub(super) struct Owner(Option<u32>);

impl Owner {
    pub fn this_process() -> Self {
        Self(Some(process::id()))
    }

    pub fn or(self, other: Self) -> Self {
        Self(self.0.or(other.0))
    }

    pub fn is_elsewhere(self) -> bool {
        self.0.is_some_and(|id| id != process::id())
    }
}

/// A value that another process than its owner neither uses nor drops.
pub(super) struct Owned<T> {
    owner: Owner,
    value: Option<T>,
}

impl<T> Owned<T> {
    pub fn new(owner: Owner, value: T) -> Self {
        let value = Some(value);
        Self { owner, value }
    }

    pub fn get(&self) -> Result<&T> {
        let message = "the index was opened before a fork; open it again in this process";
        (self.value.as_ref().filter(|_| !self.owner.is_elsewhere()))
            .ok_or_else(|| Error::new(ErrorKind::Closed, message))
    }
}

impl<T> Drop for Owned<T> {
    fn drop(&mut self) {
        if self.owner.is_elsewhere() {
            mem::forget(self.value.take());
        }
    }
}
