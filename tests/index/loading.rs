//! Bulk loads in each mode, on empty indexes and on others.

use fastrand::Rng;
use nearword::{Batch, Index, LoadMode, LoadReport, OpenOptions, Settings};

use crate::oracle::{Oracle, assert_sound};
use crate::texts::{self, ASCII, FOLDED};

fn load(index: &Index, batch: Batch, mode: LoadMode) -> LoadReport {
    let mut tx = index.write().unwrap();
    let report = tx.load(batch, mode).unwrap();
    tx.commit().unwrap();
    report
}

fn counts(report: &LoadReport) -> [u64; 4] {
    [
        report.added(),
        report.changed(),
        report.unchanged(),
        report.removed(),
    ]
}

/// A list, and a later edition with words added, changed and dropped.
fn editions(rng: &mut Rng, words: &[String]) -> [Oracle; 2] {
    [(); 2].map(|()| {
        let mut edition = Oracle::new(Settings::default());
        for word in words {
            if rng.u8(..4) != 0 {
                edition.insert(
                    word,
                    rng.u64(1..3),
                    (rng.u8(..5) == 0).then(|| vec![rng.u8(..2)]),
                );
            }
        }
        edition
    })
}

#[test]
fn each_mode_gives_the_right_words_and_counts() {
    let mut rng = Rng::with_seed(1);
    let words = texts::clustered(&mut rng, 1_500, FOLDED, 1..=12);
    let [old, new] = editions(&mut rng, &words);
    for mode in [LoadMode::Replace, LoadMode::AddFrequencies, LoadMode::Sync] {
        let mut expected = if mode == LoadMode::Sync {
            Oracle::new(old.settings)
        } else {
            old.clone()
        };
        let [mut added, mut changed, mut unchanged] = [0; 3];
        for (word, row) in &new.entries {
            let mut row = row.clone();
            let before = old.entries.get(word);
            if let (LoadMode::AddFrequencies, Some(before)) = (mode, before) {
                row.frequency += before.frequency;
                row.payload = row.payload.or(before.payload.clone());
            }
            match before {
                None => added += 1,
                Some(before) if *before == row => unchanged += 1,
                Some(_) => changed += 1,
            }
            expected.entries.insert(word.clone(), row);
        }
        let removed = old
            .entries
            .keys()
            .filter(|word| !expected.entries.contains_key(*word))
            .count() as u64;

        let index = old.index();
        assert_eq!(
            counts(&load(&index, new.batch(), mode)),
            [added, changed, unchanged, removed],
            "{mode:?}"
        );
        let snapshot = index.snapshot().unwrap();
        expected.check_contents(&snapshot);
        for word in words.iter().step_by(40) {
            expected.check_search(&snapshot, word);
        }
        assert_sound(&index);
    }
}

#[test]
fn loading_the_same_list_again_changes_nothing() {
    let mut rng = Rng::with_seed(2);
    let words = texts::many(&mut rng, 300, FOLDED, 1..=9);
    let [mut list, _] = editions(&mut rng, &words);
    list.hide("hidden");
    let index = list.index();
    for mode in [LoadMode::Replace, LoadMode::Sync] {
        assert_eq!(
            counts(&load(&index, list.batch(), mode)),
            [0, 0, list.entries.len() as u64 + 1, 0]
        );
        list.check_contents(&index.snapshot().unwrap());
    }
}

#[test]
fn sync_covers_hidden_words_and_the_empty_list() {
    let mut old = Oracle::of_words(Settings::default(), &["kept", "buried"]);
    old.hide("revived");
    old.hide("forgotten");
    let mut new = Oracle::of_words(Settings::default(), &["kept", "revived"]);
    new.hide("buried");
    let index = old.index();
    for list in [new, Oracle::new(Settings::default())] {
        load(&index, list.batch(), LoadMode::Sync);
        list.check_contents(&index.snapshot().unwrap());
        assert_sound(&index);
    }
}

#[test]
fn repeats_add_up_and_the_last_payload_wins() {
    let mut batch = Batch::new();
    batch.add_with_payload("café", 2, b"first").unwrap();
    batch.add("huge", u64::MAX).unwrap();
    batch.add_with_payload("cafe\u{301}", 3, b"last").unwrap();
    batch.add("Café", 1).unwrap();
    batch.add("huge", 1).unwrap();
    let mut expected = Oracle::new(Settings::default());
    let index = expected.index();
    let report = load(&index, batch, LoadMode::Replace);
    assert_eq!((report.added(), report.repeated()), (3, 2));
    expected.insert("café", 5, Some(b"last".to_vec()));
    expected.insert("Café", 1, None);
    expected.insert("huge", u64::MAX, None);
    expected.check_contents(&index.snapshot().unwrap());
}

#[test]
fn large_loads_give_the_same_index_on_any_number_of_threads() {
    let mut rng = Rng::with_seed(3);
    let words = texts::many(&mut rng, 40_000, ASCII, 4..=14);
    let [old, new] = editions(&mut rng, &words);
    let postings = [1, 3].map(|threads| {
        let index = OpenOptions::new()
            .threads(threads)
            .in_memory(old.settings)
            .unwrap();
        for (list, mode) in [(&old, LoadMode::Replace), (&new, LoadMode::Sync)] {
            load(&index, list.batch(), mode);
            let snapshot = index.snapshot().unwrap();
            list.check_contents(&snapshot);
            for _ in 0..4 {
                list.check_search(
                    &snapshot,
                    &texts::near_one_of(&mut rng, &words, ASCII, 0..=1),
                );
            }
            assert_sound(&index);
        }
        index.info().unwrap().postings()
    });
    assert_eq!(postings[0], postings[1]);
}
