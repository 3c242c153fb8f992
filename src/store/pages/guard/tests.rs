use super::*;
use redb::backends::FileBackend;
use redb::{
    Builder, ConcurrencyMode, Database, ReadOnlyDatabase, ReadTransaction, ReadableDatabase,
    ReadableTable, TableDefinition,
};
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

const TABLES: [TableDefinition<u32, &[u8]>; 2] =
    [TableDefinition::new("a"), TableDefinition::new("b")];

type Rows = BTreeMap<(usize, u32), Vec<u8>>;

/// Fails the test if a page ever gets past the guard unchecked.
#[derive(Debug)]
struct NoBlindSpot {
    inner: PageGuard<FileBackend>,
}

impl StorageBackend for NoBlindSpot {
    fn read(&self, offset: u64, out: &mut [u8]) -> Result<(), BackendError> {
        let expected = self.inner.expectations().get(offset);
        assert!(offset == 0 || !matches!(expected, Expected::Unknown));
        self.inner.read(offset, out)
    }

    forward_to_inner! {
        len() -> u64;
        set_len(len: u64) -> ();
        sync_data() -> ();
        write(offset: u64, data: &[u8]) -> ();
    }
}

fn parts(path: &Path, cache: usize) -> (Builder, NoBlindSpot) {
    let mut options = File::options();
    let file = options.read(true).write(true).create(true).open(path);
    let mut builder = Builder::new();
    builder.set_concurrency_mode(ConcurrencyMode::MultiWriter);
    builder.set_cache_size(cache);
    let backend = PageGuard::new(FileBackend::new(file.unwrap()));
    (builder, NoBlindSpot { inner: backend })
}

fn writer(path: &Path, cache: usize) -> Result<Database, redb::Error> {
    let (builder, backend) = parts(path, cache);
    Ok(builder.create_with_backend(backend)?)
}

fn reader(path: &Path, cache: usize) -> Result<ReadOnlyDatabase, redb::Error> {
    let (builder, backend) = parts(path, cache);
    Ok(builder.open_read_only_with_backend(backend)?)
}

fn read_all(snapshot: &ReadTransaction) -> Result<Rows, redb::Error> {
    let mut rows = Rows::new();
    for (index, table) in TABLES.into_iter().enumerate() {
        for row in snapshot.open_table(table)?.iter()? {
            let (key, value) = row?;
            rows.insert((index, key.value()), value.value().to_vec());
        }
    }
    Ok(rows)
}

fn change(
    database: &Database,
    rows: &mut Rows,
    rng: &mut fastrand::Rng,
    changes: usize,
    commit: bool,
) -> Result<(), redb::Error> {
    let transaction = database.begin_write()?;
    let mut changed = rows.clone();
    let removals = rng.u8(..200);
    for (index, table) in TABLES.into_iter().enumerate() {
        let mut table = transaction.open_table(table)?;
        for _ in 0..changes {
            let key = rng.u32(..1500);
            if rng.u8(..) < removals {
                table.remove(key)?;
                changed.remove(&(index, key));
            } else {
                let longest = if rng.u8(..) < 8 { 20_000 } else { 900 };
                let value = vec![rng.u8(..); rng.usize(..longest)];
                table.insert(key, &value[..])?;
                changed.insert((index, key), value);
            }
        }
    }
    if commit {
        transaction.commit()?;
        *rows = changed;
    }
    Ok(())
}

#[test]
fn healthy_files_raise_no_alarm() {
    let long = std::env::var_os("NEARWORD_LONG_TESTS").is_some();
    for seed in 0..if long { 100 } else { 2 } {
        let folder = tempfile::tempdir().unwrap();
        let path = &folder.path().join("file");
        let rng = &mut fastrand::Rng::with_seed(seed);
        let cache = |rng: &mut fastrand::Rng| [0, 20_000, 200_000, 1 << 26][rng.usize(..4)];
        let mut writers = vec![writer(path, 0).unwrap(), writer(path, cache(rng)).unwrap()];
        let mut rows = Rows::new();
        change(&writers[0], &mut rows, rng, 2000, true).unwrap();
        let shared = reader(path, cache(rng)).unwrap();
        let done = AtomicBool::new(false);
        std::thread::scope(|scope| {
            for _ in 0..2 {
                scope.spawn(|| {
                    while !done.load(Ordering::Relaxed) {
                        let snapshot = shared.begin_read().unwrap();
                        assert!(read_all(&snapshot).unwrap() == read_all(&snapshot).unwrap());
                        drop(snapshot);
                        std::thread::sleep(std::time::Duration::from_millis(5));
                    }
                });
            }
            let writing = scope.spawn(|| {
                let mut held: Vec<(usize, ReadTransaction, Rows)> = Vec::new();
                for _ in 0..80 {
                    let which = rng.usize(..2);
                    let (changes, commit) = ([1, 3, 30, 1500][rng.usize(..4)], rng.u8(..5) > 0);
                    change(&writers[which], &mut rows, rng, changes, commit).unwrap();
                    match rng.u8(..8) {
                        0 => held.push((2, shared.begin_read().unwrap(), rows.clone())),
                        1 => held.push((which, writers[which].begin_read().unwrap(), rows.clone())),
                        2 => {
                            held.retain(|(owner, ..)| *owner != which);
                            drop(writers.remove(which));
                            writers.insert(which, writer(path, cache(rng)).unwrap());
                        }
                        3..6 if !held.is_empty() => {
                            let (_, snapshot, then) = held.swap_remove(rng.usize(..held.len()));
                            assert!(read_all(&snapshot).unwrap() == then);
                        }
                        _ => {}
                    }
                }
            });
            let outcome = writing.join();
            done.store(true, Ordering::Relaxed);
            outcome.unwrap();
        });
        drop(shared);
        writers.truncate(1);
        writers[0].compact(redb::CompactionMode::Maximum).unwrap();
        assert!(writers[0].check_integrity().unwrap());
        assert!(read_all(&writers[0].begin_read().unwrap()).unwrap() == rows);
    }
}

