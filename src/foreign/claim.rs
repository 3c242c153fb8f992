//! Which thread is writing to which index, so that it is told when it would wait for itself.

use std::path::{Path, PathBuf};
use std::process;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::thread::{self, ThreadId};

use super::closable::lock;
use super::error::{Error, ErrorKind, Result};

/// A forked child has copies of its parent's claims, and the same thread id.
type Writer = (u32, ThreadId);

static CLAIMS: Mutex<Vec<(Target, Writer)>> = Mutex::new(Vec::new());

fn this_thread() -> Writer {
    (process::id(), thread::current().id())
}

/// What writers take turns at.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Target {
    File(PathBuf),
    Memory(u64),
}

impl Target {
    pub fn of_file(path: &Path) -> Self {
        Self::File(std::path::absolute(path).unwrap_or_else(|_| path.to_owned()))
    }

    pub fn in_memory() -> Self {
        static COUNT: AtomicU64 = AtomicU64::new(0);
        Self::Memory(COUNT.fetch_add(1, Ordering::Relaxed))
    }

    fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::File(a), Self::File(b)) => {
                a == b || same_file::is_same_file(a, b).unwrap_or(false)
            }
            _ => self == other,
        }
    }

    pub fn ensure_unclaimed(&self) -> Result<()> {
        let this_thread = this_thread();
        let is_ours = |(target, by): &(Self, Writer)| *by == this_thread && target.is_same(self);
        if lock(&CLAIMS).iter().any(is_ours) {
            let message = "this thread is already writing to the index, and would wait for itself; \
                           commit or roll back first";
            return Err(Error::new(ErrorKind::WouldDeadlock, message));
        }
        Ok(())
    }

    /// Notes that this thread writes, until the claim is dropped.
    pub fn claim(&self) -> Result<Claim> {
        self.ensure_unclaimed()?;
        let (target, writers) = (self.clone(), Vec::new());
        let mut claim = Claim { target, writers };
        claim.share_with_this_thread();
        Ok(claim)
    }
}

pub(super) struct Claim {
    target: Target,
    writers: Vec<Writer>,
}

impl Claim {
    /// Any thread that has used a transaction may be the one that is to end it.
    pub fn share_with_this_thread(&mut self) {
        let this_thread = this_thread();
        if !self.writers.contains(&this_thread) {
            self.writers.push(this_thread);
            lock(&CLAIMS).push((self.target.clone(), this_thread));
        }
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        let mut claims = lock(&CLAIMS);
        for writer in &self.writers {
            let is_this = |(target, by): &(Target, Writer)| *target == self.target && by == writer;
            if let Some(at) = claims.iter().position(is_this) {
                claims.swap_remove(at);
            }
        }
    }
}
