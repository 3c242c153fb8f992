//! redb's handles on an index file, which are reopened after a failure or a replacement.
//!
//! Snapshots use a read-only handle, so that opening writes nothing, waits for no writer, and a
//! failed write leaves searches working. The writable handle is opened by the first transaction.

use std::io;
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use redb::{Database, StorageBackend};

use super::fingerprint::Fingerprint;
use super::location::{Location, not_an_index, regular_file_len};
use super::new_name::needs_placeholders;
use super::replacement::Replacement;
use super::writer_lock::WriterLock;
use crate::store::pages::failure::{Contained, contain};
use crate::store::pages::headroom;
use crate::store::platform::file::SystemFile;
use crate::store::tables::database::{Reader, diagnose, open_writable};
use crate::store::tables::read::{Origin, ReadRows};
use crate::store::tables::write::WriteRows;
use crate::types::error::{Error, Result};

/// A read-only handle, with the file that it is on.
struct OpenReader {
    reader: Arc<Reader>,
    file: Arc<SystemFile>,
}

impl OpenReader {
    fn open(location: &Location, cache_bytes: usize) -> Result<Self> {
        let file = location.open(false)?;
        let reader = Reader::open(file.clone().into(), location.given(), cache_bytes)?;
        Ok(Self { reader, file })
    }
}

struct Writer {
    database: Contained<Database>,
    file: Arc<SystemFile>,
    /// How many more turns the file is known to have room for.
    roomy_turns: u64,
}

impl Writer {
    fn open(location: &Location, cache_bytes: usize) -> Result<Self> {
        let file = location.open(true)?;
        // redb would make a database of it.
        if contain(|| file.len())? == 0 {
            return Err(not_an_index(location.given()));
        }
        let database = open_writable(file.clone().into(), cache_bytes)
            .map_err(|error| diagnose(error, file.clone().into(), location.given()))?;
        Ok(Self {
            database,
            file,
            roomy_turns: 0,
        })
    }
}

type IdleWriter = Arc<Mutex<Option<Writer>>>;

fn swap_idle(idle: &IdleWriter, writer: Option<Writer>) -> Option<Writer> {
    std::mem::replace(
        &mut idle.lock().unwrap_or_else(PoisonError::into_inner),
        writer,
    )
}

pub(in crate::store) struct IndexFile {
    location: Location,
    read_only: bool,
    cache_bytes: usize,
    /// Empty after it was closed to let the file be replaced.
    reader: Mutex<Option<OpenReader>>,
    writer: IdleWriter,
}

impl IndexFile {
    pub fn open(path: &Path, read_only: bool, cache_bytes: usize) -> Result<Self> {
        let is_empty = regular_file_len(path, path)? == 0;
        let location = Location::of_regular_file(path);
        // So that a caller who creates missing indexes gets past a placeholder.
        if is_empty && !read_only && needs_placeholders(path) {
            return Err(location.error(io::ErrorKind::NotFound.into()));
        }
        Ok(Self {
            reader: Mutex::new(Some(OpenReader::open(&location, cache_bytes)?)),
            location,
            read_only,
            cache_bytes,
            writer: Arc::default(),
        })
    }

    pub fn location(&self) -> &Location {
        &self.location
    }

    fn reader(&self) -> MutexGuard<'_, Option<OpenReader>> {
        self.reader.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn reopen_reader(&self) -> Result<OpenReader> {
        self.location.ensure_regular()?;
        OpenReader::open(&self.location, self.cache_bytes)
    }

    pub fn begin_read(&self) -> Result<ReadRows> {
        // A file that was moved or deleted is read on; one that was replaced is followed.
        let at_path = SystemFile::glance(self.location.resolved()).ok();
        let is_current = |open: &&OpenReader| {
            open.reader.failure.get().is_none()
                && at_path.is_none_or(|file| open.file.is_same_file(&file))
        };
        let mut slot = self.reader();
        let reader = match slot.as_ref().filter(is_current) {
            Some(open) => Arc::clone(&open.reader),
            None => Arc::clone(&slot.insert(self.reopen_reader()?).reader),
        };
        drop(slot);
        ReadRows::begin(Origin::File(reader))
    }

    pub fn fingerprint(&self) -> Option<Fingerprint> {
        // Under the lock, so that no copy of the handle keeps the file open for a replacement.
        Fingerprint::of(&self.reader().as_ref()?.file, self.location.resolved())
    }

    /// Reads through a handle of its own, which has nothing cached.
    pub fn begin_read_afresh(&self) -> Result<ReadRows> {
        ReadRows::begin(Origin::File(self.reopen_reader()?.reader))
    }

    /// Leaves the file open only for the snapshots that are alive.
    fn close_handles(&self) {
        drop(swap_idle(&self.writer, None));
        *self.reader() = None;
    }

    fn ensure_writable(&self) -> Result<()> {
        if self.read_only {
            return Err(Error::ReadOnly);
        }
        Ok(())
    }

    pub fn begin_replacement(&self, wait: bool) -> Result<Replacement<'_>> {
        self.ensure_writable()?;
        let replacement =
            Replacement::begin_closing(&self.location, wait, || self.close_handles())?;
        drop(swap_idle(&self.writer, None));
        Ok(replacement)
    }

    pub fn take_turn(&self, wait: bool) -> Result<Turn> {
        self.ensure_writable()?;
        let lock = WriterLock::acquire(&self.location, wait, &|| self.close_handles())?;
        let mut writer = match swap_idle(&self.writer, None).filter(|it| lock.is_on(&it.file)) {
            Some(writer) => writer,
            None => Writer::open(&self.location, self.cache_bytes)?,
        };
        writer.roomy_turns = match writer.roomy_turns.checked_sub(1) {
            Some(turns) => turns,
            None => headroom::ensure(&mut lock.raw_file()?)?,
        };
        Ok(Turn {
            writer: Some(writer),
            idle: Arc::clone(&self.writer),
            lock,
        })
    }
}

/// One writer's turn at the file.
pub(in crate::store) struct Turn {
    writer: Option<Writer>,
    idle: IdleWriter,
    pub lock: WriterLock,
}

impl Turn {
    pub fn begin(&self) -> Result<WriteRows> {
        WriteRows::begin(
            &self
                .writer
                .as_ref()
                .ok_or(Error::TransactionFailed)?
                .database,
            true,
        )
    }

    /// Ends the turn. Closing the handle clears a failure, and trims the file after much growth.
    pub fn end(mut self, close: bool) {
        if let Some(writer) = self.writer.take().filter(|_| !close) {
            swap_idle(&self.idle, Some(writer));
        }
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        // The transaction did not commit. The handle is kept only if redb still accepts it.
        let is_sound = |writer: &Writer| WriteRows::begin(&writer.database, false).is_ok();
        if let Some(writer) = self.writer.take().filter(is_sound) {
            swap_idle(&self.idle, Some(writer));
        }
    }
}
