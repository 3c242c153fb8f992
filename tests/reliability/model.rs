//! A seeded history of commits, and what an index must hold after each of them.
//!
//! Every commit stores its number, so any process can tell what else it must find.

#[path = "../support/header.rs"]
mod header;

use super::api::{Batch, Error, Index, LoadMode, Query, Result, Settings, Snapshot, Transaction};
use std::collections::BTreeMap;
use std::path::Path;

const COUNTER: &str = "#commit";

pub fn is_long_run() -> bool {
    std::env::var_os("NEARWORD_LONG_TESTS").is_some()
}

pub fn scaled<T>(quick: T, long: T) -> T {
    if is_long_run() { long } else { quick }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stored {
    Entry(u64, Option<Vec<u8>>),
    Hidden,
}

pub type Dictionary = BTreeMap<String, Stored>;

#[derive(Clone, Copy)]
pub struct History {
    pub seed: u64,
    /// How many different words the commits draw from.
    pub vocabulary: u64,
}

impl History {
    pub fn word(&self, number: u64) -> String {
        let letters = ['a', 'e', 'i', 'k', 'n', 'r', 's', 't', 'é', 'ж'];
        let mut rng = fastrand::Rng::with_seed(self.seed << 32 | number);
        let length = rng.usize(3..13);
        (0..length).map(|_| letters[rng.usize(..10)]).collect()
    }

    /// Commit 0 fills the index. `None` removes a word.
    fn changes(&self, commit: u64) -> Vec<(String, Option<Stored>)> {
        let mut rng = fastrand::Rng::with_seed(!(self.seed << 32 | commit));
        let count = match commit {
            0 => self.vocabulary,
            _ if commit % 5 == 3 => self.vocabulary.min(600) / 4,
            _ => rng.u64(1..8),
        };
        let mut changes = BTreeMap::new();
        for _ in 0..count {
            let mut payload = |longest| {
                Some(
                    (0..rng.usize(..longest))
                        .map(|i| (i as u64 + commit) as u8)
                        .collect(),
                )
            };
            let (short, long) = (payload(60), payload(9000));
            let stored = match rng.u8(..100) {
                0..30 => None,
                30..33 => Some(Stored::Hidden),
                33 => Some(Stored::Entry(commit, long)),
                34..45 => Some(Stored::Entry(commit, short)),
                _ => Some(Stored::Entry(rng.u64(..1000), None)),
            };
            changes.insert(self.word(rng.u64(..self.vocabulary)), stored);
        }
        changes.insert(COUNTER.into(), Some(Stored::Entry(commit, None)));
        changes.into_iter().collect()
    }

    /// Turns the dictionary before `commit` into the one after it.
    pub fn advance(&self, dictionary: &mut Dictionary, commit: u64) {
        for (word, stored) in self.changes(commit) {
            if let Some(stored) = stored {
                dictionary.insert(word, stored);
            } else if dictionary.get(&word) != Some(&Stored::Hidden) {
                dictionary.remove(&word);
            }
        }
    }

    pub fn after(&self, commit: u64) -> Dictionary {
        let mut dictionary = Dictionary::new();
        (0..=commit).for_each(|commit| self.advance(&mut dictionary, commit));
        dictionary
    }

    pub fn first_batch(&self) -> Batch {
        let mut batch = Batch::new();
        for (word, stored) in self.after(0) {
            match stored {
                Stored::Hidden => batch.hide(&word),
                Stored::Entry(frequency, None) => batch.add(&word, frequency),
                Stored::Entry(frequency, Some(bytes)) => {
                    batch.add_with_payload(&word, frequency, &bytes)
                }
            }
            .unwrap();
        }
        batch
    }

    /// Creates an index of the first batch, in format 1.
    pub fn create_in_format_1(&self, path: &Path, settings: Settings) -> Index {
        drop(Index::create(path, settings).unwrap());
        header::rewrite(path, header::make_format_1);
        let index = Index::open(path).unwrap();
        let mut transaction = index.write().unwrap();
        transaction.clear().unwrap();
        transaction
            .load(self.first_batch(), LoadMode::Replace)
            .unwrap();
        transaction.commit().unwrap();
        assert_eq!(index.info().unwrap().format_version(), 1);
        index
    }

    /// Makes the changes of the next commit, and returns its number.
    pub fn stage(&self, transaction: &mut Transaction) -> Result<u64> {
        let commit = transaction
            .get(COUNTER)?
            .map_or(0, |last| last.frequency() + 1);
        for (word, stored) in self.changes(commit) {
            match stored {
                None => transaction.remove(&word),
                Some(Stored::Hidden) => transaction.hide(&word),
                Some(Stored::Entry(frequency, None)) => transaction.insert(&word, frequency),
                Some(Stored::Entry(frequency, Some(bytes))) => {
                    transaction.insert_with_payload(&word, frequency, &bytes)
                }
            }?;
        }
        Ok(commit)
    }

    pub fn commit_next(&self, index: &Index) -> Result<u64> {
        let mut transaction = index.write()?;
        let commit = self.stage(&mut transaction)?;
        transaction.commit()?;
        Ok(commit)
    }

    /// Checks a sound index in full, and returns the number of its last commit.
    pub fn check(&self, index: &Index) -> Result<u64> {
        let snapshot = index.snapshot()?;
        let commit = last_commit(&snapshot)?;
        if let Some(error) = audit(&snapshot, &self.after(commit)).pop() {
            return Err(error);
        }
        match index.verify()?.problems().first() {
            Some(problem) => Err(Error::Corrupt(problem.clone())),
            None => Ok(commit),
        }
    }
}

pub fn last_commit(snapshot: &Snapshot) -> Result<u64> {
    Ok(snapshot.get(COUNTER)?.expect("the counter").frequency())
}

pub fn contents(snapshot: &Snapshot) -> Result<Dictionary> {
    let mut found = Dictionary::new();
    for entry in snapshot.iter() {
        let entry = entry?;
        let stored = Stored::Entry(entry.frequency(), entry.payload().map(Vec::from));
        assert!(found.insert(entry.word().into(), stored).is_none());
    }
    for word in snapshot.hidden() {
        assert!(found.insert(word?, Stored::Hidden).is_none());
    }
    Ok(found)
}

/// Tries every kind of read. Panics on a wrong answer, and returns the errors.
pub fn audit(snapshot: &Snapshot, expected: &Dictionary) -> Vec<Error> {
    let visible = || {
        expected
            .iter()
            .filter(|(_, stored)| **stored != Stored::Hidden)
    };
    assert_eq!(snapshot.len(), visible().count() as u64);
    let mut outcomes =
        vec![contents(snapshot).map(|found| assert!(found == *expected, "wrong contents"))];
    for (word, stored) in visible().step_by(expected.len() / 24 + 1) {
        outcomes.push(snapshot.get(word).map(|entry| {
            let entry = entry.expect("a stored word");
            assert_eq!(
                Stored::Entry(entry.frequency(), entry.payload().map(Vec::from)),
                *stored
            );
        }));
    }
    for (word, _) in visible().step_by(expected.len() / 4 + 1) {
        let query: String = word.chars().skip(1).collect();
        let near = |word: &str| {
            word.len().abs_diff(query.len()) <= 2 && strsim::levenshtein(word, &query) <= 1
        };
        let matches = snapshot.search(Query::new(&query).distance(1));
        outcomes.push(matches.and_then(|matches| {
            assert_eq!(
                matches.len(),
                visible().filter(|(word, _)| near(word)).count()
            );
            for found in &matches {
                assert!(near(found.word()));
                assert_eq!(
                    Stored::Entry(found.frequency(), found.payload()?),
                    expected[found.word()]
                );
            }
            Ok(())
        }));
        let prefix: String = word.chars().take(2).collect();
        let completions = snapshot.complete(Query::new(&prefix).distance(0).limit(expected.len()));
        outcomes.push(completions.map(|matches| {
            assert_eq!(
                matches.len(),
                visible()
                    .filter(|(word, _)| word.starts_with(&prefix))
                    .count()
            );
        }));
    }
    outcomes.into_iter().filter_map(Result::err).collect()
}
