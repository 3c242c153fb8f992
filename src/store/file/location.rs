//! Reaching a file by its name, with errors that give the name as the caller wrote it.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::store::platform::file::SystemFile;
use crate::store::platform::names::{anchor, folder_of, resolve};
use crate::types::error::{Error, Result};

/// Where an index file is, or is to be.
#[derive(Clone)]
pub(crate) struct Location {
    given: PathBuf,
    resolved: PathBuf,
}

impl Location {
    /// Of a file that is there. It refuses a folder, a device, or a pipe, on which opening would wait.
    pub fn of_file(path: &Path) -> Result<Self> {
        regular_file_len(path, path)?;
        Ok(Self::of_regular_file(path))
    }

    pub(super) fn of_regular_file(path: &Path) -> Self {
        Self {
            given: path.to_owned(),
            resolved: resolve(path),
        }
    }

    /// Of a file that is yet to be made.
    pub(super) fn of_new_file(path: &Path) -> Self {
        Self {
            given: path.to_owned(),
            resolved: anchor(path),
        }
    }

    /// The name for messages.
    pub fn given(&self) -> &Path {
        &self.given
    }

    /// The name for the system. Neither a change of directory nor a replacement through a link
    /// parts it from the file.
    pub(super) fn resolved(&self) -> &Path {
        &self.resolved
    }

    pub(super) fn folder(&self) -> &Path {
        folder_of(&self.resolved)
    }

    pub(super) fn open(&self, write: bool) -> Result<Arc<SystemFile>> {
        let file = SystemFile::open(&self.resolved, write);
        file.map(Arc::new).map_err(|cause| self.error(cause))
    }

    /// Something else may have taken the file's place since it was first opened.
    pub(super) fn ensure_regular(&self) -> Result<()> {
        regular_file_len(&self.resolved, &self.given).map(drop)
    }

    /// The error for a failure to reach the file.
    pub(super) fn error(&self, cause: io::Error) -> Error {
        named(cause, &self.given)
    }

    /// The error for a failure to make another file beside it.
    pub(super) fn folder_error(&self, cause: io::Error) -> Error {
        // The folder of a link is not the one at fault.
        let path = match self.given.is_symlink() {
            true => &self.resolved,
            false => &self.given,
        };
        named(cause, folder_of(path))
    }
}

pub(super) fn regular_file_len(path: &Path, given: &Path) -> Result<u64> {
    match path.metadata().map_err(|cause| named(cause, given))? {
        metadata if metadata.is_file() => Ok(metadata.len()),
        _ => Err(not_an_index(given)),
    }
}

pub(super) fn not_an_index(path: &Path) -> Error {
    Error::NotAnIndex {
        path: path.to_owned(),
    }
}

fn named(cause: io::Error, path: &Path) -> Error {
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
