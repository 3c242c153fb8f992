//! Linux, macOS and the other Unix systems.

use std::fs::{File, Metadata, OpenOptions};
use std::io;
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};
use std::path::Path;

use rustix::io::Errno;

fn is_one_of(error: &io::Error, codes: &[Errno]) -> bool {
    Errno::from_io_error(error).is_some_and(|code| codes.contains(&code))
}

/// Whether the file system does not offer the call at all.
pub fn is_unsupported(error: &io::Error) -> bool {
    let codes = [Errno::NOTSUP, Errno::INVAL, Errno::NOTTY];
    error.kind() == io::ErrorKind::Unsupported || is_one_of(error, &codes)
}

/// NFS answers so when the server runs no lock service.
pub fn is_lack_of_locks(error: &io::Error) -> bool {
    is_unsupported(error) || is_one_of(error, &[Errno::NOLCK])
}

/// Whether a rename may have failed because a file is open, as it does on an SMB share.
pub fn is_rename_blocked(error: &io::Error) -> bool {
    is_one_of(error, &[Errno::BUSY, Errno::TXTBSY, Errno::ACCESS])
}

/// No open file keeps another from being opened.
pub fn is_open_blocked(_: &io::Error) -> bool {
    false
}

/// The system does not tell.
pub fn is_open_anywhere(_: &Path) -> bool {
    false
}

/// No program can forbid it.
pub fn is_replacing_forbidden(_: &Path) -> bool {
    false
}

/// The volume's number and the file's, if the file system gives one.
pub fn file_number(file: &File) -> Option<(u64, u64)> {
    number_in(&file.metadata().ok()?)
}

pub fn file_number_at(path: &Path) -> Option<(u64, u64)> {
    number_in(&path.metadata().ok()?)
}

fn number_in(metadata: &Metadata) -> Option<(u64, u64)> {
    (metadata.ino() != 0).then(|| (metadata.dev(), metadata.ino()))
}

pub fn rename_exclusively(from: &Path, to: &Path) -> io::Result<()> {
    #[cfg(any(target_os = "linux", target_os = "android", target_vendor = "apple"))]
    {
        use rustix::fs::{CWD, RenameFlags, renameat_with};
        Ok(renameat_with(CWD, from, CWD, to, RenameFlags::NOREPLACE)?)
    }
    #[cfg(not(any(target_os = "linux", target_os = "android", target_vendor = "apple")))]
    {
        let _ = (from, to);
        Err(io::ErrorKind::Unsupported.into())
    }
}

/// Both syncs of `std` are `F_FULLFSYNC` on Apple's systems, which SMB refuses, so plain `fsync` is
/// left there. On Linux they are `fsync` and `fdatasync`, and a sync of the whole volume is left.
pub fn last_resort_sync(file: &File) -> io::Result<()> {
    #[cfg(any(target_os = "linux", target_os = "android"))]
    let sync = rustix::fs::syncfs;
    #[cfg(not(any(target_os = "linux", target_os = "android")))]
    let sync = rustix::fs::fsync;
    Ok(rustix::io::retry_on_intr(|| sync(file))?)
}

/// A handle to sync. A folder that may be written but not listed, such as a drop box, gives none.
pub fn open_folder(folder: &Path) -> io::Result<Option<File>> {
    match File::open(folder) {
        Err(cause) if cause.kind() == io::ErrorKind::PermissionDenied => Ok(None),
        outcome => outcome.map(Some),
    }
}

/// Makes a new file no more public than `original`. The umask may take more away.
pub fn limit_access(options: &mut OpenOptions, original: &Metadata) {
    options.mode(original.mode() & 0o666 | 0o600);
}

pub fn try_to_adopt_owner(file: &File, original: &Metadata) {
    // Only the superuser may give a file away, but anyone may pick one of their own groups.
    let _ = fchown(file, Some(original.uid()), Some(original.gid()))
        .or_else(|_| fchown(file, None, Some(original.gid())));
}
