//! What is past a limit gets its own error and changes nothing.

use nearword::{
    Batch, Error, Index, LoadMode, MAX_DISTANCE, MAX_PAYLOAD_BYTES, MAX_WORD_CHARS, Query, Settings,
};

use crate::oracle::{Oracle, assert_sound, words};

fn assert_each_bad_word_is_refused<T: std::fmt::Debug>(
    mut write: impl FnMut(&str) -> Result<T, Error>,
) {
    assert!(matches!(write(""), Err(Error::EmptyWord)));
    for letter in ["a", "𝄞", "e\u{301}"] {
        let outcome = write(&letter.repeat(MAX_WORD_CHARS + 1));
        assert!(
            matches!(outcome, Err(Error::WordTooLong { chars: 1025, .. })),
            "{outcome:?}"
        );
    }
    for control in ['\0', '\t', '\n', '\r', '\x1B', '\x7F', '\u{85}', '\u{9F}'] {
        let outcome = write(&format!("a{control}b"));
        assert!(
            matches!(outcome, Err(Error::ControlCharacter { character, .. }) if character == control),
            "{outcome:?}"
        );
    }
}

#[test]
fn a_bad_word_leaves_the_transaction_as_it_was() {
    let mut oracle = Oracle::of_words(Settings::default(), &["old"]);
    let index = oracle.index();
    let mut tx = index.write().unwrap();
    tx.insert("before", 1).unwrap();
    assert_each_bad_word_is_refused(|word| tx.insert(word, 1));
    assert_each_bad_word_is_refused(|word| tx.insert_with_payload(word, 1, b"x"));
    assert_each_bad_word_is_refused(|word| tx.add_frequency(word, 1));
    assert_each_bad_word_is_refused(|word| tx.hide(word));
    let outcome = tx.insert_with_payload("old", 7, &vec![0; MAX_PAYLOAD_BYTES + 1]);
    assert!(
        matches!(outcome, Err(Error::PayloadTooLarge { bytes, .. }) if bytes == MAX_PAYLOAD_BYTES + 1)
    );
    tx.insert("after", 2).unwrap();
    tx.commit().unwrap();

    oracle.insert("before", 1, None);
    oracle.insert("after", 2, None);
    oracle.check_contents(&index.snapshot().unwrap());
    assert_sound(&index);
}

#[test]
fn a_bad_word_leaves_the_batch_as_it_was() {
    let mut batch = Batch::new();
    batch.add("before", 1).unwrap();
    assert_each_bad_word_is_refused(|word| batch.add(word, 1));
    assert_each_bad_word_is_refused(|word| batch.add_with_payload(word, 1, b"x"));
    assert_each_bad_word_is_refused(|word| batch.hide(word));
    assert!(matches!(
        batch.add_with_payload("big", 1, &vec![0; MAX_PAYLOAD_BYTES + 1]),
        Err(Error::PayloadTooLarge { .. })
    ));
    batch.add("after", 2).unwrap();

    let mut oracle = Oracle::new(Settings::default());
    let index = oracle.index();
    let mut tx = index.write().unwrap();
    tx.load(batch, LoadMode::Replace).unwrap();
    tx.commit().unwrap();
    oracle.insert("before", 1, None);
    oracle.insert("after", 2, None);
    oracle.check_contents(&index.snapshot().unwrap());
}

#[test]
fn entries_at_the_limits_are_kept_whole() {
    for settings in [
        Settings::default(),
        Settings::default().with_ignore_accents(true),
    ] {
        let mut oracle = Oracle::new(settings);
        // Folding makes the third key three times as long, and may leave nothing of the fourth.
        let longest = ["𝄞", "e\u{301}", "ﬃ", "\u{301}"].map(|letter| letter.repeat(MAX_WORD_CHARS));
        for word in &longest {
            oracle.insert(word, u64::MAX, None);
        }
        oracle.insert(" ", 0, Some(Vec::new()));
        oracle.insert(
            "x",
            0,
            Some((0..MAX_PAYLOAD_BYTES).map(|at| (at % 251) as u8).collect()),
        );
        let index = oracle.index();
        let snapshot = index.snapshot().unwrap();
        oracle.check_contents(&snapshot);
        for word in &longest {
            let found = snapshot
                .search(Query::new(&format!("{word}y")).distance(1))
                .unwrap();
            assert!(
                found
                    .iter()
                    .any(|found| found.distance() == 1 && found.frequency() == u64::MAX)
            );
        }
        assert_sound(&index);
    }
}

#[test]
fn a_word_that_cannot_be_stored_is_not_found() {
    let snapshot = Oracle::of_words(Settings::default(), &["A", "a"]).snapshot();
    for word in ["", "a\0A", &"a".repeat(5_000)] {
        assert_eq!(snapshot.get(word).unwrap(), None);
        assert!(!snapshot.contains(word).unwrap());
    }
}

#[test]
fn a_distance_above_the_maximum_names_both() {
    let index = Oracle::of_words(Settings::default().with_max_distance(1), &["word"]).index();
    let snapshot = index.snapshot().unwrap();
    for distance in [2, u8::MAX] {
        let query = || Query::new("word").distance(distance);
        let in_transaction = index.write().unwrap().search(query()).map(drop);
        let in_snapshot = [
            snapshot.search(query()),
            snapshot.complete(query()),
            snapshot.suggest(query()),
        ];
        for outcome in in_snapshot
            .map(|outcome| outcome.map(drop))
            .into_iter()
            .chain([in_transaction])
        {
            assert!(
                matches!(outcome, Err(Error::DistanceTooLarge { requested, maximum: 1, .. }) if requested == distance)
            );
        }
    }
}

#[test]
fn settings_above_the_greatest_distance_create_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let settings = Settings::default().with_max_distance(MAX_DISTANCE + 1);
    for outcome in [
        Index::in_memory(settings),
        Index::create(folder.path().join("a.nw"), settings),
    ] {
        assert!(matches!(
            outcome,
            Err(Error::DistanceTooLarge {
                requested: 5,
                maximum: 4,
                ..
            })
        ));
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[test]
fn any_text_is_a_query() {
    let oracle = Oracle::of_words(Settings::default(), &["a", "ab", "Ab", "abc", "abcd"]);
    let snapshot = oracle.snapshot();
    for query in ["", "\0", "a\0", "ab\0Ab", "a\nb", "\u{301}", "\u{10FFFF}"] {
        oracle.check_search(&snapshot, query);
    }
    assert_eq!(
        words(&snapshot.search(Query::new("").distance(1)).unwrap()),
        ["a"]
    );
    for letter in ["a", "É", "\u{301}"] {
        let huge = letter.repeat(1_000_000);
        for found in [
            snapshot.search(huge.as_str()),
            snapshot.complete(huge.as_str()),
            snapshot.suggest(huge.as_str()),
        ] {
            let found = found.unwrap();
            assert_eq!((found.len(), found.stats().probes()), (0, 0));
        }
    }
}
