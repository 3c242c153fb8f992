//! What every dictionary under test is given, is asked and answers.

use std::cmp::Reverse;

use anyhow::Result;
use clap::ValueEnum;
use nearword::Metric;

/// A word and its frequency.
pub type Entry = (String, u64);

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Peer {
    Symspell,
    Fst,
    BkTree,
    Scan,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    /// Every match.
    All,
    /// The matches at the smallest distance that has any.
    Closest,
    /// The first match.
    Best,
    /// The first [`SHORTLIST`] words that begin with a match.
    Complete,
    /// [`SHORTLIST`] spelling suggestions.
    Suggest,
}

pub const SHORTLIST: usize = 10;

/// What to find for each query.
#[derive(Clone, Copy)]
pub struct Task {
    pub mode: Mode,
    pub distance: u8,
    pub metric: Metric,
}

impl Task {
    /// As far as the nearest words are. Only nearword and the scan take it.
    pub const ANY_DISTANCE: u8 = u8::MAX;

    /// With transpositions, since symspell_rs cannot do without.
    pub fn new(mode: Mode, distance: u8) -> Self {
        Task {
            mode,
            distance,
            metric: Metric::Osa,
        }
    }
}

/// A match. The derived order is nearword's ranking.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Found<Word = String> {
    pub distance: u8,
    pub frequency: Reverse<u64>,
    pub word: Word,
}

/// Takes a match's word, distance and frequency.
pub type Visit<'a> = &'a mut dyn FnMut(&str, u8, u64);

pub trait Engine {
    fn name(&self) -> &'static str;

    /// Makes the whole public call, text in and ranked text out, and shows `visit` each match.
    fn find(&self, query: &str, task: Task, visit: Visit) -> Result<()>;

    fn collect(&self, query: &str, task: Task) -> Result<Vec<Found>> {
        let mut matches = Vec::new();
        self.find(query, task, &mut |word, distance, frequency| {
            matches.push(Found {
                distance,
                frequency: Reverse(frequency),
                word: word.into(),
            });
        })?;
        Ok(matches)
    }
}

/// Ranks the matches of a peer that has no ranking of its own, and keeps those that `mode` asks for.
pub fn deliver<Word: Ord + AsRef<str>>(mut matches: Vec<Found<Word>>, mode: Mode, visit: Visit) {
    if mode == Mode::Closest {
        let closest = matches.iter().map(|found| found.distance).min();
        matches.retain(|found| Some(found.distance) == closest);
    }
    let limit = match mode {
        Mode::All | Mode::Closest => usize::MAX,
        Mode::Best => 1,
        Mode::Complete | Mode::Suggest => SHORTLIST,
    };
    if matches.len() > limit {
        matches.select_nth_unstable(limit);
        matches.truncate(limit);
    }
    matches.sort_unstable();
    for found in &matches {
        visit(found.word.as_ref(), found.distance, found.frequency.0);
    }
}
