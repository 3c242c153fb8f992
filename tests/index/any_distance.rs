//! The nearest entries, however far they are.

use std::cmp::Reverse;

use fastrand::Rng;
use nearword::{Error, Matches, Metric, Query, Settings};

use crate::layers::Stack;
use crate::oracle::{self, METRICS, Oracle, words};
use crate::texts::{self, ASCII, FOLDED, WIDE};

/// Sorts as matches do.
type Far = (usize, Reverse<u64>, String);

fn listed(matches: &Matches) -> Vec<Far> {
    let far = |found: nearword::Match<'_>| {
        assert_eq!(u32::from(found.distance()), found.full_distance().min(255));
        let distance = found.full_distance() as usize;
        (distance, Reverse(found.frequency()), found.word().into())
    };
    matches.iter().map(far).collect()
}

fn everything(oracle: &Oracle, typed: &str, metric: Metric) -> Vec<Far> {
    let typed = oracle::key(oracle.settings, typed);
    let mut all = Vec::from_iter(oracle.entries.iter().map(|(word, stored)| {
        let distance = oracle::distance(&typed, &stored.key, metric);
        (distance, Reverse(stored.frequency), word.clone())
    }));
    all.sort();
    all
}

fn check(all: &[Far], query: &Query<'_>, search: impl Fn(Query<'_>) -> Matches) {
    let closest = all.chunk_by(|a, b| a.0 == b.0).next().unwrap_or_default();
    let any = || query.clone().any_distance();
    assert_eq!(listed(&search(any())), closest, "{query:?}");
    for limit in [0, 1, 7, 300, usize::MAX] {
        let found = listed(&search(any().limit(limit)));
        assert_eq!(found, all[..limit.min(all.len())], "{limit} for {query:?}");
    }
    let found = listed(&search(any().closest().limit(2)));
    assert_eq!(found, closest[..closest.len().min(2)], "{query:?}");
}

#[test]
fn they_are_those_of_a_full_scan_whatever_the_maximum() {
    let mut rng = Rng::with_seed(1);
    for (maximum, alphabet, count, lengths, prefix) in [
        (0, ASCII, 5_000, 1..=9, ""),
        (2, ASCII, 1_500, 5..=16, ""),
        (4, FOLDED, 800, 1..=14, ""),
        (
            1,
            WIDE,
            800,
            3..=8,
            "a long start that all of them share, é語/",
        ),
        (2, WIDE, 60, 55..=140, ""),
    ] {
        let mut list = texts::clustered(&mut rng, count, alphabet, lengths.clone());
        list.iter_mut().for_each(|word| word.insert_str(0, prefix));
        let mut oracle = Oracle::of_words(Settings::default().with_max_distance(maximum), &list);
        list.iter()
            .step_by(9)
            .for_each(|word| _ = oracle.hide(word));
        let snapshot = oracle.snapshot();
        for round in 0..24 {
            let typed = match round {
                0 => String::new(),
                1 => "ъ".repeat(*lengths.end()),
                2..6 => texts::random(&mut rng, alphabet, 1..=150),
                _ => texts::near_one_of(&mut rng, &list, alphabet, 0..=9),
            };
            let metric = METRICS[round % 2];
            let (all, query) = (everything(&oracle, &typed, metric), Query::new(&typed));
            check(&all, &query.metric(metric), |it| {
                snapshot.search(it).unwrap()
            });
        }
    }
}

#[test]
fn part_numbers_are_found_without_reading_most_of_them() {
    let mut rng = Rng::with_seed(4);
    let digits = Vec::from_iter('0'..='9');
    let list = Vec::from_iter((0..20_000).map(|_| format!("Part-{:06}", rng.u32(..200_000))));
    let oracle = Oracle::of_words(Settings::default().with_max_distance(0), &list);
    let (snapshot, mut measured) = (oracle.snapshot(), 0);
    for round in 0..16 {
        let (typed, metric) = (
            texts::near_one_of(&mut rng, &list, &digits, 1..=3),
            METRICS[round % 2],
        );
        let (all, query) = (
            everything(&oracle, &typed, metric),
            Query::new(&typed).metric(metric),
        );
        check(&all, &query, |it| snapshot.search(it).unwrap());
        measured += snapshot
            .search(query.any_distance())
            .unwrap()
            .stats()
            .candidates();
    }
    assert!(measured < 16 * 2_000, "{measured}");
}

#[test]
fn layers_filters_and_rankings_apply() {
    let mut rng = Rng::with_seed(2);
    let Stack {
        layers,
        merged,
        words: list,
        ..
    } = Stack::random(&mut rng);
    for _ in 0..30 {
        let typed = texts::near_one_of(&mut rng, &list, FOLDED, 0..=8);
        let mut all = everything(&merged, &typed, Metric::Levenshtein);
        let search = |query: Query<'_>| layers.search(query).unwrap();
        check(&all, &Query::new(&typed), search);

        let mut nearest = all[..9].to_vec();
        nearest.sort_by_key(|(_, _, word)| word.len());
        let ranked = Query::new(&typed).rank_by(|found| found.word().len() as f64);
        assert_eq!(listed(&search(ranked.any_distance().limit(9))), nearest);

        all.retain(|(distance, _, word)| *distance != 3 && word.len() % 3 == 0);
        let filtered = Query::new(&typed)
            .filter(|found| found.full_distance() != 3 && found.word().len() % 3 == 0);
        check(&all, &filtered, search);
    }
}

#[test]
fn a_query_may_be_far_longer_than_any_word() {
    let mut rng = Rng::with_seed(3);
    let mut list = texts::clustered(&mut rng, 6, ASCII, 130..=140);
    list.extend(texts::many(&mut rng, 4, ASCII, 1..=9));
    let oracle = Oracle::of_words(Settings::default(), &list);
    let snapshot = oracle.snapshot();
    // The longest is too long for all of a word's columns to be kept.
    for padding in [300, 5_000, 70_000] {
        let typed = "z".repeat(padding) + &texts::mistype(&mut rng, &list[0], ASCII, 3..=5);
        let (all, query) = (everything(&oracle, &typed, Metric::Osa), Query::new(&typed));
        assert!(all[0].0 > 255);
        check(&all, &query.metric(Metric::Osa), |it| {
            snapshot.search(it).unwrap()
        });
    }
}

#[test]
fn within_the_maximum_it_does_the_work_of_a_bounded_search() {
    let snapshot = Oracle::of_words(Settings::default(), &["cart", "card", "ward"]).snapshot();
    for query in [Query::new("carx").closest(), Query::new("carx").limit(3)] {
        let bounded = snapshot.search(query.clone()).unwrap();
        let unbounded = snapshot.search(query.any_distance()).unwrap();
        assert_eq!(words(&unbounded), words(&bounded));
        assert_eq!(unbounded.stats(), bounded.stats());
    }
}

#[test]
fn it_is_for_searches_alone() {
    let index = Oracle::new(Settings::default()).index();
    let (snapshot, query) = (index.snapshot().unwrap(), Query::new("far").any_distance());
    assert!(snapshot.search(query.clone()).unwrap().is_empty());
    for outcome in [
        snapshot.complete(query.clone()),
        snapshot.suggest(query.clone()),
    ] {
        assert!(matches!(outcome, Err(Error::UnboundedDistance)));
    }
    let mut tx = index.write().unwrap();
    tx.insert("uncommitted", 1).unwrap();
    assert_eq!(words(&tx.search(query).unwrap()), ["uncommitted"]);
}
