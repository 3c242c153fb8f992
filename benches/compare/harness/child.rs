//! Measurements that need a fresh process. The harness starts itself to take them.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use clap::Parser;
use nearword::{Index, OpenOptions, Settings, Split};

use super::race::pass;
use super::timing::timed;
use crate::engines::{Engine, Mode, Nearword, SymSpell, Task, import};
use crate::plan::options::parse_split;

/// The first argument of a child.
pub const COMMAND: &str = "child";

#[derive(Parser)]
enum Job {
    /// Prints the peak memory and the number of words.
    Import {
        list: PathBuf,
        index: PathBuf,
        distance: u8,
        #[arg(value_parser = parse_split)]
        split: Split,
    },
    /// Prints the memory that symspell_rs holds once loaded.
    Symspell { list: PathBuf, distance: u8 },
    /// Answers the queries in a file, and prints the peak memory.
    Search {
        index: PathBuf,
        distance: u8,
        cache_bytes: usize,
        queries: PathBuf,
    },
    /// Prints the seconds from opening the index to having a first answer.
    Open {
        index: PathBuf,
        distance: u8,
        #[arg(action = clap::ArgAction::Set)]
        read_only: bool,
        query: String,
    },
    /// Commits new words until it is killed, and prints each once it is durable.
    Write { index: PathBuf, stem: String },
}

pub fn command(job: &str, file: &Path, arguments: &[&dyn AsRef<OsStr>]) -> Result<Command> {
    let mut command = Command::new(std::env::current_exe()?);
    command.args([COMMAND, job, "--"]).arg(file).args(arguments);
    command.stderr(Stdio::inherit());
    Ok(command)
}

/// Runs a job, and gives the numbers that it printed.
pub fn measure<const N: usize>(
    job: &str,
    file: &Path,
    arguments: &[&dyn AsRef<OsStr>],
) -> Result<[f64; N]> {
    let output = command(job, file, arguments)?.output()?;
    ensure!(
        output.status.success(),
        "the {job} process ended with {}",
        output.status
    );
    let text = String::from_utf8(output.stdout)?;
    let numbers = text
        .split_whitespace()
        .map(str::parse)
        .collect::<Result<Vec<f64>, _>>()?;
    numbers
        .try_into()
        .ok()
        .with_context(|| format!("the {job} process printed {text:?}"))
}

pub fn serve() -> Result<()> {
    match Job::parse_from(std::env::args_os().skip(1)) {
        Job::Import {
            list,
            index,
            distance,
            split,
        } => {
            let settings = Settings::default()
                .with_max_distance(distance)
                .with_split(split);
            let words = import(&list, &index, settings, None)?;
            println!("{} {words}", resident_bytes("VmHWM:"));
        }
        Job::Symspell { list, distance } => {
            let loaded = SymSpell::load(&list, distance)?;
            println!("{}", resident_bytes("VmRSS:"));
            // Freeing millions of allocations one by one takes seconds.
            std::mem::forget(loaded);
        }
        Job::Search {
            index,
            distance,
            cache_bytes,
            queries,
        } => {
            let text = std::fs::read_to_string(queries)?;
            let queries: Vec<String> = text.lines().map(String::from).collect();
            pass(
                &Nearword::open(&index, cache_bytes)?,
                Task::new(Mode::All, distance),
                &queries,
            )?;
            println!("{}", resident_bytes("VmHWM:"));
        }
        Job::Open {
            index,
            distance,
            read_only,
            query,
        } => {
            let (_still_open, seconds) = timed(|| {
                let engine = Nearword::new(&OpenOptions::new().read_only(read_only).open(index)?)?;
                engine.collect(&query, Task::new(Mode::All, distance))?;
                Ok(engine)
            })?;
            println!("{seconds}");
        }
        Job::Write { index, stem } => {
            let index = Index::open(index)?;
            for number in 0..u64::MAX {
                let word = format!("{stem}{number}");
                let mut transaction = index.write()?;
                transaction.insert(&word, 1)?;
                transaction.commit()?;
                println!("{word}");
            }
        }
    }
    Ok(())
}

/// A field of Linux's account of this process. Not a number elsewhere, which tables show as a dash.
fn resident_bytes(field: &str) -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kib = |line: &str| {
        line.strip_prefix(field)?
            .split_whitespace()
            .next()?
            .parse::<f64>()
            .ok()
    };
    status
        .lines()
        .find_map(kib)
        .map_or(f64::NAN, |kib| kib * 1024.0)
}
