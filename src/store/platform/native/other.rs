//! Systems such as WASI, which have only what `std` has. redb has no locks there, so an index can
//! be in memory or immutable. `unix.rs` says what each function is for.

use std::fs::{File, Metadata, OpenOptions};
use std::io;
use std::path::Path;

pub fn is_unsupported(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::Unsupported
}

pub fn is_lack_of_locks(error: &io::Error) -> bool {
    is_unsupported(error)
}

pub fn is_rename_blocked(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::ResourceBusy
}

pub fn is_open_blocked(_: &io::Error) -> bool {
    false
}

pub fn is_open_anywhere(_: &Path) -> bool {
    false
}

pub fn is_replacing_forbidden(_: &Path) -> bool {
    false
}

pub fn file_number(_: &File) -> Option<(u64, u64)> {
    None
}

pub fn file_number_at(_: &Path) -> Option<(u64, u64)> {
    None
}

pub fn rename_exclusively(_: &Path, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

pub fn last_resort_sync(file: &File) -> io::Result<()> {
    file.sync_all()
}

pub fn open_folder(_: &Path) -> io::Result<Option<File>> {
    Ok(None)
}

pub fn limit_access(_: &mut OpenOptions, _: &Metadata) {}

pub fn try_to_adopt_owner(_: &File, _: &Metadata) {}
