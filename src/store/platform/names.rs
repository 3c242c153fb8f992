//! Giving a file a name, and finding a name that stays with it.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::native;
use super::patience::{A_MOMENT, retry};
#[cfg(test)]
use crate::store::fault_tests::{disk, system::Call};

/// As many as Linux follows.
const MAX_LINKS: usize = 40;

/// Renames in one step, and fails with `AlreadyExists` if anything has the name. It fails with
/// `Unsupported` if the file system has no way to do that, as exFAT has none on macOS.
pub(in crate::store) fn rename_without_overwriting(from: &Path, to: &Path) -> io::Result<()> {
    // FAT answers a link with EPERM, and so do sandboxes for a call that they do not know.
    let is_refusal = |error: &io::Error| {
        native::is_unsupported(error) || error.kind() == io::ErrorKind::PermissionDenied
    };
    let rename = || {
        #[cfg(test)]
        disk::ask(Call::ExclusiveRename)?;
        native::rename_exclusively(from, to)
    };
    let link = || {
        #[cfg(test)]
        disk::ask(Call::HardLink)?;
        fs::hard_link(from, to)?;
        // The file has its name. A second one that stays is cleared away later, as a leftover.
        let _ = fs::remove_file(from);
        Ok(())
    };
    match retry(A_MOMENT, native::is_open_blocked, rename) {
        Err(cause) if is_refusal(&cause) => match link() {
            Err(cause) if is_refusal(&cause) => Err(io::ErrorKind::Unsupported.into()),
            outcome => outcome,
        },
        outcome => outcome,
    }
}

/// Renames in one step, in the place of the file at `to`. It fails with `ResourceBusy` if that
/// may work once the file is closed. Only Unix, and NTFS since Windows 10, replace an open file.
pub(in crate::store) fn rename_over(from: &Path, to: &Path) -> io::Result<()> {
    let rename = || {
        #[cfg(test)]
        disk::ask_to_replace(to)?;
        fs::rename(from, to)
    };
    rename().map_err(|cause| match native::is_rename_blocked(&cause) {
        true => io::Error::new(io::ErrorKind::ResourceBusy, cause),
        false => cause,
    })
}

/// Whether an error of [`rename_over`] says that the file is open.
pub(in crate::store) fn is_in_use(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::ResourceBusy
}

/// A name for the file at `path` that is no link, and that a change of directory leaves valid.
///
/// Canonicalising fails on some of Windows' RAM disks and virtual drives, and on Unix below a
/// folder that the user may not search.
pub(in crate::store) fn resolve(path: &Path) -> PathBuf {
    let canonicalize = || {
        #[cfg(test)]
        disk::ask(Call::Canonicalize)?;
        path.canonicalize()
    };
    canonicalize().unwrap_or_else(|_| {
        // A link in /proc can lead to a file that has no name of its own.
        let follow = |link: &PathBuf| {
            Some(folder_of(link).join(link.read_link().ok()?)).filter(|target| target.exists())
        };
        let chain = std::iter::successors(Some(path.to_owned()), follow);
        anchor(&chain.take(1 + MAX_LINKS).last().unwrap_or_default())
    })
}

/// `path` from the root, unless its folder can be reached only from the current one.
pub(in crate::store) fn anchor(path: &Path) -> PathBuf {
    std::path::absolute(path)
        .ok()
        .filter(|absolute| folder_of(absolute).is_dir())
        .unwrap_or_else(|| path.to_owned())
}

pub(in crate::store) fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}
