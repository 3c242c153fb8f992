//! A file of each format version opens whole. Never regenerate a released one.

use std::path::{Path, PathBuf};

use nearword::{
    Batch, EntryChange, Error, Index, LoadMode, Metric, OpenOptions, Query, Settings,
    SettingsChange, Transaction,
};

use crate::oracle::{Oracle, assert_sound, best, hits};

fn fixture(version: u32) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/fixtures/format-{version}.nw"))
}

fn settings() -> Settings {
    Settings::default().with_ignore_accents(true)
}

/// Enough for split buckets and a tree of two levels. The shared prefix makes chunked lists.
fn numbered() -> impl Iterator<Item = (String, u64)> {
    let short = (0..900u64).map(|n| (format!("{:x}", n * 104_729), n % 7));
    short.chain((0..700).map(|n| (format!("catalogue-item-number-{n:04}"), n)))
}

/// These came and went, so every free list has entries.
fn is_removed(word: &str) -> bool {
    ("catalogue-item-number-0100".."catalogue-item-number-0500").contains(&word)
}

/// Every form of key, frequency and payload.
fn special() -> [(String, u64, Option<Vec<u8>>); 7] {
    [
        ("polish".into(), 0, None),
        ("Polish".into(), u64::MAX, Some(vec![])),
        ("Łódź".into(), 670_000, Some(b"PL".to_vec())),
        ("Straße".into(), 128, Some((0..=255).collect())),
        ("東京".into(), 14_000_000, None),
        ("Newtown-on-Sea".into(), 1_200, None),
        ("ж".repeat(200), 1, None),
    ]
}

/// Every switch that format 2 added is on.
fn settings_of_format_2() -> Settings {
    (settings().with_ignore_typography(true))
        .with_ignore_punctuation(true)
        .with_turkic_case(true)
        .with_word_starts(true)
}

const NEVER_SUGGESTED: &str = "darn";

/// Enough with one head, and with one tail, for those to be shared pieces.
fn new_in_format_2() -> impl Iterator<Item = String> {
    let shared = (0..40).flat_map(|n| [format!("{n:04}hausen"), format!("unter{n:05}")]);
    shared.chain(["we’ll", "St. Louis", "Isparta", NEVER_SUGGESTED].map(String::from))
}

fn contents(settings: Settings) -> Oracle {
    let mut oracle = Oracle::new(settings);
    for (word, frequency) in numbered().filter(|(word, _)| !is_removed(word)) {
        oracle.insert(&word, frequency, None);
    }
    for (word, frequency, payload) in special() {
        oracle.insert(&word, frequency, payload);
    }
    oracle.hide("Colour");
    oracle
}

/// Puts the removed words back, which draws on every free list.
fn check_refilling(index: &Index, mut tx: Transaction, mut oracle: Oracle) {
    for (word, frequency) in numbered() {
        assert_eq!(
            tx.insert(&word, frequency).unwrap(),
            oracle.insert(&word, frequency, None)
        );
    }
    tx.commit().unwrap();
    oracle.check_contents(&index.snapshot().unwrap());
    assert_sound(index);
}

#[test]
fn format_1_opens_whole_and_takes_changes() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("copy.nw");
    std::fs::write(&path, std::fs::read(fixture(1)).unwrap()).unwrap();
    let index = OpenOptions::new()
        .verify(true)
        .open_or_create(&path, settings())
        .unwrap();
    let (oracle, snapshot) = (
        contents(settings().with_ignore_typography(false)),
        index.snapshot().unwrap(),
    );
    assert_eq!(snapshot.len(), 1_207);
    oracle.check_contents(&snapshot);
    for query in [
        "lodz",
        "POLISH",
        "strase",
        "京",
        "newton-on-sea",
        "19919",
        "catalogue-item-numbr-0650",
    ] {
        assert!(oracle.check_search(&snapshot, query) > 0, "{query}");
        let completions = snapshot.complete(Query::new(query).distance(1)).unwrap();
        assert_eq!(
            hits(&completions),
            best(&oracle.complete(query, 1, Metric::Levenshtein), 10)
        );
    }

    check_refilling(&index, index.write().unwrap(), oracle);
}

