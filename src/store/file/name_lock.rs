//! A lock on the name of an index, for the times when the file itself cannot be held open.
//!
//! It is a lock on an empty file beside the index, which is there only meanwhile. It is taken on
//! file systems that cannot replace an open file, or cannot rename without overwriting.

use std::path::PathBuf;
use std::sync::Arc;
use std::{fs, io};

use unicode_normalization::UnicodeNormalization;

use super::location::Location;
use super::lock::FileLock;
use super::temporary::temporary_path;
use crate::store::platform::file::SystemFile;
use crate::types::error::Result;

pub(in crate::store) struct NameLock {
    path: PathBuf,
    _lock: FileLock,
}

/// `Wörter.nw` and `wörter.nw` are one file on most of those file systems, so they get one lock.
/// Two files that share a lock only wait for each other.
fn path_for(index: &Location) -> PathBuf {
    let name = index.resolved().file_name().unwrap_or_default();
    let name = String::from_iter(name.to_string_lossy().to_lowercase().nfc());
    temporary_path(index.folder(), crc32fast::hash(name.as_bytes()).into())
}

impl NameLock {
    pub fn acquire(index: &Location) -> Result<Self> {
        let path = path_for(index);
        loop {
            let file = SystemFile::open_or_create(&path).map_err(|it| index.folder_error(it))?;
            let lock = FileLock::exclusive(Arc::new(file), true)?;
            if lock.has_kept_name(&path) {
                return Ok(Self { path, _lock: lock });
            }
        }
    }

    /// Returns once nobody holds the lock. Without `wait`, it gives `Error::Busy` instead.
    pub fn pass(index: &Location, wait: bool) -> Result<()> {
        let path = path_for(index);
        if !path.is_file() {
            return Ok(());
        }
        match SystemFile::open(&path, false) {
            Ok(file) => FileLock::shared(Arc::new(file), wait).map(drop),
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => Ok(()),
            Err(cause) => Err(index.folder_error(cause)),
        }
    }
}

impl Drop for NameLock {
    fn drop(&mut self) {
        // While it is still locked, so that the next holder's file is not the one removed.
        let _ = fs::remove_file(&self.path);
    }
}
