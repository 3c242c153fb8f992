//! The bytes of an index, wherever they are.

use std::sync::Arc;

use redb::StorageBackend;

use super::forward::forward_to_inner;

/// One backend that redb and a [`RawFile`](super::raw_file::RawFile) can share, with its locks.
#[derive(Clone, Debug)]
pub(in crate::store) struct Storage {
    inner: Arc<dyn StorageBackend>,
}

impl<B: StorageBackend> From<Arc<B>> for Storage {
    fn from(inner: Arc<B>) -> Self {
        Self { inner }
    }
}

impl StorageBackend for Storage {
    forward_to_inner! {
        len() -> u64;
        read(offset: u64, out: &mut [u8]) -> ();
        set_len(len: u64) -> ();
        sync_data() -> ();
        write(offset: u64, data: &[u8]) -> ();
    }
}