#[test]
fn format_2_opens_whole_and_takes_changes() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("copy.nw");
    std::fs::write(&path, std::fs::read(fixture(2)).unwrap()).unwrap();
    let index = OpenOptions::new().verify(true).open(&path).unwrap();
    let (mut oracle, snapshot) = (contents(settings_of_format_2()), index.snapshot().unwrap());
    for word in new_in_format_2() {
        oracle.insert(&word, 5, None);
    }
    assert_eq!(index.info().unwrap().format_version(), 2);
    assert_eq!(
        (snapshot.len(), snapshot.settings()),
        (1_291, settings_of_format_2())
    );
    oracle.check_contents(&snapshot);
    for query in [
        "lodz",
        "strase",
        "京",
        "19919",
        "catalogue item numbr 0650",
        "0017hasuen",
        "utner00021",
        "we'll",
        "st louis",
        "ısparta",
        "barn",
    ] {
        assert!(oracle.check_search(&snapshot, query) > 0, "{query}");
    }
    let first_completion = |typed| {
        let found = snapshot.complete(Query::new(typed).distance(0)).unwrap();
        found.first().map(|it| it.word().to_owned())
    };
    assert_eq!(first_completion("lou").as_deref(), Some("St. Louis"));
    assert_eq!(first_completion(NEVER_SUGGESTED), None);

    let mut tx = index.write().unwrap();
    for word in new_in_format_2() {
        assert!(tx.remove(&word).unwrap());
    }
    check_refilling(&index, tx, contents(settings_of_format_2()));
}

#[test]
#[ignore = "writes the fixture of the current format version, if there is none"]
fn write_the_fixture() {
    let folder = tempfile::tempdir().unwrap();
    let index = Index::create(folder.path().join("new.nw"), settings_of_format_2()).unwrap();
    let mut tx = index.write().unwrap();
    for word in new_in_format_2() {
        let entry = EntryChange::new().frequency(5);
        tx.add(&word, entry.suggestible(word != NEVER_SUGGESTED))
            .unwrap();
    }
    for (word, frequency) in numbered() {
        tx.insert(&word, frequency).unwrap();
    }
    for (word, frequency, payload) in special() {
        match payload {
            Some(payload) => tx.insert_with_payload(&word, frequency, &payload).unwrap(),
            None => tx.insert(&word, frequency).unwrap(),
        };
    }
    tx.hide("Colour").unwrap();
    tx.commit().unwrap();
    let mut tx = index.write().unwrap();
    for (word, _) in numbered().filter(|(word, _)| is_removed(word)) {
        assert!(tx.remove(&word).unwrap());
    }
    tx.commit().unwrap();
    index
        .backup(fixture(index.info().unwrap().format_version()))
        .unwrap();
}

#[test]
fn format_1_keeps_its_keys_until_new_ones_are_asked_for() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("copy.nw");
    std::fs::write(&path, std::fs::read(fixture(1)).unwrap()).unwrap();
    let index = Index::open_or_create(&path, settings()).unwrap();
    let typeset = || {
        let found = index.snapshot().unwrap().search("newtown–on–sea").unwrap();
        found.first().unwrap().distance()
    };
    let stored = index.snapshot().unwrap().settings();
    assert_eq!(
        (stored, typeset()),
        (settings().with_ignore_typography(false), 2)
    );
    assert!(matches!(
        Index::open_or_create(&path, settings().with_ignore_typography(true)),
        Err(Error::SettingsConflict { .. })
    ));

    // Settings that were read from either kind of index open the other, and make their own kind.
    let new_path = folder.path().join("new.nw");
    let new = Index::create(&new_path, settings())
        .unwrap()
        .snapshot()
        .unwrap();
    assert_eq!(new.settings(), settings());
    Index::open_or_create(&new_path, stored).unwrap();
    Index::open_or_create(&path, new.settings()).unwrap();
    let like_old = folder.path().join("like-old.nw");
    let loaded = OpenOptions::new().load(like_old, stored, Batch::new(), LoadMode::Replace);
    assert_eq!(loaded.unwrap().0.snapshot().unwrap().settings(), stored);

    for released_settings in [None, Some(settings().with_max_distance(3))] {
        index.rebuild(released_settings).unwrap();
        assert_eq!(typeset(), 2);
    }
    index
        .rebuild_with(SettingsChange::new().ignore_typography(true))
        .unwrap();
    assert_eq!(typeset(), 0);
    assert_sound(&index);
}
