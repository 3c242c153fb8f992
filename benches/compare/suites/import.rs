//! What an import costs in time, disk and memory.

use std::path::Path;

use anyhow::Result;

use crate::engines::{Peer, SymSpell};
use crate::harness::case::{Case, Imported};
use crate::harness::child;
use crate::harness::timing::{medians, timed};
use crate::output::report::{Report, Table, at_least, at_most, figure, mib, row};
use crate::plan::options::split_name;

static IMPORT: Table = Table {
    name: "import",
    title: "Import",
    method: "Seconds from the word-list file to a closed, durable index, with the default threads, \
        against symspell_rs loading the same file into memory. Growth is the time for the whole \
        list over that for every tenth word. Medians of interleaved rounds; one round if it is long.",
};

static SIZE: Table = Table {
    name: "size",
    title: "File size and import memory",
    method: "The whole file straight after a fresh process imported the list as it comes, capitals \
        and payloads included, and that process's peak resident memory. The fst holds the \
        case-folded words and their frequencies. With repeats is the peak for a file that has each \
        row ten times, over that for one that has it once.",
};

const GROWTH_TARGET: f64 = 13.0;
const MOST_WORDS_TO_REPEAT: usize = 1_000_000;

pub fn time(case: &Case, report: &mut Report) -> Result<()> {
    let tenth = case.list.sample(case.list.len() / 10)?;
    let with_symspell = case.options.wants(Peer::Symspell);
    // The first round builds what the other suites go on to use.
    let [whole, part, symspell] = medians(case.options.rounds, |round| {
        let whole = match round {
            0 => case.index()?.seconds,
            _ => Imported::new(case.list, case.settings())?.seconds,
        };
        let part = Imported::new(&tenth, case.settings())?.seconds;
        let symspell = match round {
            _ if !with_symspell => f64::NAN,
            0 => case.symspell()?.1,
            _ => timed(|| SymSpell::load(&case.list.file, case.distance))?.1,
        };
        Ok([whole, part, symspell])
    })?;
    let row = row![
        "List" => case.list.name,
        "Words" => case.list.len(),
        "Distance" => case.distance,
        "nearword" => figure(whole),
        "symspell_rs" => figure(symspell),
        "Times faster" => figure(symspell / whole),
        "Target" => at_least(symspell / whole, 3.0),
        "Growth" => figure(whole / part),
        "Growth target" => growth_verdict(whole / part),
    ];
    report.add(&IMPORT, row);
    Ok(())
}

pub fn growth_verdict(growth: f64) -> String {
    at_most(growth, GROWTH_TARGET)
}

pub fn size(case: &Case, report: &mut Report) -> Result<()> {
    let [peak, words, bytes] = import_in_a_child(case, &case.list.original)?;
    let with_repeats = match case.list.len() <= MOST_WORDS_TO_REPEAT {
        true => cost_of_repeats(case)?,
        false => f64::NAN,
    };
    let size_target = match (case.list.name.as_str(), case.distance) {
        ("web2", 2) => Some(90.0),
        ("web2", 3) => Some(140.0),
        ("wpolish", 2) => Some(65.0),
        ("wukrainian", 2) => Some(80.0),
        ("towns", 2) => Some(160.0),
        _ => None,
    };
    let peak_target = (case.list.name == "wpolish" && case.distance <= 2).then_some(400.0);
    let row = row![
        "List" => case.list.name,
        "Words" => words,
        "Distance" => case.distance,
        "File MiB" => mib(bytes),
        "Bytes a word" => figure(bytes / words),
        "Target" => at_most(bytes / words, size_target),
        "fst MiB" => mib(case.list.fst()?.bytes() as f64),
        "Peak memory MiB" => mib(peak),
        "Memory target" => at_most(peak / f64::from(1 << 20), peak_target),
        "With repeats" => figure(with_repeats),
        "Its target" => at_most(with_repeats, 1.2),
    ];
    report.add(&SIZE, row);
    Ok(())
}

/// The peak memory, the words and the file's bytes.
fn import_in_a_child(case: &Case, list: &Path) -> Result<[f64; 3]> {
    let folder = case.list.scratch()?;
    let path = folder.path().join("index.nw");
    let (distance, split) = (case.distance.to_string(), split_name(case.options.split));
    let [peak, words] = child::measure("import", list, &[&path, &distance, &split])?;
    Ok([peak, words, path.metadata()?.len() as f64])
}

/// The peak memory for ten copies of the list in one file, over that for one.
fn cost_of_repeats(case: &Case) -> Result<f64> {
    let folder = case.list.scratch()?;
    let repeated = folder.path().join("repeated.tsv");
    std::fs::write(&repeated, std::fs::read(&case.list.file)?.repeat(10))?;
    Ok(import_in_a_child(case, &repeated)?[0] / import_in_a_child(case, &case.list.file)?[0])
}
