//! Putting a new file in the place of an index, with no commit lost and no moment without one.
//!
//! Most systems rename over a file that is open, so the writer's lock is simply held throughout.
//! exFAT under Windows, SMB shares and Wine do not. There the file must be closed first, which
//! ends the lock on it, so a [`NameLock`] keeps writers out instead:
//!
//! 1. Lock the file, then its name. Close the file, and fail if it is still open elsewhere.
//! 2. Lock the file again, and write the new one.
//! 3. Close the file. A writer that now gets its lock finds the name locked, closes, and waits.
//! 4. Rename, and release the name.

use std::io;
use std::ops::Bound;
use std::time::Duration;

use redb::StorageBackend;

use super::location::Location;
use super::name_lock::NameLock;
use super::staging::StagedFile;
use super::temporary::TemporaryName;
use super::writer_lock::WriterLock;
use crate::store::pages::failure::contain;
use crate::store::pages::format::OPEN_HANDLE_BYTES;
use crate::store::pages::raw_file::RawFile;
use crate::store::platform::file::SystemFile;
use crate::store::platform::names::{is_in_use, rename_over};
use crate::store::platform::native;
use crate::store::platform::patience::{A_MOMENT, retry};
use crate::types::error::{Error, Result};

/// How long to wait for the file to be closed, once giving up would waste all the work.
const LAST_WAIT: Duration = Duration::from_secs(5);

/// The right to replace an index file.
pub(crate) struct Replacement<'a> {
    location: &'a Location,
    close_handles: Box<dyn Fn() + 'a>,
    lock: WriterLock,
    name: Option<NameLock>,
}

impl<'a> Replacement<'a> {
    /// For a file that the caller does not have open.
    pub fn begin(location: &'a Location, wait: bool) -> Result<Self> {
        Self::begin_closing(location, wait, || ())
    }

    /// Waits for the writer's turn, and fails with [`Error::InUse`] if the rename at the end would.
    pub(super) fn begin_closing(
        location: &'a Location,
        wait: bool,
        close_handles: impl Fn() + 'a,
    ) -> Result<Self> {
        let mut lock = WriterLock::acquire(location, wait, &close_handles)?;
        let mut name = None;
        if can_replace_open_files(location).map_err(|cause| location.folder_error(cause))? {
            wait_while(location, || {
                Ok(native::is_replacing_forbidden(location.resolved()))
            })?;
        } else {
            let name = name.insert(NameLock::acquire(location)?);
            drop(lock);
            wait_while(location, || {
                close_handles();
                is_open_anywhere(location)
            })?;
            lock = WriterLock::resume(location, name)?;
        }
        Ok(Self {
            location,
            close_handles: Box::new(close_handles),
            lock,
            name,
        })
    }

    pub fn location(&self) -> &'a Location {
        self.location
    }

    /// The file that is to be replaced. Drop it before [`Replacement::finish`].
    pub fn raw_file(&self) -> Result<RawFile> {
        self.lock.raw_file()
    }

    pub fn finish(self, staged: StagedFile) -> Result<()> {
        let location = self.location;
        self.lock.ensure_still_at(location)?;
        let rename = || rename_over(staged.temporary_path(), location.resolved());
        let _name = match self.name {
            Some(name) => name,
            None => match retry(A_MOMENT, is_in_use, rename) {
                // The trial said otherwise, but closing the file may still help.
                Err(cause) if is_in_use(&cause) => NameLock::acquire(location)?,
                Err(cause) => return Err(location.error(cause)),
                Ok(()) => return staged.make_name_durable(),
            },
        };
        drop(self.lock);
        let outcome = retry(LAST_WAIT, is_in_use, || {
            (self.close_handles)();
            rename()
        });
        match outcome {
            Err(cause) if is_in_use(&cause) => Err(in_use(location)),
            Err(cause) => Err(location.error(cause)),
            Ok(()) => staged.make_name_durable(),
        }
    }
}

/// Tries it out on two empty files.
fn can_replace_open_files(location: &Location) -> io::Result<bool> {
    let (from, _) = TemporaryName::create(location.folder(), None)?;
    let (to, file) = TemporaryName::create(location.folder(), None)?;
    let _open = SystemFile::new(file, false)?;
    Ok(rename_over(from.path(), to.path()).is_ok())
}

/// Windows knows of every handle. Elsewhere only those show that hold one of redb's locks.
fn is_open_anywhere(location: &Location) -> Result<bool> {
    if native::is_open_anywhere(location.resolved()) {
        return Ok(true);
    }
    let file = location.open(false)?;
    let [first, last] = OPEN_HANDLE_BYTES.map(Bound::Included);
    contain(|| file.query_lock_range(first, last))
}

/// Gives others a moment to close the file. The last writer may be doing so just now.
fn wait_while(location: &Location, is_held: impl Fn() -> Result<bool>) -> Result<()> {
    let may_pass = |error: &Error| matches!(error, Error::InUse { .. });
    retry(A_MOMENT, may_pass, || match is_held()? {
        true => Err(in_use(location)),
        false => Ok(()),
    })
}

fn in_use(location: &Location) -> Error {
    Error::InUse {
        path: location.given().to_owned(),
    }
}
