//! The other files in an index's folder, and other programs that touch the index itself.

use crate::child::{HISTORY, create};
use nearword::{Error, Index, OpenOptions, Settings};
use std::fs::{self, File};
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, SystemTime};

#[test]
fn only_the_temporary_files_of_dead_processes_are_cleared_away() {
    let folder = tempfile::tempdir().unwrap();
    let (now, hour) = (SystemTime::now(), Duration::from_secs(3600));
    // A date to come is young however slowly this test runs.
    let (young, old) = (now + hour, now - hour);
    // Each with its length, its date, and whether it stays.
    let files = [
        (".1.nearword-tmp", 1, young, false),
        (".2.nearword-tmp", 0, old, false),
        (".3.nearword-tmp", 0, young, true),
        (".profile", 1, old, true),
        ("notes.nearword-tmp", 1, old, true),
    ];
    for (name, len, date, _) in files {
        let file = File::create(folder.path().join(name)).unwrap();
        file.set_len(len).unwrap();
        file.set_modified(date).unwrap();
    }
    Index::create(folder.path().join("words.nw"), Settings::default()).unwrap();
    for (name, _, _, stays) in files {
        assert_eq!(folder.path().join(name).exists(), stays, "{name}");
    }
}

/// Opens `path` so that `meddle` runs once, when a temporary file is being written beside it.
fn open_with_meddler(
    path: &Path,
    meddle: impl Fn() + Send + Sync + 'static,
) -> (Index, Arc<AtomicBool>) {
    let has_meddled = Arc::new(AtomicBool::new(false));
    let (flag, folder) = (Arc::clone(&has_meddled), path.parent().unwrap().to_owned());
    let options = OpenOptions::new().on_progress(move |_| {
        let mut paths = folder.read_dir().unwrap().map(|it| it.unwrap().path());
        let is_written = paths.any(|path| {
            path.extension().is_some_and(|it| it == "nearword-tmp")
                && path.metadata().is_ok_and(|it| it.len() > 0)
        });
        if is_written && !flag.swap(true, Relaxed) {
            meddle();
        }
        ControlFlow::Continue(())
    });
    (options.open(path).unwrap(), has_meddled)
}

#[test]
fn a_temporary_file_that_is_being_written_is_not_cleared_away() {
    let folder = tempfile::tempdir().unwrap();
    let [path, other] = ["words.nw", "other.nw"].map(|name| folder.path().join(name));
    drop(create(&path));
    let (index, has_meddled) = open_with_meddler(&path, move || drop(create(&other)));
    index.rebuild(None).unwrap();
    assert!(has_meddled.load(Relaxed));
    assert_eq!(HISTORY.check(&index).unwrap(), 0);
}

#[test]
fn a_file_that_takes_the_name_during_a_rebuild_is_not_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let [path, moved] = ["words.nw", "moved.nw"].map(|name| folder.path().join(name));
    drop(create(&path));
    let taken = path.clone();
    let (index, _) = open_with_meddler(&path, move || {
        fs::rename(&taken, &moved).unwrap();
        fs::write(&taken, "precious").unwrap();
    });
    let outcome = index.rebuild(None);
    assert!(
        matches!(outcome, Err(Error::Replaced { .. })),
        "{outcome:?}"
    );
    assert_eq!(fs::read(&path).unwrap(), b"precious");
}

#[test]
fn an_empty_file_is_not_made_into_an_index() {
    let folder = tempfile::tempdir().unwrap();
    let path = &folder.path().join("words.nw");
    drop(create(path));
    let index = Index::open(path).unwrap();
    fs::write(path, "").unwrap();
    for error in [
        index.write().unwrap_err(),
        Index::open(path).unwrap_err(),
        Index::open_or_create(path, Settings::default()).unwrap_err(),
    ] {
        assert!(matches!(error, Error::NotAnIndex { .. }), "{error:?}");
    }
    assert_eq!(fs::read(path).unwrap(), b"");
}
