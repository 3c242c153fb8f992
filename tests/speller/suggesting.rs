use nearword::speller::Speller;
use nearword::{EntryChange, Index, Settings};

use crate::dictionaries::{
    ENGLISH, RUSSIAN, corrected, english, every_english, snapshot, speller, suggested,
    under_own_words, unknown,
};

#[track_caller]
fn assert_first(speller: &Speller, pairs: &[(&str, &str)]) {
    for (typed, meant) in pairs {
        let all = suggested(speller, typed);
        assert_eq!(
            all.first().map(String::as_str),
            Some(*meant),
            "{typed}: {all:?}"
        );
    }
}

#[test]
fn near_far_and_run_together_words_are_found_in_every_kind_of_index() {
    for speller in every_english() {
        assert_first(
            &speller,
            &[
                ("dog", "dog"),
                ("teh", "the"),
                ("Recieve", "Receive"),
                ("TOMMOROW", "TOMORROW"),
                ("paris", "Paris"),
                ("Iphoen", "iPhone"),
                ("dont", "don't"),
                ("doens’t", "doesn’t"),
                ("fonetik", "phonetic"),
                ("Fiziks", "Physics"),
                ("newmonya", "pneumonia"),
                ("enuff", "enough"),
                ("inthe", "in the"),
                ("Inparis", "In Paris"),
                ("thequickbrownfox", "the quick brown fox"),
                ("well-knwon", "well-known"),
                ("well-known", "well-known"),
                ("huose's", "house's"),
                ("ищщл", "book"),
                ("Ищщл", "Book"),
            ],
        );
    }
}

#[test]
fn the_likely_word_beats_a_nearer_one() {
    let speller = speller(&format!(
        "lot {ENGLISH} alto native naive break braked broke trees try tries lining lie lying \
         chills child children"
    ));
    assert_first(
        &speller,
        &[
            ("alot", "a lot"),
            ("naïve", "naive"),
            ("Breaked", "Broke"),
            ("tryes", "tries"),
            ("lieing", "lying"),
            ("childs", "children"),
        ],
    );
}

#[test]
fn a_suggestion_tells_its_entry_and_its_distance() {
    let speller = under_own_words(&["rustacean"], &[]);
    let facts = |typed: &str| {
        let best = speller.suggest(typed, 1).unwrap().remove(0);
        let stored = best.stored_word().map(String::from);
        (
            stored,
            best.range(),
            best.distance(),
            best.frequency(),
            best.layer(),
        )
    };
    assert_eq!(
        facts("Rustashun"),
        (Some("rustacean".into()), 0..9, 3, 1, 0)
    );
    assert_eq!(
        facts("Teh"),
        (Some("the".into()), 0..3, 1, 1_000_000_000, 1)
    );
    assert_eq!(facts("ofthe"), (None, 0..5, 1, 250_000_000, 1));
}

#[test]
fn a_join_replaces_both_words() {
    let (speller, text) = (english(), "a beauti ful day to gether");
    let best = speller.check(text).map(|unknown| {
        let best = speller.suggest_for(&unknown.unwrap(), 1).unwrap().remove(0);
        format!("{}>{}", &text[best.range()], best.word())
    });
    assert_eq!(
        Vec::from_iter(best),
        [
            "beauti ful>beautiful",
            "beauti ful>beautiful",
            "to gether>together"
        ]
    );
}

#[test]
fn russian_has_its_own_sounds_and_its_layout() {
    let pairs = [
        ("учицца", "учиться"),
        ("щастье", "счастье"),
        ("ghbdtn", "привет"),
        ("K.,jdm", "Любовь"),
    ];
    assert_first(&speller(RUSSIAN), &pairs);
    assert_first(
        &speller(&format!("{ENGLISH} {RUSSIAN}")),
        &[("rybuf", "книга"), ("ищщл", "book")],
    );
}

#[test]
fn english_sounds_are_for_english_alone() {
    let with = |words: &str| {
        let words = words.split(' ').chain(["nation", "nashorn"]);
        Speller::new(snapshot(words.map(|word| (word, 1)), Settings::default()))
    };
    let english = with("the and which would because their with should");
    let german = with("und nicht auch werden eine zwischen können sich");
    assert_first(&english, &[("nashun", "nation")]);
    assert_first(&german, &[("nashun", "nashorn"), ("koennen", "können")]);
}

#[test]
fn hidden_words_and_those_never_to_be_suggested_are_not_offered() {
    let index = Index::in_memory(Settings::default()).unwrap();
    let mut tx = index.write().unwrap();
    for word in ENGLISH.split_whitespace() {
        let is_barred = ["phonetic", "beautiful", "book"].contains(&word);
        tx.add(
            word,
            EntryChange::new().frequency(100).suggestible(!is_barred),
        )
        .unwrap();
    }
    tx.commit().unwrap();
    let marked = Speller::new(index.snapshot().unwrap());
    assert_eq!(unknown(&marked, "phonetic Beautiful book's"), "");
    for speller in [
        marked,
        under_own_words(&[], &["phonetic", "beautiful", "book"]),
    ] {
        for typed in [
            "phonetic",
            "fonetik",
            "Beautifull",
            "thebook",
            "ищщл",
            "bok's",
            "book's",
            "book-dgo",
        ] {
            for word in suggested(&speller, typed) {
                let word = word.to_lowercase();
                let mut parts = word.split([' ', '\'', '-']);
                assert!(
                    !parts.any(|it| ["phonetic", "beautiful", "book"].contains(&it)),
                    "{word}"
                );
            }
        }
        assert!(!corrected(&speller, "beauti ful").contains("beautiful"));
    }
}

#[test]
fn the_limit_only_cuts_the_list() {
    let speller = english();
    for typed in ["teh", "inthe", "fonetik", "wel"] {
        let all = speller.suggest(typed, 10).unwrap();
        for limit in 0..4 {
            assert_eq!(
                speller.suggest(typed, limit).unwrap(),
                all[..limit.min(all.len())]
            );
        }
        assert_eq!(speller.suggest(typed, usize::MAX).unwrap()[0], all[0]);
    }
    for nothing in ["", " ", "xqzjkwvq", &"x".repeat(100_000)] {
        assert_eq!(suggested(&speller, nothing), [""; 0]);
    }
}

#[test]
fn a_very_long_text_is_not_split_but_finds_its_entry() {
    let (short, long) = ("thedog".repeat(3), "thedog".repeat(100));
    assert_eq!(suggested(&english(), &short), ["the dog the dog the dog"]);
    assert_eq!(suggested(&english(), &long), [""; 0]);
    assert_eq!(suggested(&speller(&long), &long[1..]), [long]);
}
