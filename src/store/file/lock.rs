//! A lock on an open file, which the system releases when its process dies.

use std::io;
use std::ops::Bound;
use std::path::Path;
use std::sync::Arc;

use redb::StorageBackend;

use crate::store::pages::failure::contain;
use crate::store::platform::file::SystemFile;
use crate::types::error::{Error, Result};

/// Far past the end of any file, and just before the bytes that redb locks.
const LOCK_BYTE: Bound<u64> = Bound::Included((1 << 62) - 1);

/// It is apart from redb's own locks, because it must also be had on files that redb cannot open.
pub(super) struct FileLock {
    pub file: Arc<SystemFile>,
}

impl FileLock {
    /// Without `wait`, a lock that is taken gives [`Error::Busy`].
    pub fn exclusive(file: Arc<SystemFile>, wait: bool) -> Result<Self> {
        let taken = contain(|| match wait {
            true => file.lock_range(LOCK_BYTE, LOCK_BYTE).map(|()| true),
            false => file.try_lock_range(LOCK_BYTE, LOCK_BYTE),
        })?;
        taken.then(|| Self { file }).ok_or(Error::Busy)
    }

    /// As [`FileLock::exclusive`], but any number can hold this one, without write access.
    pub fn shared(file: Arc<SystemFile>, wait: bool) -> Result<Self> {
        let taken = contain(|| match wait {
            true => file.lock_shared_range(LOCK_BYTE, LOCK_BYTE).map(|()| true),
            false => file.try_lock_shared_range(LOCK_BYTE, LOCK_BYTE),
        })?;
        taken.then(|| Self { file }).ok_or(Error::Busy)
    }

    /// Whether the locked file is the one at `path`. The previous holder may have removed it, or
    /// put another in its place.
    pub fn is_at(&self, path: &Path) -> io::Result<bool> {
        Ok(self.file.is_same_file(&SystemFile::open(path, false)?))
    }

    /// As [`FileLock::is_at`], for a temporary file. On Windows one that was removed keeps its
    /// name, and cannot be opened, until this lock's own handle is closed.
    pub fn has_kept_name(&self, path: &Path) -> bool {
        SystemFile::glance(path).is_ok_and(|file| self.file.is_same_file(&file))
    }
}

impl Drop for FileLock {
    fn drop(&mut self) {
        // Closing the file is not enough while a copy of its descriptor lives, as after a fork.
        let _ = self.file.close();
    }
}
