//! Several snapshots answer as the one dictionary that they add up to.

use std::collections::BTreeMap;

use fastrand::Rng;
use nearword::{Error, Index, Layers, Matches, Metric, Query, Settings, Split};

use crate::oracle::{Hit, METRICS, Oracle, best, closest, hits, words};
use crate::queries::{by_length, filtered, longest_first, passing};
use crate::texts::{self, FOLDED};

/// Three layers that share many words, and what they add up to.
pub struct Stack {
    pub layers: Layers,
    pub merged: Oracle,
    pub layer_of: BTreeMap<String, usize>,
    pub words: Vec<String>,
}

impl Stack {
    pub fn random(rng: &mut Rng) -> Self {
        let words = texts::clustered(rng, 700, FOLDED, 1..=9);
        let (mut merged, mut layer_of, mut snapshots) = (
            Oracle::new(Settings::default()),
            BTreeMap::new(),
            Vec::new(),
        );
        for (layer, split) in [(2, Split::Auto), (1, Split::Above(3)), (0, Split::Never)] {
            let mut oracle = Oracle::new(Settings::default().with_split(split));
            for word in &words {
                match rng.u8(..8) {
                    0..3 => {
                        let (frequency, payload) =
                            (rng.u64(..5).pow(9), rng.bool().then(|| vec![layer as u8]));
                        oracle.insert(word, frequency, payload.clone());
                        merged.insert(word, frequency, payload);
                        layer_of.insert(word.clone(), layer);
                    }
                    3 => {
                        oracle.hide(word);
                        merged.hide(word);
                    }
                    _ => {}
                }
            }
            snapshots.insert(0, oracle.snapshot());
        }
        Self {
            layers: Layers::new(snapshots).unwrap(),
            merged,
            layer_of,
            words,
        }
    }

    fn check(&self, found: &Matches, expected: &[Hit], context: &str) {
        assert_eq!(hits(found), expected, "{context}");
        for found in found {
            assert_eq!(found.layer(), self.layer_of[found.word()]);
            assert_eq!(
                found.payload().unwrap(),
                self.merged.entries[found.word()].payload
            );
        }
    }
}

#[test]
fn search_and_complete_equal_those_of_the_merged_dictionary() {
    let mut rng = Rng::with_seed(1);
    let stack = Stack::random(&mut rng);
    for round in 0..200 {
        let text = texts::near_one_of(&mut rng, &stack.words, FOLDED, 0..=2);
        let (distance, metric, completes) = (rng.u8(..=2), METRICS[rng.usize(..2)], round % 2 == 0);
        let all = if completes {
            stack.merged.complete(&text, distance, metric)
        } else {
            stack.merged.search(&text, distance, metric)
        };
        for options in 0..8 {
            let limit = [1, 4, usize::MAX][rng.usize(..3)];
            let (mut query, mut expected) = (
                Query::new(&text)
                    .distance(distance)
                    .metric(metric)
                    .limit(limit),
                all.clone(),
            );
            if options & 1 != 0 {
                (query, expected) = (filtered(query), passing(&stack.merged, expected));
            }
            if options & 2 != 0 {
                (query, expected) = (query.closest(), closest(&expected).to_vec());
            }
            if options & 4 != 0 {
                (query, expected) = (longest_first(query), by_length(&expected));
            }
            let found = if completes {
                stack.layers.complete(query)
            } else {
                stack.layers.search(query)
            };
            stack.check(
                &found.unwrap(),
                best(&expected, limit),
                &format!("{text:?}, round {round}, {options:03b}"),
            );
        }
    }
}

#[test]
fn the_upper_entry_is_the_one_looked_up() {
    let stack = Stack::random(&mut Rng::with_seed(2));
    for word in &stack.words {
        let expected = stack
            .merged
            .entries
            .get(word)
            .map(|stored| (stored.frequency, stored.payload.as_deref()));
        let entry = stack.layers.get(word).unwrap();
        assert_eq!(
            entry
                .as_ref()
                .map(|entry| (entry.frequency(), entry.payload())),
            expected,
            "{word:?}"
        );
        assert_eq!(stack.layers.contains(word).unwrap(), expected.is_some());
    }
}

#[test]
fn a_filter_sees_the_layer_and_uncovers_no_lower_copy() {
    let stack = Stack::random(&mut Rng::with_seed(3));
    let mut expected = stack.merged.search("as", 2, Metric::Levenshtein);
    expected.retain(|hit| stack.layer_of[&hit.word] == 2);
    assert!(!expected.is_empty());
    stack.check(
        &stack
            .layers
            .search(Query::new("as").filter(|found| found.layer() == 2))
            .unwrap(),
        &expected,
        "as",
    );
}

#[test]
fn hiding_lasts_until_it_is_undone() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("user.nw");
    let shipped = Oracle::of_words(Settings::default(), &["colour"]).snapshot();
    // Makes a change to the user's file, reopens it, and tells which layer shows the word.
    let after = |change: &dyn Fn(&mut nearword::Transaction) -> bool| {
        let user = Index::open_or_create(&path, Settings::default()).unwrap();
        let mut tx = user.write().unwrap();
        let changed = change(&mut tx);
        tx.commit().unwrap();
        drop(user);
        let layers = Layers::new([
            Index::open(&path).unwrap().snapshot().unwrap(),
            shipped.clone(),
        ])
        .unwrap();
        let shown = [
            layers.search("color"),
            layers.complete("col"),
            layers.suggest("Color"),
        ];
        let shown = shown.map(|found| {
            found
                .unwrap()
                .iter()
                .map(|found| found.layer())
                .collect::<Vec<_>>()
        });
        assert!(shown[0] == shown[1] && shown[1] == shown[2], "{shown:?}");
        (changed, shown[0].clone())
    };
    assert_eq!(after(&|tx| tx.hide("colour").unwrap()), (true, vec![]));
    assert_eq!(after(&|tx| tx.hide("colour").unwrap()), (false, vec![]));
    assert_eq!(after(&|tx| tx.remove("colour").unwrap()), (false, vec![]));
    assert_eq!(after(&|tx| tx.unhide("colour").unwrap()), (true, vec![1]));
    assert_eq!(
        after(&|tx| tx.insert("colour", 5).unwrap()),
        (true, vec![0])
    );
    assert_eq!(after(&|tx| tx.unhide("colour").unwrap()), (false, vec![0]));
    assert_eq!(after(&|tx| tx.remove("colour").unwrap()), (true, vec![1]));
}

#[test]
fn layers_must_normalise_alike() {
    let usual = Settings::default();
    for other in [
        usual.with_case_sensitive(true),
        usual.with_ignore_accents(true),
    ] {
        let outcome =
            Layers::new([usual, usual, other].map(|settings| Oracle::new(settings).snapshot()));
        assert!(
            matches!(outcome, Err(Error::IncompatibleLayers { upper, lower, .. }) if (upper, lower) == (usual, other))
        );
    }
}

#[test]
fn layers_reach_as_far_as_the_least_maximum() {
    let layer = |maximum, words: &[&str]| {
        Oracle::of_words(Settings::default().with_max_distance(maximum), words).snapshot()
    };
    let layers = Layers::new([layer(3, &["carts", "carted"]), layer(1, &["cart"])]).unwrap();
    assert_eq!(words(&layers.search("cart").unwrap()), ["cart", "carts"]);
    let outcome = layers.search(Query::new("cart").distance(2));
    assert!(matches!(
        outcome,
        Err(Error::DistanceTooLarge {
            requested: 2,
            maximum: 1,
            ..
        })
    ));
}
