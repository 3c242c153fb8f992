//! Getting what was written onto the disk, by the best means that the file system has.

use std::fs::File;
use std::io;
use std::path::Path;

use super::native;
#[cfg(test)]
use crate::store::fault_tests::disk;

type Sync = fn(&File) -> io::Result<()>;
/// Syncs in the order in which they are tried.
pub(super) type Syncs = [Sync; 3];

/// For a file's bytes and length.
pub(super) const OF_DATA: Syncs = [File::sync_data, File::sync_all, native::last_resort_sync];
/// For its mode and owner too.
pub(super) const OF_ALL: Syncs = [File::sync_all, File::sync_data, native::last_resort_sync];

/// Has `run` make each sync, given with its place in the order, until one is not unsupported.
///
/// No other error moves on to the next. A system may drop the data that it failed to write, and
/// a second sync would then succeed.
pub(super) fn first_supported(
    [best, others @ ..]: Syncs,
    run: impl Fn(usize, Sync) -> io::Result<()>,
) -> io::Result<()> {
    let mut outcome = run(0, best);
    for (place, sync) in (1..).zip(others) {
        if outcome.as_ref().is_err_and(native::is_unsupported) {
            outcome = run(place, sync);
        }
    }
    outcome
}

/// Makes the names in a folder outlast a power cut, where the system has a way to.
pub(in crate::store) fn sync_folder(folder: &Path) -> io::Result<()> {
    let folder = native::open_folder(folder)?;
    let outcome = first_supported(OF_ALL, |_place, sync| {
        #[cfg(test)]
        disk::sync_folder(_place)?;
        folder.as_ref().map_or(Ok(()), sync)
    });
    match outcome {
        // The file is on the disk, and when its name follows is the file system's own affair.
        Err(cause) if native::is_unsupported(&cause) => Ok(()),
        outcome => outcome,
    }
}
