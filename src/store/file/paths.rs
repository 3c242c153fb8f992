//! Reaching a file by its name, with errors that give the name.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use crate::types::error::{Error, Result};

/// Refuses a folder, a device, or a pipe, on which opening would wait.
pub(super) fn ensure_regular(path: &Path) -> Result<()> {
    if path
        .metadata()
        .map_err(|cause| named(cause, path))?
        .is_file()
    {
        Ok(())
    } else {
        Err(Error::NotAnIndex {
            path: path.to_owned(),
        })
    }
}

/// A name that neither a change of directory nor a replacement through a link parts from the file.
pub(crate) fn resolve_file(path: &Path) -> Result<PathBuf> {
    ensure_regular(path)?;
    path.canonicalize().map_err(|cause| named(cause, path))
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
