//! Completion from the later words of a phrase.

use std::cmp::Reverse;

use fastrand::Rng;
use nearword::{Index, Layers, Matches, Metric, OpenOptions, Query, Settings};

use crate::oracle::{self, METRICS, Oracle, assert_sound, words};
use crate::texts;

const PHRASES: &[char] = &['a', 'b', 'c', 'B', 'é', 'ß', ' ', ' ', '-', '.'];

fn settings() -> Settings {
    Settings::default().with_word_starts(true)
}

/// The distance, whether only a later word has it, the frequency and the word. It sorts as
/// completions do.
type Ranked = (u8, bool, Reverse<u64>, String);

fn expected(oracle: &Oracle, typed: &str, limit: u8, metric: Metric) -> Vec<Ranked> {
    let typed = oracle::typed_key(oracle.settings, typed);
    let mut all = Vec::new();
    for (word, stored) in &oracle.entries {
        let key: Vec<char> = stored.key.chars().collect();
        let is_start = |&at: &usize| {
            at == 0 || oracle.settings.word_starts() && " -".contains(key[at - 1]) && key[at] != ' '
        };
        let parts = (0..key.len().max(1)).filter(is_start).flat_map(|start| {
            let ends = (start..=key.len()).take(typed.chars().count() + 3);
            ends.map(move |end| (start, end))
        });
        let measure = |(start, end): (usize, usize)| {
            let part = String::from_iter(&key[start..end]);
            (oracle::distance(&typed, &part, metric) as u8, start > 0)
        };
        let (distance, is_later) = parts.map(measure).min().unwrap();
        all.push((distance, is_later, Reverse(stored.frequency), word.clone()));
    }
    all.retain(|ranked| ranked.0 <= limit);
    all.sort();
    all
}

fn ranked(matches: &Matches) -> Vec<Ranked> {
    let rank = |found: nearword::Match<'_>| {
        assert!(found.word().get(found.matched_range()).is_some());
        let is_later = found.matched_range().start > 0;
        (
            found.distance(),
            is_later,
            Reverse(found.frequency()),
            found.word().into(),
        )
    };
    matches.iter().map(rank).collect()
}

fn typed(rng: &mut Rng, list: &[String]) -> String {
    let near = texts::near_one_of(rng, list, PHRASES, 0..=1);
    near.chars()
        .skip(rng.usize(..5))
        .take(rng.usize(..7))
        .collect()
}

#[test]
fn an_entry_is_given_once_and_beginnings_come_first() {
    let mut oracle = Oracle::new(settings());
    for (word, frequency) in [
        ("Los Angeles", 90),
        ("Angeles", 1),
        ("Walla Walla", 5),
        ("Bad Walla-Walla", 9),
    ] {
        oracle.insert(word, frequency, None);
    }
    let snapshot = oracle.snapshot();
    let found = snapshot.complete(Query::new("angles").distance(1)).unwrap();
    assert_eq!(words(&found), ["Angeles", "Los Angeles"]);
    assert_eq!(found.get(1).unwrap().matched_range(), 4..11);
    let found = snapshot.complete("wal").unwrap();
    assert_eq!(words(&found), ["Walla Walla", "Bad Walla-Walla"]);
    assert_eq!(
        Vec::from_iter(found.iter().map(|it| it.matched_range())),
        [0..3, 4..7]
    );
    assert_eq!(words(&snapshot.search("angeles").unwrap()), ["Angeles"]);

    let names = Oracle::of_words(
        settings().with_ignore_punctuation(true),
        &["St. (Old) Louis", "서울 사람"],
    );
    for (typed, part) in [("old lou", "Old) Lou"), ("louis", "Louis"), ("살", "사람")] {
        let found = names.snapshot().complete(typed).unwrap();
        let found = found.first().unwrap();
        assert_eq!(&found.word()[found.matched_range()], part);
    }
}

