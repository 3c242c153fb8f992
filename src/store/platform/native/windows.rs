//! Windows.

use std::ffi::OsString;
use std::fs::{File, Metadata, OpenOptions};
use std::io;
use std::os::windows::fs::OpenOptionsExt;
use std::path::{Component, Path, PathBuf, Prefix};

const ERROR_INVALID_FUNCTION: i32 = 1;
const ERROR_ACCESS_DENIED: i32 = 5;
const ERROR_SHARING_VIOLATION: i32 = 32;
const ERROR_NOT_SUPPORTED: i32 = 50;
const ERROR_INVALID_PARAMETER: i32 = 87;
const ERROR_DELETE_PENDING: i32 = 303;
const DELETE_ACCESS: u32 = 0x1_0000;

/// Whether the file system does not offer the call at all.
pub fn is_unsupported(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::Unsupported
        || matches!(
            error.raw_os_error(),
            Some(ERROR_INVALID_FUNCTION | ERROR_NOT_SUPPORTED | ERROR_INVALID_PARAMETER)
        )
}

pub fn is_lack_of_locks(error: &io::Error) -> bool {
    is_unsupported(error)
}

/// Whether a rename may have failed because a file is open.
pub fn is_rename_blocked(error: &io::Error) -> bool {
    is_open_blocked(error)
}

/// A virus scanner may have the file to itself for a moment. A file that is being replaced or
/// removed answers "access denied" until that is done.
pub fn is_open_blocked(error: &io::Error) -> bool {
    matches!(
        error.raw_os_error(),
        Some(ERROR_ACCESS_DENIED | ERROR_SHARING_VIOLATION | ERROR_DELETE_PENDING)
    )
}

fn conflicts(options: &OpenOptions, path: &Path) -> bool {
    options
        .open(path)
        .is_err_and(|error| error.raw_os_error() == Some(ERROR_SHARING_VIOLATION))
}

/// Whether any program has the file open, this one included.
pub fn is_open_anywhere(path: &Path) -> bool {
    conflicts(File::options().read(true).share_mode(0), path)
}

/// Whether a program has opened the file without letting others remove it, as most programs do.
pub fn is_replacing_forbidden(path: &Path) -> bool {
    conflicts(File::options().access_mode(DELETE_ACCESS), path)
}

/// The volume's number and the file's. Some virtual drives give every file 0 or all ones.
pub fn file_number(file: &File) -> Option<(u64, u64)> {
    let about = winapi_util::file::information(file).ok()?;
    let number = about.file_index();
    (number != 0 && number != u64::MAX).then(|| (about.volume_serial_number(), number))
}

pub fn file_number_at(path: &Path) -> Option<(u64, u64)> {
    file_number(&File::open(path).ok()?)
}

pub fn rename_exclusively(from: &Path, to: &Path) -> io::Result<()> {
    let mut from = tempfile::TempPath::try_from_path(of_any_length(from)?)?;
    from.disable_cleanup(true);
    from.persist_noclobber(of_any_length(to)?)
        .map_err(|failed| failed.error)
}

/// Windows takes a path of over 260 characters only as `\\?\C:\words.nw` or
/// `\\?\UNC\server\share\words.nw`. `std` sees to that in its own calls, but tempfile does not.
fn of_any_length(path: &Path) -> io::Result<PathBuf> {
    let path = std::path::absolute(path)?;
    let mut parts = path.components();
    let Some(Component::Prefix(prefix)) = parts.next() else {
        return Ok(path);
    };
    let mut long = OsString::from(r"\\?\");
    match prefix.kind() {
        Prefix::Disk(_) => long.push(prefix.as_os_str()),
        Prefix::UNC(server, share) => long.extend([r"UNC\".as_ref(), server, r"\".as_ref(), share]),
        _ => return Ok(path),
    }
    long.push(parts.as_path());
    Ok(long.into())
}

/// `FlushFileBuffers`, which `std` calls, is the only sync.
pub fn last_resort_sync(file: &File) -> io::Result<()> {
    file.sync_all()
}

/// Windows has no documented way to sync a folder.
pub fn open_folder(_: &Path) -> io::Result<Option<File>> {
    Ok(None)
}

/// A new file inherits its access from its folder.
pub fn limit_access(_: &mut OpenOptions, _: &Metadata) {}

/// Only an administrator may give a file away.
pub fn try_to_adopt_owner(_: &File, _: &Metadata) {}

#[test]
fn paths_get_the_form_that_may_be_long() {
    for (path, long) in [
        (r"C:\a/b\..\c.nw", r"\\?\C:\a\c.nw"),
        (r"\\server\share\a\c.nw", r"\\?\UNC\server\share\a\c.nw"),
        (r"\\?\C:\a\c.nw", r"\\?\C:\a\c.nw"),
    ] {
        assert_eq!(of_any_length(path.as_ref()).unwrap().as_os_str(), long);
    }
}
