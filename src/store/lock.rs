//! The lock that makes writers take turns, in one process or many.

use std::fs::File;
use std::io;
use std::ops::Bound;
use std::path::Path;

use redb::StorageBackend;
use redb::backends::FileBackend;
use same_file::Handle;

use super::failure::contain;
use crate::error::{Error, Result};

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

pub(super) fn open_file(path: &Path, write: bool) -> Result<File> {
    File::options()
        .read(true)
        .write(write)
        .open(path)
        .map_err(|cause| named(cause, path))
}

/// The error for a failure to reach `path`.
pub(super) fn named(cause: io::Error, path: &Path) -> Error {
    match cause.kind() {
        io::ErrorKind::NotFound => Error::NotFound {
            path: path.to_owned(),
        },
        io::ErrorKind::AlreadyExists => Error::AlreadyExists {
            path: path.to_owned(),
        },
        kind => Error::Io(io::Error::new(kind, format!("{}: {cause}", path.display()))),
    }
}