/// Reads, writes and reads again. Returns whether the guard found damage.
fn is_refused(path: &Path, bytes: &[u8], rows: &Rows) -> bool {
    fs::write(path, bytes).unwrap();
    let attempt = || {
        let database = writer(path, 1 << 20)?;
        assert!(read_all(&database.begin_read()?)? == *rows);
        let mut rows = rows.clone();
        change(
            &database,
            &mut rows,
            &mut fastrand::Rng::with_seed(1),
            9,
            true,
        )?;
        assert!(read_all(&reader(path, 0)?.begin_read()?)? == rows);
        Ok(())
    };
    match attempt() {
        Ok(()) | Err(redb::Error::Corrupted(_)) => false,
        Err(redb::Error::Io(error)) if DamagedPage::behind(&error).is_some() => true,
        Err(error) => panic!("{error}"),
    }
}

/// A closed file, a copy taken while it was open, and their rows.
fn small_files(path: &Path) -> (Vec<u8>, Vec<u8>, Rows) {
    let mut rows = Rows::new();
    let database = writer(path, 1 << 20).unwrap();
    let rng = &mut fastrand::Rng::with_seed(7);
    for _ in 0..4 {
        change(&database, &mut rows, rng, 15, true).unwrap();
    }
    let open = fs::read(path).unwrap();
    drop(database);
    (fs::read(path).unwrap(), open, rows)
}

#[test]
fn flipped_bits_never_reach_redb() {
    let folder = tempfile::tempdir().unwrap();
    let path = &folder.path().join("file");
    let (closed, _, rows) = small_files(path);
    let header = (9 * 8..32 * 8).chain((32 * 8..HEADER_BYTES * 8).step_by(29));
    let pages = (PAGE_BYTES..closed.len()).step_by(PAGE_BYTES);
    let page_starts = pages.flat_map(|page| [0, 17, 70, 333].map(|bit| page * 8 + bit));
    let mut refused = 0;
    for bit in header.chain(page_starts) {
        let mut bytes = closed.clone();
        bytes[bit / 8] ^= 1 << (bit % 8);
        refused += usize::from(is_refused(path, &bytes, &rows));
    }
    assert!(refused > 150, "{refused}");
}

#[test]
fn a_cut_tail_never_makes_redb_panic() {
    let folder = tempfile::tempdir().unwrap();
    let path = &folder.path().join("file");
    let (_, open, rows) = small_files(path);
    let lengths = (2 * PAGE_BYTES..open.len().min(400_000)).step_by(PAGE_BYTES);
    let refused = lengths.filter(|&length| is_refused(path, &open[..length], &rows));
    assert!(refused.count() > 10);
    assert!(!is_refused(path, &open, &rows));
}

#[test]
fn a_page_damaged_after_we_wrote_it_is_refused() {
    let guard = PageGuard::new(redb::backends::InMemoryBackend::new());
    let mut page = [7; PAGE_BYTES];
    guard.set_len(2 * PAGE_BYTES as u64).unwrap();
    guard.write(4096, &page).unwrap();
    guard.read(4096, &mut page).unwrap();
    guard.inner.write(5000, &[8]).unwrap();
    let error = guard.read(4096, &mut page).unwrap_err().into();
    assert_eq!(
        DamagedPage::behind(&error),
        Some(DamagedPage { offset: 4096 })
    );
}

#[test]
fn an_expectation_takes_eight_bytes() {
    assert_eq!(size_of::<Expected>(), 8);
}
