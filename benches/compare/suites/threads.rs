//! What a second thread gains.

use std::path::Path;
use std::time::Instant;

use anyhow::{Result, anyhow, ensure};

use crate::engines::{Engine, Mode, Nearword, Task};
use crate::harness::case::{Case, Imported};
use crate::harness::command;
use crate::harness::race::pass;
use crate::harness::timing::medians;
use crate::inputs::queries;
use crate::output::report::{Report, Table, at_least, figure, millis, row};

static THREADS: Table = Table {
    name: "threads",
    title: "More than one thread",
    method: "Median milliseconds, in turns. Two readers share one snapshot. The import and the \
        `search` command, which reads its queries from a file, use their default threads, and are \
        checked to give the same output as with one.",
};

const READING_SECONDS: f64 = 0.3;

pub fn run(case: &Case, report: &mut Report) -> Result<()> {
    let mut add = |work: &str, [one, more]: [f64; 2], target: Option<f64>| {
        let row = row![
            "List" => case.list.name,
            "Distance" => case.distance,
            "Work" => work,
            "One thread" => millis(one),
            "More" => millis(more),
            "Times faster" => figure(one / more),
            "Target" => at_least(one / more, target),
        ];
        report.add(&THREADS, row);
    };
    add("1,000 searches", readers(case)?, Some(1.8));
    add("import", import(case)?, None);
    if let Some(program) = command::program() {
        add("`search` command", batch_search(case, program)?, None);
    }
    Ok(())
}

fn readers(case: &Case) -> Result<[f64; 2]> {
    let engine = case.nearword()?;
    let task = Task::new(Mode::All, case.distance);
    let forward = case.queries();
    // In step, one reader would fetch the other's blocks into the shared CPU cache.
    let backward: Vec<String> = forward.iter().rev().cloned().collect();
    pass(&engine, task, &forward)?;
    medians(case.options.rounds * 2 - 1, |_| {
        let one = searches_a_second(&engine, task, &[&forward])?;
        let two = searches_a_second(&engine, task, &[&forward, &backward])?;
        Ok([1_000.0 / one, 1_000.0 / two])
    })
}

/// Starts a thread for each set of queries. All stop at the same time.
fn searches_a_second(engine: &Nearword, task: Task, sets: &[&[String]]) -> Result<f64> {
    let start = Instant::now();
    let read = |queries: &[String]| -> Result<usize> {
        let mut done = 0;
        for queries in queries.chunks(50).cycle() {
            if start.elapsed().as_secs_f64() > READING_SECONDS {
                break;
            }
            done += pass(engine, task, queries)?.len();
        }
        Ok(done)
    };
    let done = std::thread::scope(|scope| {
        let readers: Vec<_> = sets
            .iter()
            .map(|queries| scope.spawn(|| read(queries)))
            .collect();
        let joined = readers.into_iter().map(|reader| reader.join());
        joined
            .map(|done| done.map_err(|_| anyhow!("a reader panicked"))?)
            .sum::<Result<usize>>()
    })?;
    Ok(done as f64 / start.elapsed().as_secs_f64())
}

fn import(case: &Case) -> Result<[f64; 2]> {
    medians(case.options.rounds, |round| {
        let one = Imported::with_threads(case.list, case.settings(), Some(1))?;
        let more = Imported::new(case.list, case.settings())?;
        if round == 0 {
            let (one, more) = (one.open(case.options)?, more.open(case.options)?);
            let task = Task::new(Mode::All, case.distance);
            for query in case.queries() {
                let same = one.collect(&query, task)? == more.collect(&query, task)?;
                ensure!(
                    same,
                    "the threads of the import changed the matches of {query:?}"
                );
            }
        }
        Ok([one.seconds, more.seconds])
    })
}

fn batch_search(case: &Case, program: &Path) -> Result<[f64; 2]> {
    let folder = case.list.scratch()?;
    let input = folder.path().join("queries.txt");
    // Enough that starting the process and filling its cache are a small part.
    let count = 5 * case.options.query_count(case.distance);
    std::fs::write(
        &input,
        queries::perturbed(case.list, case.distance, count).join("\n"),
    )?;
    let search = |flags| command::search(program, &case.index()?.path, &input, flags);
    medians(case.options.rounds, |_| {
        let (one, more) = (search(&["--threads", "1"])?, search(&[])?);
        ensure!(
            one.0 == more.0,
            "the threads of the search command changed its output"
        );
        Ok([one.1, more.1])
    })
}
