//! The ways to get an [`Index`]: opening, creating, loading and salvaging.

use std::path::Path;

use super::index::Index;
use super::options::OpenOptions;
use crate::operations::maintenance::salvage::{SalvageReport, salvage};
use crate::operations::maintenance::{rewrite, verify};
use crate::store::blocks::header::Header;
use crate::store::file::new_name::free_location;
use crate::store::open::Store;
use crate::types::batch::Batch;
use crate::types::error::{Error, Result};
use crate::types::load::{LoadMode, LoadReport};
use crate::types::progress::Monitor;
use crate::types::settings::Settings;
use crate::types::settings_change::SettingsChange;

impl Index {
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

    /// Opens the bytes of an index file where they lie. See [`OpenOptions::open_bytes`].
    pub fn open_bytes(bytes: impl AsRef<[u8]> + Send + Sync + 'static) -> Result<Self> {
        OpenOptions::new().open_bytes(bytes)
    }

    /// Creates an index that has no file, and ends with its last handle and snapshot.
    pub fn in_memory(settings: Settings) -> Result<Self> {
        OpenOptions::new().in_memory(settings)
    }
}

impl OpenOptions {
    /// Opens an index, with the settings stored in it.
    pub fn open(&self, path: impl AsRef<Path>) -> Result<Index> {
        self.open_reporting_to(path.as_ref(), &self.work.monitor)
    }

    /// Opens the bytes of an index file, read-only and without copying them: those of
    /// `include_bytes!`, a `Vec<u8>`, an `Arc<[u8]>` or a memory map. They need no alignment, and
    /// are checked as a file's are.
    ///
    /// ```
    /// use nearword::{Index, Settings};
    ///
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("words.nw");
    /// # let index = Index::create(&path, Settings::default())?;
    /// # let mut tx = index.write()?;
    /// # tx.insert("Karlsruhe", 1)?;
    /// # tx.commit()?;
    /// let shipped = Index::open_bytes(std::fs::read(&path)?)?.snapshot()?;
    /// assert!(shipped.contains("Karlsruhe")?);
    /// # Ok::<(), nearword::Error>(())
    /// ```
    pub fn open_bytes(&self, bytes: impl AsRef<[u8]> + Send + Sync + 'static) -> Result<Index> {
        let store = Store::open_bytes(Box::new(bytes), self.work.cache_bytes)?;
        self.check_opened(store, &self.work.monitor)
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
        self.ensure_writable()?;
        let path = path.as_ref();
        let (staged, report) = rewrite::build(&free_location(path)?, settings, batch, &self.work)?;
        staged.publish_new()?;
        drop(staged);
        Ok((self.open_published(path)?, report.of_new_index()))
    }

    /// Loads `batch` into the index at `path` in one transaction, or creates the index from it if
    /// there is no file. A new index gets the `settings`, and one that is there must agree with them.
    ///
    /// If another process creates the index meanwhile, the batch goes into that one.
    pub fn load(
        &self,
        path: impl AsRef<Path>,
        settings: impl Into<SettingsChange>,
        mut batch: Batch,
        mode: LoadMode,
    ) -> Result<(Index, LoadReport)> {
        self.ensure_writable()?;
        let (path, settings) = (path.as_ref(), settings.into());
        let mut first_attempt = LoadReport::default();
        if let Ok(location) = free_location(path) {
            let new_settings = settings.for_new_index();
            let (staged, report) = rewrite::build(&location, new_settings, batch, &self.work)?;
            match staged.publish_new() {
                Ok(()) => {
                    drop(staged);
                    return Ok((self.open_published(path)?, report.of_new_index()));
                }
                Err(Error::AlreadyExists { .. }) => {}
                Err(error) => return Err(error),
            }
            // The batch was used up, but the file that came too late has all of it.
            batch = rewrite::words_of(&staged, &self.work)?;
            first_attempt = report;
        }
        let index = self.open(path)?;
        let mut transaction = index.write()?;
        transaction.check_settings(settings)?;
        let report = transaction.load(batch, mode)?;
        transaction.commit()?;
        Ok((index, report.with_repeats_of(first_attempt)))
    }

    /// Opens an index, which must have these settings, or creates it if there is no file.
    pub fn open_or_create(&self, path: impl AsRef<Path>, settings: Settings) -> Result<Index> {
        let path = path.as_ref();
        let index = match self.open(path) {
            Err(Error::NotFound { .. }) if self.ensure_writable().is_ok() => {
                match self.create(path, settings) {
                    // Another process was quicker.
                    Err(Error::AlreadyExists { .. }) => self.open(path),
                    outcome => outcome,
                }
            }
            outcome => outcome,
        }?;
        index.snapshot()?.check_settings(settings)?;
        Ok(index)
    }

    /// Creates an index that has no file, and ends with its last handle and snapshot.
    pub fn in_memory(&self, settings: Settings) -> Result<Index> {
        self.ensure_writable()?;
        Ok(Index::new(
            Store::in_memory(Header::new(settings)?, self.work.cache_bytes)?,
            self.work.clone(),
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
        self.salvage_with(path, settings.map(Into::into).unwrap_or_default())
    }

    /// As [`OpenOptions::salvage`], with some settings changed. The others are those that salvage
    /// finds in the file, even where the index does not open.
    pub fn salvage_with(
        &self,
        path: impl AsRef<Path>,
        change: SettingsChange,
    ) -> Result<SalvageReport> {
        self.ensure_writable()?;
        salvage(path.as_ref(), change, &self.work)
    }

    fn ensure_writable(&self) -> Result<()> {
        if self.read_only || self.immutable {
            Err(Error::ReadOnly)
        } else {
            Ok(())
        }
    }

    fn open_reporting_to(&self, path: &Path, monitor: &Monitor) -> Result<Index> {
        let store = if self.immutable {
            Store::open_immutable(path, self.work.cache_bytes)?
        } else {
            Store::open(path, self.read_only, self.work.cache_bytes)?
        };
        self.check_opened(store, monitor)
    }

    fn check_opened(&self, store: Store, monitor: &Monitor) -> Result<Index> {
        store.latest()?;
        if self.verify
            && let Some(damage) = verify::check(&store, monitor)?.problems().first()
        {
            return Err(damage.clone().into());
        }
        Ok(Index::new(store, self.work.clone()))
    }

    /// Opens a file that was just given its name. `Cancelled` and `Io` would both tell the caller
    /// that there is no file.
    fn open_published(&self, path: &Path) -> Result<Index> {
        self.open_reporting_to(path, &self.work.monitor.without_cancelling())
            .map_err(|error| match error {
                Error::Io(cause) => Error::CommitUncertain(cause),
                other => other,
            })
    }
}
