//! A search finds what a full scan finds, however the words are indexed and verified.

use fastrand::Rng;
use nearword::{MAX_DISTANCE, MAX_WORD_CHARS, Settings, Snapshot, Split};

use crate::oracle::{METRICS, Oracle, assert_sound, check_search};
use crate::texts::{self, ASCII, WIDE};

fn settings(max_distance: u8, split: Split) -> Settings {
    Settings::default()
        .with_max_distance(max_distance)
        .with_split(split)
}

/// Checks each query at every distance and metric, on an index for every maximum distance and split.
fn check_all(words: &[String], queries: &[String], splits: &[Split]) {
    let mut oracle = Oracle::of_words(Settings::default(), words);
    let mut snapshots: Vec<Snapshot> = Vec::new();
    for max_distance in 0..=MAX_DISTANCE {
        for &split in splits {
            oracle.settings = settings(max_distance, split);
            snapshots.push(oracle.snapshot());
        }
    }
    let mut matched = 0;
    for query in queries {
        for metric in METRICS {
            let expected = oracle.search(query, MAX_DISTANCE, metric);
            matched += usize::from(!expected.is_empty());
            for snapshot in &snapshots {
                check_search(snapshot, query, metric, &expected);
            }
        }
    }
    assert!(matched > queries.len(), "most queries should have matches");
}

#[test]
fn every_query_among_all_words_of_three_letters() {
    let alphabet = &WIDE[..3];
    let splits = [
        Split::Above(0),
        Split::Above(2),
        Split::Above(4),
        Split::Never,
    ];
    check_all(
        &texts::all(alphabet, 5)[1..],
        &texts::all(alphabet, 5),
        &splits,
    );
}

#[test]
fn every_query_among_all_words_of_two_letters() {
    let alphabet = ['a', '𝄞'];
    let splits = [Split::Above(3), Split::Above(6), Split::Auto];
    check_all(
        &texts::all(&alphabet, 8)[1..],
        &texts::all(&alphabet, 8),
        &splits,
    );
}

/// The letters of a word all differ, so no piece survives an edit by luck.
#[test]
fn every_pair_of_edits_at_every_cut() {
    let letters: Vec<char> = "abcdéfghжijk語lmnopq𝄞rstuvw".chars().collect();
    let words: Vec<String> = (1..=letters.len())
        .map(|len| letters[..len].iter().collect())
        .collect();
    let oracle = Oracle::of_words(settings(2, Split::Above(4)), &words);
    let snapshot = oracle.snapshot();
    for len in [4, 5, 6, 7, 8, 11, 19, 20, 21] {
        let edits: Vec<(u8, usize)> = (0..4)
            .flat_map(|kind| (0..=len).map(move |place| (kind, place)))
            .collect();
        for (index, first) in edits.iter().enumerate() {
            for second in &edits[index..] {
                let mut query = letters[..len].to_vec();
                texts::edit(&mut query, first.0, first.1, 'x');
                texts::edit(&mut query, second.0, second.1, 'y');
                oracle.check_search(&snapshot, &query.into_iter().collect::<String>());
            }
        }
    }
}

/// These lengths span each threshold, the change to exact pieces, and each change of kernel.
#[test]
fn typos_of_words_of_every_length() {
    let mut rng = Rng::with_seed(1);
    let all_letters: Vec<char> = ('a'..='z').collect();
    for alphabet in [&all_letters[..], &['a', 'b', 'B'], WIDE] {
        for lengths in [1..=12, 12..=24, 25..=38, 61..=68] {
            let words = texts::clustered(&mut rng, 90, alphabet, lengths);
            let queries: Vec<String> = (0..120)
                .map(|_| texts::near_one_of(&mut rng, &words, alphabet, 0..=4))
                .collect();
            check_all(&words, &queries, &[Split::Auto, Split::Above(1)]);
        }
    }
}

#[test]
fn ascii_and_other_text_find_each_other() {
    let mut rng = Rng::with_seed(2);
    let mut words = texts::clustered(&mut rng, 150, ASCII, 3..=26);
    for _ in 0..150 {
        words.push(texts::near_one_of(
            &mut rng,
            &words,
            &['é', 'É', '語', 'S'],
            1..=1,
        ));
    }
    let queries: Vec<String> = (0..300)
        .map(|_| texts::near_one_of(&mut rng, &words, &['a', 'é', 'T'], 0..=3))
        .collect();
    check_all(&words, &queries, &[Split::Auto]);
}

#[test]
fn never_splitting_holds_on_both_sides_of_its_bound() {
    let mut rng = Rng::with_seed(3);
    for (max_distance, longest_whole) in [(2, 180), (3, 46), (4, 25)] {
        let first = texts::random(&mut rng, ASCII, longest_whole..=longest_whole);
        let mut words = vec![format!("{first}s"), first];
        for _ in 0..6 {
            words.push(texts::near_one_of(&mut rng, &words, ASCII, 1..=2));
        }
        let oracle = Oracle::of_words(settings(max_distance, Split::Never), &words);
        let index = oracle.index();
        assert!(index.info().unwrap().postings() <= 8 * 16_385);
        let snapshot = index.snapshot().unwrap();
        let mut query = || texts::near_one_of(&mut rng, &words, ASCII, 0..=max_distance);
        assert!(
            (0..15)
                .map(|_| oracle.check_search(&snapshot, &query()))
                .sum::<usize>()
                > 15
        );
    }
}

#[test]
fn the_longest_entries() {
    let mut rng = Rng::with_seed(4);
    for alphabet in [ASCII, WIDE] {
        let longest = texts::random(&mut rng, alphabet, MAX_WORD_CHARS..=MAX_WORD_CHARS);
        let mut words = vec![
            texts::mistype(&mut rng, &longest, alphabet, 2..=2)
                .chars()
                .take(MAX_WORD_CHARS)
                .collect(),
            longest,
        ];
        words.push(words[1].chars().skip(1).collect());
        let mut queries: Vec<String> = (0..5)
            .map(|_| texts::near_one_of(&mut rng, &words, alphabet, 1..=4))
            .collect();
        queries.push(format!("a{}a", words[1]));
        check_all(&words, &queries, &[Split::Auto, Split::Never]);
    }
}

#[test]
fn words_that_share_most_of_their_text() {
    let mut rng = Rng::with_seed(5);
    let digits: Vec<char> = ('0'..='9').collect();
    for (start, end) in [
        ("PART-NO-", ""),
        ("https://example.org/items/", "/index.html"),
        ("", "-strasse"),
    ] {
        let words: Vec<String> = (0..700)
            .map(|number| format!("{start}{}{end}", number * 7))
            .collect();
        let oracle = Oracle::of_words(Settings::default(), &words);
        let index = oracle.index();
        assert_sound(&index);
        let snapshot = index.snapshot().unwrap();
        let mut query = || texts::near_one_of(&mut rng, &words, &digits, 0..=2);
        assert!(
            (0..20)
                .map(|_| oracle.check_search(&snapshot, &query()))
                .sum::<usize>()
                > 200
        );
    }
}
