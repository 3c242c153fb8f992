//! An open file. Every read, write, sync and lock of an index goes through one.

use std::fs::File;
use std::io;
use std::ops::Bound;
use std::path::Path;

#[cfg(not(test))]
use redb::backends::FileBackend;
use redb::{BackendError, StorageBackend};

use super::patience::{A_MOMENT, retry};
use super::{native, sync};
#[cfg(test)]
use crate::store::fault_tests::disk::{self, TestBackend as FileBackend};

/// Where the bytes begin that [`SystemFile::is_same_file`] locks: past the end of any file, and
/// far below those that writers and redb lock.
const MARK_BYTES: u64 = 1 << 60;

/// On Windows a lock also keeps other handles from reading its bytes. So whoever reads the first
/// 320, which redb locks at each commit, must hold a lock on them.
#[derive(Debug)]
pub(in crate::store) struct SystemFile {
    inner: FileBackend,
    /// A second handle if the file is open for writing, because redb's offers one sync only.
    to_sync: Option<File>,
    number: Option<(u64, u64)>,
}

impl SystemFile {
    pub fn open(path: &Path, write: bool) -> io::Result<Self> {
        Self::open_with(File::options().read(true).write(write), path, write)
    }

    /// Opens the file for writing, and creates it if there is none.
    pub fn open_or_create(path: &Path) -> io::Result<Self> {
        Self::open_with(
            File::options().read(true).write(true).create(true),
            path,
            true,
        )
    }

    fn open_with(options: &std::fs::OpenOptions, path: &Path, write: bool) -> io::Result<Self> {
        let file = retry(A_MOMENT, native::is_open_blocked, || options.open(path))?;
        Self::new(file, write)
    }

    /// Opens the file for reading, and does not wait if another program is in the way.
    pub fn glance(path: &Path) -> io::Result<Self> {
        Self::new(File::open(path)?, false)
    }

    pub fn new(file: File, is_writable: bool) -> io::Result<Self> {
        let number = native::file_number(&file);
        #[cfg(test)]
        let number = disk::reported_number(number);
        Ok(Self {
            to_sync: is_writable.then(|| file.try_clone()).transpose()?,
            number,
            inner: FileBackend::new(file),
        })
    }

    /// Whether the file at `path` has this one's number, which proves it to be this one.
    pub fn has_number_of(&self, path: &Path) -> bool {
        self.number.is_some() && self.number == native::file_number_at(path)
    }

    /// Whether two handles are on one file.
    ///
    /// Equal numbers prove that, but unequal ones prove nothing: FAT renumbers a file that is
    /// moved, and some shares give a new number at each open. A lock that is taken through one
    /// handle shows through the other only if the file is the same.
    pub fn is_same_file(&self, other: &Self) -> bool {
        if self.number.is_some() && self.number == other.number {
            return true;
        }
        let random = ahash::RandomState::new().hash_one(std::process::id());
        let mark = Bound::Included(MARK_BYTES + random % MARK_BYTES);
        if !matches!(other.try_lock_shared_range(mark, mark), Ok(true)) {
            return false;
        }
        let shows = self.query_lock_range(mark, mark);
        // If this fails, closing the file releases a byte that nobody else wants.
        let _ = other.unlock_range(mark, mark);
        matches!(shows, Ok(true))
    }

    /// As `sync_data`, and for the file's mode and owner too.
    pub fn sync_all(&self) -> io::Result<()> {
        self.sync(sync::OF_ALL)
    }

    fn sync(&self, syncs: sync::Syncs) -> io::Result<()> {
        let Some(file) = &self.to_sync else {
            return Ok(());
        };
        sync::first_supported(syncs, |_place, sync| {
            #[cfg(test)]
            if let Some(outcome) = self.inner.simulate_sync(_place) {
                return outcome;
            }
            sync(file)
        })
    }
}

/// Passes on each lock method, and gives all the ways to say "no locks here" one name.
macro_rules! lock_methods {
    ($($name:ident -> $output:ty),*) => {$(
        fn $name(&self, start: Bound<u64>, end: Bound<u64>) -> Result<$output, BackendError> {
            self.inner.$name(start, end).map_err(|error| match error {
                BackendError::Io(cause) if native::is_lack_of_locks(&cause) => {
                    BackendError::Unsupported
                }
                other => other,
            })
        }
    )*};
}

impl StorageBackend for SystemFile {
    fn len(&self) -> Result<u64, BackendError> {
        self.inner.len()
    }

    fn read(&self, offset: u64, out: &mut [u8]) -> Result<(), BackendError> {
        self.inner.read(offset, out)
    }

    fn set_len(&self, len: u64) -> Result<(), BackendError> {
        self.inner.set_len(len)
    }

    fn write(&self, offset: u64, data: &[u8]) -> Result<(), BackendError> {
        self.inner.write(offset, data)
    }

    fn sync_data(&self) -> Result<(), BackendError> {
        Ok(self.sync(sync::OF_DATA)?)
    }

    fn close(&self) -> Result<(), BackendError> {
        self.inner.close()
    }

    lock_methods! {
        try_lock_range -> bool, try_lock_shared_range -> bool, query_lock_range -> bool,
        lock_range -> (), lock_shared_range -> (), unlock_range -> ()
    }
}
