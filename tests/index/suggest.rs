//! Suggestions are a search's matches, in the order of their weights and in the query's capitals.

use std::collections::BTreeSet;

use fastrand::Rng;
use nearword::{Layers, Metric, Query, Settings, Snapshot, Weight, Weights};

use crate::layers::Stack;
use crate::normalisation::every_folding;
use crate::oracle::{Hit, Oracle, best, closest, hits, words};
use crate::queries::{by_length, dictionary, filtered, longest_first, passing};
use crate::texts::{self, ASCII, FOLDED};

pub fn index(settings: Settings, entries: &[(&str, u64)]) -> Snapshot {
    let mut oracle = Oracle::new(settings);
    for &(word, frequency) in entries {
        oracle.insert(word, frequency, None);
    }
    oracle.snapshot()
}

fn suggested(snapshot: &Snapshot, typed: &str) -> String {
    words(&snapshot.suggest(typed).unwrap()).join(" ")
}

fn sorted(mut hits: Vec<Hit>) -> Vec<Hit> {
    hits.sort();
    hits
}

fn all_weights(mut value: impl FnMut(Weight) -> u16) -> Weights {
    Weights::default()
        .iter()
        .fold(Weights::default(), |weights, (weight, _)| {
            weights.with(weight, value(weight))
        })
}

#[test]
fn they_are_the_matches_of_a_full_scan_and_a_limit_takes_the_first() {
    let mut rng = Rng::with_seed(1);
    for (settings, alphabet) in
        every_folding().flat_map(|settings| [(settings, ASCII), (settings, FOLDED)])
    {
        let (oracle, words) = dictionary(&mut rng, settings.with_max_distance(3), alphabet, 500);
        let snapshot = oracle.snapshot();
        for round in 0..60 {
            let (typed, distance) = (
                texts::near_one_of(&mut rng, &words, alphabet, 0..=2),
                rng.u8(1..=3),
            );
            let weights = if round % 2 == 0 {
                Weights::default()
            } else {
                all_weights(|_| [rng.u16(..100), rng.u16(..)][round % 4 / 2])
            };
            let suggest = |typed: &str, limit| {
                hits(
                    &snapshot
                        .suggest_with(Query::new(typed).distance(distance).limit(limit), &weights)
                        .unwrap(),
                )
            };

            let all = suggest(&typed, usize::MAX);
            for limit in [0, 1, 2, 10] {
                assert_eq!(
                    suggest(&typed, limit),
                    best(&all, limit),
                    "{typed:?}, {settings}, {weights:?}"
                );
            }
            let expected = oracle.search(&typed, distance, Metric::Osa);
            let keys = |hits: &[Hit]| {
                hits.iter()
                    .map(|hit| (settings.key(&hit.word), hit.distance))
                    .collect::<BTreeSet<_>>()
            };
            assert_eq!(keys(&all), keys(&expected), "{typed:?}, {settings}");
            assert_eq!(
                all.iter()
                    .map(|hit| &hit.word)
                    .collect::<BTreeSet<_>>()
                    .len(),
                all.len(),
                "repeats for {typed:?}"
            );
            if oracle.entries.contains_key(&typed) {
                assert_eq!(all[0].word, typed, "{settings}");
            }
            let small = typed.to_lowercase();
            assert_eq!(
                sorted(suggest(&small, usize::MAX)),
                oracle.search(&small, distance, Metric::Osa)
            );
        }
    }
}

#[test]
fn with_all_edits_alike_they_rank_by_distance_then_frequency() {
    let mut rng = Rng::with_seed(2);
    let alphabet = [ASCII, &['é', 'ж']].concat();
    let (oracle, words) = dictionary(
        &mut rng,
        Settings::default().with_max_distance(4),
        &alphabet,
        400,
    );
    let snapshot = oracle.snapshot();
    let flat = all_weights(|weight| match weight {
        Weight::WrongStart | Weight::ShiftedStart | Weight::MissingEnd | Weight::Frequency => 0,
        Weight::FarSwap | Weight::Respelling => 200,
        _ => 100,
    });
    for _ in 0..200 {
        let typed = texts::near_one_of(&mut rng, &words, &alphabet, 0..=3);
        let found = snapshot
            .suggest_with(Query::new(&typed).limit(60), &flat)
            .unwrap();
        assert_eq!(
            hits(&found),
            best(&oracle.search(&typed, 4, Metric::Osa), 60),
            "{typed:?}"
        );
    }
}