#[test]
fn it_equals_a_full_scan_through_every_kind_of_change() {
    let mut rng = Rng::with_seed(1);
    let kept = settings().with_ignore_typography(false);
    for settings in [settings(), kept, settings().with_ignore_punctuation(true)] {
        let list = texts::clustered(&mut rng, 900, PHRASES, 1..=14);
        let mut oracle = Oracle::of_words(settings, &list[..600]);
        let index = oracle.index();
        for changes in [0, 1, 1, 30, 900] {
            let mut tx = index.write().unwrap();
            for _ in 0..changes {
                let (word, frequency) = (&list[rng.usize(..list.len())], rng.u64(..4));
                match rng.u8(..5) {
                    0 => assert_eq!(tx.hide(word).unwrap(), oracle.hide(word)),
                    1 | 2 => assert_eq!(
                        tx.remove(word).unwrap(),
                        oracle.entries.remove(word).is_some()
                    ),
                    3 => assert_eq!(
                        tx.insert(word, frequency).unwrap(),
                        oracle.insert(word, frequency, None)
                    ),
                    _ => assert_eq!(
                        tx.insert_with_payload(word, frequency, b"!").unwrap(),
                        oracle.insert(word, frequency, Some(b"!".into()))
                    ),
                }
            }
            tx.commit().unwrap();
            assert_sound(&index);
            let snapshot = index.snapshot().unwrap();
            oracle.check_contents(&snapshot);
            for _ in 0..12 {
                let (typed, distance) = (typed(&mut rng, &list), rng.u8(..=2));
                let metric = METRICS[rng.usize(..2)];
                let all = expected(&oracle, &typed, distance, metric);
                for limit in [1, 10, usize::MAX] {
                    let query = Query::new(&typed)
                        .distance(distance)
                        .metric(metric)
                        .limit(limit);
                    let found = snapshot.complete(query.clone()).unwrap();
                    assert_eq!(
                        ranked(&found),
                        all[..limit.min(all.len())],
                        "{query:?}, {settings}"
                    );
                    for found in &found {
                        assert_eq!(
                            found.payload().unwrap(),
                            oracle.entries[found.word()].payload
                        );
                    }
                }
            }
        }
    }
}

#[test]
fn layers_with_and_without_it_serve_together() {
    let mut rng = Rng::with_seed(2);
    let list = texts::clustered(&mut rng, 400, PHRASES, 1..=12);
    for upper_has_it in [false, true] {
        let mut upper = Oracle::of_words(settings().with_word_starts(upper_has_it), &list[..150]);
        list.iter()
            .step_by(11)
            .for_each(|word| _ = upper.hide(word));
        let lower = Oracle::of_words(settings(), &list[100..]);
        let layers = Layers::new([upper.snapshot(), lower.snapshot()]).unwrap();
        for _ in 0..40 {
            let typed = typed(&mut rng, &list);
            let mut all = expected(&lower, &typed, 1, Metric::Osa);
            all.retain(|(.., word)| {
                !upper.entries.contains_key(word) && !upper.hidden.contains(word)
            });
            all.extend(expected(&upper, &typed, 1, Metric::Osa));
            all.retain(|(.., word)| word.len() % 3 > 0);
            all.sort();
            let query = Query::new(&typed).distance(1).metric(Metric::Osa);
            let found = layers.complete(query.filter(|it| it.word().len() % 3 > 0));
            assert_eq!(
                ranked(&found.unwrap()),
                all[..all.len().min(10)],
                "{typed:?}"
            );
        }
    }
}

#[test]
fn upkeep_keeps_it_and_salvage_takes_no_word_start_for_an_entry() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("places.nw");
    let list = Vec::from_iter((0..400).map(|number| format!("Place {number:03} on-Sea")));
    let mut oracle = Oracle::of_words(settings(), &list);
    oracle.insert("Rare Place", 0, None);
    let check = |index: Index| {
        assert_sound(&index);
        let snapshot = index.snapshot().unwrap();
        oracle.check_contents(&snapshot);
        let found = snapshot.complete(Query::new("123 on").distance(0)).unwrap();
        assert_eq!(words(&found), ["Place 123 on-Sea"]);
    };
    let (index, _) = OpenOptions::new()
        .create_from(&path, settings(), oracle.batch())
        .unwrap();
    index.rebuild(None).unwrap();
    index.compact().unwrap();
    check(index);

    // Only a word block has the length of a rare spelling just before it.
    let (mut bytes, record) = (std::fs::read(&path).unwrap(), b"\x0ARare Place");
    let at = bytes
        .windows(record.len())
        .position(|it| it == record)
        .unwrap();
    bytes[at + 1] ^= 1;
    std::fs::write(&path, bytes).unwrap();
    let report = OpenOptions::new().salvage(&path, None).unwrap();
    assert!(!report.problems().is_empty());
    check(Index::open(&path).unwrap());
}

#[test]
fn the_estimate_of_a_files_size_counts_them() {
    let list = Vec::from_iter(
        (0..200).map(|number| format!("{number}{}", format!(" w{number}").repeat(40))),
    );
    let oracle = Oracle::of_words(settings(), &list);
    let real = oracle.index().info().unwrap().file_bytes();
    let estimate = oracle.batch().estimated_bytes(settings());
    assert!(
        (real / 2..real * 2).contains(&estimate),
        "{estimate} for {real}"
    );
}
