//! Completion finds the best entries that begin with something near what was typed.

use fastrand::Rng;
use nearword::{MAX_DISTANCE, Metric, Query, Settings};

use crate::normalisation::every_folding;
use crate::oracle::{METRICS, Oracle, best, closest, hits, key, within, words};
use crate::queries::{by_length, dictionary, filtered, longest_first, passing};
use crate::texts::{self, ASCII, FOLDED, WIDE};

fn typed_start(rng: &mut Rng, words: &[String], alphabet: &[char]) -> String {
    let word = &words[rng.usize(..words.len())];
    let start: String = word
        .chars()
        .take(rng.usize(..=word.chars().count()))
        .collect();
    texts::mistype(rng, &start, alphabet, 0..=2)
}

#[test]
fn every_prefix_over_a_small_alphabet() {
    let mut rng = Rng::with_seed(1);
    let alphabet = ['a', 'é', 'è'];
    let words = texts::many(&mut rng, 300, &alphabet, 1..=8);
    let oracle = Oracle::of_words(Settings::default().with_max_distance(MAX_DISTANCE), &words);
    let snapshot = oracle.snapshot();
    for typed in texts::all(&alphabet, 5) {
        let metric = METRICS[rng.usize(..2)];
        let all = oracle.complete(&typed, MAX_DISTANCE, metric);
        for distance in 0..=MAX_DISTANCE {
            for limit in [1, 7, usize::MAX] {
                let found = snapshot
                    .complete(
                        Query::new(&typed)
                            .distance(distance)
                            .metric(metric)
                            .limit(limit),
                    )
                    .unwrap();
                assert_eq!(
                    hits(&found),
                    best(within(&all, distance), limit),
                    "{typed:?} {distance} {metric:?}"
                );
            }
        }
    }
}

#[test]
fn the_default_is_the_best_ten_at_the_automatic_distance() {
    let mut rng = Rng::with_seed(2);
    for settings in every_folding() {
        let (oracle, words) = dictionary(&mut rng, settings, FOLDED, 800);
        let snapshot = oracle.snapshot();
        for _ in 0..60 {
            let typed = typed_start(&mut rng, &words, FOLDED);
            let length = key(settings, &typed).chars().count();
            let all = oracle.complete(
                &typed,
                u8::from(length > 2) + u8::from(length > 5),
                Metric::Levenshtein,
            );
            assert_eq!(
                hits(&snapshot.complete(typed.as_str()).unwrap()),
                best(&all, 10),
                "{typed:?}, {settings}"
            );
        }
    }
}

/// Enough words for an order tree of three levels, with frequencies all equal, all different or few.
#[test]
fn the_best_of_many_words() {
    let mut rng = Rng::with_seed(3);
    let alphabet = [ASCII, &['A', 'é']].concat();
    let words = texts::many(&mut rng, 12_000, &alphabet, 2..=12);
    for frequencies in [1..2, 0..u64::MAX, 0..3] {
        let mut oracle = Oracle::new(Settings::default().with_max_distance(1));
        for word in &words {
            oracle.insert(word, rng.u64(frequencies.clone()), None);
        }
        let snapshot = oracle.snapshot();
        for _ in 0..25 {
            let (typed, metric) = (
                typed_start(&mut rng, &words, &alphabet),
                METRICS[rng.usize(..2)],
            );
            let all = oracle.complete(&typed, 1, metric);
            for limit in [1, 10, 200] {
                let found = snapshot
                    .complete(Query::new(&typed).distance(1).metric(metric).limit(limit))
                    .unwrap();
                assert_eq!(
                    hits(&found),
                    best(&all, limit),
                    "{typed:?} {metric:?} {frequencies:?}"
                );
            }
        }
    }
}

/// Subtrees are ruled out by their letters, which takes many letters and a deep tree to matter.
#[test]
fn no_subtree_with_a_match_is_passed_over() {
    let mut rng = Rng::with_seed(8);
    let alphabet: Vec<char> = ('a'..='r').chain("ąćęжя字".chars()).collect();
    let words = texts::clustered(&mut rng, 4_000, &alphabet, 3..=13);
    let oracle = Oracle::of_words(Settings::default().with_max_distance(3), &words);
    let snapshot = oracle.snapshot();
    for _ in 0..60 {
        let (typed, metric) = (
            typed_start(&mut rng, &words, &alphabet),
            METRICS[rng.usize(..2)],
        );
        let query = Query::new(&typed)
            .distance(3)
            .metric(metric)
            .limit(usize::MAX);
        assert_eq!(
            hits(&snapshot.complete(query).unwrap()),
            oracle.complete(&typed, 3, metric),
            "{typed:?}"
        );
    }
}

#[test]
fn long_prefixes() {
    let mut rng = Rng::with_seed(4);
    for (alphabet, lengths) in [(ASCII, 50..=70), (WIDE, 50..=70), (ASCII, 130..=140)] {
        let words = texts::clustered(&mut rng, 18, alphabet, lengths);
        let oracle = Oracle::of_words(Settings::default().with_max_distance(3), &words);
        let snapshot = oracle.snapshot();
        for _ in 0..30 {
            let mut typed: Vec<char> = texts::near_one_of(&mut rng, &words, alphabet, 0..=3)
                .chars()
                .collect();
            typed.truncate(typed.len() - rng.usize(..8));
            let (typed, metric) = (String::from_iter(typed), METRICS[rng.usize(..2)]);
            let found = snapshot
                .complete(Query::new(&typed).distance(3).metric(metric))
                .unwrap();
            assert_eq!(
                hits(&found),
                best(&oracle.complete(&typed, 3, metric), 10),
                "{typed:?} {metric:?}"
            );
        }
    }
}

