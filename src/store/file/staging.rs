//! A new index file, which gets its final name only when it is whole and on the disk.

use std::path::Path;
use std::sync::Arc;

use super::location::Location;
use super::lock::FileLock;
use super::new_name::give_new_name;
use super::temporary::{TemporaryName, remove_leftovers};
use crate::store::blocks::header::Header;
use crate::store::pages::headroom;
use crate::store::pages::raw_file::RawFile;
use crate::store::platform::access::adopt_access;
use crate::store::platform::file::SystemFile;
use crate::store::platform::sync::sync_folder;
use crate::store::tables::database::open_writable;
use crate::store::tables::write::WriteRows;
use crate::types::error::{Error, Result};

pub(crate) struct StagedFile {
    /// Tells others that the file is no leftover, and keeps writers out until its name is durable.
    /// Declared first, because a share may refuse to remove a file that is open.
    _lock: FileLock,
    temporary: TemporaryName,
    destination: Location,
}

impl StagedFile {
    /// Writes an index beside `destination`. `fill` gets an empty database, and returns the
    /// header of what it has put there. A copy of a `source` is no more public than that file.
    pub fn build(
        destination: &Location,
        source: Option<&Location>,
        cache_bytes: usize,
        fill: impl FnOnce(&WriteRows) -> Result<Header>,
    ) -> Result<Self> {
        remove_leftovers(destination.folder());
        let index_at = |it: &Location| it.resolved().metadata().ok().filter(|it| it.len() > 0);
        let replaced = index_at(destination);
        let original = source.and_then(index_at).or_else(|| replaced.clone());
        let (temporary, file) = TemporaryName::create(destination.folder(), original.as_ref())
            .map_err(|cause| destination.folder_error(cause))?;
        // A handle of its own, because redb releases every lock of the one that it closes.
        let lock = FileLock::exclusive(Arc::new(SystemFile::open(temporary.path(), true)?), true)?;
        // Before any word is in it, a replacement becomes as private as the original.
        if let Some(replaced) = &replaced {
            adopt_access(&file, replaced)?;
        }
        let file = Arc::new(SystemFile::new(file, true)?);
        let database = open_writable(file.clone().into(), cache_bytes)?;
        headroom::prepare_new(&RawFile::new(file.clone().into())?)?;
        let rows = WriteRows::begin(&database, true)?;
        let header = fill(&rows)?;
        rows.commit(&header).map_err(|error| match error {
            Error::CommitUncertain(cause) => Error::Io(cause),
            other => other,
        })?;
        database.finish(redb::Database::close)?;
        file.sync_all()?;
        Ok(Self {
            _lock: lock,
            temporary,
            destination: destination.clone(),
        })
    }

    /// Where the file is until it gets its name.
    pub fn temporary_path(&self) -> &Path {
        self.temporary.path()
    }

    /// Gives the file its name, or fails with [`Error::AlreadyExists`] if something has that name.
    pub fn publish_new(&self) -> Result<()> {
        give_new_name(self.temporary.path(), &self.destination)?;
        self.make_name_durable()
    }

    pub(super) fn make_name_durable(&self) -> Result<()> {
        sync_folder(self.destination.folder()).map_err(Error::CommitUncertain)
    }
}
