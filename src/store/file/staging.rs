//! A new index file, which gets its final name only when it is whole and on the disk.

use std::ffi::OsString;
use std::fs::{self, File, Metadata};
use std::path::{Path, PathBuf};
use std::time::Duration;

use tempfile::NamedTempFile;

use super::lock::WriterLock;
use super::paths::{named, open_file};
use crate::store::blocks::header::Header;
use crate::store::pages::headroom;
use crate::store::tables::database::open_writable;
use crate::store::tables::write::WriteRows;
use crate::types::error::{Error, Result};

const SUFFIX: &str = ".nearword-tmp";

pub(crate) struct StagedFile {
    temporary: NamedTempFile,
    destination: PathBuf,
    /// Tells others that the file is no leftover, and keeps writers out until its name is durable.
    _lock: WriterLock,
}

impl StagedFile {
    /// Writes an index beside `destination`. `fill` gets an empty database, and returns the
    /// header of what it has put there. A copy of a `source` is no more public than that file.
    pub fn build(
        destination: &Path,
        source: Option<&Path>,
        cache_bytes: usize,
        fill: impl FnOnce(&WriteRows) -> Result<Header>,
    ) -> Result<Self> {
        let folder = folder_of(destination);
        remove_leftovers(folder);
        let temporary = tempfile::Builder::new()
            .prefix(".")
            .suffix(SUFFIX)
            // Not tempfile's own way to create it, which ignores the umask.
            .make_in(folder, |path| {
                create_file(path, source.unwrap_or(destination))
            })
            .map_err(|cause| named(cause, folder))?;
        // Before any word is in it, a replacement becomes as private as the original.
        if let Ok(original) = destination.metadata() {
            adopt_access(temporary.as_file(), &original)?;
        }
        let lock = WriterLock::on(temporary.reopen()?, true)?;
        let database = open_writable(temporary.as_file().try_clone()?, cache_bytes)?;
        headroom::prepare_new(&lock.raw_file()?)?;
        let rows = WriteRows::begin(&database, true)?;
        let header = fill(&rows)?;
        rows.commit(&header).map_err(|error| match error {
            Error::CommitUncertain(cause) => Error::Io(cause),
            other => other,
        })?;
        database.finish(redb::Database::close)?;
        temporary.as_file().sync_all()?;
        Ok(Self {
            temporary,
            destination: destination.to_owned(),
            _lock: lock,
        })
    }

    /// Where the file is until it gets its name.
    pub fn temporary_path(&self) -> &Path {
        self.temporary.path()
    }

    /// Gives the file its name, unless something has that name.
    pub fn publish_new(self) -> Result<()> {
        self.try_publish_new()?.map_or(Ok(()), |unpublished| {
            Err(Error::AlreadyExists {
                path: unpublished.destination,
            })
        })
    }

    /// Gives the file its name. If something has that name, the file is handed back.
    pub fn try_publish_new(self) -> Result<Option<Self>> {
        match self.temporary.persist_noclobber(&self.destination) {
            Ok(_) => sync_folder(&self.destination).map(|()| None),
            Err(failed) if failed.error.kind() == std::io::ErrorKind::AlreadyExists => {
                Ok(Some(Self {
                    temporary: failed.file,
                    ..self
                }))
            }
            Err(failed) => Err(named(failed.error, &self.destination)),
        }
    }

    /// Puts the file in the place of the one that `original` locks.
    pub fn replace(self, original: &WriterLock) -> Result<()> {
        original.ensure_still_at(&self.destination)?;
        // Unlike tempfile's `persist`, this replaces a file that is open on Windows too.
        fs::rename(self.temporary.path(), &self.destination)
            .map_err(|cause| named(cause, &self.destination))?;
        let mut name = self.temporary.into_temp_path();
        name.disable_cleanup(true);
        sync_folder(&self.destination)
    }
}

/// Fails if anything is at `path`, a dangling link included.
pub(crate) fn ensure_absent(path: &Path) -> Result<()> {
    match path.symlink_metadata() {
        Ok(_) => Err(Error::AlreadyExists {
            path: path.to_owned(),
        }),
        Err(_) => Ok(()),
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

fn create_file(path: &Path, like: &Path) -> std::io::Result<File> {
    let mut options = File::options();
    #[cfg(unix)]
    if let Ok(original) = like.metadata() {
        use std::os::unix::fs::{MetadataExt, OpenOptionsExt};
        options.mode(original.mode() & 0o666 | 0o600);
    }
    #[cfg(not(unix))]
    let _ = like;
    options.read(true).write(true).create_new(true).open(path)
}

fn adopt_access(file: &File, original: &Metadata) -> Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only the superuser may give a file away, but anyone may pick one of their own groups.
        let _ = fchown(file, Some(original.uid()), Some(original.gid()))
            .or_else(|_| fchown(file, None, Some(original.gid())));
    }
    Ok(file.set_permissions(original.permissions())?)
}

fn sync_folder(file: &Path) -> Result<()> {
    #[cfg(test)]
    crate::store::fault_tests::disk::sync_folder().map_err(Error::CommitUncertain)?;
    // Windows has no way to sync a folder.
    if cfg!(unix) {
        File::open(folder_of(file))
            .and_then(|folder| folder.sync_all())
            .map_err(Error::CommitUncertain)?;
    }
    Ok(())
}

/// Removes the temporary files of processes that died.
fn remove_leftovers(folder: &Path) {
    let is_ours = |name: OsString| {
        name.to_str()
            .is_some_and(|name| name.starts_with('.') && name.ends_with(SUFFIX))
    };
    for entry in fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .filter(|entry| is_ours(entry.file_name()))
    {
        let Ok(metadata) = entry.metadata() else {
            continue;
        };
        // A file is empty, and not yet locked, for a moment after it is made.
        let age = metadata
            .modified()
            .ok()
            .and_then(|time| time.elapsed().ok())
            .unwrap_or_default();
        let is_settled =
            metadata.is_file() && (metadata.len() > 0 || age > Duration::from_secs(10));
        if is_settled
            && open_file(&entry.path(), true)
                .and_then(|file| WriterLock::on(file, false))
                .is_ok()
        {
            let _ = fs::remove_file(entry.path());
        }
    }
}
