//! The calls that run while someone types: completion and suggestions.

use anyhow::Result;

use crate::engines::{Fst, Mode, Task};
use crate::harness::case::Case;
use crate::harness::race::{Entrant, race, race_unchecked};
use crate::harness::timing::percentile;
use crate::inputs::queries;
use crate::output::report::{Report, Table, at_least, at_most, figure, micros, row};

static COMPLETE: Table = Table {
    name: "complete",
    title: "Completion",
    method: "Microseconds for the best 10 at the automatic distance, transpositions on, for the \
        beginnings of words with up to that many edits. fst widens its prefix automaton only while \
        it has fewer than 10, and ranks all that it finds. Stopping early, it ends at 10 words of \
        the list's highest frequency: on a list without frequencies, the first 10. Ratios are \
        taken on the queries that fst answered.",
};

static SUGGEST: Table = Table {
    name: "suggest",
    title: "Suggestions",
    method: "Microseconds for 10 suggestions, against a search for all matches at the same \
        distance with transpositions.",
};

const FST_PASS_SECONDS: f64 = 0.15;

/// Completion at the automatic distance, and beginnings of words of this length for it.
pub fn completions(case: &Case, length: usize) -> (Task, Vec<String>) {
    let task = Task::new(
        Mode::Complete,
        case.distance.min(queries::automatic_distance(length)),
    );
    let count = case.options.query_count_or(1_000);
    let prefixes = queries::prefixes(case.list, length, task.distance, count);
    (task, prefixes)
}

pub fn complete(case: &Case, report: &mut Report) -> Result<()> {
    let nearword = case.nearword()?;
    let fst = Fst::new(case.list.fst()?, case.distance.min(2));
    let hasty_fst = Fst::new(case.list.fst()?, case.distance.min(2)).stopping_early();
    for length in 1..=8 {
        let (task, prefixes) = completions(case, length);
        if prefixes.is_empty() {
            continue;
        }
        let entrants = [
            Entrant::ours(&nearword, task),
            Entrant::peer(&fst, task, FST_PASS_SECONDS),
            Entrant::peer(&hasty_fst, task, FST_PASS_SECONDS),
        ];
        let outcomes = race(&entrants, case.list.scan(), &prefixes, case.options.rounds)?;
        let (ours, theirs, hasty) = (&outcomes[0], &outcomes[1], &outcomes[2]);
        let row = row![
            "List" => case.list.name,
            "Characters" => length,
            "Distance" => task.distance,
            "nearword" => micros(ours.mean()),
            "p99" => micros(percentile(&ours.seconds, 99)),
            "fst" => micros(theirs.mean()),
            "Its queries" => theirs.seconds.len(),
            "Wrong" => theirs.wrong,
            "Times faster" => figure(theirs.relative_to(ours)),
            "Target" => at_least(theirs.relative_to(ours), 1.0),
            "fst stopping early" => micros(hasty.mean()),
            "Times faster than that" => figure(hasty.relative_to(ours)),
        ];
        report.add(&COMPLETE, row);
    }
    Ok(())
}

pub fn suggest(case: &Case, report: &mut Report) -> Result<()> {
    let nearword = case.nearword()?;
    let entrants = [Mode::All, Mode::Suggest]
        .map(|mode| Entrant::ours(&nearword, Task::new(mode, case.distance)));
    let count = case.options.query_count(case.distance);
    for set in queries::sets(case.list, case.distance, count, "en-typos.tsv")? {
        let outcomes = race_unchecked(&entrants, &set.queries, case.options.rounds)?;
        let (search, suggest) = (&outcomes[0], &outcomes[1]);
        let row = row![
            "List" => set.name,
            "Distance" => case.distance,
            "Queries" => set.queries.len(),
            "search" => micros(search.mean()),
            "suggest" => micros(suggest.mean()),
            "Its p99" => micros(percentile(&suggest.seconds, 99)),
            "Times search's" => figure(suggest.relative_to(search)),
            "Target" => at_most(suggest.relative_to(search), 3.0),
        ];
        report.add(&SUGGEST, row);
    }
    Ok(())
}
