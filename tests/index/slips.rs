//! Suggestions for slips that are not of single letters: capitals, apostrophes, umlauts, numbers.

use nearword::{Query, Settings, Snapshot};

use crate::oracle::words;
use crate::suggest::index;

fn first(snapshot: &Snapshot, typed: &str) -> String {
    words(&snapshot.suggest(typed).unwrap())[0].to_owned()
}

#[test]
fn capitals_are_copied_only_as_a_pattern() {
    let snapshot = index(Settings::default(), &[("table", 1), ("new york", 1)]);
    for (typed, shown) in [
        ("tabLe", "table"),
        ("tAbel", "table"),
        ("Tabel", "Table"),
        ("TABEL", "TABLE"),
        ("New Yrok", "New York"),
        ("new Yrok", "new york"),
    ] {
        assert_eq!(first(&snapshot, typed), shown);
    }
}

#[test]
fn turkic_capitals_keep_their_dots() {
    let entries = [("istanbul", 1), ("ılık", 1)];
    let turkic = index(Settings::default().with_turkic_case(true), &entries);
    for (typed, shown) in [
        ("İstanbl", "İstanbul"),
        ("Istanbul", "İstanbul"),
        ("İSTANBL", "İSTANBUL"),
        ("ILK", "ILIK"),
    ] {
        assert_eq!(first(&turkic, typed), shown);
    }
    assert_eq!(
        first(&index(Settings::default(), &entries), "İSTANBL"),
        "ISTANBUL"
    );
}

#[test]
fn a_left_out_apostrophe_or_hyphen_outweighs_a_frequent_word() {
    let entries = [
        ("your", 2_062_066_547),
        ("you're", 300_000),
        ("int", 54_000_221),
        ("inst", 4_062_222),
        ("isn’t", 300_000),
        ("in", 8_469_404_971),
        ("i'm", 300_000),
        ("were", 1),
        ("we're", 570_699_558),
        ("x-ray", 9),
        ("gray", 90_000),
    ];
    for typography in [true, false] {
        let snapshot = index(
            Settings::default().with_ignore_typography(typography),
            &entries,
        );
        for (typed, meant) in [
            ("youre", "you're"),
            ("Isnt", "Isn’t"),
            ("im", "i'm"),
            ("xray", "x-ray"),
            ("were", "were"),
        ] {
            assert_eq!(first(&snapshot, typed), meant);
        }
    }
}

#[test]
fn a_spelt_out_umlaut_is_one_cheap_slip() {
    let entries = [
        ("Köln", 10),
        ("Koeli", 900),
        ("Koen", 900),
        ("Mühlhäuser", 1),
        ("Türschlösser", 1),
        ("Mueller", 1),
        ("Miller", 50),
        ("Århus", 1),
        ("Arrhus", 50),
        ("Västerås", 1),
        ("Ærøskøbing", 1),
        ("Gebäudeübergänge", 1),
    ];
    let usual = Settings::default();
    for settings in [
        usual,
        usual.with_ignore_accents(true),
        usual.with_case_sensitive(true),
    ] {
        let snapshot = index(settings, &entries);
        for (typed, meant) in [
            ("Koeln", "Köln"),
            ("Muehlhaeuser", "Mühlhäuser"),
            ("Tuerschloeser", "Türschlösser"),
            ("Müller", "Mueller"),
            ("Aarhus", "Århus"),
            ("Vaesteraas", "Västerås"),
            ("Gebaeudeuebergaenge", "Gebäudeübergänge"),
        ] {
            assert_eq!(first(&snapshot, typed), meant, "{settings}");
        }
    }
    assert_eq!(
        first(&index(usual, &entries), "Aeroeskoebing"),
        "Ærøskøbing"
    );
    let snapshot = index(usual.with_max_distance(1), &entries);
    let found = snapshot.suggest("koeln").unwrap();
    assert_eq!(
        found.first().map(|it| (it.word(), it.distance())),
        Some(("Köln", 2))
    );
    let bounded = snapshot.suggest(Query::new("koeln").distance(1)).unwrap();
    assert!(!words(&bounded).contains(&"Köln"));
}

#[test]
fn a_number_stays_a_number() {
    let entries = [
        ("a", 900),
        ("of", 900),
        ("b2", 9),
        ("17a", 1),
        ("10001", 1),
        ("4", 1),
    ];
    let snapshot = index(Settings::default(), &entries);
    let found = snapshot.suggest("17").unwrap();
    let mut found = words(&found);
    found.sort();
    assert_eq!(found, ["17a", "4"]);
    assert_eq!(first(&snapshot, "10010"), "10001");
    assert_eq!(
        words(&snapshot.suggest(Query::new("٩").closest()).unwrap()),
        ["4"]
    );
    assert_eq!(first(&snapshot, "0f"), "of");
}

#[test]
fn a_typeset_word_comes_first_where_punctuation_is_ignored() {
    let entries = [("its", 900), ("it's", 1), ("shell", 900), ("she'll", 1)];
    let snapshot = index(Settings::default().with_ignore_punctuation(true), &entries);
    for (typed, meant) in [("it’s", "it's"), ("She’ll", "She'll"), ("its", "its")] {
        assert_eq!(first(&snapshot, typed), meant);
    }
}
