//! nearword, through its public API, on an index on disk.

use std::path::Path;

use anyhow::Result;
use nearword::wordlist::ReadOptions;
use nearword::{Batch, Index, Matches, OpenOptions, Query, Settings, Snapshot};

use super::engine::{Engine, Mode, SHORTLIST, Task, Visit};

pub struct Nearword {
    pub snapshot: Snapshot,
}

/// Means over a set of queries.
#[derive(Default)]
pub struct Effort {
    pub probes: f64,
    pub postings: f64,
    pub candidates: f64,
    pub matches: f64,
}

impl Nearword {
    pub fn new(index: &Index) -> Result<Self> {
        Ok(Nearword {
            snapshot: index.snapshot()?,
        })
    }

    pub fn open(path: &Path, cache_bytes: usize) -> Result<Self> {
        Self::new(
            &OpenOptions::new()
                .cache_bytes(cache_bytes)
                .read_only(true)
                .open(path)?,
        )
    }

    pub fn effort(&self, queries: &[String], task: Task) -> Result<Effort> {
        let mut effort = Effort::default();
        let count = queries.len() as f64;
        for query in queries {
            let matches = self.matches(query, task)?;
            effort.probes += matches.stats().probes() as f64 / count;
            effort.postings += matches.stats().postings() as f64 / count;
            effort.candidates += matches.stats().candidates() as f64 / count;
            effort.matches += matches.len() as f64 / count;
        }
        Ok(effort)
    }

    fn matches(&self, text: &str, task: Task) -> nearword::Result<Matches> {
        let query = match task.distance {
            Task::ANY_DISTANCE => Query::new(text).any_distance(),
            distance => Query::new(text).distance(distance),
        };
        let query = query.metric(task.metric);
        match task.mode {
            Mode::All => self.snapshot.search(query),
            Mode::Closest => self.snapshot.search(query.closest()),
            Mode::Best => self.snapshot.search(query.limit(1)),
            Mode::Complete => self.snapshot.complete(query.limit(SHORTLIST)),
            Mode::Suggest => self.snapshot.suggest(query.limit(SHORTLIST)),
        }
    }
}

impl Engine for Nearword {
    fn name(&self) -> &'static str {
        "nearword"
    }

    fn find(&self, query: &str, task: Task, visit: Visit) -> Result<()> {
        for found in &self.matches(query, task)? {
            visit(found.word(), found.distance(), found.frequency());
        }
        Ok(())
    }
}

/// Reads a word list into a new index and closes it. Gives the number of words.
pub fn import(
    list: &Path,
    index: &Path,
    settings: Settings,
    threads: Option<usize>,
) -> Result<u64> {
    let mut batch = Batch::new();
    let mut reader = ReadOptions::new().open(list)?;
    while let Some(row) = reader.next_row()? {
        row.add_to(&mut batch)?;
    }
    let options = match threads {
        Some(threads) => OpenOptions::new().threads(threads),
        None => OpenOptions::new(),
    };
    Ok(options.create_from(index, settings, batch)?.1.added())
}
