//! An fst map from word to frequency, in memory, searched with levenshtein_automata.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::OnceLock;

use anyhow::{Result, bail};
use fst::{Automaton, IntoStreamer, Map, Streamer};
use levenshtein_automata::LevenshteinAutomatonBuilder;

use super::engine::{Engine, Entry, Found, Mode, SHORTLIST, Task, Visit, deliver};

pub struct FstMap {
    map: Map<Vec<u8>>,
    highest_frequency: u64,
}

impl FstMap {
    pub fn new(entries: &[Entry]) -> Result<Self> {
        let mut sorted: Vec<(&str, u64)> = entries.iter().map(|(w, f)| (w.as_str(), *f)).collect();
        sorted.sort();
        let highest_frequency = entries.iter().map(|entry| entry.1).max().unwrap_or(0);
        Ok(FstMap {
            map: Map::from_iter(sorted)?,
            highest_frequency,
        })
    }

    pub fn bytes(&self) -> usize {
        self.map.as_fst().size()
    }
}

pub struct Fst<'a> {
    words: &'a FstMap,
    stops_early: bool,
}

impl<'a> Fst<'a> {
    /// Makes the automaton tables up to `distance` now, so that no query is charged for them.
    pub fn new(words: &'a FstMap, distance: u8) -> Self {
        for distance in 0..=distance {
            builder(distance);
        }
        Fst {
            words,
            stops_early: false,
        }
    }

    /// Ends a completion once it holds enough words of the list's highest frequency. On a list
    /// without frequencies those are the first that it meets, so it ranks nothing.
    pub fn stopping_early(self) -> Self {
        Fst {
            stops_early: true,
            ..self
        }
    }

    fn within(&self, query: &str, distance: u8) -> Result<Vec<Found>> {
        if distance == 0 {
            let exact = |frequency| Found {
                distance,
                frequency,
                word: query.into(),
            };
            return Ok(self
                .words
                .map
                .get(query)
                .map(Reverse)
                .map(exact)
                .into_iter()
                .collect());
        }
        let automaton = builder(distance).build_dfa(query);
        let mut stream = self.words.map.search_with_state(&automaton).into_stream();
        let mut matches = Vec::new();
        while let Some((word, frequency, state)) = stream.next() {
            matches.push(Found {
                distance: automaton.distance(state).to_u8(),
                frequency: Reverse(frequency),
                word: str::from_utf8(word)?.into(),
            });
        }
        Ok(matches)
    }

    /// Tries one distance after another, since a wider automaton costs far more.
    fn closest(&self, query: &str, limit: u8) -> Result<Vec<Found>> {
        for distance in 0..limit {
            let matches = self.within(query, distance)?;
            if !matches.is_empty() {
                return Ok(matches);
            }
        }
        self.within(query, limit)
    }

    /// Widens the distance only while the shortlist has room, and copies only words that enter it.
    fn complete(&self, prefix: &str, limit: u8) -> Result<Vec<Found>> {
        let mut best = BinaryHeap::<Found>::with_capacity(SHORTLIST + 1);
        // No UTF-8 text holds 0xff, so this range is exactly the words with the prefix.
        let end = [prefix.as_bytes(), &[0xff]].concat();
        let mut stream = self.words.map.range().ge(prefix).lt(end).into_stream();
        while let Some((word, frequency)) = stream.next() {
            if self.offer(&mut best, word, 0, frequency)? {
                break;
            }
        }
        for distance in 1..=limit {
            if best.len() == SHORTLIST {
                break;
            }
            // The crate's own `build_prefix_dfa` misjudges some words, so it would find another 10.
            let automaton = builder(distance).build_dfa(prefix).starts_with();
            let mut stream = self.words.map.search(automaton).into_stream();
            while let Some((word, frequency)) = stream.next() {
                if self.offer(&mut best, word, distance, frequency)? {
                    break;
                }
            }
        }
        Ok(best.into_vec())
    }

    /// Words come in byte order, so a tie never displaces one. Returns whether to stop.
    fn offer(
        &self,
        best: &mut BinaryHeap<Found>,
        word: &[u8],
        distance: u8,
        frequency: u64,
    ) -> Result<bool> {
        let last = |best: &BinaryHeap<Found>| {
            let last = best.peek().filter(|_| best.len() == SHORTLIST)?;
            Some((last.distance, last.frequency))
        };
        let frequency = Reverse(frequency);
        if last(best).is_some_and(|last| last <= (distance, frequency)) {
            return Ok(false);
        }
        // Every closer word is on the shortlist already, or the distance would not have widened.
        if distance > 0 && best.iter().any(|found| found.word.as_bytes() == word) {
            return Ok(false);
        }
        best.push(Found {
            distance,
            frequency,
            word: str::from_utf8(word)?.into(),
        });
        if best.len() > SHORTLIST {
            best.pop();
        }
        let unbeatable = (distance, Reverse(self.words.highest_frequency));
        Ok(self.stops_early && last(best) == Some(unbeatable))
    }
}

impl Engine for Fst<'_> {
    fn name(&self) -> &'static str {
        "fst"
    }

    fn find(&self, query: &str, task: Task, visit: Visit) -> Result<()> {
        let matches = match task.mode {
            Mode::All => self.within(query, task.distance)?,
            Mode::Closest | Mode::Best => self.closest(query, task.distance)?,
            Mode::Complete => self.complete(query, task.distance)?,
            Mode::Suggest => bail!("fst has no Suggest mode"),
        };
        deliver(matches, task.mode, visit);
        Ok(())
    }
}

fn builder(distance: u8) -> &'static LevenshteinAutomatonBuilder {
    const COUNT: usize = nearword::MAX_DISTANCE as usize + 1;
    static BUILDERS: [OnceLock<LevenshteinAutomatonBuilder>; COUNT] =
        [const { OnceLock::new() }; COUNT];
    BUILDERS[usize::from(distance)].get_or_init(|| LevenshteinAutomatonBuilder::new(distance, true))
}
