//! Measures nearword against other fuzzy dictionaries, its own targets and the paper it follows.
//!
//! `cargo bench --bench compare -- --help` lists the suites and options.

mod engines;
mod harness;
mod inputs;
mod output;
mod plan;
mod suites;

use std::process::ExitCode;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use clap::Parser;

use harness::case::Case;
use harness::child;
use inputs::lists::List;
use output::chart;
use output::report::Report;
use plan::options::Options;
use plan::suite::Suite;

fn main() -> ExitCode {
    let outcome = if std::env::args().nth(1).as_deref() == Some(child::COMMAND) {
        child::serve()
    } else if cfg!(debug_assertions) && !std::env::args().any(|argument| argument == "--bench") {
        // `cargo test --all-targets` starts benchmarks too, unoptimised and without `--bench`.
        Ok(())
    } else {
        run(&Options::parse())
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(options: &Options) -> Result<()> {
    let start = Instant::now();
    std::fs::create_dir_all(&options.out)
        .with_context(|| format!("cannot create {}", options.out.display()))?;
    let mut report = Report::default();
    let mut failures = 0;
    // Lists are the outer loop, so that a big peer is loaded once and freed before the next.
    for name in options.list_names() {
        match List::load(name, options.most_words(), &options.out) {
            Ok(Some(list)) => failures += run_list(&list, options, &mut report),
            Ok(None) => {}
            Err(error) => {
                eprintln!("error: {name}: {error:#}");
                failures += 1;
            }
        }
    }
    report.publish(&options.out)?;
    let redraw = options.suites().contains(&Suite::Charts);
    chart::draw(&options.out, |table| redraw || report.has(table))?;
    eprintln!("finished in {:.0} s", start.elapsed().as_secs_f64());
    ensure!(failures == 0, "{failures} measurements failed, see above");
    ensure!(redraw || !report.is_empty(), "nothing was measured");
    Ok(())
}

/// Returns the number of failures. One failure does not throw away the rest of a long run.
fn run_list(list: &List, options: &Options, report: &mut Report) -> usize {
    let mut failures = 0;
    for distance in 0..=nearword::MAX_DISTANCE {
        let case = Case::new(list, distance, options);
        for suite in options.suites() {
            if !options.selects(suite, &list.source, distance) {
                continue;
            }
            let start = Instant::now();
            let label = format!("{suite}, {}, distance {distance}", list.name);
            match suites::run(suite, &case, report) {
                Ok(()) => eprintln!("{label}: {:.1} s", start.elapsed().as_secs_f64()),
                Err(error) => {
                    eprintln!("error: {label}: {error:#}");
                    failures += 1;
                }
            }
        }
    }
    failures
}
