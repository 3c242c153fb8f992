//! Checks that engines give the same answers, then times them in turns.

use std::cmp::Reverse;
use std::hint::black_box;
use std::time::Instant;

use anyhow::{Result, ensure};

use super::timing::{PATIENCE, mean};
use crate::engines::{Engine, Found, Mode, Scan, Task};

/// A turn repeats its pass for at least this long, so that refilling CPU caches is a small part.
const TURN_SECONDS: f64 = 0.1;
/// How long the full scan checks nearword on its own, beyond settling disagreements.
const AUDIT_SECONDS: f64 = 0.1;
/// Even the slowest engine answers this many queries.
const FEWEST_QUERIES: usize = 10;

pub struct Entrant<'a> {
    engine: &'a dyn Engine,
    task: Task,
    pass_seconds: f64,
    must_be_right: bool,
}

impl<'a> Entrant<'a> {
    /// An index of ours: it answers every query, and a wrong answer ends the race.
    pub fn ours(engine: &'a dyn Engine, task: Task) -> Self {
        Entrant {
            engine,
            task,
            pass_seconds: f64::INFINITY,
            must_be_right: true,
        }
    }

    /// A peer: it gets as many of the first queries as it answers in `pass_seconds`, and its wrong
    /// answers are counted.
    pub fn peer(engine: &'a dyn Engine, task: Task, pass_seconds: f64) -> Self {
        Entrant {
            engine,
            task,
            pass_seconds,
            must_be_right: false,
        }
    }
}

#[derive(Default)]
pub struct Outcome {
    pub name: &'static str,
    /// The time of each query in the engine's median pass, one reading of the clock included.
    pub seconds: Vec<f64>,
    /// The least time of each query in any pass, for judging single queries despite interrupts.
    pub least_seconds: Vec<f64>,
    /// The queries that it answered differently from the full scan.
    pub wrong: usize,
    pub matches_a_query: f64,
    queries: usize,
}

impl Outcome {
    pub fn mean(&self) -> f64 {
        mean(&self.seconds)
    }

    /// How many times as long as `other` this took, on the queries that both answered.
    pub fn relative_to(&self, other: &Outcome) -> f64 {
        let shared = self.seconds.len().min(other.seconds.len());
        mean(&self.seconds[..shared]) / mean(&other.seconds[..shared])
    }
}

/// The first entrant is ours, and the others are compared with it. `judge` settles each difference.
pub fn race(
    entrants: &[Entrant],
    judge: &Scan,
    queries: &[String],
    rounds: u32,
) -> Result<Vec<Outcome>> {
    ensure!(!queries.is_empty(), "the list yields no queries");
    audit(&entrants[0], judge, queries)?;
    let checked = entrants
        .iter()
        .map(|entrant| check(entrant, &entrants[0], judge, queries));
    let outcomes = checked.collect::<Result<Vec<_>>>()?;
    take_turns(entrants, outcomes, queries, rounds)
}

/// Times entrants whose tasks differ, so that there is nothing to compare.
pub fn race_unchecked(
    entrants: &[Entrant],
    queries: &[String],
    rounds: u32,
) -> Result<Vec<Outcome>> {
    ensure!(!queries.is_empty(), "the list yields no queries");
    let mut outcomes = Vec::new();
    for entrant in entrants {
        pass(entrant.engine, entrant.task, queries)?;
        let name = entrant.engine.name();
        outcomes.push(Outcome {
            name,
            queries: queries.len(),
            ..Outcome::default()
        });
    }
    take_turns(entrants, outcomes, queries, rounds)
}

/// Answers each query once, reading every match, and gives the time of each.
pub fn pass(engine: &dyn Engine, task: Task, queries: &[String]) -> Result<Vec<f64>> {
    let mut seconds = Vec::with_capacity(queries.len());
    let mut before = Instant::now();
    for query in queries {
        engine.find(black_box(query), task, &mut |word, distance, frequency| {
            black_box((word, distance, frequency));
        })?;
        let now = Instant::now();
        seconds.push((now - before).as_secs_f64());
        before = now;
    }
    Ok(seconds)
}

