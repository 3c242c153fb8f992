//! Giving a new file a name that nothing has, on any file system.
//!
//! Where no rename refuses to overwrite, an empty *placeholder* is created under the name, which
//! does refuse, and the file is renamed over that. A crash in between leaves the placeholder. So
//! there, and only there, an empty file counts as no file.

use std::path::Path;
use std::{fs, io};

use super::location::Location;
use super::name_lock::NameLock;
use super::temporary::TemporaryName;
use crate::store::platform::access::create_new;
use crate::store::platform::names::{
    folder_of, is_in_use, rename_over, rename_without_overwriting,
};
use crate::store::platform::patience::{A_MOMENT, retry};
use crate::types::error::{Error, Result};

/// The location for a new file. It fails if anything is at `path`, a dangling link included.
pub(crate) fn free_location(path: &Path) -> Result<Location> {
    if path.symlink_metadata().is_ok() && !is_placeholder(path) {
        return Err(Error::AlreadyExists {
            path: path.to_owned(),
        });
    }
    Ok(Location::of_new_file(path))
}

fn is_empty_file(path: &Path) -> bool {
    (path.symlink_metadata()).is_ok_and(|metadata| metadata.is_file() && metadata.len() == 0)
}

fn is_placeholder(path: &Path) -> bool {
    is_empty_file(path) && needs_placeholders(path)
}

/// Tries out a rename in the folder of `path`.
pub(super) fn needs_placeholders(path: &Path) -> bool {
    let folder = folder_of(path);
    TemporaryName::create(folder, None).is_ok_and(|(from, _)| {
        rename_without_overwriting(from.path(), TemporaryName::random(folder).path())
            .is_err_and(|cause| cause.kind() == io::ErrorKind::Unsupported)
    })
}

/// Moves the file at `from` to `to`, or fails with [`Error::AlreadyExists`].
pub(super) fn give_new_name(from: &Path, to: &Location) -> Result<()> {
    match rename_without_overwriting(from, to.resolved()) {
        Err(cause)
            if cause.kind() == io::ErrorKind::Unsupported
                // Linux says so before it asks whether the file system has the call.
                || cause.kind() == io::ErrorKind::AlreadyExists && is_placeholder(to.resolved()) =>
        {
            // Or two processes could both take one placeholder for theirs.
            let _name = NameLock::acquire(to)?;
            rename_over_placeholder(from, to.resolved())
        }
        outcome => outcome,
    }
    .map_err(|cause| to.error(cause))
}

fn rename_over_placeholder(from: &Path, to: &Path) -> io::Result<()> {
    match create_new(to, None) {
        Err(cause) if cause.kind() == io::ErrorKind::AlreadyExists && is_empty_file(to) => {}
        outcome => drop(outcome?),
    }
    retry(A_MOMENT, is_in_use, || rename_over(from, to)).inspect_err(|_| {
        if is_empty_file(to) {
            let _ = fs::remove_file(to);
        }
    })
}
