//! A word that is not to be suggested is known, but never offered.

use fastrand::Rng;
use nearword::{
    Batch, EntryChange, Index, Layers, LoadMode, Matches, OpenOptions, Outcome, Query, Settings,
};

use crate::oracle::{assert_sound, words};
use crate::texts::{FOLDED, clustered, near_one_of};

fn marked() -> EntryChange<'static> {
    EntryChange::new().suggestible(false)
}

fn batch_of<'a>(entries: impl IntoIterator<Item = (&'a str, EntryChange<'a>)>) -> Batch {
    let mut batch = Batch::new();
    for (word, entry) in entries {
        batch.add_with(word, entry).unwrap();
    }
    batch
}

fn index_of(settings: Settings, batch: Batch) -> Index {
    let index = Index::in_memory(settings).unwrap();
    let mut tx = index.write().unwrap();
    tx.load(batch, LoadMode::Replace).unwrap();
    tx.commit().unwrap();
    index
}

fn marked_words(index: &Index) -> Vec<String> {
    assert_sound(index);
    let snapshot = index.snapshot().unwrap();
    let entries = snapshot.iter().map(Result::unwrap);
    let marked = entries.filter(|entry| !entry.is_suggestible());
    marked.map(|entry| entry.word().to_owned()).collect()
}

#[test]
fn suggestions_and_completions_are_those_of_an_index_without_the_marked_words() {
    let mut rng = Rng::with_seed(13);
    let mut all = clustered(&mut rng, 1500, FOLDED, 1..=12);
    all.extend(
        (0..200)
            .map(|at| format!("{} {}", all[at], all[at + 200]))
            .collect::<Vec<_>>(),
    );
    let settings = Settings::default().with_word_starts(true);
    // The index composes the spellings, so they are read back before they are told apart.
    let composed = index_of(
        settings,
        batch_of(all.iter().map(|word| (&**word, marked()))),
    );
    let all = marked_words(&composed);
    let entries = Vec::from_iter(all.iter().map(|word| {
        let entry = EntryChange::new().frequency(rng.u64(..50));
        (
            &**word,
            if rng.bool() {
                entry.payload(b"x")
            } else {
                entry
            },
            rng.bool(),
        )
    }));
    let with = entries
        .iter()
        .map(|&(word, entry, is_offered)| (word, entry.suggestible(is_offered)));
    let without = entries.iter().filter(|it| it.2).map(|it| (it.0, it.1));
    let (with, without) = (
        index_of(settings, batch_of(with)),
        index_of(settings, batch_of(without)),
    );
    assert_sound(&with);
    let (with, without) = (with.snapshot().unwrap(), without.snapshot().unwrap());
    let mut withheld = 0;
    for _ in 0..300 {
        let text = near_one_of(&mut rng, &all, FOLDED, 0..=2);
        let query = Query::new(&text).limit(rng.usize(1..8));
        for query in [query.clone(), query.clone().closest(), query.exact_first()] {
            let same = |a: Matches, b: Matches| assert_eq!(words(&a), words(&b), "{text}");
            same(
                with.complete(query.clone()).unwrap(),
                without.complete(query.clone()).unwrap(),
            );
            same(
                with.suggest(query.clone()).unwrap(),
                without.suggest(query).unwrap(),
            );
        }
        for query in [Query::new(&text), Query::new(&text).any_distance().limit(3)] {
            for found in &with.search(query).unwrap() {
                assert_eq!(
                    found.is_suggestible(),
                    without.contains(found.word()).unwrap()
                );
                withheld += usize::from(!found.is_suggestible());
            }
        }
    }
    assert!(withheld > 300);
}

#[test]
fn the_uppermost_entry_decides() {
    let layer = |darn: bool| {
        let entries = [("darn", darn), ("dart", !darn)];
        let entries = entries.map(|(word, is_offered)| (word, marked().suggestible(is_offered)));
        index_of(Settings::default(), batch_of(entries))
            .snapshot()
            .unwrap()
    };
    let layers = Layers::new([layer(true), layer(false)]).unwrap();
    assert_eq!(words(&layers.suggest("darm").unwrap()), ["darn"]);
    assert_eq!(words(&layers.complete("dar").unwrap()), ["darn"]);
    assert_eq!(words(&layers.search("darm").unwrap()), ["darn", "dart"]);
}

#[test]
fn a_change_keeps_the_mark_unless_it_replaces_the_entry() {
    let all = ["a", "b", "c", "d", "e", "f", "g"];
    let index = index_of(
        Settings::default(),
        batch_of(all.map(|word| (word, marked()))),
    );
    let plain = |word| batch_of([(word, EntryChange::new())]);
    let mut tx = index.write().unwrap();
    assert_eq!(tx.add("a", marked()).unwrap(), Outcome::Unchanged);
    tx.add("a", EntryChange::new().payload(b"x")).unwrap();
    tx.add_frequency("b", 1).unwrap();
    assert!(!tx.get("b").unwrap().unwrap().is_suggestible());
    tx.load(plain("c"), LoadMode::AddFrequencies).unwrap();
    assert_eq!(tx.load(plain("d"), LoadMode::Replace).unwrap().changed(), 1);
    tx.insert("e", 1).unwrap();
    assert_eq!(
        tx.add("f", marked().suggestible(true)).unwrap(),
        Outcome::Changed
    );
    tx.hide("g").unwrap();
    tx.commit().unwrap();
    assert_eq!(marked_words(&index), ["a", "b", "c"]);
}

#[test]
fn a_repeated_word_is_suggestible_if_any_of_its_entries_is() {
    let (no, yes) = (marked(), EntryChange::new());
    let rows = [
        ("a", no),
        ("a", no),
        ("b", no),
        ("b", yes),
        ("c", yes),
        ("c", no),
    ];
    let mut batch = batch_of(rows);
    batch.hide("d").unwrap();
    batch.add_with("d", no).unwrap();
    assert_eq!(
        marked_words(&index_of(Settings::default(), batch)),
        ["a", "d"]
    );
}

#[test]
fn upkeep_keeps_the_marks() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("words.nw");
    let batch = batch_of([
        ("darn", marked().payload(b"x")),
        ("dart", EntryChange::new()),
    ]);
    let options = OpenOptions::new();
    let (index, _) = options
        .load(&path, Settings::default(), batch, LoadMode::Replace)
        .unwrap();
    index.compact().unwrap();
    index.rebuild(None).unwrap();
    assert_eq!(marked_words(&index), ["darn"]);
    drop(index);
    options.salvage(&path, None).unwrap();
    assert_eq!(marked_words(&Index::open(&path).unwrap()), ["darn"]);
}