fn audit(ours: &Entrant, judge: &Scan, queries: &[String]) -> Result<()> {
    let start = Instant::now();
    for (done, query) in queries.iter().enumerate() {
        if done >= FEWEST_QUERIES && start.elapsed().as_secs_f64() > AUDIT_SECONDS {
            break;
        }
        let found = ours.engine.collect(query, ours.task)?;
        require_right(query, &found, &judge.collect(query, ours.task)?)?;
    }
    Ok(())
}

/// Also warms the engine, and finds out how many queries fit in its pass.
fn check(entrant: &Entrant, ours: &Entrant, judge: &Scan, queries: &[String]) -> Result<Outcome> {
    let mut outcome = Outcome {
        name: entrant.engine.name(),
        ..Outcome::default()
    };
    let (mut spent, mut matches) = (0.0, 0);
    for query in queries {
        if outcome.queries >= FEWEST_QUERIES && spent > entrant.pass_seconds {
            break;
        }
        let start = Instant::now();
        let found = entrant.engine.collect(query, entrant.task)?;
        spent += start.elapsed().as_secs_f64();
        outcome.queries += 1;
        matches += found.len();
        if std::ptr::eq(entrant, ours) {
            continue;
        }
        let expected = ours.engine.collect(query, ours.task)?;
        if entrant.must_be_right {
            if found != expected {
                let truth = judge.collect(query, ours.task)?;
                require_right(query, &expected, &truth)?;
                require_right(query, &found, &truth)?;
            }
        } else if !same_but_for_ties(found, &expected, entrant.task.mode) {
            require_right(query, &expected, &judge.collect(query, ours.task)?)?;
            outcome.wrong += 1;
        }
    }
    outcome.matches_a_query = matches as f64 / outcome.queries as f64;
    Ok(outcome)
}

fn require_right(query: &str, found: &[Found], truth: &[Found]) -> Result<()> {
    let agreed = found.iter().zip(truth).take_while(|(a, b)| a == b).count();
    ensure!(
        found == truth,
        "nearword and the full scan differ on {query:?}: match {agreed} is {:?} against {:?}",
        found.get(agreed),
        truth.get(agreed)
    );
    Ok(())
}

/// A peer may order words of equal distance and frequency as it likes, and pick any as its best.
fn same_but_for_ties(mut found: Vec<Found>, expected: &[Found], mode: Mode) -> bool {
    let rank = |found: &Found| -> (u8, Reverse<u64>) { (found.distance, found.frequency) };
    if !found.iter().map(rank).eq(expected.iter().map(rank)) {
        return false;
    }
    found.sort();
    mode == Mode::Best || found == expected
}

fn take_turns(
    entrants: &[Entrant],
    mut outcomes: Vec<Outcome>,
    queries: &[String],
    rounds: u32,
) -> Result<Vec<Outcome>> {
    let mut passes = vec![Vec::<Vec<f64>>::new(); entrants.len()];
    for _ in 0..rounds {
        for ((entrant, outcome), passes) in entrants.iter().zip(&outcomes).zip(&mut passes) {
            if passes.iter().flatten().sum::<f64>() > PATIENCE {
                continue;
            }
            let start = Instant::now();
            while start.elapsed().as_secs_f64() < TURN_SECONDS || passes.is_empty() {
                passes.push(pass(
                    entrant.engine,
                    entrant.task,
                    &queries[..outcome.queries],
                )?);
            }
        }
    }
    for (outcome, mut passes) in outcomes.iter_mut().zip(passes) {
        let least = |query| {
            passes
                .iter()
                .map(|pass: &Vec<f64>| pass[query])
                .fold(f64::MAX, f64::min)
        };
        outcome.least_seconds = (0..outcome.queries).map(least).collect();
        passes.sort_by(|a, b| mean(a).total_cmp(&mean(b)));
        outcome.seconds = passes.swap_remove((passes.len() - 1) / 2);
    }
    Ok(outcomes)
}
