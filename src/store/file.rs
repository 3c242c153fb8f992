//! redb's handles on an index file, which are reopened after a failure or a replacement.
//!
//! Snapshots use a read-only handle, so that opening writes nothing, waits for no writer, and a
//! failed write leaves searches working. The writable handle is opened by the first transaction.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

#[cfg(not(test))]
use redb::backends::FileBackend;
use redb::{ConcurrencyMode, Database, ReadOnlyDatabase, StorageBackend};
use same_file::Handle;

use super::as_recovered::AsRecovered;
use super::failure::{Contained, contain};
#[cfg(test)]
use super::fault_tests::disk::TestBackend as FileBackend;
use super::headroom;
use super::lock::{WriterLock, ensure_regular, named, open_file, resolve_file};
use super::page_guard::PageGuard;
use super::pages::MAGIC;
use super::raw_file::{RawFile, damaged_header};
use super::rows::{Origin, ReadRows};
use super::writer::WriteRows;
use crate::error::{Damage, DamageKind, Error, Result};

fn backend(file: File) -> impl StorageBackend {
    PageGuard::new(FileBackend::new(file))
}

fn builder(cache_bytes: usize) -> redb::Builder {
    let mut builder = redb::Builder::new();
    builder
        .set_cache_size(cache_bytes)
        .set_concurrency_mode(ConcurrencyMode::MultiWriter);
    builder
}

/// Opens `file` for writing, and recovers it if need be. An empty file becomes a database.
pub(super) fn open_writable(file: File, cache_bytes: usize) -> Result<Contained<Database>> {
    contain(|| builder(cache_bytes).create_with_backend(backend(file))).map(Contained::new)
}

/// Opens a file that redb made, and none other.
fn open_database_file(path: &Path, write: bool) -> Result<(File, Handle)> {
    ensure_regular(path)?;
    let mut file = open_file(path, write)?;
    let mut magic = [0; MAGIC.len()];
    match file.read_exact(&mut magic) {
        Err(cause) if cause.kind() != io::ErrorKind::UnexpectedEof => Err(named(cause, path)),
        Ok(()) if magic == MAGIC => Ok((file.try_clone()?, Handle::from_file(file)?)),
        _ if RawFile::new(file)?.has_lost_its_magic()? => Err(damaged_header().into()),
        _ => Err(Error::NotAnIndex {
            path: path.to_owned(),
        }),
    }
}

pub(super) struct Reader {
    pub database: Contained<ReadOnlyDatabase>,
    identity: Handle,
    /// Set by the first failed read, with the damage if that was the cause.
    pub failure: OnceLock<Option<Damage>>,
}

impl Reader {
    fn open(path: &Path, cache_bytes: usize) -> Result<Arc<Self>> {
        let (file, identity) = open_database_file(path, false)?;
        let backend = AsRecovered::new(backend(file));
        let database = contain(|| builder(cache_bytes).open_read_only_with_backend(backend))?;
        Ok(Arc::new(Self {
            database: Contained::new(database),
            identity,
            failure: OnceLock::new(),
        }))
    }

    pub fn raw_file(&self) -> Result<RawFile> {
        RawFile::new(self.identity.as_file().try_clone()?)
    }

    /// After one failed read redb fails all others, without the cause. This gives it back.
    pub fn note_failure(&self, error: Error) -> Error {
        let damage = match &error {
            Error::Corrupt(damage)
                if matches!(damage.kind(), DamageKind::Checksum | DamageKind::Storage) =>
            {
                Some(damage.clone())
            }
            Error::Io(_) => None,
            _ => return error,
        };
        match (self.failure.get_or_init(|| damage), error) {
            (Some(first), Error::Io(_)) => Error::Corrupt(first.clone()),
            (_, error) => error,
        }
    }
}

struct Writer {
    database: Contained<Database>,
    identity: Handle,
    /// How many more turns the file is known to have room for.
    roomy_turns: u64,
}

type IdleWriter = Arc<Mutex<Option<Writer>>>;

fn swap_idle(idle: &IdleWriter, writer: Option<Writer>) -> Option<Writer> {
    std::mem::replace(
        &mut idle.lock().unwrap_or_else(PoisonError::into_inner),
        writer,
    )
}

pub(super) struct IndexFile {
    path: PathBuf,
    read_only: bool,
    cache_bytes: usize,
    reader: Mutex<Arc<Reader>>,
    writer: IdleWriter,
}

impl IndexFile {
    pub fn open(path: &Path, read_only: bool, cache_bytes: usize) -> Result<Self> {
        let reader = Mutex::new(Reader::open(path, cache_bytes)?);
        let path = resolve_file(path)?;
        Ok(Self {
            path,
            read_only,
            cache_bytes,
            reader,
            writer: Arc::default(),
        })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn begin_read(&self) -> Result<ReadRows> {
        // A file that was moved or deleted is read on; one that was replaced is followed.
        let at_path = Handle::from_path(&self.path).ok();
        let mut reader = self.reader.lock().unwrap_or_else(PoisonError::into_inner);
        if reader.failure.get().is_some() || at_path.is_some_and(|file| file != reader.identity) {
            *reader = Reader::open(&self.path, self.cache_bytes)?;
        }
        let current = Arc::clone(&reader);
        drop(reader);
        ReadRows::begin(Origin::File(current))
    }

    /// Reads through a handle of its own, which has nothing cached.
    pub fn begin_read_afresh(&self) -> Result<ReadRows> {
        ReadRows::begin(Origin::File(Reader::open(&self.path, self.cache_bytes)?))
    }

    fn lock(&self, wait: bool) -> Result<WriterLock> {
        if self.read_only {
            return Err(Error::ReadOnly);
        }
        WriterLock::acquire(&self.path, wait)
    }

    pub fn lock_for_replacement(&self, wait: bool) -> Result<WriterLock> {
        let lock = self.lock(wait)?;
        drop(swap_idle(&self.writer, None));
        Ok(lock)
    }

    pub fn take_turn(&self, wait: bool) -> Result<Turn> {
        let lock = self.lock(wait)?;
        let mut writer = match swap_idle(&self.writer, None)
            .filter(|writer| writer.identity == *lock.identity())
        {
            Some(writer) => writer,
            None => {
                let (file, identity) = open_database_file(&self.path, true)?;
                Writer {
                    database: open_writable(file, self.cache_bytes)?,
                    identity,
                    roomy_turns: 0,
                }
            }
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
pub(super) struct Turn {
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
