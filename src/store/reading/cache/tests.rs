use std::sync::atomic::{AtomicUsize, Ordering};

use crate::operations::search::run::run;
use crate::store::blocks::rows::{Rows, Visitor};
use crate::store::blocks::table::Table;
use crate::store::reading::view::View;
use crate::types::query::Scope;
use crate::{Batch, Index, LoadMode, OpenOptions, Query, Result, Settings, Snapshot};

struct Counting<'a>(&'a dyn Rows, AtomicUsize);

impl Rows for Counting<'_> {
    fn visit(&self, table: Table, number: u32, visit: &mut Visitor<'_>) -> Result<()> {
        self.1.fetch_add(1, Ordering::Relaxed);
        self.0.visit(table, number, visit)
    }
}

fn index_with(cache_bytes: usize) -> (Index, Vec<String>) {
    let mut rng = fastrand::Rng::with_seed(1);
    let words: Vec<String> = (0..30_000)
        .map(|_| (0..9).map(|_| rng.lowercase()).collect())
        .collect();
    (index_of(&words, cache_bytes), words)
}

fn index_of(words: &[String], cache_bytes: usize) -> Index {
    let index = OpenOptions::new()
        .cache_bytes(cache_bytes)
        .in_memory(Settings::default())
        .unwrap();
    let mut batch = Batch::new();
    words.iter().for_each(|word| batch.add(word, 1).unwrap());
    let mut tx = index.write().unwrap();
    tx.load(batch, LoadMode::Replace).unwrap();
    tx.commit().unwrap();
    index
}

/// Searches for each word, and counts the blocks that were not in the cache.
fn misses(snapshot: &Snapshot, words: &[String]) -> usize {
    let view = snapshot.version.view();
    let rows = Counting(view.rows, AtomicUsize::new(0));
    for word in words {
        let matches = run(
            &[View {
                rows: &rows,
                ..view
            }],
            &Query::new(word),
            Scope::Whole,
        )
        .unwrap();
        assert_eq!(matches.first().unwrap().word(), word);
    }
    rows.1.into_inner()
}

#[test]
fn a_small_commit_leaves_old_and_new_snapshots_warm() {
    let (index, words) = index_with(64 << 20);
    let old = index.snapshot().unwrap();
    assert!(misses(&old, &words) > 5_000);
    let mut tx = index.write().unwrap();
    tx.insert("newcomer", 1).unwrap();
    tx.commit().unwrap();
    assert!((1..=10).contains(&misses(&index.snapshot().unwrap(), &words)));
    assert_eq!(misses(&old, &words), 0);
}

#[test]
fn snapshots_of_many_commits_share_one_budget() {
    let (index, words) = index_with(1 << 20);
    let budget = &index.store().cache.pool.budget;
    let mut held = Vec::new();
    for (round, words) in words.chunks(500).take(8).enumerate() {
        let snapshot = index.snapshot().unwrap();
        for word in words.chunks(1) {
            misses(&snapshot, word);
            assert!(budget.used.load(Ordering::Relaxed) < budget.limit + (256 << 10));
        }
        held.push(snapshot);
        let mut tx = index.write().unwrap();
        tx.insert(&format!("round {round}"), 1).unwrap();
        tx.commit().unwrap();
    }
    assert!(budget.sweeps.load(Ordering::Relaxed) > 16);
}

#[test]
fn what_is_asked_for_often_stays_while_the_rest_passes_through() {
    let (index, words) = index_with(1 << 20);
    let snapshot = index.snapshot().unwrap();
    let (favourites, others) = words.split_at(20);
    let cold = misses(&snapshot, favourites);
    for others in others.chunks(40).take(100) {
        misses(&snapshot, others);
        misses(&snapshot, favourites);
    }
    assert!(index.store().cache.pool.budget.is_crowded());
    assert!(misses(&snapshot, &others[20_000..21_000]) > 1_000);
    let warm = misses(&snapshot, favourites);
    assert!(warm * 10 < cold, "{warm} of {cold}");
}

#[test]
fn a_bucket_is_seldom_read_again_for_a_hash_that_it_lacks() {
    let (index, words) = index_with(3 << 19);
    let snapshot = index.snapshot().unwrap();
    misses(&snapshot, &words[..5_000]);
    let probes = |word| snapshot.search(word).unwrap().stats().probes() as usize;
    let (read, probed) = (
        misses(&snapshot, &words[5_000..6_000]),
        words[5_000..6_000].iter().map(probes).sum::<usize>(),
    );
    assert!(read > 0 && read * 4 < probed, "{read} of {probed}");
}

/// Every stem with every ending, as in an inflected language.
fn inflected() -> Vec<String> {
    let mut rng = fastrand::Rng::with_seed(2);
    let mut parts = |count, len| {
        Vec::from_iter((0..count).map(|_| String::from_iter((0..len).map(|_| rng.lowercase()))))
    };
    let (stems, endings) = (parts(3_000, 5), parts(20, 6));
    let forms = |stem| endings.iter().map(move |ending| format!("{stem}{ending}"));
    let mut words = Vec::from_iter(stems.iter().flat_map(forms));
    rng.shuffle(&mut words);
    words
}

fn candidates(index: &Index, words: &[String]) -> u64 {
    let snapshot = index.snapshot().unwrap();
    let search = |word: &String| {
        let matches = snapshot.search(word).unwrap();
        assert_eq!(matches.first().unwrap().word(), word);
        matches.stats().candidates()
    };
    words.iter().map(search).sum()
}

#[test]
fn a_missing_block_is_not_read_for_candidates_that_its_letters_rule_out() {
    let words = inflected();
    let [small, ample] = [1 << 20, 64 << 20].map(|cache_bytes| index_of(&words, cache_bytes));
    candidates(&small, &words[..3_000]);
    let [few, all] = [&small, &ample].map(|index| candidates(index, &words[3_000..3_500]));
    assert!(few * 5 < all * 4, "{few} of {all}");
}

#[test]
fn a_commit_forgets_the_letters_of_the_blocks_that_it_changes() {
    let words = inflected();
    let index = index_of(&words, 1 << 20);
    candidates(&index, &words[..3_000]);
    // The new words take the freed ids, in blocks that have no such letters.
    let newcomers = Vec::from_iter(words[..60].iter().map(|word| format!("0123{word}")));
    let mut tx = index.write().unwrap();
    for word in &words[..60] {
        tx.remove(word).unwrap();
    }
    tx.commit().unwrap();
    let mut tx = index.write().unwrap();
    for word in &newcomers {
        tx.insert(word, 1).unwrap();
    }
    tx.commit().unwrap();
    assert!(index.store().cache.pool.budget.is_crowded());
    assert!(candidates(&index, &newcomers) >= 60);
}
