//! Which thread is writing to which index, so that it is told when it would wait for itself.

use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

use super::closable::lock;
use super::error::{Error, ErrorKind, Result};
use super::thread::ThreadId;

static CLAIMS: Mutex<Vec<(Target, ThreadId)>> = Mutex::new(Vec::new());

/// What writers take turns at. Two handles on one file have the same.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Target {
    File(PathBuf),
    Memory(u64),
}

impl Target {
    pub fn of_file(path: &Path) -> Self {
        let resolved = path.canonicalize().or_else(|_| std::path::absolute(path));
        Self::File(resolved.unwrap_or_else(|_| path.to_owned()))
    }

    pub fn in_memory() -> Self {
        static COUNT: AtomicU64 = AtomicU64::new(0);
        Self::Memory(COUNT.fetch_add(1, Ordering::Relaxed))
    }

    pub fn ensure_unclaimed(&self) -> Result<()> {
        let this_thread = ThreadId::current();
        if (lock(&CLAIMS).iter()).any(|(target, thread)| target == self && *thread == this_thread) {
            let message = "this thread is already writing to the index, and would wait for itself; \
                           commit or roll back first";
            return Err(Error::new(ErrorKind::WouldDeadlock, message));
        }
        Ok(())
    }

    /// Notes that this thread writes, until the claim is dropped.
    pub fn claim(&self) -> Result<Claim> {
        self.ensure_unclaimed()?;
        let entry = (self.clone(), ThreadId::current());
        lock(&CLAIMS).push(entry.clone());
        Ok(Claim(entry))
    }
}

pub(super) struct Claim((Target, ThreadId));

impl Claim {
    /// A transaction that was passed to another thread is that thread's to end.
    pub fn pass_to_this_thread(&mut self) {
        let this_thread = ThreadId::current();
        if self.0.1 != this_thread {
            if let Some(entry) = lock(&CLAIMS).iter_mut().find(|entry| **entry == self.0) {
                entry.1 = this_thread;
            }
            self.0.1 = this_thread;
        }
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        let mut claims = lock(&CLAIMS);
        if let Some(at) = claims.iter().position(|entry| *entry == self.0) {
            claims.swap_remove(at);
        }
    }
}
