//! Files of format 1 stay so, and do all that those of format 2 do, until they are rebuilt.

use std::path::Path;

use fastrand::Rng;
use nearword::{Batch, EntryChange, Error, Index, Layers, LoadMode, OpenOptions, Settings};

use crate::header;
use crate::oracle::{Oracle, assert_sound, words};
use crate::texts::{ASCII, FOLDED, clustered, near_one_of};

fn settings(max_distance: u8) -> Settings {
    Settings::default()
        .with_max_distance(max_distance)
        .with_ignore_typography(false)
}

fn in_format_1(path: &Path, settings: Settings, oracle: &Oracle) -> Index {
    drop(Index::create(path, settings).unwrap());
    header::rewrite(path, header::make_format_1);
    let index = Index::open(path).unwrap();
    let mut tx = index.write().unwrap();
    tx.clear().unwrap();
    tx.load(oracle.batch(), LoadMode::Replace).unwrap();
    tx.commit().unwrap();
    index
}

fn version(index: &Index) -> u32 {
    assert_sound(index);
    index.info().unwrap().format_version()
}

#[test]
fn format_1_is_searched_and_changed_exactly_at_every_distance() {
    let folder = tempfile::tempdir().unwrap();
    for max_distance in 0..=4 {
        let mut rng = Rng::with_seed(max_distance.into());
        let mut all = clustered(&mut rng, 400, FOLDED, 1..=40);
        // One tail for many, which makes long lists.
        all.extend(
            clustered(&mut rng, 400, ASCII, 4..=5)
                .iter()
                .map(|it| format!("{it}ations")),
        );
        let path = folder.path().join(format!("{max_distance}.nw"));
        let settings = settings(max_distance);
        let index = in_format_1(&path, settings, &Oracle::of_words(settings, &all[200..]));
        let oracle = Oracle::of_words(settings, &all[..700]);
        let mut tx = index.write().unwrap();
        tx.load(oracle.batch(), LoadMode::Sync).unwrap();
        tx.commit().unwrap();

        let snapshot = index.snapshot().unwrap();
        oracle.check_contents(&snapshot);
        let seen: usize = (0..60)
            .map(|_| near_one_of(&mut rng, &all, ASCII, 0..=max_distance))
            .map(|query| oracle.check_search(&snapshot, &query))
            .sum();
        assert!(seen > 60);
        assert_eq!(version(&index), 1);
    }
}

#[test]
fn only_rebuilding_and_salvage_upgrade() {
    let folder = tempfile::tempdir().unwrap();
    let [path, copy] = ["words.nw", "copy.nw"].map(|name| folder.path().join(name));
    let all = clustered(&mut Rng::with_seed(1), 300, FOLDED, 1..=25);
    let oracle = Oracle::of_words(settings(2), &all);
    let index = in_format_1(&path, settings(2), &oracle);
    let expect = |index: &Index, wanted: u32| {
        assert_eq!(version(index), wanted);
        let snapshot = index.snapshot().unwrap();
        assert_eq!(snapshot.settings(), settings(2));
        oracle.check_contents(&snapshot);
        assert!(oracle.check_search(&snapshot, &all[0]) > 0);
    };
    index.compact().unwrap();
    expect(&index, 1);
    index.backup(&copy).unwrap();
    expect(&Index::open(&copy).unwrap(), 1);
    index.rebuild(None).unwrap();
    expect(&index, 2);
    let report = OpenOptions::new().salvage(&copy, None).unwrap();
    assert_eq!(report.words_lost(), Some(0));
    expect(&Index::open(&copy).unwrap(), 2);
}

#[test]
fn both_formats_serve_as_layers_and_reading_writes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("old.nw");
    let old = Oracle::of_words(settings(2), &["organisation", "colour"]);
    drop(in_format_1(&path, settings(2), &old));
    let bytes = std::fs::read(&path).unwrap();
    let old = Index::open(&path).unwrap().snapshot().unwrap();
    let new = Oracle::of_words(Settings::default(), &["organization", "color"]).snapshot();
    for layers in [[old.clone(), new.clone()], [new, old]] {
        let layers = Layers::new(layers).unwrap();
        let found = layers.search("organisation").unwrap();
        assert_eq!(words(&found), ["organisation", "organization"]);
        assert_eq!(words(&layers.search("color").unwrap()), ["color", "colour"]);
    }
    assert!(std::fs::read(&path).unwrap() == bytes);
}

#[test]
fn format_1_takes_no_mark_and_says_so() {
    let folder = tempfile::tempdir().unwrap();
    let oracle = Oracle::of_words(settings(2), &["darn"]);
    let index = in_format_1(&folder.path().join("old.nw"), settings(2), &oracle);
    let marked = EntryChange::new().suggestible(false);
    let mut batch = Batch::new();
    batch.add_with("heck", marked).unwrap();
    let mut tx = index.write().unwrap();
    assert!(matches!(tx.add("darn", marked), Err(Error::OlderFormat)));
    let report = tx.load(batch.clone(), LoadMode::Replace).unwrap();
    assert_eq!((report.added(), report.dropped_marks()), (1, 1));
    tx.commit().unwrap();
    assert_eq!(version(&index), 1);
    assert_eq!(index.snapshot().unwrap().suggest("hekc").unwrap().len(), 1);

    index.rebuild(None).unwrap();
    let mut tx = index.write().unwrap();
    let report = tx.load(batch, LoadMode::Replace).unwrap();
    assert_eq!((report.changed(), report.dropped_marks()), (1, 0));
    tx.commit().unwrap();
    assert_eq!(index.snapshot().unwrap().suggest("hekc").unwrap().len(), 0);
}
