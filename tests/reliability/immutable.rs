//! Shipped indexes, opened without locks or from bytes. `damage` has them on damaged files.

use crate::child::{Child, HISTORY, create};
use nearword::{Error, Index, Layers, OpenOptions, Query, Settings};
use std::fs;
use std::path::Path;
use std::sync::Arc;

fn immutable() -> OpenOptions {
    OpenOptions::new().immutable(true)
}

fn both_ways(path: &Path) -> [Index; 2] {
    let bytes = fs::read(path).unwrap();
    [immutable().open(path), Index::open_bytes(bytes)].map(Result::unwrap)
}

#[test]
fn they_give_the_usual_answers_even_if_the_last_writer_was_killed() {
    let folder = tempfile::tempdir().unwrap();
    let path = &folder.path().join("words.nw");
    HISTORY.commit_next(&create(path)).unwrap();
    for is_killed in [false, true] {
        if is_killed {
            let mut writer = Child::start("hold", path);
            writer.hear().unwrap();
            writer.kill();
        }
        let before = fs::read(path).unwrap();
        for index in both_ways(path) {
            assert_eq!(HISTORY.check(&index).unwrap(), 1);
            assert_eq!(index.info().unwrap().file_bytes(), before.len() as u64);
        }
        assert!(fs::read(path).unwrap() == before);
    }
}

#[test]
fn bytes_may_be_static_shared_or_unaligned_and_are_not_copied() {
    static SHIPPED: &[u8] = include_bytes!("../fixtures/format-1.nw");
    struct Shifted(Vec<u8>);
    impl AsRef<[u8]> for Shifted {
        fn as_ref(&self) -> &[u8] {
            &self.0[1..]
        }
    }
    let shared: Arc<[u8]> = SHIPPED.into();
    let options = OpenOptions::new().verify(true);
    let snapshots = [
        options.open_bytes(SHIPPED),
        options.open_bytes(Arc::clone(&shared)),
        options.open_bytes(Shifted([&[0], SHIPPED].concat())),
    ]
    .map(|index| index.unwrap().snapshot().unwrap());
    for snapshot in &snapshots {
        assert_eq!(snapshot.len(), 1_207);
        assert!(!snapshot.search("lodz").unwrap().is_empty());
    }
    assert_eq!(Arc::strong_count(&shared), 2);
    drop(snapshots);
    assert_eq!(Arc::strong_count(&shared), 1);
}

#[test]
fn they_serve_as_layers() {
    let folder = tempfile::tempdir().unwrap();
    let path = &folder.path().join("words.nw");
    let fill = |index: Index, word, hidden| {
        let mut tx = index.write().unwrap();
        tx.insert(word, 1).unwrap();
        tx.insert("cart", 1).unwrap();
        tx.hide(hidden).unwrap();
        tx.commit().unwrap();
        index
    };
    drop(fill(
        Index::create(path, Settings::default()).unwrap(),
        "cat",
        "dog",
    ));
    let personal = fill(
        Index::in_memory(Settings::default()).unwrap(),
        "car",
        "cart",
    );
    for shipped in both_ways(path) {
        let layers = Layers::new([&personal, &shipped].map(|it| it.snapshot().unwrap())).unwrap();
        let matches = layers.search(Query::new("cat").distance(1)).unwrap();
        assert_eq!(
            Vec::from_iter(matches.iter().map(|it| it.word())),
            ["cat", "car"]
        );
    }
}

#[test]
fn they_refuse_every_change_but_can_be_backed_up() {
    let folder = tempfile::tempdir().unwrap();
    let path = &folder.path().join("words.nw");
    drop(create(path));
    for (number, index) in both_ways(path).into_iter().enumerate() {
        assert!(matches!(index.write(), Err(Error::ReadOnly)));
        assert!(matches!(index.compact(), Err(Error::ReadOnly)));
        assert!(matches!(index.rebuild(None), Err(Error::ReadOnly)));
        let copy = folder.path().join(format!("{number}.nw"));
        index.backup(&copy).unwrap();
        assert_eq!(HISTORY.commit_next(&Index::open(copy).unwrap()).unwrap(), 1);
    }
    let (new, settings) = (&folder.path().join("new.nw"), Settings::default());
    assert!(matches!(
        immutable().salvage(path, None),
        Err(Error::ReadOnly)
    ));
    assert!(matches!(
        immutable().create(new, settings),
        Err(Error::ReadOnly)
    ));
    assert!(matches!(
        immutable().open_or_create(new, settings),
        Err(Error::NotFound { .. })
    ));
}

#[test]
fn an_immutable_index_stays_with_its_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = &folder.path().join("words.nw");
    drop(create(path));
    let index = immutable().open(path).unwrap();
    fs::rename(path, folder.path().join("old.nw")).unwrap();
    HISTORY.commit_next(&create(path)).unwrap();
    assert_eq!(HISTORY.check(&index).unwrap(), 0);
}

#[test]
fn what_is_no_index_is_named_as_such() {
    let folder = tempfile::tempdir().unwrap();
    let text = &folder.path().join("words.txt");
    for bytes in [Vec::new(), b"x".to_vec(), b"apple 12\n".repeat(3_000)] {
        fs::write(text, &bytes).unwrap();
        let outcome = immutable().open(text);
        assert!(matches!(outcome, Err(Error::NotAnIndex { path, .. }) if path == *text));
        let error = Index::open_bytes(bytes).unwrap_err();
        assert!(matches!(error, Error::NotAnIndex { .. }));
        assert_eq!(error.to_string(), "the bytes are not a nearword index");
    }
    assert!(matches!(
        immutable().open(folder.path()),
        Err(Error::NotAnIndex { .. })
    ));
}
