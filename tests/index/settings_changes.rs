//! Some settings given and the others kept: in checks, rebuilds and salvage.

use std::sync::mpsc;
use std::{fs, thread};

use nearword::{Batch, Error, Index, OpenOptions, Settings, SettingsChange, Split};

#[test]
fn splits_agree_when_they_cut_the_same_words() {
    let agrees = |stored: Split, wanted: Split| {
        let index = Index::in_memory(Settings::default().with_split(stored)).unwrap();
        let wanted = SettingsChange::new().split(wanted);
        let in_snapshot = index.snapshot().unwrap().check_settings(wanted);
        let in_transaction = index.write().unwrap().check_settings(wanted);
        assert_eq!(in_snapshot.is_ok(), in_transaction.is_ok());
        match in_snapshot {
            Ok(()) => true,
            Err(Error::SettingsConflict { .. }) => false,
            Err(other) => panic!("{other}"),
        }
    };
    assert!(agrees(Split::Auto, Split::Above(7)));
    assert!(agrees(Split::Above(9), Split::Auto));
    assert!(agrees(Split::Never, Split::Above(500)));
    assert!(!agrees(Split::Auto, Split::Above(8)));
    assert!(!agrees(Split::Above(9), Split::Never));
}

#[test]
fn only_the_settings_that_are_given_must_agree() {
    let stored = Settings::default()
        .with_max_distance(1)
        .with_ignore_accents(true);
    let snapshot = Index::in_memory(stored).unwrap().snapshot().unwrap();
    let none = SettingsChange::new();
    for wanted in [none, none.max_distance(1), none.case_sensitive(false)] {
        snapshot.check_settings(wanted).unwrap();
    }
    for wanted in [
        none.max_distance(2),
        none.case_sensitive(true),
        none.ignore_accents(false),
    ] {
        let Err(Error::SettingsConflict { requested, .. }) = snapshot.check_settings(wanted) else {
            panic!("{wanted:?} was accepted");
        };
        assert_eq!(requested, wanted.applied_to(stored));
    }
}

#[test]
fn two_rebuilds_that_wait_together_both_take_effect() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("words.nw");
    let holder = Index::create(&path, Settings::default())
        .unwrap()
        .write()
        .unwrap();
    let (waiting, waits) = mpsc::channel();
    let options = OpenOptions::new().on_wait(move || waiting.send(()).unwrap());
    let none = SettingsChange::new();
    thread::scope(|scope| {
        for change in [none.max_distance(1), none.ignore_accents(true)] {
            let other = options.open(&path).unwrap();
            scope.spawn(move || other.rebuild_with(change).unwrap());
            waits.recv().unwrap();
        }
        drop(holder);
    });
    let settings = Index::open(&path).unwrap().snapshot().unwrap().settings();
    assert_eq!(
        (settings.max_distance(), settings.ignore_accents()),
        (1, true)
    );
}

#[test]
fn salvage_changes_the_settings_that_it_recovers() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("words.nw");
    let stored = Settings::default()
        .with_max_distance(3)
        .with_case_sensitive(true);
    let mut batch = Batch::new();
    batch.add("word", 1).unwrap();
    let options = OpenOptions::new();
    options.create_from(&path, stored, batch).unwrap();
    let mut bytes = fs::read(&path).unwrap();
    bytes[0] ^= 0xFF;
    fs::write(&path, bytes).unwrap();
    assert!(matches!(Index::open(&path), Err(Error::Corrupt(_))));

    let change = SettingsChange::new().split(Split::Above(9));
    options.salvage_with(&path, change).unwrap();
    let snapshot = Index::open(&path).unwrap().snapshot().unwrap();
    assert_eq!(snapshot.settings(), stored.with_split(Split::Above(9)));
}
