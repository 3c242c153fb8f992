//! How often `suggest` puts the right word first, and what it costs beside `search`.
//!
//! ```text
//! NEARWORD_DATA=FOLDER cargo bench --bench typos            # evaluate
//! NEARWORD_DATA=FOLDER cargo bench --bench typos -- --tune  # fit the weights anew
//! ```

mod tune;

/// The one part of the library's logic that its scoring, which `tune` compiles, refers to.
#[path = "../../src/logic"]
mod logic {
    pub mod text {
        #[allow(dead_code)]
        pub mod strokes;
    }
}

use std::error::Error;
use std::hint::black_box;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;
use std::{env, fs};

use nearword::{Batch, Matches, Metric, OpenOptions, Query, Settings, Snapshot};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const NEEDED: &str = "set NEARWORD_DATA to a folder with en-frequencies.txt (rows of `word count`) \
    and en-typos.tsv (rows of `typo<TAB>correction`); docs/suggestions.md says where they come from";

struct Typo<'a> {
    typed: &'a str,
    meant: &'a str,
}

impl Typo<'_> {
    /// One bit of the correction's FNV-1a hash, so all typos of a word fall on the same side.
    fn is_held_out(&self) -> bool {
        let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3);
        self.meant.bytes().fold(0xCBF2_9CE4_8422_2325, mix) >> 32 & 1 == 1
    }

    fn place_in(&self, matches: &Matches) -> Option<usize> {
        matches.iter().position(|found| found.word() == self.meant)
    }
}

fn main() -> ExitCode {
    let Some(folder) = env::var_os("NEARWORD_DATA") else {
        // A plain `cargo bench` goes on to the other benchmarks.
        eprintln!("typos: skipped; {NEEDED}");
        return ExitCode::SUCCESS;
    };
    if let Err(error) = run(folder.into()) {
        eprintln!("typos: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn run(folder: PathBuf) -> Result<()> {
    let read = |name: &str| {
        let path = folder.join(name);
        fs::read_to_string(&path).map_err(|cause| format!("{}: {cause}; {NEEDED}", path.display()))
    };
    let (frequencies, typos) = (read("en-frequencies.txt")?, read("en-typos.tsv")?);
    let scratch = tempfile::tempdir()?;
    let build = |distance: u8| -> Result<Snapshot> {
        let mut batch = Batch::new();
        for (word, count) in pairs(&frequencies, ' ')? {
            batch.add(word, count.parse()?)?;
        }
        let path = scratch.path().join(format!("en-{distance}.nw"));
        let settings = Settings::default().with_max_distance(distance);
        Ok(OpenOptions::new()
            .create_from(path, settings, batch)?
            .0
            .snapshot()?)
    };
    let snapshot = build(2)?;
    let typos = pairs(&typos, '\t')?
        .into_iter()
        .map(|(typed, meant)| Typo { typed, meant });
    let (held_out, tuning): (Vec<_>, Vec<_>) = typos.partition(Typo::is_held_out);

    if env::args().any(|argument| argument == "--tune") {
        tune::run(&choices(&snapshot, &tuning)?);
        return Ok(());
    }
    println!(
        "| Typos | Distance | Ranking | Right word first | In the first 3 | In the first 10 | Found at all |"
    );
    println!("|---|---|---|---|---|---|---|");
    let wider = build(3)?;
    for (part, typos, snapshot) in [
        ("held out", &held_out, &snapshot),
        ("tuned on", &tuning, &snapshot),
        ("held out", &held_out, &wider),
    ] {
        let part = format!(
            "{} {part} | {}",
            typos.len(),
            snapshot.settings().max_distance()
        );
        print_accuracy(&part, typos, "distance, then frequency", |typed| {
            search(snapshot, typed)
        })?;
        print_accuracy(&part, typos, "`suggest`", |typed| {
            snapshot.suggest(Query::new(typed).limit(usize::MAX))
        })?;
    }

    println!(
        "\n| Queries | Matches a query | `search`, µs | `suggest`, µs | Ratio |\n|---|---|---|---|---|"
    );
    let all = || held_out.iter().chain(&tuning).map(|typo| typo.typed);
    print_times(&snapshot, "All typos", all().map(String::from).collect())?;
    print_times(
        &snapshot,
        "The same in capitals",
        all().map(str::to_uppercase).collect(),
    )?;
    print_times(
        &snapshot,
        "Typos of up to 4 letters",
        all()
            .filter(|typed| typed.len() <= 4)
            .map(String::from)
            .collect(),
    )
}

fn pairs(text: &str, separator: char) -> Result<Vec<(&str, &str)>> {
    let rows = text.trim_start_matches('\u{FEFF}').lines();
    rows.map(|row| {
        row.split_once(separator)
            .ok_or_else(|| format!("no {separator:?} in the row {row:?}").into())
    })
    .collect()
}

/// The matches that `suggest` chooses from.
fn search(snapshot: &Snapshot, typed: &str) -> nearword::Result<Matches> {
    snapshot.search(Query::new(typed).metric(Metric::Osa))
}

fn choices(snapshot: &Snapshot, typos: &[Typo]) -> Result<Vec<tune::Choice>> {
    // Later matches have no chance, and would only slow the tuning.
    const RIVALS: usize = 30;
    let key = |text: &str| snapshot.settings().key(text).chars().collect();
    let mut choices = Vec::new();
    for typo in typos {
        let matches = search(snapshot, typo.typed)?;
        if let Some(right) = typo.place_in(&matches).filter(|_| matches.len() > 1) {
            let rivals = matches.iter().take(RIVALS.max(right + 1));
            let rivals = rivals.map(|found| tune::Rival {
                key: key(found.word()),
                distance: found.distance(),
                frequency: found.frequency(),
            });
            choices.push(tune::Choice {
                typed: key(typo.typed),
                rivals: rivals.collect(),
                right,
            });
        }
    }
    Ok(choices)
}

fn print_accuracy(
    part: &str,
    typos: &[Typo],
    ranking: &str,
    rank: impl Fn(&str) -> nearword::Result<Matches>,
) -> Result<()> {
    let mut places = Vec::new();
    for typo in typos {
        places.extend(typo.place_in(&rank(typo.typed)?));
    }
    print!("| {part} | {ranking} |");
    for first in [1, 3, 10, usize::MAX] {
        print!(
            " {:.2}% |",
            100.0 * places.iter().filter(|&&place| place < first).count() as f64
                / typos.len() as f64
        );
    }
    println!();
    Ok(())
}

/// The median of several passes over the queries, with the two calls taking turns.
fn print_times(snapshot: &Snapshot, name: &str, queries: Vec<String>) -> Result<()> {
    const PASSES: usize = 9;
    let pass = |call: &dyn Fn(&str) -> nearword::Result<Matches>| -> Result<(f64, f64)> {
        let (start, mut matches) = (Instant::now(), 0);
        for typed in &queries {
            matches += black_box(call(typed)?).len();
        }
        Ok((
            start.elapsed().as_secs_f64() * 1e6 / queries.len() as f64,
            matches as f64 / queries.len() as f64,
        ))
    };
    let (_, matches) = pass(&|typed| search(snapshot, typed))?;
    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..PASSES {
        times[0].push(pass(&|typed| search(snapshot, typed))?.0);
        times[1].push(pass(&|typed| snapshot.suggest(typed))?.0);
    }
    let [search, suggest] = times.map(|mut times| {
        times.sort_by(f64::total_cmp);
        times[PASSES / 2]
    });
    println!(
        "| {name} | {matches:.0} | {search:.1} | {suggest:.1} | {:.2} |",
        suggest / search
    );
    Ok(())
}
