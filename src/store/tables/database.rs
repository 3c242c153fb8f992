//! redb's handles on an open file, with our checks between them and the disk.

use std::fs::File;
use std::sync::{Arc, OnceLock};

#[cfg(not(test))]
use redb::backends::FileBackend;
use redb::{ConcurrencyMode, Database, ReadOnlyDatabase, StorageBackend};
use same_file::Handle;

#[cfg(test)]
use crate::store::fault_tests::disk::TestBackend as FileBackend;
use crate::store::pages::as_recovered::AsRecovered;
use crate::store::pages::failure::{Contained, contain};
use crate::store::pages::guard::PageGuard;
use crate::store::pages::raw_file::RawFile;
use crate::types::error::{Damage, DamageKind, Error, Result};

fn backend(file: File) -> impl StorageBackend {
    PageGuard::new(FileBackend::new(file))
}

fn builder(cache_bytes: usize) -> redb::Builder {
    let mut builder = redb::Builder::new();
    builder
        .set_cache_size(cache_bytes)
        .set_concurrency_mode(ConcurrencyMode::MultiWriter);
    builder
}

/// Opens `file` for writing, and recovers it if need be. An empty file becomes a database.
pub(in crate::store) fn open_writable(
    file: File,
    cache_bytes: usize,
) -> Result<Contained<Database>> {
    contain(|| builder(cache_bytes).create_with_backend(backend(file))).map(Contained::new)
}

pub(in crate::store) struct Reader {
    pub database: Contained<ReadOnlyDatabase>,
    pub identity: Handle,
    /// Set by the first failed read, with the damage if that was the cause.
    pub failure: OnceLock<Option<Damage>>,
}

impl Reader {
    pub fn new(file: File, identity: Handle, cache_bytes: usize) -> Result<Arc<Self>> {
        let backend = AsRecovered::new(backend(file));
        let database = contain(|| builder(cache_bytes).open_read_only_with_backend(backend))?;
        Ok(Arc::new(Self {
            database: Contained::new(database),
            identity,
            failure: OnceLock::new(),
        }))
    }

    pub fn raw_file(&self) -> Result<RawFile> {
        RawFile::new(self.identity.as_file().try_clone()?)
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
