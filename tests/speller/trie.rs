use std::collections::BTreeMap;

use nearword::{Index, Settings};

#[test]
fn the_next_characters_are_those_that_a_scan_finds() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut word = |longest| -> String {
        let letters =
            (0..random.usize(1..=longest)).map(|_| random.choice(['a', 'b', 'B', 'é', '漢']));
        letters.flatten().collect()
    };
    let index = Index::in_memory(Settings::default().with_max_distance(0)).unwrap();
    let (mut tx, mut model) = (index.write().unwrap(), BTreeMap::new());
    for number in 0..30_000u64 {
        let (word, frequency) = (word(9), number * 7919 % 10_007);
        if number % 5 == 0 || word.starts_with("ba") {
            tx.hide(&word).unwrap();
            model.remove(&word);
        } else {
            tx.insert(&word, frequency).unwrap();
            model.insert(word, frequency);
        }
    }
    tx.commit().unwrap();
    let snapshot = index.snapshot().unwrap();
    let keys = Vec::from_iter(
        model
            .iter()
            .map(|(word, &count)| (word.to_lowercase(), count)),
    );
    let odd = ["", "b", "ba", "b\0", "0", "c", "\u{10FFFF}"].map(String::from);
    for prefix in odd.into_iter().chain((0..200).map(|_| word(6))) {
        let mut expected = BTreeMap::new();
        for (key, frequency) in &keys {
            if let Some(rest) = key.strip_prefix(&prefix) {
                let highest = expected.entry(rest.chars().next()).or_insert(0);
                *highest = (*frequency).max(*highest);
            }
        }
        assert_eq!(
            snapshot.next_characters(&prefix).unwrap(),
            Vec::from_iter(expected),
            "{prefix}"
        );
    }
}
