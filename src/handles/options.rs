//! The options of an open index. `opening` has the calls that use them.

use std::ops::ControlFlow;
use std::sync::Arc;

use crate::types::progress::{Monitor, Progress};
use crate::types::work::WorkOptions;

/// Options that hold while an index is open. Unlike [`Settings`](crate::Settings), they are not stored.
///
/// ```
/// use nearword::{OpenOptions, Settings};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("words.nw");
/// let index = OpenOptions::new().cache_bytes(16 << 20).open_or_create(path, Settings::default())?;
/// # Ok::<(), nearword::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct OpenOptions {
    pub(super) work: WorkOptions,
    pub(super) read_only: bool,
    pub(super) immutable: bool,
    pub(super) verify: bool,
}

impl OpenOptions {
    /// The defaults, which the functions of [`Index`](crate::Index) use.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the most memory for cached blocks, which is taken only as searches need it. The
    /// default is 128 MiB.
    pub fn cache_bytes(mut self, cache_bytes: usize) -> Self {
        self.work.cache_bytes = cache_bytes;
        self
    }

    /// Sets the most threads for loading and rebuilding, which can use two. The default, 0, is as
    /// many as the machine has cores.
    pub fn threads(mut self, threads: usize) -> Self {
        self.work.threads = threads;
        self
    }

    /// Refuses every change with [`Error::ReadOnly`](crate::Error::ReadOnly). Such a handle never writes to the file, not
    /// even after a crash.
    pub fn read_only(self, read_only: bool) -> Self {
        Self { read_only, ..self }
    }

    /// Promises that nothing writes to the file while it is open, as with one that ships with an
    /// app. The index is then read-only and takes no locks, so it opens on any file system. It
    /// stays with the file that it opened, even if another takes the name.
    ///
    /// If the promise is broken, reads can fail as on a damaged file, or give wrong answers.
    pub fn immutable(self, immutable: bool) -> Self {
        Self { immutable, ..self }
    }

    /// Runs [`Index::verify`](crate::Index::verify) on opening, and fails if it finds damage. It reads the whole file.
    pub fn verify(self, verify: bool) -> Self {
        Self { verify, ..self }
    }

    /// Sets whether a writer waits for another to finish, which is the default, or gets
    /// [`Error::Busy`](crate::Error::Busy).
    pub fn wait_for_writer(mut self, wait_for_writer: bool) -> Self {
        self.work.wait_for_writer = wait_for_writer;
        self
    }

    /// Has long operations report to `callback`: loading, rebuilding, compacting, backing up,
    /// verifying and salvaging. It runs on the caller's thread. If it returns `Break`, the
    /// operation ends with [`Error::Cancelled`](crate::Error::Cancelled) and has changed nothing.
    pub fn on_progress(
        mut self,
        callback: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Self {
        self.work.monitor = Monitor::new(Arc::new(callback));
        self
    }

    /// Calls `callback` when a writer is about to wait for another: at the start of a transaction,
    /// a load, a rebuild, a compaction or a salvage. It runs on the caller's thread.
    pub fn on_wait(mut self, callback: impl Fn() + Send + Sync + 'static) -> Self {
        self.work.on_wait = Some(Arc::new(callback));
        self
    }
}
