//! A bit-parallel scan of every word of a possible length. It is also the judge of right answers.

use anyhow::{Result, bail};

use super::bit_parallel::Words;
use super::engine::{Engine, Entry, Mode, Task, Visit, deliver};

pub struct Scan {
    /// Shortest first.
    words: Words,
    lengths: Vec<usize>,
}

impl Scan {
    pub fn new(entries: &[Entry]) -> Self {
        let mut sorted: Vec<(usize, &Entry)> = entries
            .iter()
            .map(|entry| (entry.0.chars().count(), entry))
            .collect();
        sorted.sort_by_key(|(length, _)| *length);
        Scan {
            words: Words::new(sorted.iter().map(|(_, entry)| *entry)),
            lengths: sorted.iter().map(|(length, _)| *length).collect(),
        }
    }

    fn first_of_length(&self, length: usize) -> usize {
        self.lengths.partition_point(|&other| other < length)
    }
}

impl Engine for Scan {
    fn name(&self) -> &'static str {
        "full scan"
    }

    fn find(&self, query: &str, task: Task, visit: Visit) -> Result<()> {
        let mut pattern = self.words.pattern(query, task.metric);
        let mut limit = usize::from(task.distance);
        let (shortest, longest) = (pattern.length.saturating_sub(limit), pattern.length + limit);
        let mut matches = Vec::new();
        match task.mode {
            Mode::All | Mode::Closest | Mode::Best => {
                for id in self.first_of_length(shortest)..self.first_of_length(longest + 1) {
                    let distance = pattern.distance(self.words.symbols(id), limit);
                    if distance <= limit {
                        matches.push(self.words.found(id, distance));
                        if task.mode != Mode::All {
                            limit = distance;
                        }
                    }
                }
            }
            Mode::Complete => {
                for id in self.first_of_length(shortest)..self.lengths.len() {
                    let word = self.words.symbols(id);
                    let ends = shortest..=longest.min(word.len());
                    let nearest = ends.map(|end| pattern.distance(&word[..end], limit)).min();
                    if let Some(distance) = nearest.filter(|&distance| distance <= limit) {
                        matches.push(self.words.found(id, distance));
                    }
                }
            }
            Mode::Suggest => bail!("the scan has no Suggest mode"),
        }
        deliver(matches, task.mode, visit);
        Ok(())
    }
}