#[test]
fn every_mix_of_filter_closest_and_ranking() {
    let mut rng = Rng::with_seed(5);
    let (oracle, words) = dictionary(&mut rng, Settings::default(), FOLDED, 700);
    let snapshot = oracle.snapshot();
    for _ in 0..80 {
        let (typed, distance, limit) = (
            typed_start(&mut rng, &words, FOLDED),
            rng.u8(..=2),
            rng.usize(..20),
        );
        let all = oracle.complete(&typed, distance, Metric::Levenshtein);
        for options in 0..8 {
            let (mut query, mut expected) = (
                Query::new(&typed).distance(distance).limit(limit),
                all.clone(),
            );
            if options & 1 != 0 {
                (query, expected) = (filtered(query), passing(&oracle, expected));
            }
            if options & 2 != 0 {
                (query, expected) = (query.closest(), closest(&expected).to_vec());
            }
            if options & 4 != 0 {
                (query, expected) = (longest_first(query), by_length(&expected));
            }
            assert_eq!(
                hits(&snapshot.complete(query).unwrap()),
                best(&expected, limit),
                "{typed:?} {distance} {options:03b}"
            );
        }
    }
}

#[test]
fn a_changed_frequency_moves_a_word_at_the_next_commit() {
    let mut oracle = Oracle::new(Settings::default());
    for number in 0..4_000 {
        oracle.insert(&format!("w{number:04}"), 1, None);
    }
    let index = oracle.index();
    let top = || {
        words(
            &index
                .snapshot()
                .unwrap()
                .complete(Query::new("w").limit(2))
                .unwrap(),
        )
        .join(" ")
    };
    for (frequency, expected) in [(9, "w3456 w0000"), (0, "w0000 w0001")] {
        let before = top();
        let mut tx = index.write().unwrap();
        tx.insert("w3456", frequency).unwrap();
        assert_eq!(top(), before);
        tx.commit().unwrap();
        assert_eq!(top(), expected);
    }
}

#[test]
fn exact_first_lifts_the_entries_that_are_just_what_was_typed() {
    let mut rng = Rng::with_seed(9);
    let list = texts::clustered(&mut rng, 600, texts::FOLDED, 1..=5);
    let oracle = Oracle::of_words(Settings::default(), &list);
    let snapshot = oracle.snapshot();
    for typed in list.iter().step_by(7) {
        let (distance, limit) = (rng.u8(..=2), [1, 3, usize::MAX][rng.usize(..3)]);
        let mut expected = oracle.complete(typed, distance, Metric::Levenshtein);
        let is_longer = |word: &str| oracle.entries[word].key != oracle.entries[typed].key;
        expected.sort_by_key(|hit| is_longer(&hit.word));
        let query = Query::new(typed)
            .distance(distance)
            .limit(limit)
            .exact_first();
        let found = snapshot.complete(query.clone()).unwrap();
        assert_eq!(hits(&found), best(&expected, limit), "{query:?}");
        let longest_first = snapshot.complete(query.rank_by(|it| -(it.word().len() as f64)));
        assert!(!is_longer(longest_first.unwrap().first().unwrap().word()));
    }
}

#[test]
fn a_match_says_which_part_of_the_spelling_matched() {
    let usual = Settings::default();
    let (names, bare) = (
        usual.with_ignore_punctuation(true),
        usual.with_ignore_accents(true),
    );
    for (settings, stored, typed, part) in [
        (usual, "Karlsruhe", "", ""),
        (usual, "Karlsruhe", "karl", "Karl"),
        (usual, "Karlsruhe", "karlz", "Karls"),
        (usual, "Karlsruhe", "krlsr", "Karlsr"),
        (usual, "Karl", "karls", "Karl"),
        (usual, "Straße", "stras", "Straß"),
        (usual, "Do\u{AD}nau", "don", "Do\u{AD}n"),
        (usual, "New  York", "new y", "New  Y"),
        (usual, "ｶﾞｲﾄﾞ", "が", "ｶﾞ"),
        (bare, "Ærø", "aer", "Ær"),
        (bare, "שָׁלוֹם", "ש", "שָׁ"),
        (names, "St. Louis", "st l", "St. L"),
        (names, "Winston-Salem", "winston ", "Winston-"),
    ] {
        let snapshot = Oracle::of_words(settings, &[stored]).snapshot();
        let found = snapshot.complete(typed).unwrap();
        let found = found.first().unwrap();
        assert_eq!(
            &found.word()[found.matched_range()],
            part,
            "{typed} for {stored}"
        );
        let whole = snapshot.search(stored).unwrap();
        assert_eq!(
            whole.first().unwrap().matched_range(),
            0..found.word().len()
        );
    }
}
