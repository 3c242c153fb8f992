//! The options of a query, alone and together.

use fastrand::Rng;
use nearword::{Metric, Query, Settings};

use crate::oracle::{Hit, METRICS, Oracle, best, closest, hits, key, within};
use crate::texts::{self, ASCII, FOLDED};

/// A dictionary in which a third of the words have a payload of one byte.
pub fn dictionary(
    rng: &mut Rng,
    settings: Settings,
    alphabet: &[char],
    count: usize,
) -> (Oracle, Vec<String>) {
    let words = texts::clustered(rng, count, alphabet, 1..=10);
    let mut oracle = Oracle::of_words(settings, &words);
    for stored in oracle.entries.values_mut() {
        stored.payload = (rng.u8(..3) == 0).then(|| vec![rng.u8(..2)]);
    }
    (oracle, words)
}

/// A filter that looks at everything that a filter may.
pub fn passes(word: &str, frequency: u64, distance: u8, payload: Option<&[u8]>) -> bool {
    (word.len() + usize::from(distance)) % 3 != 1 && frequency != 1 && payload != Some(&[0])
}

pub fn passing(oracle: &Oracle, mut hits: Vec<Hit>) -> Vec<Hit> {
    hits.retain(|hit| {
        passes(
            &hit.word,
            hit.frequency.0,
            hit.distance,
            oracle.entries[&hit.word].payload.as_deref(),
        )
    });
    hits
}

pub fn filtered(query: Query<'_>) -> Query<'_> {
    query.filter(|found| {
        passes(
            found.word(),
            found.frequency(),
            found.distance(),
            found.payload(),
        )
    })
}

/// Orders `hits` as [`longest_first`] asks.
pub fn by_length(hits: &[Hit]) -> Vec<Hit> {
    let mut hits = hits.to_vec();
    hits.sort_by_key(|hit| std::cmp::Reverse(hit.word.len()));
    hits
}

pub fn longest_first(query: Query<'_>) -> Query<'_> {
    query.rank_by(|found| -(found.word().len() as f64))
}

#[test]
fn the_default_is_all_matches_within_the_maximum_by_levenshtein() {
    let oracle = Oracle::of_words(
        Settings::default().with_max_distance(3),
        &texts::all(&['a', 'b', 'c'], 4)[1..],
    );
    assert_eq!(
        hits(&oracle.snapshot().search("abca").unwrap()),
        oracle.search("abca", 3, Metric::Levenshtein)
    );
}

#[test]
fn every_mix_of_filter_closest_ranking_and_limit() {
    let mut rng = Rng::with_seed(1);
    for alphabet in [ASCII, FOLDED] {
        let (oracle, words) = dictionary(
            &mut rng,
            Settings::default().with_max_distance(3),
            alphabet,
            900,
        );
        let snapshot = oracle.snapshot();
        for _ in 0..80 {
            let text = texts::near_one_of(&mut rng, &words, alphabet, 0..=3);
            let (distance, metric) = (rng.u8(1..=3), METRICS[rng.usize(..2)]);
            let all = oracle.search(&text, distance, metric);
            for options in 0..16 {
                let mut query = Query::new(&text).distance(distance).metric(metric);
                let mut expected = all.clone();
                if options & 1 != 0 {
                    (query, expected) = (filtered(query), passing(&oracle, expected));
                }
                if options & 2 != 0 {
                    (query, expected) = (query.closest(), closest(&expected).to_vec());
                }
                if options & 4 != 0 {
                    (query, expected) = (longest_first(query), by_length(&expected));
                }
                if options & 8 != 0 {
                    let limit = [0, 1, 1, 2, 5, 30, usize::MAX][rng.usize(..7)];
                    (query, expected) = (query.limit(limit), best(&expected, limit).to_vec());
                }
                assert_eq!(
                    hits(&snapshot.search(query).unwrap()),
                    expected,
                    "{text:?} {distance} {metric:?} {options:04b}"
                );
            }
        }
    }
}

#[test]
fn the_automatic_distance_follows_the_length_of_the_key() {
    let mut rng = Rng::with_seed(2);
    for maximum in 0..=3 {
        let (oracle, words) = dictionary(
            &mut rng,
            Settings::default().with_max_distance(maximum),
            FOLDED,
            400,
        );
        let snapshot = oracle.snapshot();
        for _ in 0..100 {
            let text = texts::near_one_of(&mut rng, &words, FOLDED, 0..=1);
            let all = oracle.search(&text, maximum, Metric::Levenshtein);
            let length = key(oracle.settings, &text).chars().count();
            let usual = u8::from(length > 2) + u8::from(length > 5);
            assert_eq!(
                hits(&snapshot.search(Query::new(&text).auto_distance()).unwrap()),
                within(&all, usual),
                "{text:?}"
            );
            let chosen = u8::from(length >= 2) + u8::from(length >= 4) + u8::from(length >= 7);
            let query = Query::new(&text).distance_by_length(&[2, 4, 7]);
            assert_eq!(
                hits(&snapshot.search(query).unwrap()),
                within(&all, chosen),
                "{text:?}"
            );
        }
    }
}

#[test]
fn a_ranking_that_is_not_a_number_loses_no_match() {
    let oracle = Oracle::of_words(Settings::default(), &texts::all(&['a', 'b'], 5)[1..]);
    let odd = [f64::NAN, 1.0, f64::INFINITY, -f64::NAN, -0.0];
    let found = oracle
        .snapshot()
        .search(Query::new("aba").rank_by(|found| odd[found.word().len() - 1]))
        .unwrap();
    let mut found = hits(&found);
    found.sort();
    assert_eq!(found, oracle.search("aba", 2, Metric::Levenshtein));
}

#[test]
fn a_filter_may_search_too() {
    let oracle = Oracle::of_words(Settings::default(), &["cart", "card", "care", "dart"]);
    let (snapshot, other) = (
        oracle.snapshot(),
        Oracle::of_words(Settings::default(), &["cards"]).snapshot(),
    );
    let near_cards = |word: &str| {
        !other
            .search(Query::new(word).distance(1))
            .unwrap()
            .is_empty()
    };
    let found = snapshot
        .search(Query::new("cart").filter(|found| near_cards(found.word())))
        .unwrap();
    assert_eq!(crate::oracle::words(&found), ["card"]);
}
