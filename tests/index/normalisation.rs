//! Distances are between keys, and matches show the stored spelling.

use fastrand::Rng;
use nearword::{Query, Settings};

use crate::oracle::{Oracle, key, words};
use crate::texts::{self, FOLDED};

pub fn every_folding() -> impl Iterator<Item = Settings> {
    (0..4).map(|bits| {
        Settings::default()
            .with_case_sensitive(bits & 1 != 0)
            .with_ignore_accents(bits & 2 != 0)
    })
}

#[test]
fn keys_equal_the_oracles() {
    let kept = every_folding().map(|settings| settings.with_ignore_typography(false));
    for settings in every_folding().chain(kept) {
        for text in [
            "Straße",
            "STRAẞE",
            "ΟΔΌΣ οδός",
            "İzmir ılık",
            "Cafe\u{301}",
            "Łódź",
            "ﬁn",
            "Ёлка",
            "がき 한국",
            "Å Å",
        ] {
            assert_eq!(settings.key(text), key(settings, text), "{settings}");
        }
    }
}

#[test]
fn search_is_exact_under_every_folding() {
    let mut rng = Rng::with_seed(1);
    let with_marks = [FOLDED, &['\u{301}', 'ẞ', 'Σ', 'ς', 'İ', 'K']].concat();
    for settings in every_folding() {
        let words = texts::clustered(&mut rng, 400, &with_marks, 1..=11);
        let oracle = Oracle::of_words(settings, &words);
        let snapshot = oracle.snapshot();
        oracle.check_contents(&snapshot);
        let mut query = || texts::near_one_of(&mut rng, &words, &with_marks, 0..=2);
        assert!(
            (0..200)
                .map(|_| oracle.check_search(&snapshot, &query()))
                .sum::<usize>()
                > 400
        );
    }
}

#[test]
fn spellings_of_one_key_are_separate_entries() {
    let mut oracle = Oracle::new(Settings::default());
    oracle.insert("polish", 5, None);
    oracle.insert("Polish", 9, None);
    let snapshot = oracle.snapshot();
    for query in ["polish", "Polish", "POLISH"] {
        assert_eq!(
            words(&snapshot.search(Query::new(query).distance(0)).unwrap()),
            ["Polish", "polish"]
        );
        oracle.check_get(&snapshot, query);
    }
}

#[test]
fn composed_and_decomposed_spellings_are_one_entry() {
    let index = Oracle::new(Settings::default()).index();
    let mut tx = index.write().unwrap();
    assert!(tx.insert("cafe\u{301}", 1).unwrap());
    assert!(!tx.insert("café", 2).unwrap());
    assert_eq!(tx.get("cafe\u{301}").unwrap().unwrap().word(), "café");
    assert!(tx.remove("cafe\u{301}").unwrap());
    assert_eq!(tx.len(), 0);
}
