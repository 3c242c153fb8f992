//! Times beside those of the peers, each the median of runs that take turns.

use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

use anyhow::Result;
use nearword::speller::Speller;

use crate::accuracy::countable;
use crate::data::Data;
use crate::peers;

const RUNS: usize = 9;
const MOST_TYPOS: usize = 1000;

type Timed<'a> = &'a mut dyn FnMut() -> Result<f64>;

fn seconds(work: impl FnOnce() -> Result<()>) -> Result<f64> {
    let start = Instant::now();
    work()?;
    Ok(start.elapsed().as_secs_f64())
}

fn keep<T>(outcome: nearword::Result<T>) -> Result<()> {
    black_box(outcome?);
    Ok(())
}

/// `unit` is what to multiply seconds by.
fn race(what: &str, peer: &str, unit: f64, mut both: [Timed<'_>; 2]) -> Result<()> {
    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..RUNS {
        for (times, run) in times.iter_mut().zip(&mut both) {
            times.push(run()? * unit);
        }
    }
    let first = times[0][0];
    let [own, other] = times.map(|mut times| {
        times.sort_by(f64::total_cmp);
        times[RUNS / 2]
    });
    println!(
        "| {what} | {own:.1} | {first:.1} | {peer} | {other:.1} | {:.1} |",
        other / own
    );
    Ok(())
}

pub fn nearword(data: &Data, command: &str) -> Result<Command> {
    let mut nearword = Command::new(env!("CARGO_BIN_EXE_nearword"));
    nearword.arg(command).arg(data.english_path()?);
    Ok(nearword)
}

pub fn run(data: &Data) -> Result<()> {
    println!(
        "| Work | nearword | Its first run | Peer | Its time | Times as fast |\n|---|---|---|---|---|---|"
    );
    for (name, typos) in [
        ("en-typos", data.half("en-typos.tsv")?),
        ("en-learner-typos", data.half("en-learner-typos.tsv")?),
        ("en-hard-typos", data.rows("en-hard-typos.tsv", '\t')?),
    ] {
        let typos = countable(typos, &data.english()?);
        let typos = Vec::from_iter(
            typos
                .iter()
                .step_by(typos.len().div_ceil(MOST_TYPOS))
                .cloned(),
        );
        let (speller, input) = (Speller::new(data.english()?), peers::as_pipe_input(&typos));
        let own = &mut || {
            seconds(|| {
                typos
                    .iter()
                    .try_for_each(|it| keep(speller.suggest(&it.typed, 10)))
            })
        };
        // Its time to start is taken off.
        let aspell = &mut || {
            Ok(peers::run(&mut peers::aspell(), &input)?.1
                - peers::run(&mut peers::aspell(), "")?.1)
        };
        race(
            &format!("A suggestion for {name}, µs"),
            "aspell",
            1e6 / typos.len() as f64,
            [own, aspell],
        )?;
    }

    let prose = data.prose(1 << 20)?;
    let own = &mut || Ok(peers::run(nearword(data, "check")?.args(["--limit", "0"]), &prose)?.1);
    let hunspell = &mut || Ok(peers::run(&mut peers::hunspell(data, "en_US", "-l"), &prose)?.1);
    race(
        "`check --limit 0` of 1 MiB, whole command, ms",
        "`hunspell -l`",
        1e3,
        [own, hunspell],
    )?;

    let (speller, symspell) = (Speller::new(data.english()?), peers::symspell(data)?);
    let rows = data.rows("en-sentences.tsv", '\t')?;
    let own = &mut || {
        seconds(|| {
            rows.iter()
                .try_for_each(|it| keep(speller.correct(&it.typed)))
        })
    };
    let other = &mut || {
        seconds(|| {
            rows.iter().for_each(|it| {
                drop(black_box(
                    symspell.lookup_compound(&it.typed, 2, &None, false),
                ))
            });
            Ok(())
        })
    };
    race(
        "`correct` of a sentence, µs",
        "symspell_rs",
        1e6 / rows.len() as f64,
        [own, other],
    )?;

    let speller = Speller::new(data.english()?);
    let names = Vec::from_iter(
        data.half("en-domains.tsv")?
            .iter()
            .map(|it| it.typed.to_lowercase()),
    );
    let own = &mut || seconds(|| names.iter().try_for_each(|it| keep(speller.segment(it))));
    let other = &mut || {
        seconds(|| {
            names
                .iter()
                .for_each(|it| drop(black_box(symspell.word_segmentation(it, 0))));
            Ok(())
        })
    };
    race(
        "`segment` of a domain name, µs",
        "symspell_rs",
        1e6 / names.len() as f64,
        [own, other],
    )
}
