//! The shapes that no public call shows: splitting, chunking, reuse, and how little a change writes.

use std::collections::BTreeSet;

use crate::store::blocks::header::Contents;
use crate::{Batch, Index, LoadMode, Query, Settings};

fn contents(index: &Index) -> Contents {
    let report = index.verify().unwrap();
    assert!(report.is_ok(), "{report:?}");
    index.store().latest().unwrap().header.contents
}

fn word(rng: &mut fastrand::Rng) -> String {
    let stem = ["", "", "", "a-long-common-prefix-"][rng.usize(..4)];
    let letters = (0..rng.usize(1..12)).map(|_| ['a', 'b', 'c', 'D', 'é', '字'][rng.usize(..6)]);
    stem.chars().chain(letters).collect()
}

fn sync(index: &Index, words: &BTreeSet<String>) {
    let mut batch = Batch::new();
    words
        .iter()
        .for_each(|word| batch.add(word, word.len() as u64 % 3).unwrap());
    let mut tx = index.write().unwrap();
    tx.load(batch, LoadMode::Sync).unwrap();
    tx.commit().unwrap();
}

fn assert_exact(index: &Index, words: &BTreeSet<String>, rng: &mut fastrand::Rng) {
    let snapshot = index.snapshot().unwrap();
    for _ in 0..10 {
        let query = word(rng);
        let mut expected: Vec<_> = words
            .iter()
            .map(|word| {
                (
                    strsim::levenshtein(&word.to_lowercase(), &query.to_lowercase()),
                    2 - word.len() % 3,
                    word.as_str(),
                )
            })
            .filter(|found| found.0 <= 2)
            .collect();
        expected.sort();
        let matches = snapshot.search(Query::new(&query)).unwrap();
        assert!(
            matches
                .iter()
                .map(|found| found.word())
                .eq(expected.iter().map(|found| found.2)),
            "{query}"
        );
    }
}

#[test]
fn structures_grow_shrink_and_reuse_their_numbers() {
    let mut rng = fastrand::Rng::with_seed(5);
    let index = Index::in_memory(Settings::default()).unwrap();
    let mut words = BTreeSet::new();
    for step in [1, 70, 500, 500, 900, 12_000, 300, 3_000] {
        words.extend((0..step).map(|_| word(&mut rng)));
        sync(&index, &words);
        assert_exact(&index, &words, &mut rng);
        assert_eq!(contents(&index).words, words.len() as u64);
    }
    let full = contents(&index);
    assert!(
        full.buckets > 1_000 && full.chunks.end > 50 && full.nodes.end > 200,
        "{full:?}"
    );

    let all = words.clone();
    while words.len() > 20 {
        words.retain(|_| rng.u8(..3) == 0);
        sync(&index, &words);
        assert_exact(&index, &words, &mut rng);
        contents(&index);
    }
    assert_eq!(contents(&index).buckets, Contents::EMPTY.buckets);

    sync(&index, &all);
    let refilled = contents(&index);
    assert_eq!(
        (refilled.ids.end, refilled.postings),
        (full.ids.end, full.postings)
    );
    assert!(
        refilled.chunks.end < full.chunks.end * 5 / 4
            && refilled.nodes.end < full.nodes.end * 5 / 4
    );

    sync(&index, &BTreeSet::new());
    assert_eq!(contents(&index), Contents::EMPTY);
}

#[test]
fn loading_the_same_words_again_commits_nothing() {
    let mut rng = fastrand::Rng::with_seed(6);
    let index = Index::in_memory(Settings::default()).unwrap();
    let words: BTreeSet<String> = (0..500).map(|_| word(&mut rng)).collect();
    let stamp = || index.store().latest().unwrap().header.stamp;
    sync(&index, &words);
    let before = stamp();
    sync(&index, &words);
    assert_eq!(stamp(), before);
}
