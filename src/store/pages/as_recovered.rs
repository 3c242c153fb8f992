//! Shows a reader the file of a dead writer as recovery will leave it, without writing to it.
//!
//! Every commit is two-phase, so the primary slot is always whole, and recovery changes nothing
//! that a reader needs but two flags. Left alone, redb refuses such a file until a writer has
//! opened it, which fails on a full disk or without write access.

use std::ops::Bound;
use std::sync::{Mutex, PoisonError};

use redb::{BackendError, StorageBackend};

use super::format::{
    CONSISTENT_BYTE, FLAGS_AT, FileHeader, HEADER_BYTES, PRIMARY_UNFLUSHED, RECOVERY_REQUIRED,
    WRITER_BYTE,
};
use super::forward::forward_to_inner;

#[derive(Debug)]
pub(in crate::store) struct AsRecovered<B> {
    inner: B,
    /// A header whose writer stopped in mid-commit. It stays so while the next writer starts up.
    abandoned: Mutex<Option<[u8; HEADER_BYTES]>>,
}

impl<B: StorageBackend> AsRecovered<B> {
    pub fn new(inner: B) -> Self {
        Self {
            inner,
            abandoned: Mutex::default(),
        }
    }

    fn is_locked(&self, byte: u64) -> Result<bool, BackendError> {
        self.inner
            .query_lock_range(Bound::Included(byte), Bound::Included(byte))
    }

    /// redb holds the header lock meanwhile, so a live writer cannot finish and look dead.
    fn is_abandoned(&self, header: &[u8; HEADER_BYTES]) -> Result<bool, BackendError> {
        let mut abandoned = self
            .abandoned
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        if FileHeader::parse(header).secondary.is_none()
            || !self.is_locked(WRITER_BYTE)?
            || !self.is_locked(CONSISTENT_BYTE)?
        {
            *abandoned = Some(*header);
        }
        Ok(abandoned.as_ref() == Some(header))
    }
}

impl<B: StorageBackend> StorageBackend for AsRecovered<B> {
    fn read(&self, offset: u64, out: &mut [u8]) -> Result<(), BackendError> {
        self.inner.read(offset, out)?;
        if let Some(header) = out.first_chunk_mut().filter(|_| offset == 0) {
            // The flag sends readers to the commit before. But the next writer will keep this one,
            // and after a power cut it may even have been acknowledged.
            if header[FLAGS_AT] & PRIMARY_UNFLUSHED != 0 && self.is_abandoned(header)? {
                header[FLAGS_AT] &= !PRIMARY_UNFLUSHED;
            }
            header[FLAGS_AT] &= !RECOVERY_REQUIRED;
        }
        Ok(())
    }

    forward_to_inner! {
        len() -> u64;
        set_len(len: u64) -> ();
        sync_data() -> ();
        write(offset: u64, data: &[u8]) -> ();
    }
}
