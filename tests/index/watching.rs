//! Following one operation, and telling commits apart.

use std::ops::ControlFlow;
use std::sync::mpsc;
use std::thread;

use nearword::{Error, Index, OpenOptions, Settings, Stage};

#[test]
fn a_watched_writer_can_give_up_its_wait_or_outlast_it() {
    let folder = tempfile::tempdir().unwrap();
    let on_disk = Index::create(folder.path().join("words.nw"), Settings::default());
    for index in [on_disk, Index::in_memory(Settings::default())].map(Result::unwrap) {
        let mut first = index.write().unwrap();
        first.insert("first", 1).unwrap();

        let impatient = index.watched(|progress| {
            assert_eq!(progress.stage(), Stage::Waiting);
            ControlFlow::Break(())
        });
        assert!(matches!(impatient.write(), Err(Error::Cancelled)));
        assert!(matches!(impatient.rebuild(None), Err(Error::Cancelled)));

        let (is_waiting, waits) = mpsc::channel();
        let patient = index.watched(move |_| {
            is_waiting.send(()).unwrap();
            ControlFlow::Continue(())
        });
        let second = thread::spawn(move || patient.write().unwrap().contains("first").unwrap());
        waits.recv().unwrap();
        first.commit().unwrap();
        assert!(second.join().unwrap());
    }
}

#[test]
fn snapshots_are_the_same_until_a_commit_changes_something() {
    let [index, other] = [(); 2].map(|()| Index::in_memory(Settings::default()).unwrap());
    let before = index.snapshot().unwrap();
    index.write().unwrap().commit().unwrap();
    assert!(before.is_same_commit(&index.snapshot().unwrap()));
    assert!(!before.is_same_commit(&other.snapshot().unwrap()));

    let mut tx = index.write().unwrap();
    tx.insert("word", 1).unwrap();
    tx.commit().unwrap();
    assert!(!before.is_same_commit(&index.snapshot().unwrap()));
}

#[test]
fn a_cached_snapshot_gives_the_latest_answer_or_none() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("words.nw");
    let writer = Index::create(&path, Settings::default()).unwrap();
    let reader = Index::open(&path).unwrap();
    let frequency = |index: &Index| {
        let found = index.cached_snapshot()?.search("ward")?;
        Ok::<_, Error>(found.first().map(|it| it.frequency()))
    };
    for round in 1..=20 {
        let mut tx = writer.write().unwrap();
        tx.insert_with_payload("word", round, b"payload").unwrap();
        tx.commit().unwrap();
        // The first is a whole snapshot, since the commit is new. It fills the cache for the others.
        for _ in 0..3 {
            assert_eq!(frequency(&reader).unwrap(), Some(round));
        }
    }

    // How many calls fall within a fingerprint's lifetime depends on the machine.
    let cold = OpenOptions::new().open(&path).unwrap();
    let without_rows = (0..10_000).find_map(|_| {
        let snapshot = cold.cached_snapshot().unwrap();
        snapshot.get("word").is_err().then_some(snapshot)
    });
    let snapshot = without_rows.unwrap();
    assert!(matches!(snapshot.get("word"), Err(Error::NotCached)));
    assert!(matches!(snapshot.search("ward"), Err(Error::NotCached)));
    assert_eq!(cold.snapshot().unwrap().search("ward").unwrap().len(), 1);
    assert_eq!(snapshot.search("ward").unwrap().len(), 1);
}

#[cfg(unix)]
#[test]
fn a_cached_snapshot_follows_a_file_that_is_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let [path, other] = ["words.nw", "other.nw"].map(|name| folder.path().join(name));
    let index = Index::create(&path, Settings::default()).unwrap();
    Index::create(&other, Settings::default().with_max_distance(1)).unwrap();
    let distance = || index.cached_snapshot().unwrap().settings().max_distance();
    assert_eq!([distance(), distance()], [2, 2]);
    std::fs::rename(other, path).unwrap();
    assert_eq!(distance(), 1);
}
