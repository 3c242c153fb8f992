//! The file's size under small commits at a constant word count.

use crate::model::scaled;
use nearword::{Batch, Index, OpenOptions, Settings};

fn churn(words: usize, commits: usize, reopen_every: usize) {
    let folder = tempfile::tempdir().unwrap();
    let path = &folder.path().join("words.nw");
    let size = || std::fs::metadata(path).unwrap().len();
    let mut rng = fastrand::Rng::with_seed(6);
    let mut used = std::collections::HashSet::new();
    let mut new_word = |rng: &mut fastrand::Rng| loop {
        let word: String = (0..rng.usize(5..13)).map(|_| rng.lowercase()).collect();
        if used.insert(word.clone()) {
            return word;
        }
    };
    let mut stored: Vec<String> = (0..words).map(|_| new_word(&mut rng)).collect();
    let mut batch = Batch::new();
    stored.iter().for_each(|word| batch.add(word, 1).unwrap());
    let (mut index, _) = OpenOptions::new()
        .create_from(path, Settings::default(), batch)
        .unwrap();

    let mut peaks = [0; 4];
    for commit in 0..commits {
        let mut transaction = index.write().unwrap();
        let word = &mut stored[rng.usize(..words)];
        assert!(transaction.remove(word).unwrap());
        *word = new_word(&mut rng);
        assert!(transaction.insert(word, 1).unwrap());
        transaction.commit().unwrap();
        let peak = &mut peaks[commit * 4 / commits];
        *peak = size().max(*peak);
        if (commit + 1).is_multiple_of(reopen_every) {
            drop(index);
            index = Index::open(path).unwrap();
        }
    }
    let open = size();
    drop(index);
    let closed = size();
    let index = Index::open(path).unwrap();
    assert_eq!(index.verify().unwrap().problems(), []);
    assert_eq!(index.snapshot().unwrap().len(), words as u64);
    index.compact().unwrap();
    let compacted = size();
    println!(
        "{words} words, {commits} commits: peaks by quarter {peaks:?}, open {open}, closed {closed}, compacted {compacted}"
    );
    assert!(peaks.into_iter().all(|peak| peak <= 3 * compacted));
    assert!(
        peaks[3] <= peaks[2] + peaks[2] / scaled(8, 50),
        "the file still grows"
    );
}

#[test]
fn a_file_that_stays_open_stops_growing() {
    churn(scaled(4000, 10_000), scaled(2000, 100_000), usize::MAX);
}

#[test]
fn a_file_that_is_often_reopened_stops_growing() {
    churn(scaled(4000, 10_000), scaled(2000, 100_000), 50);
}
