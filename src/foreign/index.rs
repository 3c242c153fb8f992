//! An index that can be closed, and whose long operations can each be watched.

use std::fmt;
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Arc;

use super::claim::Target;
use super::closable::Closable;
use super::dictionary::Dictionary;
use super::error::{Error, ErrorKind, Result, guarded};
use super::family::Family;
use super::import::{ImportReport, import};
use super::options::{Options, Reader, Value};
use super::process::Owner;
use super::settings::{read_open_options, read_settings};
use super::transaction::Transaction;
use super::watch::{Step, Watch};
use crate::{OpenOptions, Settings, SettingsChange};

/// A [`crate::Index`]. Its clones close together.
#[derive(Clone)]
pub struct Index {
    inner: Arc<Closable<crate::Index>>,
    dictionary: Dictionary,
    family: Arc<Family>,
    target: Target,
}

impl Index {
    /// Opens an index, which must have the settings that are given. With the option `create`, a
    /// missing one is created.
    pub fn open(path: &Path, options: &Options) -> Result<Self> {
        Self::new("open", options, |open, settings, options| {
            let may_create = options.switch("create")? == Some(true);
            Ok(move || {
                let index = match open.open(path) {
                    Err(crate::Error::NotFound { .. }) if may_create => {
                        match open.create(path, settings) {
                            // Another process was quicker.
                            Err(crate::Error::AlreadyExists { .. }) => open.open(path),
                            outcome => outcome,
                        }
                    }
                    outcome => outcome,
                };
                Ok((index?, Target::of_file(path)))
            })
        })
    }

    /// Creates an empty index. It never overwrites a file.
    pub fn create(path: &Path, options: &Options) -> Result<Self> {
        Self::new("create", options, |open, settings, _| {
            Ok(move || Ok((open.create(path, settings)?, Target::of_file(path))))
        })
    }

    /// Opens the bytes of an index file, read-only.
    pub fn open_bytes(
        bytes: impl AsRef<[u8]> + Send + Sync + 'static,
        options: &Options,
    ) -> Result<Self> {
        Self::new("an index of bytes", options, |open, _, _| {
            Ok(move || Ok((open.open_bytes(bytes)?, Target::in_memory())))
        })
    }

    /// Creates an index that has no file.
    pub fn in_memory(options: &Options) -> Result<Self> {
        Self::new("an index in memory", options, |open, settings, _| {
            Ok(move || Ok((open.in_memory(settings)?, Target::in_memory())))
        })
    }

    /// `plan` takes its own options, and gives the step that touches the file. That runs only once
    /// all options have been checked, so that a misspelt one creates nothing.
    fn new<Open: FnOnce() -> crate::Result<(crate::Index, Target)>>(
        call: &str,
        options: &Options,
        plan: impl FnOnce(OpenOptions, Settings, &mut Reader<'_>) -> Result<Open>,
    ) -> Result<Self> {
        guarded(|| {
            let (open, wanted): (Open, SettingsChange) = options.read(call, |options| {
                let wanted = read_settings(options)?;
                let if_new = wanted.applied_to(Settings::default());
                Ok((plan(read_open_options(options)?, if_new, options)?, wanted))
            })?;
            let (index, target) = open()?;
            index.snapshot()?.check_settings(wanted)?;

            let has_locks = matches!(target, Target::File(_)) && !options.is_on("immutable");
            let owner = has_locks.then(Owner::this_process).unwrap_or_default();
            let family = Arc::new(Family::new(owner));
            let inner = Arc::new(Closable::new("index", owner, index.clone()));
            family.adopt(&inner)?;
            Ok(Self {
                inner,
                dictionary: Dictionary::of_index(index, &family, options.language())?,
                family,
                target,
            })
        })
    }

    /// Releases the file. That closes every snapshot, cursor and stack of layers on it, rolls back
    /// an open transaction, and cancels long operations, for whose end it waits.
    pub fn close(&self) {
        self.family.close();
    }

    /// Whether it was closed.
    pub fn is_closed(&self) -> bool {
        self.family.is_closed()
    }

    /// Its words, as of the latest commit at each call.
    pub fn dictionary(&self) -> &Dictionary {
        &self.dictionary
    }

    /// Starts a transaction, once no other is open on the file.
    pub fn write(&self, watch: &Watch) -> Result<Transaction> {
        let claim = self.target.claim()?;
        self.job(watch, |index, _| {
            Transaction::new(index.write()?, claim, &self.family)
        })
    }

    /// Fails if this thread is writing to the index. The calls that write check that themselves,
    /// so this is for a binding that is about to make one on another thread, and wait for it.
    pub fn ensure_not_writing(&self) -> Result<()> {
        self.target.ensure_unclaimed()
    }

    /// Imports word lists or Hunspell dictionaries in one transaction. The `source` is a path, the
    /// bytes of a file, or a list of those.
    pub fn import(&self, source: &Value, options: &Options, watch: &Watch) -> Result<ImportReport> {
        let _claim = self.target.claim()?;
        self.job(watch, |index, on_step| {
            import(index, source, options, on_step)
        })
    }

    /// What [`crate::Index::verify`] finds wrong, which for a sound index is nothing.
    pub fn verify(&self, watch: &Watch) -> Result<Vec<String>> {
        let report = self.job(watch, |index, _| Ok(index.verify()?))?;
        Ok(report.problems().iter().map(ToString::to_string).collect())
    }

    /// As [`crate::Index::compact`].
    pub fn compact(&self, watch: &Watch) -> Result<()> {
        let _claim = self.target.claim()?;
        self.job(watch, |index, _| Ok(index.compact()?))
    }

    /// As [`crate::Index::rebuild_with`].
    pub fn rebuild(&self, settings: &Options, watch: &Watch) -> Result<()> {
        let change = settings.read("rebuild", read_settings)?;
        let _claim = self.target.claim()?;
        self.job(watch, |index, _| Ok(index.rebuild_with(change)?))
    }

    /// As [`crate::Index::backup`].
    pub fn backup(&self, destination: &Path, watch: &Watch) -> Result<()> {
        self.job(watch, |index, _| Ok(index.backup(destination)?))
    }

    /// Runs work that may call back into the other language, and so holds no lock.
    fn job<T>(
        &self,
        watch: &Watch,
        work: impl FnOnce(&crate::Index, &dyn Fn(Step) -> ControlFlow<()>) -> Result<T>,
    ) -> Result<T> {
        let _job = self.family.start_job()?;
        let on_step = watch.until_closed(&self.family);
        let on_progress = Arc::clone(&on_step);
        let index = (self.inner).with(|it| Ok(it.watched(move |now| on_progress(now.into()))))?;
        guarded(|| work(&index, &*on_step)).map_err(|error| match error.kind() {
            ErrorKind::Cancelled if self.is_closed() => Error::closed("index"),
            _ => error,
        })
    }
}

impl fmt::Debug for Index {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Index").field(&self.target).finish()
    }
}
