//! Who may read a new file.

use std::fs::{File, Metadata};
use std::io;
use std::path::Path;

use super::native;
#[cfg(test)]
use crate::store::fault_tests::{disk, system::Call};

/// Creates a file where nothing is. It is no more public than the umask allows, or than `original`.
pub(in crate::store) fn create_new(path: &Path, original: Option<&Metadata>) -> io::Result<File> {
    let mut options = File::options();
    if let Some(original) = original {
        native::limit_access(&mut options, original);
    }
    let file = options.read(true).write(true).create_new(true).open(path)?;
    #[cfg(test)]
    disk::note_created(&file);
    Ok(file)
}

/// Gives a file from [`create_new`] the mode and owner of `original`, as far as they can be set.
pub(in crate::store) fn adopt_access(file: &File, original: &Metadata) -> io::Result<()> {
    native::try_to_adopt_owner(file, original);
    let set_mode = || {
        #[cfg(test)]
        disk::ask(Call::SetMode)?;
        file.set_permissions(original.permissions())
    };
    match set_mode() {
        // On FAT and many shares, the mount decides for every file alike.
        Err(cause)
            if native::is_unsupported(&cause)
                || cause.kind() == io::ErrorKind::PermissionDenied =>
        {
            Ok(())
        }
        outcome => outcome,
    }
}
