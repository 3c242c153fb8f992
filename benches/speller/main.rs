//! Measures the speller beside aspell, hunspell and symspell_rs. docs/suggestions.md says what it needs.

mod accuracy;
mod data;
mod fit;
mod letters;
mod neighbours;
mod peers;
mod speed;
mod streaming;

use std::path::PathBuf;

use anyhow::Result;
use clap::{Parser, ValueEnum};

use crate::data::Data;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    /// How often the right word is first
    Typos,
    /// The same in Russian
    Russian,
    /// Errors fixed and right words broken by `correct`
    Sentences,
    /// How often the right word is first for typos that are put into the text of --prose
    Neighbours,
    /// Domain names that `segment` gets exactly right
    Domains,
    Speed,
    /// Time and memory as a text grows
    Streaming,
    /// Fits the costs anew, and rewrites src/speller/model/tables
    Fit,
    /// Counts which classes of words follow which in --prose, and rewrites their table
    Classes,
}

#[derive(Parser)]
struct Options {
    #[arg(default_values = ["typos", "russian", "sentences", "domains", "speed", "streaming"])]
    parts: Vec<Part>,
    /// Measure on the halves that may be tuned on, and print the misses
    #[arg(long)]
    tuning: bool,
    /// Leave out aspell and hunspell where they are slow
    #[arg(long)]
    no_peers: bool,
    /// Where ru_RU.dic and en_US.dic are
    #[arg(long, value_name = "FOLDER", default_value = "/usr/share/hunspell")]
    dictionaries: PathBuf,
    /// Russian `word count` rows, as the hunspell benchmark makes them
    #[arg(long, value_name = "FILE", default_value = concat!(env!("CARGO_TARGET_TMPDIR"), "/frequencies/ru.txt"))]
    russian_counts: PathBuf,
    /// English text. For timing, it takes the place of words that are drawn by their frequencies
    #[arg(long, value_name = "FILE")]
    prose: Option<PathBuf>,
    /// Cargo passes this, but not when it only tests the benchmark.
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() -> Result<()> {
    let options = Options::parse();
    let Some(folder) = std::env::var_os("NEARWORD_DATA").filter(|_| options.bench) else {
        // A plain `cargo bench` goes on to the other benchmarks.
        eprintln!("speller: skipped; set NEARWORD_DATA as docs/suggestions.md says");
        return Ok(());
    };
    let data = Data {
        folder: folder.into(),
        dictionaries: options.dictionaries,
        russian_counts: options.russian_counts,
        prose: options.prose,
        is_tuning: options.tuning,
        has_peers: !options.no_peers && !options.tuning,
    };
    for part in options.parts {
        match part {
            Part::Typos => accuracy::english(&data),
            Part::Russian => accuracy::russian(&data),
            Part::Sentences => accuracy::sentences(&data),
            Part::Neighbours => neighbours::run(&data),
            Part::Classes => neighbours::count_classes(&data),
            Part::Domains => accuracy::domains(&data),
            Part::Speed => speed::run(&data),
            Part::Streaming => streaming::run(&data),
            Part::Fit => fit::run(&data),
        }?;
        println!();
    }
    Ok(())
}
