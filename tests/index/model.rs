//! Random work on a file against the oracle, with old snapshots held and checked again.

use fastrand::Rng;
use nearword::{
    Index, LoadMode, Metric, OpenOptions, Query, Settings, Snapshot, Split, Transaction,
};

use crate::oracle::{Oracle, assert_sound, best, hits};
use crate::texts::{self, FOLDED};

struct Run {
    rng: Rng,
    /// Every word that the run may use.
    pool: Vec<String>,
    committed: Oracle,
    held: Vec<(Snapshot, Oracle)>,
}

impl Run {
    fn new(seed: u64, settings: Settings, words: usize) -> Self {
        let mut rng = Rng::with_seed(seed);
        let mut pool = texts::clustered(&mut rng, words * 3 / 4, FOLDED, 1..=12);
        // These share a piece, whose list must be cut into chunks.
        pool.extend((0..words / 4).map(|number| format!("item-no-{number:04}")));
        pool.extend(texts::clustered(&mut rng, 12, FOLDED, 30..=70));
        rng.shuffle(&mut pool);
        Self {
            rng,
            pool,
            committed: Oracle::new(settings),
            held: Vec::new(),
        }
    }

    fn word(&mut self) -> String {
        self.pool[self.rng.usize(..self.pool.len())].clone()
    }

    fn payload(&mut self) -> Option<Vec<u8>> {
        let len = [0, 3, 40, 5_000].get(self.rng.usize(..24))?;
        Some(vec![self.rng.u8(..); *len])
    }

    /// One change. It is a removal with the chance of `removals` in 100.
    fn change(&mut self, tx: &mut Transaction, model: &mut Oracle, removals: u8) {
        let word = self.word();
        if self.rng.u8(..100) < removals {
            return assert_eq!(
                tx.remove(&word).unwrap(),
                model.entries.remove(&word).is_some(),
                "remove {word:?}"
            );
        }
        let frequency =
            [self.rng.u64(..4), self.rng.u64(..100_000), self.rng.u64(..)][self.rng.usize(..3)];
        match self.rng.u8(..20) {
            0 => assert_eq!(tx.hide(&word).unwrap(), model.hide(&word), "hide {word:?}"),
            1 => assert_eq!(
                tx.unhide(&word).unwrap(),
                model.hidden.remove(&word),
                "unhide {word:?}"
            ),
            2..5 => {
                let (before, payload) = model
                    .entries
                    .get(&word)
                    .map_or((0, None), |old| (old.frequency, old.payload.clone()));
                let sum = before.saturating_add(frequency);
                assert_eq!(tx.add_frequency(&word, frequency).unwrap(), sum);
                model.insert(&word, sum, payload);
            }
            _ => {
                let payload = self.payload();
                let was_new = match &payload {
                    Some(payload) => tx.insert_with_payload(&word, frequency, payload),
                    None => tx.insert(&word, frequency),
                };
                assert_eq!(
                    was_new.unwrap(),
                    model.insert(&word, frequency, payload),
                    "insert {word:?}"
                );
            }
        }
    }

    fn load(&mut self, tx: &mut Transaction, model: &mut Oracle) {
        let mut rows = Oracle::new(model.settings);
        for _ in 0..self.rng.usize(..self.pool.len() / 12) {
            let (word, frequency, payload) = (self.word(), self.rng.u64(..50), self.payload());
            rows.insert(&word, frequency, payload.clone());
            model.insert(&word, frequency, payload);
        }
        tx.load(rows.batch(), LoadMode::Replace).unwrap();
    }

    fn transaction(&mut self, index: &Index, removals: u8) {
        let mut model = self.committed.clone();
        let mut tx = index.write().unwrap();
        let changes = if self.rng.bool() {
            self.rng.usize(..4)
        } else {
            self.rng.usize(..self.pool.len() / 3)
        };
        for _ in 0..changes {
            self.change(&mut tx, &mut model, removals);
        }
        if removals < 50 && self.rng.u8(..4) == 0 {
            self.load(&mut tx, &mut model);
        }
        assert_eq!(tx.len(), model.entries.len() as u64);
        if self.rng.bool() {
            let query = self.word();
            let expected = model.search(&query, model.settings.max_distance(), Metric::Levenshtein);
            assert_eq!(
                hits(&tx.search(query.as_str()).unwrap()),
                expected,
                "uncommitted, {query:?}"
            );
            assert_eq!(
                tx.contains(&query).unwrap(),
                model.entries.contains_key(&query)
            );
            self.change(&mut tx, &mut model, removals);
        }
        if self.rng.u8(..5) != 0 {
            tx.commit().unwrap();
            self.committed = model;
        }
    }

