//! The handle on a dictionary.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use crate::error::Result;
use crate::maintenance::info::{self, Info};
use crate::maintenance::rewrite;
use crate::maintenance::verify::{self, VerifyReport};
use crate::options::OpenOptions;
use crate::settings::Settings;
use crate::snapshot::Snapshot;
use crate::store::Store;
use crate::transaction::Transaction;

/// A dictionary in one file, or in memory.
///
/// Clones share one cache and can go to other threads. Any number of processes may have the file
/// open, for reading and for writing. [`OpenOptions`] has more ways to get one.
#[derive(Clone)]
pub struct Index {
    shared: Arc<(Store, OpenOptions)>,
}

impl Index {
    pub(crate) fn new(store: Store, options: OpenOptions) -> Self {
        Self {
            shared: Arc::new((store, options)),
        }
    }

    pub(crate) fn store(&self) -> &Store {
        &self.shared.0
    }

    pub(crate) fn options(&self) -> &OpenOptions {
        &self.shared.1
    }

    /// Creates an empty index. It never overwrites a file.
    pub fn create(path: impl AsRef<Path>, settings: Settings) -> Result<Self> {
        OpenOptions::new().create(path, settings)
    }

    /// Opens an index, with the settings stored in it. It reads a few pages, whatever the size.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        OpenOptions::new().open(path)
    }

    /// Opens an index, which must have these settings, or creates it if there is no file.
    pub fn open_or_create(path: impl AsRef<Path>, settings: Settings) -> Result<Self> {
        OpenOptions::new().open_or_create(path, settings)
    }

    /// Opens an index that this handle cannot change. It still sees what others commit.
    pub fn open_read_only(path: impl AsRef<Path>) -> Result<Self> {
        OpenOptions::new().read_only(true).open(path)
    }

    /// Creates an index that has no file, and ends with its last handle and snapshot.
    pub fn in_memory(settings: Settings) -> Result<Self> {
        OpenOptions::new().in_memory(settings)
    }

    /// A view of the latest commit, by this process or any other.
    pub fn snapshot(&self) -> Result<Snapshot> {
        Ok(Snapshot {
            version: Arc::new(self.store().latest()?),
        })
    }

    /// Starts a transaction, once no other is open on the file. A thread that already has one open
    /// would wait for ever, here and in [`Index::rebuild`] and [`Index::compact`].
    pub fn write(&self) -> Result<Transaction> {
        self.begin(self.options().wait_for_writer)
    }

    /// Starts a transaction, or gives [`Error::Busy`](crate::Error::Busy) if another is open.
    pub fn try_write(&self) -> Result<Transaction> {
        self.begin(false)
    }

    fn begin(&self, wait: bool) -> Result<Transaction> {
        Ok(Transaction::new(
            self.clone(),
            self.store().begin_update(wait)?,
        ))
    }

    /// The settings, the counts, and where the bytes go. It reads the whole file.
    pub fn info(&self) -> Result<Info> {
        info::gather(self.store())
    }

    /// Checks every checksum, and that postings, words, order and counts agree. Damage is in the
    /// report; an error means that the check could not be made.
    pub fn verify(&self) -> Result<VerifyReport> {
        verify::check(self.store(), &self.options().monitor)
    }

    /// Makes the index anew from its words, with other settings if they are given. This repairs
    /// all damage but that to words and payloads, for which there is [`OpenOptions::salvage`].
    ///
    /// A new file takes the old one's place. Open handles follow it, in every process, and
    /// snapshots keep what they saw.
    pub fn rebuild(&self, settings: Option<Settings>) -> Result<()> {
        rewrite::rebuild(self.store(), settings, self.options())
    }

    /// Returns the file's free space to the system, by replacing the file as [`Index::rebuild`] does.
    pub fn compact(&self) -> Result<()> {
        rewrite::compact(self.store(), self.options())
    }

    /// Writes the latest commit to a new file, while writers go on. It never overwrites a file.
    pub fn backup(&self, destination: impl AsRef<Path>) -> Result<()> {
        rewrite::backup(self.store(), destination.as_ref(), self.options())
    }
}

impl fmt::Debug for Index {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Index")
            .field("path", &self.store().path())
            .finish_non_exhaustive()
    }
}
