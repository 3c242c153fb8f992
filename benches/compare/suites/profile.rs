//! One workload over and over, with no peer and no check, so that a profile shows nearword alone.

use std::time::Instant;

use anyhow::{Result, ensure};

use crate::engines::{Mode, Nearword, Task, import};
use crate::harness::case::{Case, Imported, cache_bytes};
use crate::harness::race::pass;
use crate::harness::timing::{mean, median, percentile};
use crate::inputs::queries;
use crate::output::report::{Report, Table, figure, micros, millis, row};
use crate::plan::suite::Workload;

static SEARCHES: Table = Table {
    name: "profile",
    title: "nearword alone",
    method: "Microseconds a query in the best and the median pass, and mean counts for a query.",
};

static IMPORTS: Table = Table {
    name: "profile-import",
    title: "nearword alone",
    method: "Milliseconds an import.",
};

pub fn run(case: &Case, report: &mut Report) -> Result<()> {
    let mode = match case.options.workload {
        Workload::All => Mode::All,
        Workload::Closest => Mode::Closest,
        Workload::Best => Mode::Best,
        Workload::Complete => Mode::Complete,
        Workload::Suggest => Mode::Suggest,
        Workload::Import => return imports(case, report),
    };
    let engine = match &case.options.index {
        Some(path) => {
            if !path.exists() {
                import(&case.list.file, path, case.settings(), None)?;
            }
            Nearword::open(path, cache_bytes(path, case.options)?)?
        }
        None => case.nearword()?,
    };
    ensure!(
        engine.snapshot.len() == case.list.len() as u64,
        "the index is of another list"
    );
    let task = Task::new(mode, case.distance);
    let queries = match mode {
        Mode::Complete => {
            let length = 3 * usize::from(case.distance) + 1;
            queries::prefixes(
                case.list,
                length,
                case.distance,
                case.options.query_count_or(1_000),
            )
        }
        _ => case.queries(),
    };
    let effort = engine.effort(&queries, task)?;
    let passes = repeat(case, || Ok(mean(&pass(&engine, task, &queries)?)))?;
    let row = row![
        "List" => case.list.name,
        "Distance" => case.distance,
        "Passes" => passes.len(),
        "Best" => micros(percentile(&passes, 0)),
        "Median" => micros(median(&passes)),
        "Probes" => figure(effort.probes),
        "Postings" => figure(effort.postings),
        "Candidates" => figure(effort.candidates),
        "Matches" => figure(effort.matches),
    ];
    report.add(&SEARCHES, row);
    Ok(())
}

fn imports(case: &Case, report: &mut Report) -> Result<()> {
    let seconds = repeat(case, || {
        Ok(Imported::new(case.list, case.settings())?.seconds)
    })?;
    let row = row![
        "List" => case.list.name,
        "Distance" => case.distance,
        "Imports" => seconds.len(),
        "Best" => millis(percentile(&seconds, 0)),
        "Median" => millis(median(&seconds)),
    ];
    report.add(&IMPORTS, row);
    Ok(())
}

fn repeat(case: &Case, work: impl Fn() -> Result<f64>) -> Result<Vec<f64>> {
    let start = Instant::now();
    let mut samples = vec![work()?];
    while start.elapsed().as_secs() < case.options.seconds {
        samples.push(work()?);
    }
    Ok(samples)
}
