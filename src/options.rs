//! How to open or create an index.

use std::ops::ControlFlow;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use crate::batch::{Batch, LoadReport};
use crate::error::{Error, Result};
use crate::index::Index;
use crate::maintenance::rewrite;
use crate::maintenance::salvage::{self, SalvageReport};
use crate::progress::{Monitor, Progress};
use crate::settings::Settings;
use crate::store::Store;
use crate::store::header::Header;
use crate::store::staging::ensure_absent;

/// Options that hold while an index is open. Unlike [`Settings`], they are not stored.
///
/// ```
/// use nearword::{OpenOptions, Settings};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("words.nw");
/// let index = OpenOptions::new().cache_bytes(16 << 20).open_or_create(path, Settings::default())?;
/// # Ok::<(), nearword::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct OpenOptions {
    pub(crate) cache_bytes: usize,
    threads: usize,
    pub(crate) read_only: bool,
    verify: bool,
    pub(crate) wait_for_writer: bool,
    pub(crate) monitor: Monitor,
}

impl Default for OpenOptions {
    fn default() -> Self {
        Self {
            cache_bytes: 128 << 20,
            threads: 0,
            read_only: false,
            verify: false,
            wait_for_writer: true,
            monitor: Monitor::default(),
        }
    }
}

impl OpenOptions {
    /// The defaults, which the functions of [`Index`] use.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the most memory for cached blocks, which is taken only as searches need it. The
    /// default is 128 MiB.
    pub fn cache_bytes(self, cache_bytes: usize) -> Self {
        Self {
            cache_bytes,
            ..self
        }
    }

    /// Sets the most threads for loading and rebuilding, which can use two. The default, 0, is as
    /// many as the machine has cores.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Refuses every change with [`Error::ReadOnly`]. Such a handle never writes to the file, not
    /// even after a crash.
    pub fn read_only(self, read_only: bool) -> Self {
        Self { read_only, ..self }
    }

    /// Runs [`Index::verify`] on opening, and fails if it finds damage. It reads the whole file.
    pub fn verify(self, verify: bool) -> Self {
        Self { verify, ..self }
    }

    /// Sets whether a writer waits for another to finish, which is the default, or gets
    /// [`Error::Busy`].
    pub fn wait_for_writer(self, wait_for_writer: bool) -> Self {
        Self {
            wait_for_writer,
            ..self
        }
    }

    /// Has long operations report to `callback`: loading, rebuilding, compacting, backing up,
    /// verifying and salvaging. It runs on the caller's thread. If it returns `Break`, the
    /// operation ends with [`Error::Cancelled`] and has changed nothing.
    pub fn on_progress(
        self,
        callback: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Self {
        Self {
            monitor: Monitor::new(Arc::new(callback)),
            ..self
        }
    }

    /// Opens an index, with the settings stored in it.
    pub fn open(&self, path: impl AsRef<Path>) -> Result<Index> {
        let store = Store::open(path.as_ref(), self.read_only, self.cache_bytes)?;
        store.latest()?;
        let index = Index::new(store, self.clone());
        if self.verify
            && let Some(damage) = index.verify()?.problems().first()
        {
            return Err(damage.clone().into());
        }
        Ok(index)
    }

    /// Creates an empty index. It never overwrites a file.
    pub fn create(&self, path: impl AsRef<Path>, settings: Settings) -> Result<Index> {
        Ok(self.create_from(path, settings, Batch::new())?.0)
    }

    /// Creates an index of the entries in `batch`. The file appears whole or not at all.
    pub fn create_from(
        &self,
        path: impl AsRef<Path>,
        settings: Settings,
        batch: Batch,
    ) -> Result<(Index, LoadReport)> {
        if self.read_only {
            return Err(Error::ReadOnly);
        }
        let path = path.as_ref();
        ensure_absent(path)?;
        let (staged, report) = rewrite::build(path, settings, batch, self)?;
        staged.publish_new()?;
        let index = self.open(path).map_err(|error| match error {
            // `Io` would say that there is no file.
            Error::Io(cause) => Error::CommitUncertain(cause),
            other => other,
        })?;
        Ok((index, report))
    }

    /// Opens an index, which must have these settings, or creates it if there is no file.
    pub fn open_or_create(&self, path: impl AsRef<Path>, settings: Settings) -> Result<Index> {
        let path = path.as_ref();
        let index = match self.open(path) {
            Err(Error::NotFound { .. }) if !self.read_only => match self.create(path, settings) {
                // Another process was quicker.
                Err(Error::AlreadyExists { .. }) => self.open(path),
                outcome => outcome,
            },
            outcome => outcome,
        }?;
        let stored = index.store().latest()?.header;
        settings.check_against(stored.settings, stored.scheme)?;
        Ok(index)
    }

    /// Creates an index that has no file, and ends with its last handle and snapshot.
    pub fn in_memory(&self, settings: Settings) -> Result<Index> {
        if self.read_only {
            return Err(Error::ReadOnly);
        }
        Ok(Index::new(
            Store::in_memory(Header::new(settings)?, self.cache_bytes)?,
            self.clone(),
        ))
    }

    /// Replaces a damaged index, even one that does not open, with a sound one of every word that
    /// can still be read. It has the stored settings unless others are given.
    ///
    /// The damaged file is gone afterwards, so copy it first if you may want it again. A file in
    /// which nothing shows it to be an index is left as it is.
    ///
    /// ```
    /// use nearword::{Error, Index, OpenOptions, Settings};
    ///
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("words.nw");
    /// # Index::create(&path, Settings::default())?;
    /// if let Err(Error::Corrupt(_)) = OpenOptions::new().verify(true).open(&path) {
    ///     let report = OpenOptions::new().salvage(&path, None)?;
    ///     println!("kept {} words", report.words_kept());
    /// }
    /// # Ok::<(), nearword::Error>(())
    /// ```
    pub fn salvage(
        &self,
        path: impl AsRef<Path>,
        settings: Option<Settings>,
    ) -> Result<SalvageReport> {
        salvage::salvage(path.as_ref(), settings, self)
    }

    pub(crate) fn thread_count(&self) -> usize {
        // Asking the system reads several files.
        static CORES: OnceLock<usize> = OnceLock::new();
        match self.threads {
            0 => *CORES.get_or_init(|| std::thread::available_parallelism().map_or(1, usize::from)),
            threads => threads,
        }
    }
}
