//! The whole `search` command, which starts with an empty cache and prints what it finds.

use anyhow::{Result, ensure};

use crate::engines::{Mode, Task};
use crate::harness::case::Case;
use crate::harness::command;
use crate::harness::race::pass;
use crate::harness::timing::{mean, medians};
use crate::inputs::queries;
use crate::output::report::{Report, Table, at_least, figure, micros, row};

static COMMAND: Table = Table {
    name: "command",
    title: "The whole search command",
    method: "Microseconds a query for `nearword search --threads 1` with the default cache, from \
        start to exit, with its queries in one file and its rows going to another. symspell_rs is \
        loaded already and prints nothing. Medians of rounds in turns.",
};

/// symspell_rs answers this share of the queries in each round, and another share in the next.
const PEER_SHARE: usize = 5;

pub fn run(case: &Case, report: &mut Report) -> Result<()> {
    let Some(program) = command::program() else {
        return Ok(());
    };
    let (count, target) = match (case.list.name.as_str(), case.distance) {
        ("english", 2) => (60_000, Some(6.0)),
        ("english", 3) => (6_000, Some(10.0)),
        ("wukrainian", 2) => (15_000, Some(8.0)),
        _ => (10_000, None),
    };
    let queries = queries::perturbed(case.list, case.distance, case.options.query_count_or(count));
    let folder = case.list.scratch()?;
    let input = folder.path().join("queries.txt");
    std::fs::write(&input, queries.join("\n"))?;
    let (index, symspell) = (&case.index()?.path, &case.symspell()?.0);
    let task = Task::new(Mode::All, case.distance);
    let matches = case.nearword()?.effort(&queries, task)?.matches;
    let mut shares = queries.chunks(queries.len().div_ceil(PEER_SHARE)).cycle();
    let [ours, theirs] = medians(case.options.rounds * 2 - 1, |_| {
        let (rows, seconds) = command::search(program, index, &input, &["--threads", "1"])?;
        let printed = rows.iter().filter(|&&byte| byte == b'\n').count() as f64;
        ensure!(
            printed == (matches * queries.len() as f64).round(),
            "the command printed {printed} rows, which is not one for each match"
        );
        let theirs = pass(symspell, task, shares.next().unwrap_or_default())?;
        Ok([seconds / queries.len() as f64, mean(&theirs)])
    })?;
    let row = row![
        "List" => case.list.name,
        "Words" => case.list.len(),
        "Distance" => case.distance,
        "Queries" => queries.len(),
        "Matches" => figure(matches),
        "nearword" => micros(ours),
        "symspell_rs" => micros(theirs),
        "Times faster" => figure(theirs / ours),
        "Target" => at_least(theirs / ours, target),
    ];
    report.add(&COMMAND, row);
    Ok(())
}
