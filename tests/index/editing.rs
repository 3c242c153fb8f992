//! Adding without overwriting, asking about a word, and loading into a file that may not be there.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Once, mpsc};
use std::thread;

use nearword::{
    Batch, EntryChange, Error, Index, Layers, LoadMode, OpenOptions, Outcome, Settings,
    SettingsChange, Split, Stage, check_payload, check_word,
};

fn batch_of(rows: &[(&str, u64, Option<&str>)]) -> Batch {
    let mut batch = Batch::new();
    for &(word, frequency, payload) in rows {
        match payload {
            Some(payload) => batch.add_with_payload(word, frequency, payload.as_bytes()),
            None => batch.add(word, frequency),
        }
        .unwrap();
    }
    batch
}

fn frequencies(index: &Index) -> Vec<(String, u64)> {
    let entries = index.snapshot().unwrap().iter().map(Result::unwrap);
    entries
        .map(|entry| (entry.word().to_owned(), entry.frequency()))
        .collect()
}

#[test]
fn add_keeps_what_is_not_given() {
    let index = Index::in_memory(Settings::default()).unwrap();
    let mut tx = index.write().unwrap();
    let keep = EntryChange::new();
    for (change, outcome, frequency, payload) in [
        (keep, Outcome::Added, 1, None),
        (keep.payload(b"x"), Outcome::Changed, 1, Some(&b"x"[..])),
        (keep.frequency(7), Outcome::Changed, 7, Some(b"x")),
        (keep, Outcome::Unchanged, 7, Some(b"x")),
        (keep.frequency(7), Outcome::Unchanged, 7, Some(b"x")),
        (keep.no_payload(), Outcome::Changed, 7, None),
    ] {
        assert_eq!(tx.add("cat", change).unwrap(), outcome, "{change:?}");
        let entry = tx.get("cat").unwrap().unwrap();
        assert_eq!((entry.frequency(), entry.payload()), (frequency, payload));
    }
    assert!(matches!(tx.add("", keep), Err(Error::EmptyWord)));
    let huge = vec![0; nearword::MAX_PAYLOAD_BYTES + 1];
    let refused = tx.add("cat", keep.payload(&huge));
    assert!(matches!(refused, Err(Error::PayloadTooLarge { .. })));
    assert!(check_payload(&huge).is_err() && check_payload(&huge[1..]).is_ok());
    assert!(check_word("a\tb").is_err() && check_word("a b").is_ok());
}

#[test]
fn a_word_is_hidden_by_the_uppermost_layer_that_knows_it() {
    let layer = |hidden: &str, entry: &str| {
        let index = Index::in_memory(Settings::default()).unwrap();
        let mut tx = index.write().unwrap();
        tx.hide(hidden).unwrap();
        tx.insert(entry, 1).unwrap();
        assert!(tx.is_hidden(hidden).unwrap() && !tx.is_hidden(entry).unwrap());
        tx.commit().unwrap();
        index.snapshot().unwrap()
    };
    let (upper, lower) = (layer("colour", "grey"), layer("grey", "colour"));
    assert!(upper.is_hidden("colour").unwrap() && !upper.is_hidden("Colour").unwrap());
    let alone = Layers::from(lower.clone());
    assert_eq!(alone.search("color").unwrap().len(), 1);
    let layers = Layers::new([upper, lower]).unwrap();
    let hidden = ["colour", "grey", "absent", ""].map(|word| layers.is_hidden(word).unwrap());
    assert_eq!(hidden, [true, false, false, false]);
}

#[test]
fn the_report_counts_markers_and_lost_payloads() {
    let index = Index::in_memory(Settings::default()).unwrap();
    let mut tx = index.write().unwrap();
    let mut batch = batch_of(&[
        ("cat", 1, None),
        ("cat", 2, None),
        ("dog", 1, Some("x")),
        ("dog", 1, Some("x")),
        ("dog", 1, None),
        ("eel", 1, Some("x")),
        ("eel", 1, Some("y")),
    ]);
    batch.hide("colour").unwrap();
    let report = tx.load(batch, LoadMode::Replace).unwrap();
    assert_eq!((report.added(), report.added_markers()), (4, 1));
    assert_eq!((report.repeated(), report.overridden_payloads()), (4, 1));

    let bare = || batch_of(&[("cat", 9, None), ("dog", 9, None), ("eel", 9, Some("z"))]);
    let kept = tx.load(bare(), LoadMode::AddFrequencies).unwrap();
    assert_eq!((kept.changed(), kept.dropped_payloads()), (3, 0));
    let replaced = tx.load(bare(), LoadMode::Replace).unwrap();
    assert_eq!((replaced.changed(), replaced.dropped_payloads()), (3, 1));
}

