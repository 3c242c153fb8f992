//! Judges imported Hunspell dictionaries by the real `hunspell`. docs/hunspell.md says what it needs.

mod accuracy;
mod counts;
mod judge;
mod speed;

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::{Parser, ValueEnum};

use crate::judge::Judge;

const MAX_REJECTED_PERCENT: f64 = 0.1;
const MIN_KNOWN_PERCENT: f64 = 99.5;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    Accuracy,
    Speed,
}

/// Imports Hunspell dictionaries, and fails if one misses a target.
#[derive(Parser)]
struct Options {
    /// The dictionaries
    #[arg(default_values = ["en_US", "de_DE", "nl", "es_ES", "fr", "ru_RU", "pl_PL", "tr_TR"])]
    names: Vec<String>,
    /// Where they are
    #[arg(long, value_name = "FOLDER", default_value = "/usr/share/hunspell")]
    dictionaries: PathBuf,
    /// Where lists of `word count` rows are, such as de.txt; missing ones are made from wordfreq
    #[arg(long, value_name = "FOLDER", default_value = concat!(env!("CARGO_TARGET_TMPDIR"), "/frequencies"))]
    frequencies: PathBuf,
    /// Measure just this
    #[arg(long)]
    only: Option<Part>,
    /// Print up to so many of the rejected and the unknown words
    #[arg(long, value_name = "N", default_value_t = 0)]
    examples: usize,
    /// Cargo passes this, but not when it only tests the benchmark.
    #[arg(long, hide = true)]
    bench: bool,
}

impl Options {
    fn path(&self, name: &str) -> Result<PathBuf> {
        let path = self.dictionaries.join(format!("{name}.dic"));
        let is_whole = path.is_file() && path.with_extension("aff").is_file();
        ensure!(is_whole, "{} is not installed", path.display());
        Ok(path)
    }
}

fn main() -> Result<()> {
    let options = Options::parse();
    if !options.bench {
        return Ok(());
    }
    let mut misses = Vec::new();
    if options.only != Some(Part::Speed) {
        println!(
            "| Dictionary | Stored | Rejected | Rejected % | Common words known % |\n|---|---|---|---|---|"
        );
        for name in &options.names {
            show_accuracy(name, &options, &mut misses)?;
        }
        println!();
    }
    if options.only != Some(Part::Accuracy) {
        println!(
            "| Dictionary | Forms | Expanding s | Importing a plain list s | Ratio | Expanding and importing s |\n|---|---|---|---|---|---|"
        );
        for name in &options.names {
            show_speed(name, &options, &mut misses)?;
        }
    }
    ensure!(misses.is_empty(), "{}", misses.join("; "));
    Ok(())
}

fn show_accuracy(name: &str, options: &Options, misses: &mut Vec<String>) -> Result<()> {
    let (path, scratch) = (options.path(name)?, tempfile::tempdir()?);
    let judge = Judge::new(&path, scratch.path())?;
    let list = counts::list_for(name, &options.frequencies)?;
    let found = accuracy::measure(&path, &list, &judge)?;
    let rejected = 100.0 * found.rejected.len() as f64 / found.stored as f64;
    let known = 100.0 - 100.0 * found.unknown.len() as f64 / found.common as f64;
    let (stored, count) = (found.stored, found.rejected.len());
    println!("| {name} | {stored} | {count} | {rejected:.4} | {known:.2} |");
    for (what, words) in [("rejected", &found.rejected), ("unknown", &found.unknown)] {
        if options.examples > 0 && !words.is_empty() {
            let spread = words.iter().step_by(words.len().div_ceil(options.examples));
            eprintln!("{what}: {:?}", Vec::from_iter(spread));
        }
    }
    if rejected > MAX_REJECTED_PERCENT {
        misses.push(format!("{name} has over {MAX_REJECTED_PERCENT}% rejected"));
    }
    if known < MIN_KNOWN_PERCENT {
        misses.push(format!("{name} has under {MIN_KNOWN_PERCENT}% known"));
    }
    Ok(())
}

fn show_speed(name: &str, options: &Options, misses: &mut Vec<String>) -> Result<()> {
    let found = speed::measure(&options.path(name)?, tempfile::tempdir()?.path())?;
    let [expanding, plain, whole] =
        [found.expanding, found.plain_import, found.dictionary_import].map(|it| it.as_secs_f64());
    let (forms, ratio) = (found.forms, expanding / plain);
    println!("| {name} | {forms} | {expanding:.2} | {plain:.2} | {ratio:.2} | {whole:.2} |");
    if ratio > 1.0 {
        misses.push(format!("{name} takes longer to expand than to import"));
    }
    Ok(())
}
