//! The lock that makes writers take turns, in one process or many.

use std::io;

use super::location::Location;
use super::lock::FileLock;
use super::name_lock::NameLock;
use crate::store::pages::raw_file::RawFile;
use crate::store::platform::file::SystemFile;
use crate::types::error::{Error, Result};

/// Closes the handles that an open index can open again when it needs them.
pub(super) type CloseHandles<'a> = &'a dyn Fn();

/// Held by whoever writes or replaces an index file.
pub(in crate::store) struct WriterLock(FileLock);

impl WriterLock {
    /// Locks the file that is at `location` once the lock is had.
    pub(super) fn acquire(location: &Location, wait: bool, close: CloseHandles) -> Result<Self> {
        loop {
            let lock = FileLock::exclusive(location.open(true)?, wait)?;
            match NameLock::pass(location, false) {
                // The last holder let go only to close the file, which it is about to replace.
                // What was committed now would be lost, and an open handle would be in its way.
                Err(Error::Busy) if wait => {
                    drop(lock);
                    close();
                    NameLock::pass(location, true)?;
                    continue;
                }
                outcome => outcome?,
            }
            if (lock.is_at(location.resolved())).map_err(|cause| location.error(cause))? {
                return Ok(Self(lock));
            }
        }
    }

    /// Takes the lock back, for one who has kept other writers out by the name meanwhile.
    pub(super) fn resume(location: &Location, _held: &NameLock) -> Result<Self> {
        FileLock::exclusive(location.open(true)?, true).map(Self)
    }

    /// Fails if a program that ignores the lock, such as a sync tool, has taken the file from
    /// its place. What was written to it would then be lost.
    pub fn ensure_still_at(&self, location: &Location) -> Result<()> {
        match self.0.is_at(location.resolved()) {
            Ok(true) => Ok(()),
            Err(cause) if cause.kind() != io::ErrorKind::NotFound => Err(location.error(cause)),
            _ => Err(Error::Replaced {
                path: location.given().to_owned(),
            }),
        }
    }

    pub(super) fn raw_file(&self) -> Result<RawFile> {
        RawFile::new(self.0.file.clone().into())
    }

    pub(super) fn is_on(&self, file: &SystemFile) -> bool {
        file.is_same_file(&self.0.file)
    }
}
