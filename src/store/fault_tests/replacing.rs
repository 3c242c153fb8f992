//! Compact, rebuild and salvage on a system that cannot replace an open file.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use super::disk::Disk;
use super::model::History;
use super::system::System;
use crate::store::file::location::Location;
use crate::store::file::name_lock::NameLock;
use crate::store::file::new_name::free_location;
use crate::{Error, Index, OpenOptions, Result, Settings};

const HISTORY: History = History {
    seed: 4,
    vocabulary: 60,
};

fn closed_index(folder: &Path) -> (Disk, PathBuf) {
    let disk = Disk::install(&System::keeping_open_files(), &[]);
    let path = folder.join("words.nw");
    let created = OpenOptions::new().create_from(&path, Settings::default(), HISTORY.first_batch());
    drop(created.unwrap());
    (disk, path)
}

fn assert_in_use(outcome: Result<()>, expected: &Path) {
    assert!(
        matches!(&outcome, Err(Error::InUse { path }) if path == expected),
        "{outcome:?}"
    );
    assert_eq!(expected.parent().unwrap().read_dir().unwrap().count(), 1);
}

#[test]
fn it_works_when_nobody_else_has_the_file_open() {
    let folder = tempfile::tempdir().unwrap();
    let (_, path) = closed_index(folder.path());
    let index = Index::open(&path).unwrap();
    let clone = index.clone();
    HISTORY.commit_next(&index).unwrap();
    index.compact().unwrap();
    assert_eq!(HISTORY.commit_next(&clone).unwrap(), 2);
    let settings = Settings::default().with_max_distance(1);
    index.rebuild(Some(settings)).unwrap();
    assert_eq!(clone.snapshot().unwrap().settings(), settings);
    drop((index, clone));
    OpenOptions::new().salvage(&path, None).unwrap();
    assert_eq!(HISTORY.check(&Index::open(&path).unwrap()).unwrap(), 2);
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn it_says_so_before_the_work_when_somebody_has() {
    let folder = tempfile::tempdir().unwrap();
    let (_, path) = closed_index(folder.path());
    let has_begun = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&has_begun);
    let options = OpenOptions::new().on_progress(move |_| {
        flag.store(true, Relaxed);
        ControlFlow::Continue(())
    });
    let index = options.open(&path).unwrap();

    let other = Index::open_read_only(&path).unwrap();
    assert_in_use(index.compact(), &path);
    assert_in_use(options.salvage(&path, None).map(drop), &path);
    drop(other);
    let snapshot = index.snapshot().unwrap();
    assert_in_use(index.rebuild(None), &path);
    drop(snapshot);
    assert!(!has_begun.load(Relaxed));

    index.compact().unwrap();
    assert!(has_begun.load(Relaxed));
    assert_eq!(HISTORY.check(&index).unwrap(), 0);
}

#[test]
fn the_index_stays_whole_when_somebody_opens_it_during_the_work() {
    let folder = tempfile::tempdir().unwrap();
    let (_, path) = closed_index(folder.path());
    let (latecomer, target) = (Mutex::new(None), path.clone());
    let options = OpenOptions::new().on_progress(move |_| {
        let mut latecomer = latecomer.lock().unwrap();
        latecomer.get_or_insert_with(|| Index::open(&target).unwrap());
        ControlFlow::Continue(())
    });
    let index = options.open(&path).unwrap();
    assert_in_use(index.compact(), &path);
    assert_eq!(HISTORY.commit_next(&index).unwrap(), 1);
    assert_eq!(HISTORY.check(&index).unwrap(), 1);
}

/// Were it let in between the closing and the rename, its commit would go with the old file.
#[test]
fn no_writer_gets_in_while_the_name_is_locked() {
    let folder = tempfile::tempdir().unwrap();
    let (_, path) = closed_index(folder.path());
    let index = Index::open(&path).unwrap();
    let name = NameLock::acquire(&Location::of_file(&path).unwrap()).unwrap();
    assert!(matches!(index.try_write(), Err(Error::Busy)));
    let lock_file = folder
        .path()
        .read_dir()
        .unwrap()
        .map(|it| it.unwrap().path());
    let lock_file = lock_file.min().unwrap();
    drop(name);

    // As a process leaves it that dies with the lock.
    assert!(!lock_file.exists());
    std::fs::write(&lock_file, "").unwrap();
    drop(index.try_write().unwrap());
    index.compact().unwrap();
    assert!(!lock_file.exists());
}

#[test]
fn spellings_of_one_name_share_its_lock() {
    let folder = tempfile::tempdir().unwrap();
    let at = |name| free_location(&folder.path().join(name)).unwrap();
    let _name = NameLock::acquire(&at("Wörter.nw")).unwrap();
    for name in ["wörter.NW", "Wo\u{308}rter.nw"] {
        assert!(matches!(NameLock::pass(&at(name), false), Err(Error::Busy)));
    }
    NameLock::pass(&at("other.nw"), false).unwrap();
}

#[test]
fn it_works_when_the_trial_on_empty_files_was_misleading() {
    let folder = tempfile::tempdir().unwrap();
    let (disk, path) = closed_index(folder.path());
    disk.state().system = System::default();
    let options = OpenOptions::new().on_progress(move |_| {
        disk.state().system = System::keeping_open_files();
        ControlFlow::Continue(())
    });
    let index = options.open(&path).unwrap();
    index.compact().unwrap();
    assert_eq!(HISTORY.commit_next(&index).unwrap(), 1);
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn writers_that_wait_their_turn_step_aside_and_lose_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let (disk, path) = closed_index(folder.path());
    let (writer, target) = (Arc::new(Mutex::new(None)), path.clone());
    let started = Arc::clone(&writer);
    // The writer opens the index once the work has begun, and the work goes on when it waits.
    let options = OpenOptions::new().on_progress(move |_| {
        started.lock().unwrap().get_or_insert_with(|| {
            let (disk, target) = (disk.clone(), target.clone());
            let (tell, hear) = std::sync::mpsc::channel();
            let thread = std::thread::spawn(move || {
                disk.serve_this_thread();
                let options = OpenOptions::new().on_wait(move || tell.send(()).unwrap());
                HISTORY.commit_next(&options.open(target)?)
            });
            hear.recv().unwrap();
            thread
        });
        ControlFlow::Continue(())
    });
    options.open(&path).unwrap().compact().unwrap();
    let writer = writer.lock().unwrap().take().unwrap();
    assert_eq!(writer.join().unwrap().unwrap(), 1);
    assert_eq!(HISTORY.check(&Index::open(&path).unwrap()).unwrap(), 1);
}
