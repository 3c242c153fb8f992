//! A disk that records what is done to it, and fails on request. It serves the files that the
//! installing thread opens, which are real, so that locks and renames work.

use std::cell::RefCell;
use std::fs::File;
use std::io;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard};

use redb::backends::FileBackend;
use redb::{BackendError, StorageBackend};
use same_file::Handle;

use crate::store::pages::forward::forward_to_inner;

thread_local! {
    static INSTALLED: RefCell<Option<Disk>> = const { RefCell::new(None) };
}

#[derive(Clone, Debug)]
pub(super) enum Change {
    Write(u64, Vec<u8>),
    SetLen(u64),
}

/// Files and watched paths go by number.
#[derive(Clone, Debug)]
pub(super) enum Event {
    Change(usize, Change),
    Sync(usize),
    Named { path: usize, file: usize },
    SyncFolder,
}

#[derive(Debug, Default)]
pub(super) struct State {
    pub operations: u64,
    pub bytes_read: u64,
    /// The numbers of the operations that fail.
    pub failing: Range<u64>,
    /// Whether reads work all the same, as on a full disk.
    pub spares_reads: bool,
    pub failures: u64,
    pub journal: Vec<Event>,
    /// Held open, so that no later file can have the same identity.
    files: Vec<Handle>,
    watched: Vec<(PathBuf, Option<usize>)>,
}

impl State {
    fn number(&mut self, file: Handle) -> usize {
        self.files
            .iter()
            .position(|known| *known == file)
            .unwrap_or_else(|| {
                self.files.push(file);
                self.files.len() - 1
            })
    }

    fn admit(&mut self, is_read: bool) -> io::Result<()> {
        if is_read && self.spares_reads {
            return Ok(());
        }
        self.operations += 1;
        if !self.failing.contains(&(self.operations - 1)) {
            return Ok(());
        }
        self.failures += 1;
        Err(io::Error::new(io::ErrorKind::StorageFull, "injected"))
    }

    pub fn notice_renames(&mut self) {
        for path in 0..self.watched.len() {
            let file = Handle::from_path(&self.watched[path].0)
                .ok()
                .map(|file| self.number(file));
            if let Some(file) = file.filter(|_| file != self.watched[path].1) {
                self.watched[path].1 = Some(file);
                self.journal.push(Event::Named { path, file });
            }
        }
    }

    fn record(&mut self, event: Event) {
        if !self.watched.is_empty() {
            self.notice_renames();
            self.journal.push(event);
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Disk(Arc<Mutex<State>>);

impl Disk {
    /// Keeps a journal if there are paths to watch.
    pub fn install(watched: &[&PathBuf]) -> Self {
        let disk = Self::default();
        disk.state().watched = watched.iter().map(|&path| (path.clone(), None)).collect();
        INSTALLED.set(Some(disk.clone()));
        disk
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap()
    }
}

pub(in crate::store) fn sync_folder() -> io::Result<()> {
    if let Some(disk) = INSTALLED.with_borrow(Clone::clone) {
        disk.state().admit(false)?;
        disk.state().record(Event::SyncFolder);
    }
    Ok(())
}

/// A plain file, unless its thread has installed a [`Disk`].
#[derive(Debug)]
pub(in crate::store) struct TestBackend {
    inner: FileBackend,
    disk: Option<(Disk, usize)>,
}

impl TestBackend {
    pub fn new(file: File) -> Self {
        let disk = INSTALLED.with_borrow(Clone::clone).map(|disk| {
            let mut state = disk.state();
            let number = match state.watched.len() {
                0 => 0,
                _ => state.number(Handle::from_file(file.try_clone().unwrap()).unwrap()),
            };
            drop(state);
            (disk, number)
        });
        Self {
            inner: FileBackend::new(file),
            disk,
        }
    }

    fn admit_read(&self, bytes: usize) -> io::Result<()> {
        self.disk.as_ref().map_or(Ok(()), |(disk, _)| {
            disk.state().bytes_read += bytes as u64;
            disk.state().admit(true)
        })
    }

    fn admit(&self, event: impl FnOnce(usize) -> Event) -> io::Result<()> {
        if let Some((disk, file)) = &self.disk {
            disk.state().admit(false)?;
            disk.state().record(event(*file));
        }
        Ok(())
    }
}

impl StorageBackend for TestBackend {
    fn len(&self) -> Result<u64, BackendError> {
        self.admit_read(0)?;
        self.inner.len()
    }

    fn read(&self, offset: u64, out: &mut [u8]) -> Result<(), BackendError> {
        self.admit_read(out.len())?;
        self.inner.read(offset, out)
    }

    fn set_len(&self, len: u64) -> Result<(), BackendError> {
        self.admit(|file| Event::Change(file, Change::SetLen(len)))?;
        self.inner.set_len(len)
    }

    fn write(&self, offset: u64, data: &[u8]) -> Result<(), BackendError> {
        if let Err(failure) =
            self.admit(|file| Event::Change(file, Change::Write(offset, data.to_vec())))
        {
            // A write that fails may still have stored none, some or all of its bytes.
            let turn = self
                .disk
                .as_ref()
                .map_or(0, |(disk, _)| disk.state().operations);
            self.inner
                .write(offset, &data[..data.len() * (turn % 3) as usize / 2])?;
            return Err(failure.into());
        }
        self.inner.write(offset, data)
    }

    fn sync_data(&self) -> Result<(), BackendError> {
        self.admit(Event::Sync)?;
        if self.disk.is_some() {
            Ok(())
        } else {
            self.inner.sync_data()
        }
    }

    forward_to_inner! {}
}