#[test]
fn each_weight_prices_the_slip_that_it_names() {
    for (weight, typed, meant) in [
        (Weight::MissingDouble, "ocasion", "occasion"),
        (Weight::MissingEcho, "considerd", "considered"),
        (Weight::MissingVowel, "defult", "default"),
        (Weight::Missing, "pararaph", "paragraph"),
        (Weight::ExtraDouble, "untill", "until"),
        (Weight::ExtraEcho, "dicitionary", "dictionary"),
        (Weight::ExtraVowel, "truely", "truly"),
        (Weight::Extra, "dirxectory", "directory"),
        (Weight::WrongCase, "paris", "Paris"),
        (Weight::WrongAccent, "cafe", "café"),
        (Weight::WrongAccent, "lawka", "ławka"),
        (Weight::WrongAccent, "かっこう", "がっこう"),
        (Weight::WrongVowel, "seperate", "separate"),
        (Weight::WrongVowel, "карова", "корова"),
        (Weight::WrongVowel, "ειρίνη", "ειρήνη"),
        (Weight::WrongSound, "sentense", "sentence"),
        (Weight::WrongSound, "сказка", "скаска"),
        (Weight::WrongKey, "warnibg", "warning"),
        (Weight::Wrong, "reguirement", "requirement"),
        (Weight::Wrong, "한국어", "한글어"),
        (Weight::Swap, "teh", "the"),
        (Weight::FarSwap, "revelant", "relevant"),
        (Weight::FarSwap, "algirothm", "algorithm"),
        (Weight::Respelling, "copys", "copies"),
        (Weight::Respelling, "phish", "fish"),
        (Weight::WrongStart, "xord", "word"),
        (Weight::MissingEnd, "cas", "case"),
        (Weight::ShiftedStart, "xword", "word"),
    ] {
        // The rival has one edit of another kind, which costs 50.
        let mut rival: Vec<char> = typed.chars().collect();
        if weight == Weight::Missing {
            rival[1] = '#'
        } else {
            rival.insert(1, '#')
        }
        let rival = String::from_iter(rival);
        let snapshot = index(
            Settings::default().with_case_sensitive(true),
            &[(meant, 1), (&rival, 2)],
        );
        let rivals_slip = if weight == Weight::Missing {
            Weight::Wrong
        } else {
            Weight::Missing
        };
        let adjusts = |weight| {
            matches!(
                weight,
                Weight::WrongStart | Weight::ShiftedStart | Weight::MissingEnd | Weight::Frequency
            )
        };
        for (value, expected) in [(49, meant), (51, &rival)] {
            let weights = all_weights(|other| match other {
                _ if other == weight => value,
                _ if other == rivals_slip => 50,
                _ if adjusts(other) || adjusts(weight) => 0,
                _ => 1_000,
            });
            assert_eq!(
                words(&snapshot.suggest_with(typed, &weights).unwrap())[0],
                expected,
                "{weight:?} at {value}"
            );
        }
    }
}

#[test]
fn likely_slips_win_without_any_frequencies() {
    for (typed, meant, rival) in [
        ("teh", "the", "ted"),
        ("begining", "beginning", "beginina"),
        ("hopefuly", "hopefully", "hopeful"),
        ("wierd", "weird", "aierd"),
        ("zolw", "żółw", "zolt"),
        ("малоко", "молоко", "мавоко"),
        ("καλημερα", "καλημέρα", "καλημεβα"),
        ("大京東", "大東京", "大京亜"),
    ] {
        let snapshot = index(
            Settings::default().with_max_distance(3),
            &[(meant, 1), (rival, 1)],
        );
        assert_eq!(suggested(&snapshot, typed), format!("{meant} {rival}"));
    }
}

