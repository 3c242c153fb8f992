//! Files beside an index that last for one operation, and clearing away those of dead processes.

use std::ffi::OsString;
use std::fs::{self, File, Metadata};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use super::lock::FileLock;
use crate::store::platform::access::create_new;
use crate::store::platform::file::SystemFile;

const SUFFIX: &str = ".nearword-tmp";

/// The path of a temporary file, such as `.5f0c11d2.nearword-tmp`.
pub(super) fn temporary_path(folder: &Path, tag: u64) -> PathBuf {
    folder.join(format!(".{tag:x}{SUFFIX}"))
}

fn random_path(folder: &Path) -> PathBuf {
    let unique = (std::process::id(), SystemTime::now());
    temporary_path(folder, ahash::RandomState::new().hash_one(unique))
}

/// A name of 64 random bits. Whatever has it is removed when this is dropped.
pub(super) struct TemporaryName(PathBuf);

impl TemporaryName {
    /// Creates a file that is no more public than `original`.
    pub fn create(folder: &Path, original: Option<&Metadata>) -> io::Result<(Self, File)> {
        let path = random_path(folder);
        create_new(&path, original).map(|file| (Self(path), file))
    }

    /// A name that no file has.
    pub fn random(folder: &Path) -> Self {
        Self(random_path(folder))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for TemporaryName {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.0);
    }
}

/// Removes the temporary files that nobody has locked.
pub(super) fn remove_leftovers(folder: &Path) {
    let is_ours = |name: OsString| {
        name.to_str()
            .is_some_and(|name| name.starts_with('.') && name.ends_with(SUFFIX))
    };
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    for path in entries
        .filter(|entry| is_ours(entry.file_name()))
        .map(|entry| entry.path())
    {
        if path.symlink_metadata().is_ok_and(|it| is_settled(&it))
            && let Ok(file) = SystemFile::open(&path, true)
            && let Ok(lock) = FileLock::exclusive(Arc::new(file), false)
            && lock.has_kept_name(&path)
        {
            let _ = fs::remove_file(path);
        }
    }
}

/// A file is empty, and not yet locked, for a moment after it is made.
fn is_settled(metadata: &Metadata) -> bool {
    let age = metadata
        .modified()
        .ok()
        .and_then(|time| time.elapsed().ok())
        .unwrap_or_default();
    metadata.is_file() && (metadata.len() > 0 || age > Duration::from_secs(10))
}