#[test]
fn load_creates_the_index_and_then_adds_to_it() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("words.nw");
    let none = SettingsChange::new();
    let load = |settings: SettingsChange| {
        let batch = batch_of(&[("cat", 2, None)]);
        OpenOptions::new().load(&path, settings, batch, LoadMode::AddFrequencies)
    };
    assert!(load(none.max_distance(1)).unwrap().1.created_index());
    let refused = load(none.max_distance(2));
    assert!(matches!(refused, Err(Error::SettingsConflict { .. })));
    let (index, report) = load(none).unwrap();
    assert!(!report.created_index());
    assert_eq!(frequencies(&index), [("cat".to_owned(), 4)]);
}

#[test]
fn a_load_that_loses_the_race_to_create_goes_into_the_winners_index() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("words.nw");
    let (rivals_path, once) = (path.clone(), Once::new());
    let options = OpenOptions::new().on_progress(move |_| {
        once.call_once(|| {
            let batch = batch_of(&[("cat", 10, None), ("dog", 10, None)]);
            let settings = Settings::default().with_max_distance(1);
            let rival = OpenOptions::new().create_from(&rivals_path, settings, batch);
            rival.unwrap();
        });
        ControlFlow::Continue(())
    });
    let batch = batch_of(&[("cat", 1, Some("x")), ("cat", 1, None), ("eel", 1, None)]);
    let (index, report) = options
        .load(
            &path,
            SettingsChange::new(),
            batch,
            LoadMode::AddFrequencies,
        )
        .unwrap();
    assert!(!report.created_index());
    assert_eq!(
        (report.added(), report.changed(), report.repeated()),
        (1, 1, 1)
    );
    let expected = [("cat", 12), ("dog", 10), ("eel", 1)];
    assert_eq!(frequencies(&index), expected.map(|(w, n)| (w.into(), n)));
    let cat = index.snapshot().unwrap().get("cat").unwrap().unwrap();
    assert_eq!(cat.payload(), Some(&b"x"[..]));
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn a_published_index_is_not_called_cancelled() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("words.nw");
    let refusals = Arc::new(AtomicUsize::new(0));
    let counted = Arc::clone(&refusals);
    let options = OpenOptions::new().verify(true).on_progress(move |step| {
        if step.stage() != Stage::Verifying {
            return ControlFlow::Continue(());
        }
        counted.fetch_add(1, Ordering::Relaxed);
        ControlFlow::Break(())
    });
    options.create(&path, Settings::default()).unwrap();
    assert!(refusals.load(Ordering::Relaxed) > 0);
    assert!(matches!(options.open(&path), Err(Error::Cancelled)));
}

#[test]
fn a_flush_can_be_cancelled_where_a_commit_cannot() {
    let options = OpenOptions::new().on_progress(|_| ControlFlow::Break(()));
    let index = options.in_memory(Settings::default()).unwrap();
    let mut tx = index.write().unwrap();
    tx.insert("cat", 1).unwrap();
    assert!(matches!(tx.flush(), Err(Error::Cancelled)));
    assert!(matches!(tx.commit(), Err(Error::TransactionFailed)));
    let mut tx = index.write().unwrap();
    tx.insert("dog", 1).unwrap();
    tx.commit().unwrap();
    assert_eq!(frequencies(&index), [("dog".to_owned(), 1)]);
}

#[test]
fn every_writer_says_when_it_waits_and_only_then() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("words.nw");
    let (waiting, waits) = mpsc::channel();
    let options = OpenOptions::new().on_wait(move || waiting.send(()).unwrap());
    options.create(&path, Settings::default()).unwrap();
    let open = || options.open(&path).unwrap();
    let writers: [&(dyn Fn() + Sync); 4] = [
        &|| drop(open().write().unwrap()),
        &|| open().compact().unwrap(),
        &|| open().rebuild(None).unwrap(),
        &|| drop(options.salvage(&path, None).unwrap()),
    ];
    for writer in writers {
        writer();
        assert!(waits.try_recv().is_err());
        let holder = Index::open(&path).unwrap().write().unwrap();
        thread::scope(|scope| {
            scope.spawn(writer);
            waits.recv().unwrap();
            drop(holder);
        });
    }
}

#[test]
fn the_size_estimate_is_within_a_factor_of_two() {
    let mut rng = fastrand::Rng::with_seed(3);
    let never = Settings::default().with_split(Split::Never);
    for (settings, words, letters) in [
        (Settings::default(), 20_000, 4..14),
        (never.with_max_distance(4), 30, 24..26),
    ] {
        let mut batch = Batch::new();
        for _ in 0..words {
            let len = rng.usize(letters.clone());
            let word: String = (0..len).map(|_| rng.lowercase()).collect();
            batch.add(&word, 1).unwrap();
        }
        let estimate = batch.estimated_bytes(settings);
        let index = Index::in_memory(settings).unwrap();
        let mut tx = index.write().unwrap();
        tx.load(batch, LoadMode::Replace).unwrap();
        tx.commit().unwrap();
        let actual = index.info().unwrap().file_bytes();
        assert!(
            (actual / 2..actual * 2).contains(&estimate),
            "{estimate} for {actual}"
        );
    }
}
