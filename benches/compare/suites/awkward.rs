//! Whether lists of unusual shapes fall off a cliff.

use anyhow::Result;

use super::change::{Changer, durable_copy};
use super::import::growth_verdict;
use crate::engines::{Mode, Task};
use crate::harness::case::{Case, Imported};
use crate::harness::race::{Entrant, race};
use crate::harness::timing::{medians, percentile};
use crate::inputs::lists::List;
use crate::inputs::queries;
use crate::output::report::{Report, Table, at_least, at_most, figure, mib, micros, millis, row};

static WRITES: Table = Table {
    name: "awkward-writes",
    title: "Awkward lists: import and change",
    method: "Growth is the import time of the whole list over that of every tenth word. A change \
        is the slower of the median one-word addition and removal, in turns with the same on web2.",
};

static SEARCHES: Table = Table {
    name: "awkward-searches",
    title: "Awkward lists: search",
    method: "Microseconds for all matches, against the bit-parallel full scan on the queries that \
        it answered. The last target applies to the single query on which nearword does worst, \
        taking each engine's best time for it.",
};

const SCAN_PASS_SECONDS: f64 = 0.4;

pub fn run(case: &Case, report: &mut Report) -> Result<()> {
    writes(case, report)?;
    searches(case, report)
}

fn writes(case: &Case, report: &mut Report) -> Result<()> {
    let tenth = case.list.sample(case.list.len() / 10)?;
    let [whole, part] = medians(case.options.rounds, |round| {
        let whole = match round {
            0 => case.index()?.seconds,
            _ => Imported::new(case.list, case.settings())?.seconds,
        };
        Ok([whole, Imported::new(&tenth, case.settings())?.seconds])
    })?;
    let [change, usual] = change_and_usual_change(case)?;
    let row = row![
        "List" => case.list.name,
        "Words" => case.list.len(),
        "Distance" => case.distance,
        "File MiB" => mib(case.index()?.bytes as f64),
        "Import s" => figure(whole),
        "Growth" => figure(whole / part),
        "Growth target" => growth_verdict(whole / part),
        "Change ms" => millis(change),
        "Times the usual" => figure(change / usual),
        "Change target" => at_most(change / usual, 3.0),
    ];
    report.add(&WRITES, row);
    Ok(())
}

fn change_and_usual_change(case: &Case) -> Result<[f64; 2]> {
    let (folder, rounds) = (case.list.scratch()?, case.options.rounds);
    let mut awkward = Changer::new(&durable_copy(case, folder.path())?, case.list, rounds)?;
    let Some(ordinary) = List::load("web2", case.options.most_words(), &case.options.out)? else {
        while awkward.step()? {}
        return Ok([awkward.slower_median(), f64::NAN]);
    };
    let imported = Imported::new(&ordinary, case.settings())?;
    let mut usual = Changer::new(&imported.path, &ordinary, rounds)?;
    while awkward.step()? && usual.step()? {}
    Ok([awkward.slower_median(), usual.slower_median()])
}

fn searches(case: &Case, report: &mut Report) -> Result<()> {
    let (nearword, scan) = (case.nearword()?, case.list.scan());
    let task = Task::new(Mode::All, case.distance);
    let queries = queries::perturbed(case.list, case.distance, case.options.query_count_or(300));
    let entrants = [
        Entrant::ours(&nearword, task),
        Entrant::peer(scan, task, SCAN_PASS_SECONDS),
    ];
    let outcomes = race(&entrants, scan, &queries, case.options.rounds)?;
    let (ours, theirs) = (&outcomes[0], &outcomes[1]);
    let ratios = theirs
        .least_seconds
        .iter()
        .zip(&ours.least_seconds)
        .map(|(theirs, ours)| theirs / ours);
    let worst = ratios.fold(f64::INFINITY, f64::min);
    let row = row![
        "List" => case.list.name,
        "Distance" => case.distance,
        "Matches" => figure(ours.matches_a_query),
        "nearword" => micros(ours.mean()),
        "p99" => micros(percentile(&ours.seconds, 99)),
        "Full scan" => micros(theirs.mean()),
        "Its queries" => theirs.seconds.len(),
        "Times faster" => figure(theirs.relative_to(ours)),
        "Target" => at_least(theirs.relative_to(ours), (case.list.name == "part-numbers").then_some(20.0)),
        "At worst" => figure(worst),
        "Its target" => at_least(worst, 1.0),
    ];
    report.add(&SEARCHES, row);
    Ok(())
}
