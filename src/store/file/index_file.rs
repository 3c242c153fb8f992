//! redb's handles on an index file, which are reopened after a failure or a replacement.
//!
//! Snapshots use a read-only handle, so that opening writes nothing, waits for no writer, and a
//! failed write leaves searches working. The writable handle is opened by the first transaction.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use redb::Database;
use same_file::Handle;

use super::lock::WriterLock;
use super::paths::{ensure_regular, named, open_file, resolve_file};
use crate::store::pages::failure::Contained;
use crate::store::pages::format::MAGIC;
use crate::store::pages::headroom;
use crate::store::pages::raw_file::{RawFile, damaged_header};
use crate::store::tables::database::{Reader, open_writable};
use crate::store::tables::read::{Origin, ReadRows};
use crate::store::tables::write::WriteRows;
use crate::types::error::{Error, Result};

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

fn open_reader(path: &Path, cache_bytes: usize) -> Result<Arc<Reader>> {
    let (file, identity) = open_database_file(path, false)?;
    Reader::new(file, identity, cache_bytes)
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

pub(in crate::store) struct IndexFile {
    path: PathBuf,
    read_only: bool,
    cache_bytes: usize,
    reader: Mutex<Arc<Reader>>,
    writer: IdleWriter,
}

impl IndexFile {
    pub fn open(path: &Path, read_only: bool, cache_bytes: usize) -> Result<Self> {
        let reader = Mutex::new(open_reader(path, cache_bytes)?);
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
            *reader = open_reader(&self.path, self.cache_bytes)?;
        }
        let current = Arc::clone(&reader);
        drop(reader);
        ReadRows::begin(Origin::File(current))
    }

    /// Reads through a handle of its own, which has nothing cached.
    pub fn begin_read_afresh(&self) -> Result<ReadRows> {
        ReadRows::begin(Origin::File(open_reader(&self.path, self.cache_bytes)?))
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
