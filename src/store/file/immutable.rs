//! An index that nothing writes, and that so needs no locks: a shipped file, or bytes in memory.

use std::ops::Bound;
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};
use std::{fmt, io};

use redb::{BackendError, StorageBackend};

use super::location::Location;
use crate::store::pages::storage::Storage;
use crate::store::platform::file::SystemFile;
use crate::store::tables::database::Reader;
use crate::store::tables::read::{Origin, ReadRows};
use crate::types::error::Result;

pub(in crate::store) struct Immutable {
    location: Option<Location>,
    storage: Storage,
    cache_bytes: usize,
    reader: Mutex<Arc<Reader>>,
}

impl Immutable {
    pub fn of_file(path: &Path, cache_bytes: usize) -> Result<Self> {
        let location = Location::of_file(path)?;
        let source = Source::File(location.open(false)?);
        Self::new(source, Some(location), cache_bytes)
    }

    pub fn of_bytes(bytes: Box<dyn AsRef<[u8]> + Send + Sync>, cache_bytes: usize) -> Result<Self> {
        Self::new(Source::Bytes(bytes), None, cache_bytes)
    }

    fn new(source: Source, location: Option<Location>, cache_bytes: usize) -> Result<Self> {
        let storage = Storage::from(Arc::new(source));
        let reader = Reader::open(storage.clone(), name_of(location.as_ref()), cache_bytes)?;
        Ok(Self {
            location,
            storage,
            cache_bytes,
            reader: Mutex::new(reader),
        })
    }

    pub fn location(&self) -> Option<&Location> {
        self.location.as_ref()
    }

    /// The path for errors.
    pub fn name(&self) -> &Path {
        name_of(self.location())
    }

    pub fn begin_read(&self) -> Result<ReadRows> {
        let mut reader = self.reader.lock().unwrap_or_else(PoisonError::into_inner);
        if reader.failure.get().is_some() {
            *reader = self.open_reader()?;
        }
        let current = Arc::clone(&reader);
        drop(reader);
        ReadRows::begin(Origin::File(current))
    }

    /// Reads through a handle of its own, which has nothing cached.
    pub fn begin_read_afresh(&self) -> Result<ReadRows> {
        ReadRows::begin(Origin::File(self.open_reader()?))
    }

    fn open_reader(&self) -> Result<Arc<Reader>> {
        Reader::open(self.storage.clone(), self.name(), self.cache_bytes)
    }
}

/// Bytes in memory go by the empty path.
fn name_of(location: Option<&Location>) -> &Path {
    location.map_or(Path::new(""), Location::given)
}

/// A backend that grants every lock without taking it, and so never sees another's.
enum Source {
    File(Arc<SystemFile>),
    Bytes(Box<dyn AsRef<[u8]> + Send + Sync>),
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(file) => file.fmt(f),
            Self::Bytes(_) => f.write_str("Bytes"),
        }
    }
}

macro_rules! answer_locks {
    ($($name:ident -> $output:ty = $answer:expr),*) => {$(
        fn $name(&self, _: Bound<u64>, _: Bound<u64>) -> Result<$output, BackendError> {
            Ok($answer)
        }
    )*};
}

impl StorageBackend for Source {
    fn len(&self) -> Result<u64, BackendError> {
        match self {
            Self::File(file) => file.len(),
            Self::Bytes(bytes) => Ok((**bytes).as_ref().len() as u64),
        }
    }

    fn read(&self, offset: u64, out: &mut [u8]) -> Result<(), BackendError> {
        let bytes = match self {
            Self::File(file) => return file.read(offset, out),
            Self::Bytes(bytes) => (**bytes).as_ref(),
        };
        let wanted = usize::try_from(offset)
            .ok()
            .and_then(|start| bytes.get(start..)?.get(..out.len()));
        out.copy_from_slice(wanted.ok_or(io::Error::from(io::ErrorKind::UnexpectedEof))?);
        Ok(())
    }

    fn set_len(&self, _: u64) -> Result<(), BackendError> {
        Err(io::Error::from(io::ErrorKind::ReadOnlyFilesystem).into())
    }

    fn write(&self, _: u64, _: &[u8]) -> Result<(), BackendError> {
        Err(io::Error::from(io::ErrorKind::ReadOnlyFilesystem).into())
    }

    fn sync_data(&self) -> Result<(), BackendError> {
        Ok(())
    }

    answer_locks! {
        try_lock_range -> bool = true, try_lock_shared_range -> bool = true,
        query_lock_range -> bool = false,
        lock_range -> () = (), lock_shared_range -> () = (), unlock_range -> () = ()
    }
}
