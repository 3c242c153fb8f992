//! Checks each page on its way from the disk to redb, which does not do so itself.
//!
//! A row's CRC cannot notice a damaged branch that leads to a stale row, and comes too late for a
//! page on which redb panics, loops, or hands out space that is in use.
//!
//! redb reaches a page only through its parent, and a page that can be reached is never rewritten.
//! So by the time a page is read, either its present parent has passed through here and said what
//! to expect, or this handle wrote the page itself. What was once expected of a page that has since
//! been freed is replaced in one of those two ways before it can matter, whichever process reuses it.

use super::format::{FileHeader, HEADER_BYTES, PAGE_BYTES, Page, Pointer, Tree, checksum};
use super::forward::forward_to_inner;
use ahash::AHashMap;
use redb::{BackendError, StorageBackend};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::{fmt, io};

/// The inner error of a read that found something other than what was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct DamagedPage {
    pub(crate) offset: u64,
}

impl DamagedPage {
    pub(crate) fn behind(error: &io::Error) -> Option<Self> {
        error.get_ref()?.downcast_ref().copied()
    }
}

impl fmt::Display for DamagedPage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the page at byte {} is damaged or missing", self.offset)
    }
}

impl std::error::Error for DamagedPage {}

fn damaged(offset: u64) -> BackendError {
    io::Error::new(io::ErrorKind::InvalidData, DamagedPage { offset }).into()
}

#[derive(Clone, Copy)]
enum Expected {
    Unknown,
    /// A verified parent named the page.
    Named {
        checksum: u32,
        tree: Tree,
    },
    /// We wrote these bytes. They may be a page spilled in mid-transaction, which holds
    /// placeholders for its children's checksums, so nothing is learnt from them.
    Written {
        checksum: u32,
    },
}

const CHUNK_PAGES: u64 = 64;

/// Eight bytes a page, for the parts of the file that have been visited.
#[derive(Default)]
struct Expectations(AHashMap<u64, Box<[Expected; CHUNK_PAGES as usize]>>);

impl Expectations {
    fn place(offset: u64) -> (u64, usize) {
        let page = offset / PAGE_BYTES as u64;
        (page / CHUNK_PAGES, (page % CHUNK_PAGES) as usize)
    }

    fn get(&self, offset: u64) -> Expected {
        let (chunk, page) = Self::place(offset);
        self.0.get(&chunk).map_or(Expected::Unknown, |it| it[page])
    }

    fn set(&mut self, offset: u64, expected: Expected) {
        let (chunk, page) = Self::place(offset);
        let unknown = || Box::new([Expected::Unknown; CHUNK_PAGES as usize]);
        self.0.entry(chunk).or_insert_with(unknown)[page] = expected;
    }

    fn learn(&mut self, pointers: impl Iterator<Item = Pointer>) {
        pointers.for_each(|pointer| {
            let Pointer { checksum, tree, .. } = pointer;
            self.set(pointer.offset, Expected::Named { checksum, tree });
        });
    }
}

/// The catalogs of the commits that a guard last saw in the file's header.
#[derive(Clone, Default)]
pub(crate) struct SeenCatalogs(Arc<Mutex<[Option<Pointer>; 2]>>);

impl SeenCatalogs {
    fn lock(&self) -> MutexGuard<'_, [Option<Pointer>; 2]> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn get(&self) -> [Option<Pointer>; 2] {
        *self.lock()
    }
}

/// A backend whose reads fail with [`DamagedPage`] rather than return damaged bytes.
pub(crate) struct PageGuard<B> {
    inner: B,
    expectations: Mutex<Expectations>,
    /// The header last found sound. Every snapshot reads the header, and it seldom changes.
    known_header: Mutex<Option<[u8; HEADER_BYTES]>>,
    seen_catalogs: SeenCatalogs,
}

impl<B: fmt::Debug> fmt::Debug for PageGuard<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PageGuard").field(&self.inner).finish()
    }
}

impl<B: StorageBackend> PageGuard<B> {
    pub(crate) fn new(inner: B) -> Self {
        Self {
            inner,
            expectations: Mutex::default(),
            known_header: Mutex::default(),
            seen_catalogs: SeenCatalogs::default(),
        }
    }

    pub(crate) fn seen_catalogs(&self) -> SeenCatalogs {
        self.seen_catalogs.clone()
    }

    fn expectations(&self) -> MutexGuard<'_, Expectations> {
        (self.expectations.lock()).unwrap_or_else(PoisonError::into_inner)
    }

    fn check_header(&self, bytes: &[u8; HEADER_BYTES]) -> Result<(), BackendError> {
        let mut known = (self.known_header.lock()).unwrap_or_else(PoisonError::into_inner);
        if known.as_ref() == Some(bytes) {
            return Ok(());
        }
        let header = FileHeader::parse(bytes);
        if header.is_sound() {
            let roots = header.live_commits().flat_map(|commit| commit.roots());
            self.expectations().learn(roots);
            let mut catalogs = header.live_commits().filter_map(|commit| commit.data);
            *self.seen_catalogs.lock() = [catalogs.next(), catalogs.next()];
            *known = Some(*bytes);
        } else if header.is_recognised() || header.primary.is_none() {
            return Err(damaged(0));
        }
        // What is left is an intact file of another format version, which redb reports.
        Ok(())
    }

    fn check_page(&self, offset: u64, bytes: &[u8]) -> Result<(), BackendError> {
        let expected = self.expectations().get(offset);
        match expected {
            Expected::Unknown => {}
            Expected::Written { checksum: written } => {
                if checksum(bytes) != written {
                    return Err(damaged(offset));
                }
            }
            Expected::Named { checksum, tree } => {
                let page = Page::verified(bytes, tree, checksum).ok_or_else(|| damaged(offset))?;
                if tree == Tree::ALLOCATOR {
                    let end = self.inner.len()?;
                    if page.allocated_beyond(end) > 0 {
                        return Err(damaged(end));
                    }
                }
                if !page.is_leaf() || tree == Tree::Catalog {
                    self.expectations().learn(page.pointers());
                }
            }
        }
        Ok(())
    }
}

impl<B: StorageBackend> StorageBackend for PageGuard<B> {
    fn read(&self, offset: u64, out: &mut [u8]) -> Result<(), BackendError> {
        self.inner.read(offset, out).map_err(|error| match error {
            BackendError::Io(e) if e.kind() == io::ErrorKind::UnexpectedEof => damaged(offset),
            error => error,
        })?;
        if offset > 0 {
            self.check_page(offset, out)
        } else if let Some(header) = out.first_chunk() {
            self.check_header(header)
        } else {
            Ok(())
        }
    }

    fn write(&self, offset: u64, data: &[u8]) -> Result<(), BackendError> {
        let result = self.inner.write(offset, data);
        if offset > 0 {
            let checksum = checksum(data);
            let expected = match result {
                Ok(()) => Expected::Written { checksum },
                Err(_) => Expected::Unknown,
            };
            self.expectations().set(offset, expected);
        }
        result
    }

    forward_to_inner! {
        len() -> u64;
        set_len(len: u64) -> ();
        sync_data() -> ();
    }
}

#[cfg(test)]
mod tests;
