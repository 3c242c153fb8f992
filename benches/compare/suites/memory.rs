//! Searching within a cache budget.

use anyhow::Result;

use super::search::SYMSPELL_PASS_SECONDS;
use crate::engines::{Mode, Nearword, Peer, Task};
use crate::harness::case::Case;
use crate::harness::child;
use crate::harness::race::{Entrant, race};
use crate::harness::timing::percentile;
use crate::output::report::{Report, Table, at_least, at_most, figure, mib, micros, row};

static MEMORY: Table = Table {
    name: "memory",
    title: "Searching within a cache budget",
    method: "The peak resident memory of a fresh process that finds all matches of every query, \
        beside what symspell_rs holds once loaded. Speed is microseconds a query with the file in \
        the operating system's cache; the ratio is taken on the queries that symspell_rs answered.",
};

const BUDGETS_MIB: [usize; 3] = [8, 32, 128];
const ALLOWANCE_MIB: usize = 16;

pub fn run(case: &Case, report: &mut Report) -> Result<()> {
    let path = &case.index()?.path;
    let queries = case.queries();
    let folder = case.list.scratch()?;
    let query_file = folder.path().join("queries.txt");
    std::fs::write(&query_file, queries.join("\n"))?;
    let distance = case.distance.to_string();

    let task = Task::new(Mode::All, case.distance);
    let engines = BUDGETS_MIB
        .iter()
        .map(|budget| Nearword::open(path, budget << 20));
    let engines = engines.collect::<Result<Vec<_>>>()?;
    let mut entrants: Vec<_> = engines
        .iter()
        .map(|engine| Entrant::ours(engine, task))
        .collect();
    let mut symspell_bytes = f64::NAN;
    if case.options.wants(Peer::Symspell) {
        entrants.push(Entrant::peer(
            &case.symspell()?.0,
            task,
            SYMSPELL_PASS_SECONDS,
        ));
        [symspell_bytes] = child::measure("symspell", &case.list.file, &[&distance])?;
    }
    let outcomes = race(&entrants, case.list.scan(), &queries, case.options.rounds)?;
    let symspell = outcomes.get(engines.len());

    for (budget, ours) in BUDGETS_MIB.into_iter().zip(&outcomes) {
        let cache_bytes = (budget << 20).to_string();
        let [peak] = child::measure("search", path, &[&distance, &cache_bytes, &query_file])?;
        let ratio = symspell.map_or(f64::NAN, |theirs| theirs.relative_to(ours));
        let target = match (case.list.name.as_str(), budget) {
            ("wpolish", 32) => 6.0,
            ("wpolish", 128) => 12.0,
            _ => 1.0,
        };
        let row = row![
            "List" => case.list.name,
            "Distance" => case.distance,
            "Cache MiB" => budget,
            "Peak MiB" => mib(peak),
            "Memory target" => at_most(peak / f64::from(1 << 20), (budget + ALLOWANCE_MIB) as f64),
            "symspell_rs MiB" => mib(symspell_bytes),
            "Mean" => micros(ours.mean()),
            "p99" => micros(percentile(&ours.seconds, 99)),
            "symspell_rs" => micros(symspell.map_or(f64::NAN, |theirs| theirs.mean())),
            "Its queries" => symspell.map_or(0, |theirs| theirs.seconds.len()),
            "Times faster" => figure(ratio),
            "Target" => at_least(ratio, target),
        ];
        report.add(&MEMORY, row);
    }
    Ok(())
}