    fn check(&mut self, snapshot: &Snapshot, model: &Oracle) {
        model.check_contents(snapshot);
        for _ in 0..2 {
            let word = self.word();
            model.check_get(snapshot, &word);
            model.check_search(
                snapshot,
                &texts::mistype(&mut self.rng, &word, FOLDED, 0..=2),
            );
        }
        let typed: String = self.word().chars().take(self.rng.usize(..7)).collect();
        let found = snapshot.complete(Query::new(&typed).distance(1)).unwrap();
        assert_eq!(
            hits(&found),
            best(&model.complete(&typed, 1, Metric::Levenshtein), 10),
            "complete {typed:?}"
        );
    }

    fn phase(&mut self, index: &Index, transactions: usize, removals: u8) {
        for _ in 0..transactions {
            self.transaction(index, removals);
            self.held
                .push((index.snapshot().unwrap(), self.committed.clone()));
            for age in [self.held.len() - 1, self.rng.usize(..self.held.len())] {
                let held = self.held.remove(age);
                self.check(&held.0, &held.1);
                self.held.insert(age, held);
            }
            if self.held.len() > 3 {
                self.held.remove(self.rng.usize(..3));
            }
        }
        assert_sound(index);
    }

    fn remove_all(&mut self, index: &Index) {
        let mut words: Vec<String> = self
            .committed
            .entries
            .keys()
            .chain(&self.committed.hidden)
            .cloned()
            .collect();
        self.rng.shuffle(&mut words);
        for some in words.chunks(words.len() / 3 + 1) {
            let mut tx = index.write().unwrap();
            for word in some {
                assert!(tx.remove(word).unwrap() != tx.unhide(word).unwrap());
            }
            tx.commit().unwrap();
            assert_sound(index);
        }
        self.committed = Oracle::new(self.committed.settings);
        let info = index.info().unwrap();
        assert_eq!(
            (info.words(), info.hidden_words(), info.postings()),
            (0, 0, 0)
        );
        self.check(&index.snapshot().unwrap(), &self.committed.clone());
    }
}

fn run(seed: u64, settings: Settings, words: usize, options: OpenOptions) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("model.nw");
    let mut run = Run::new(seed, settings, words);

    let index = options.create(&path, settings).unwrap();
    run.phase(&index, 22, 5);
    assert!(
        run.committed.entries.len() > words / 2,
        "the index should have grown"
    );
    run.phase(&index, 6, 50);
    run.held.clear();
    drop(index);

    let index = options.open(&path).unwrap();
    run.phase(&index, 8, 90);
    run.remove_all(&index);
    run.phase(&index, 8, 5);
    run.held.clear();
    drop(index);

    let index = options.open(&path).unwrap();
    run.phase(&index, 4, 40);
    let mut tx = index.write().unwrap();
    tx.clear().unwrap();
    tx.commit().unwrap();
    run.committed = Oracle::new(settings);
    run.phase(&index, 4, 5);
}

#[test]
fn with_the_default_settings() {
    run(1, Settings::default(), 5_000, OpenOptions::new());
}

#[test]
fn with_a_cache_that_overflows() {
    run(
        2,
        Settings::default().with_ignore_accents(true),
        4_000,
        OpenOptions::new().cache_bytes(48 << 10),
    );
}

#[test]
fn with_every_word_split() {
    let settings = Settings::default()
        .with_max_distance(1)
        .with_split(Split::Above(0))
        .with_case_sensitive(true);
    run(3, settings, 2_000, OpenOptions::new().cache_bytes(0));
}

#[test]
fn at_the_greatest_distance() {
    run(
        4,
        Settings::default().with_max_distance(4),
        700,
        OpenOptions::new(),
    );
}
