//! The handle on a dictionary.

use std::fmt;
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Arc;

use super::snapshot::Snapshot;
use super::transaction::Transaction;
use crate::operations::maintenance::info::{self, Info};
use crate::operations::maintenance::rewrite;
use crate::operations::maintenance::verify;
use crate::operations::maintenance::verify::report::VerifyReport;
use crate::store::open::{Store, Update};
use crate::types::error::Result;
use crate::types::progress::{Monitor, Progress};
use crate::types::settings::Settings;
use crate::types::settings_change::SettingsChange;
use crate::types::work::WorkOptions;

/// A dictionary in one file, or in memory.
///
/// Clones share one cache and can go to other threads. Any number of processes may have the file
/// open, for reading and for writing. [`OpenOptions`](crate::OpenOptions) has more ways to get one.
#[derive(Clone)]
pub struct Index {
    store: Arc<Store>,
    work: Arc<WorkOptions>,
}

impl Index {
    pub(super) fn new(store: Store, work: WorkOptions) -> Self {
        Self {
            store: Arc::new(store),
            work: Arc::new(work),
        }
    }

    #[cfg(test)]
    pub(crate) fn store(&self) -> &Store {
        &self.store
    }

    /// A clone whose long operations report to `callback`, in place of that of
    /// [`OpenOptions::on_progress`](crate::OpenOptions::on_progress), so that each can have its own
    /// progress bar and cancel button. It also reports a wait for another writer, as
    /// [`Stage::Waiting`](crate::Stage::Waiting), which can thus be cancelled too.
    #[must_use]
    pub fn watched(
        &self,
        callback: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Self {
        let work = WorkOptions {
            monitor: Monitor::new(Arc::new(callback)),
            reports_waits: true,
            ..WorkOptions::clone(&self.work)
        };
        Self {
            store: Arc::clone(&self.store),
            work: Arc::new(work),
        }
    }

    /// A view of the latest commit, by this process or any other.
    pub fn snapshot(&self) -> Result<Snapshot> {
        Ok(Snapshot {
            version: Arc::new(self.store.latest()?),
        })
    }

    /// As [`Index::snapshot`], but quicker when it is called for each of many small queries. A call
    /// on it that needs more than the cache, as a payload does, may give `Error::NotCached`, and must
    /// then be repeated on a snapshot.
    ///
    /// On a network folder, it can miss what another machine has committed in the last 10 ms.
    #[cfg_attr(not(feature = "foreign"), allow(dead_code))]
    pub(crate) fn cached_snapshot(&self) -> Result<Snapshot> {
        Ok(Snapshot {
            version: Arc::new(self.store.latest_cached()?),
        })
    }

    /// Starts a transaction, once no other is open on the file. A thread that already has one open
    /// would wait for ever, here and in [`Index::rebuild`] and [`Index::compact`].
    pub fn write(&self) -> Result<Transaction> {
        let update = self
            .work
            .writers_turn(|wait| self.store.begin_update(wait))?;
        Ok(self.transaction(update))
    }

    /// Starts a transaction, or gives [`Error::Busy`](crate::Error::Busy) if another is open.
    pub fn try_write(&self) -> Result<Transaction> {
        Ok(self.transaction(self.store.begin_update(false)?))
    }

    fn transaction(&self, update: Update) -> Transaction {
        Transaction::new(Arc::clone(&self.store), Arc::clone(&self.work), update)
    }

    /// The settings, the counts, and where the bytes go. It reads the whole file.
    pub fn info(&self) -> Result<Info> {
        info::gather(&self.store)
    }

    /// Checks every checksum, and that postings, words, order and counts agree. Damage is in the
    /// report; an error means that the check could not be made.
    pub fn verify(&self) -> Result<VerifyReport> {
        verify::check(&self.store, &self.work.monitor)
    }

    /// Makes the index anew from its words, with other settings if they are given. This repairs
    /// all damage but that to words and payloads, for which there is [`OpenOptions::salvage`](crate::OpenOptions::salvage).
    ///
    /// A new file takes the old one's place. Open handles follow it, in every process, and
    /// snapshots keep what they saw. On a file system that cannot replace an open file, such as
    /// exFAT under Windows, another `Index` on the file or a live snapshot gives
    /// [`Error::InUse`](crate::Error::InUse) instead.
    pub fn rebuild(&self, settings: Option<Settings>) -> Result<()> {
        self.rebuild_with(settings.map(Into::into).unwrap_or_default())
    }

    /// As [`Index::rebuild`], with some settings changed. The others are read once it is this
    /// writer's turn, so that another process's change to them is not undone.
    pub fn rebuild_with(&self, change: SettingsChange) -> Result<()> {
        rewrite::rebuild(&self.store, change, &self.work)
    }

    /// Returns the file's free space to the system, by replacing the file as [`Index::rebuild`] does.
    pub fn compact(&self) -> Result<()> {
        rewrite::compact(&self.store, &self.work)
    }

    /// Writes the latest commit to a new file, while writers go on. It never overwrites a file.
    pub fn backup(&self, destination: impl AsRef<Path>) -> Result<()> {
        rewrite::backup(&self.store, destination.as_ref(), &self.work)
    }
}

impl fmt::Debug for Index {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Index")
            .field("path", &self.store.location().map(|it| it.given()))
            .finish_non_exhaustive()
    }
}
