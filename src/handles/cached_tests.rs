//! Snapshots that answer from the cache alone.

use super::index::Index;
use super::options::OpenOptions;
use crate::types::error::Error;
use crate::types::settings::Settings;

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
