//! redb's handles on an open file, with our checks between them and the disk.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use redb::{ConcurrencyMode, Database, ReadOnlyDatabase};

use crate::store::pages::as_recovered::AsRecovered;
use crate::store::pages::failure::{Contained, contain};
use crate::store::pages::format::Pointer;
use crate::store::pages::guard::{PageGuard, SeenCatalogs};
use crate::store::pages::leaves::{Leaves, SharedLeaves};
use crate::store::pages::raw_file::{RawFile, damaged_header};
use crate::store::pages::storage::Storage;
use crate::types::error::{Damage, DamageKind, Error, Result};

fn builder(cache_bytes: usize) -> redb::Builder {
    let mut builder = redb::Builder::new();
    builder
        .set_cache_size(cache_bytes)
        .set_concurrency_mode(ConcurrencyMode::MultiWriter);
    builder
}

/// Opens a file for writing, and recovers it if need be. An empty file becomes a database.
pub(in crate::store) fn open_writable(
    storage: Storage,
    cache_bytes: usize,
) -> Result<Contained<Database>> {
    let backend = PageGuard::new(storage);
    contain(|| builder(cache_bytes).create_with_backend(backend)).map(Contained::new)
}

/// Why the file at `path` did not open. To redb, a word list is as damaged as a damaged index.
pub(in crate::store) fn diagnose(error: Error, storage: Storage, path: &Path) -> Error {
    if !matches!(error, Error::Corrupt(_)) {
        return error;
    }
    let examine = || {
        let mut file = RawFile::new(storage)?;
        Ok(if file.header()?.has_magic {
            error
        } else if file.has_lost_its_magic()? {
            damaged_header().into()
        } else {
            Error::NotAnIndex {
                path: path.to_owned(),
            }
        })
    };
    examine().unwrap_or_else(|failure| failure)
}

pub(in crate::store) struct Reader {
    pub database: Contained<ReadOnlyDatabase>,
    storage: Storage,
    pub seen_catalogs: SeenCatalogs,
    leaves: SharedLeaves,
    /// Set by the first failed read, with the damage if that was the cause.
    pub failure: OnceLock<Option<Damage>>,
}

impl Reader {
    /// `path` is for errors.
    pub fn open(storage: Storage, path: &Path, cache_bytes: usize) -> Result<Arc<Self>> {
        let guard = PageGuard::new(storage.clone());
        let (seen_catalogs, backend) = (guard.seen_catalogs(), AsRecovered::new(guard));
        let database = contain(|| builder(cache_bytes).open_read_only_with_backend(backend))
            .map_err(|error| diagnose(error, storage.clone(), path))?;
        Ok(Arc::new(Self {
            database: Contained::new(database),
            storage,
            seen_catalogs,
            leaves: SharedLeaves::default(),
            failure: OnceLock::new(),
        }))
    }

    pub fn raw_file(&self) -> Result<RawFile> {
        RawFile::new(self.storage.clone())
    }

    /// The direct way to the rows of the commit with this `header`, if one of `catalogs` is its own.
    pub fn leaves(&self, header: &[u8], catalogs: [Option<Pointer>; 2]) -> Option<Arc<Leaves>> {
        self.leaves.of_commit(&self.storage, header, catalogs)
    }

    /// After one failed read redb fails all others, without the cause. This gives it back.
    pub fn note_failure(&self, error: Error) -> Error {
        let damage = match &error {
            Error::Corrupt(damage)
                if matches!(damage.kind(), DamageKind::Checksum | DamageKind::Storage) =>
            {
                Some(damage.clone())
            }
            Error::Io(_) => None,
            _ => return error,
        };
        match (self.failure.get_or_init(|| damage), error) {
            (Some(first), Error::Io(_)) => Error::Corrupt(first.clone()),
            (_, error) => error,
        }
    }
}