#[test]
fn a_correct_word_comes_first_however_rare() {
    let snapshot = index(
        Settings::default(),
        &[
            ("form", u64::MAX),
            ("from", 0),
            ("From", 7),
            ("FROM", 9_000),
        ],
    );
    assert_eq!(suggested(&snapshot, "from"), "from FROM From form");
    assert_eq!(suggested(&snapshot, "From"), "From FROM Form");
    assert_eq!(suggested(&snapshot, "FROM"), "FROM FORM");
    assert_eq!(
        snapshot
            .suggest("From")
            .unwrap()
            .first()
            .unwrap()
            .frequency(),
        7
    );

    let snapshot = index(
        Settings::default().with_ignore_accents(true),
        &[("cote", 900), ("côte", 1), ("côté", 50)],
    );
    assert_eq!(suggested(&snapshot, "Co\u{302}te"), "Côte Cote Côté");
}

#[test]
fn they_take_the_querys_capitals_unless_case_is_spelling() {
    let entries = [
        "the",
        "Paris",
        "McDonald",
        "NASA",
        "iPhone",
        "Straße",
        "東京都",
    ]
    .map(|word| (word, 1));
    let snapshot = index(Settings::default(), &entries);
    for (typed, expected) in [
        ("Teh", "The"),
        ("TEH", "THE"),
        ("paris", "Paris"),
        ("Mcdonlad", "McDonald"),
        ("nasa", "NASA"),
        ("Iphoen", "iPhone"),
        ("IPHOEN", "IPHONE"),
        ("strasse", "Straße"),
        ("STRASE", "STRASSE"),
        ("東京", "東京都"),
    ] {
        assert_eq!(suggested(&snapshot, typed), expected);
    }
    let sensitive = index(
        Settings::default().with_case_sensitive(true),
        &[("the", 1), ("Paris", 1), ("parts", 900)],
    );
    assert_eq!(suggested(&sensitive, "Teh"), "the");
    assert_eq!(suggested(&sensitive, "paris"), "Paris parts");
}

#[test]
fn a_query_in_small_letters_prefers_a_word_in_small_letters() {
    let snapshot = index(
        Settings::default(),
        &[("Marty", 1), ("marry", 1), ("Marcy", 1)],
    );
    assert_eq!(suggested(&snapshot, "mar#y"), "marry Marcy Marty");
    assert_eq!(suggested(&snapshot, "Mar#y"), "Marcy Marty Marry");
}

#[test]
fn there_are_ten_even_when_spellings_merge() {
    let spellings = |letter| {
        [
            format!("ab{letter}"),
            format!("Ab{letter}"),
            format!("AB{letter}"),
        ]
    };
    let snapshot = Oracle::of_words(
        Settings::default(),
        &('c'..='z').flat_map(spellings).collect::<Vec<_>>(),
    )
    .snapshot();
    let found = snapshot.suggest("AB").unwrap();
    assert_eq!(
        (found.len(), BTreeSet::from_iter(words(&found)).len()),
        (10, 10)
    );
}

#[test]
fn layers_and_query_options_apply() {
    let mut rng = Rng::with_seed(3);
    let Stack {
        layers,
        merged,
        layer_of,
        words,
    } = Stack::random(&mut rng);
    for _ in 0..100 {
        let typed = texts::near_one_of(&mut rng, &words, FOLDED, 0..=2).to_lowercase();
        let all = merged.search(&typed, 2, Metric::Osa);
        let query = || Query::new(&typed).limit(usize::MAX);
        let suggest = |query| hits(&layers.suggest(query).unwrap());
        assert_eq!(sorted(suggest(query())), all);
        assert_eq!(suggest(Query::new(&typed)), best(&suggest(query()), 10));
        assert_eq!(
            sorted(suggest(filtered(query()))),
            passing(&merged, all.clone())
        );
        assert_eq!(sorted(suggest(query().closest())), closest(&all));
        assert_eq!(
            suggest(longest_first(query()).limit(4)),
            best(&by_length(&all), 4)
        );
        for found in &layers.suggest(&typed).unwrap() {
            assert_eq!(found.layer(), layer_of[found.word()]);
            assert_eq!(
                found.payload().unwrap(),
                merged.entries[found.word()].payload
            );
        }
    }
}

#[test]
fn a_users_word_is_not_buried_for_want_of_a_frequency() {
    let shipped = index(
        Settings::default(),
        &[("serve", 90_000_000), ("verde", 4_000_000)],
    );
    let layers = Layers::new([index(Settings::default(), &[("serde", 1)]), shipped]).unwrap();
    assert_eq!(words(&layers.suggest("Sedre").unwrap())[0], "Serde");
}
