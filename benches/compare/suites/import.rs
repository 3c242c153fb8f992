//! What an import costs in time, disk and memory.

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
        case-folded words and their frequencies.",
};

const GROWTH_TARGET: f64 = 13.0;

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
    let folder = case.list.scratch()?;
    let path = folder.path().join("index.nw");
    let (distance, split) = (case.distance.to_string(), split_name(case.options.split));
    let [peak, words] = child::measure("import", &case.list.original, &[&path, &distance, &split])?;
    let bytes = path.metadata()?.len() as f64;
    let size_target = match (case.list.name.as_str(), case.distance) {
        ("web2", 2) => Some(150.0),
        ("web2", 3) => Some(300.0),
        _ => None,
    };
    let peak_target = (case.list.name == "wpolish" && case.distance <= 2).then_some(1024.0);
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
    ];
    report.add(&SIZE, row);
    Ok(())
}
