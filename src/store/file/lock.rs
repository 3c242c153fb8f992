//! The lock that makes writers take turns, in one process or many.

use std::fs::File;
use std::io;
use std::ops::Bound;
use std::path::Path;

use redb::StorageBackend;
use redb::backends::FileBackend;
use same_file::Handle;

use super::paths::{named, open_file};
use crate::store::pages::failure::contain;
use crate::store::pages::raw_file::RawFile;
use crate::types::error::{Error, Result};

/// Far past the end of any file, and just before the bytes that redb locks.
const LOCK_BYTE: Bound<u64> = Bound::Included((1 << 62) - 1);

/// Held by whoever writes or replaces a file. It is apart from redb's own lock, because it must
/// also be had on files that redb cannot open. The system releases it when its process dies.
pub(crate) struct WriterLock {
    backend: FileBackend,
    identity: Handle,
}

impl WriterLock {
    /// Locks the file that is at `path` once the lock is had.
    pub fn acquire(path: &Path, wait: bool) -> Result<Self> {
        loop {
            let lock = Self::on(open_file(path, true)?, wait)?;
            // The previous holder may have put a new file in this one's place.
            if Handle::from_path(path).map_err(|cause| named(cause, path))? == lock.identity {
                return Ok(lock);
            }
        }
    }

    pub(super) fn on(file: File, wait: bool) -> Result<Self> {
        let lock = Self {
            identity: Handle::from_file(file.try_clone()?)?,
            backend: FileBackend::new(file),
        };
        if wait {
            contain(|| lock.backend.lock_range(LOCK_BYTE, LOCK_BYTE))?;
        } else if !contain(|| lock.backend.try_lock_range(LOCK_BYTE, LOCK_BYTE))? {
            return Err(Error::Busy);
        }
        Ok(lock)
    }

    /// Fails if a program that ignores the lock, such as a sync tool, has taken the file from
    /// `path`. What was written to it would then be lost.
    pub fn ensure_still_at(&self, path: &Path) -> Result<()> {
        match Handle::from_path(path) {
            Ok(file) if file == self.identity => Ok(()),
            Err(cause) if cause.kind() != io::ErrorKind::NotFound => Err(named(cause, path)),
            _ => Err(Error::Replaced {
                path: path.to_owned(),
            }),
        }
    }

    pub fn raw_file(&self) -> Result<RawFile> {
        RawFile::new(self.identity.as_file().try_clone()?)
    }

    pub(super) fn identity(&self) -> &Handle {
        &self.identity
    }
}

impl Drop for WriterLock {
    fn drop(&mut self) {
        // Closing the file is not enough while a copy of its descriptor lives, as after a fork.
        let _ = self.backend.close();
    }
}
