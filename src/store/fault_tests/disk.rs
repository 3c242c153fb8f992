//! A disk that records what is done to it, fails on request, and follows another system's rules.
//! It serves the files that the installing thread opens, which are real, so that locks and renames
//! work.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fs::File;
use std::io;
use std::ops::{Bound, Range};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::Duration;

use redb::backends::FileBackend;
use redb::{BackendError, StorageBackend};

use super::system::{Call, System, codes};
use crate::store::pages::format::HEADER_BYTES;
use crate::store::platform::native::file_number;

/// The system's own numbers for a file, which it gives to another once this one is gone.
type Identity = (u64, u64);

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
    pub system: System,
    patience: Duration,
    /// The identity of each file that has been seen, by its number in the journal.
    files: Vec<Identity>,
    handles_open: BTreeMap<Identity, usize>,
    handles_opened: u64,
    watched: Vec<(PathBuf, Option<usize>)>,
}

impl State {
    fn number(&mut self, file: Identity) -> usize {
        let known = self.files.iter().rposition(|known| *known == file);
        known.unwrap_or_else(|| {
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
            let file = identity_at(&self.watched[path].0).map(|file| self.number(file));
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
    pub fn install(system: &System, watched: &[&PathBuf]) -> Self {
        let disk = Self::default();
        disk.state().system = system.clone();
        disk.state().watched = watched.iter().map(|&path| (path.clone(), None)).collect();
        INSTALLED.set(Some(disk.clone()));
        disk
    }

    /// For a further thread. From then on there is somebody to wait for.
    pub fn serve_this_thread(&self) {
        self.state().patience = Duration::from_secs(600);
        INSTALLED.set(Some(self.clone()));
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap()
    }
}

fn identity_at(path: &Path) -> Option<Identity> {
    file_number(&File::open(path).ok()?)
}

fn with_disk(call: impl FnOnce(&mut State) -> io::Result<()>) -> io::Result<()> {
    INSTALLED
        .with_borrow(Clone::clone)
        .map_or(Ok(()), |disk| call(&mut disk.state()))
}

/// Fails if the simulated system refuses the call, or the disk fails at it.
pub(in crate::store) fn ask(call: Call) -> io::Result<()> {
    with_disk(|state| {
        state.system.ask(call)?;
        match call {
            Call::ExclusiveRename | Call::HardLink => state.admit(false),
            _ => Ok(()),
        }
    })
}

pub(in crate::store) fn ask_to_replace(path: &Path) -> io::Result<()> {
    let delay =
        INSTALLED.with_borrow(|disk| disk.as_ref().map(|it| it.state().system.rename_delay));
    std::thread::sleep(delay.unwrap_or_default());
    with_disk(|state| {
        state.notice_renames();
        let handles = identity_at(path).and_then(|file| state.handles_open.get(&file));
        if state.system.keeps_open_files && handles.is_some_and(|&handles| handles > 0) {
            return Err(io::Error::from_raw_os_error(codes::IN_USE));
        }
        state.admit(false)
    })
}

pub(in crate::store) fn note_created(file: &File) {
    if let Some(disk) = INSTALLED.with_borrow(Clone::clone) {
        // A rename that freed this identity must be seen first.
        disk.state().notice_renames();
        disk.state().files.extend(file_number(file));
    }
}

pub(in crate::store) fn reported_number(mut number: Option<Identity>) -> Option<Identity> {
    if let Some(disk) = INSTALLED.with_borrow(Clone::clone) {
        let mut state = disk.state();
        state.handles_opened += 1;
        if state.system.renumbers_files {
            number = Some((0, state.handles_opened));
        }
    }
    number
}

/// How long to wait for another program. With one thread on the disk, waiting changes nothing.
pub(in crate::store) fn patience() -> Option<Duration> {
    let disk = INSTALLED.with_borrow(Clone::clone)?;
    Some(disk.state().patience)
}

pub(in crate::store) fn sync_folder(place: usize) -> io::Result<()> {
    with_disk(|state| {
        state.system.ask(Call::SyncFolder)?;
        state.system.ask(Call::Sync(place))?;
        state.admit(false)?;
        state.record(Event::SyncFolder);
        Ok(())
    })
}

/// A plain file, unless its thread has installed a [`Disk`].
#[derive(Debug)]
pub(in crate::store) struct TestBackend {
    inner: FileBackend,
    disk: Option<(Disk, usize)>,
    identity: Identity,
    has_header_locked: AtomicBool,
}

impl Drop for TestBackend {
    fn drop(&mut self) {
        if let Some((disk, _)) = &self.disk {
            *disk.state().handles_open.entry(self.identity).or_default() -= 1;
        }
    }
}

impl TestBackend {
    pub fn new(file: File) -> Self {
        let identity = file_number(&file).unwrap();
        let disk = INSTALLED.with_borrow(Clone::clone).map(|disk| {
            *disk.state().handles_open.entry(identity).or_default() += 1;
            let number = disk.state().number(identity);
            (disk, number)
        });
        Self {
            inner: FileBackend::new(file),
            disk,
            identity,
            has_header_locked: AtomicBool::new(false),
        }
    }

    /// `None` if there is no simulated disk, and the real sync is wanted.
    pub fn simulate_sync(&self, place: usize) -> Option<io::Result<()>> {
        self.disk.as_ref()?;
        Some(
            self.ask(Call::Sync(place))
                .and_then(|()| self.admit(Event::Sync)),
        )
    }

    fn ask(&self, call: Call) -> io::Result<()> {
        (self.disk.as_ref()).map_or(Ok(()), |(disk, _)| disk.state().system.ask(call))
    }

    fn enforce_locks(&self, offset: u64) -> io::Result<()> {
        let are_mandatory = |(disk, _): &(Disk, _)| disk.state().system.has_mandatory_locks;
        if offset < HEADER_BYTES as u64
            && !self.has_header_locked.load(Relaxed)
            && self.disk.as_ref().is_some_and(are_mandatory)
        {
            return Err(io::Error::other("another process has locked these bytes"));
        }
        Ok(())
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

/// Each method comes with what it does to the header's lock, if it is called for the header.
macro_rules! lock_methods {
    ($($name:ident -> $output:ty: $locks:expr),*) => {$(
        fn $name(&self, start: Bound<u64>, end: Bound<u64>) -> Result<$output, BackendError> {
            self.ask(Call::Lock)?;
            let answer = self.inner.$name(start, end)?;
            if let (Some(locks), Bound::Included(0) | Bound::Unbounded) = ($locks, start) {
                self.has_header_locked.store(locks, Relaxed);
            }
            Ok(answer)
        }
    )*};
}

impl StorageBackend for TestBackend {
    fn len(&self) -> Result<u64, BackendError> {
        self.admit_read(0)?;
        self.inner.len()
    }

    fn read(&self, offset: u64, out: &mut [u8]) -> Result<(), BackendError> {
        self.enforce_locks(offset)?;
        self.admit_read(out.len())?;
        self.inner.read(offset, out)
    }

    fn set_len(&self, len: u64) -> Result<(), BackendError> {
        self.admit(|file| Event::Change(file, Change::SetLen(len)))?;
        self.inner.set_len(len)
    }

    fn write(&self, offset: u64, data: &[u8]) -> Result<(), BackendError> {
        self.enforce_locks(offset)?;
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
        unreachable!("`SystemFile` makes its own syncs")
    }

    fn close(&self) -> Result<(), BackendError> {
        self.inner.close()
    }

    lock_methods! {
        lock_range -> (): Some(true), lock_shared_range -> (): Some(true),
        unlock_range -> (): Some(false), query_lock_range -> bool: None,
        try_lock_range -> bool: None, try_lock_shared_range -> bool: None
    }
}
