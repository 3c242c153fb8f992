//! Following one operation, and telling commits apart.

use std::ops::ControlFlow;
use std::sync::mpsc;
use std::thread;

use nearword::{Error, Index, Settings, Stage};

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
