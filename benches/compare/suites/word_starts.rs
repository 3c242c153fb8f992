//! Completion from every word of a phrase, against completion from its beginning.

use anyhow::Result;

use super::typing::completions;
use crate::harness::case::{Case, Imported};
use crate::harness::race::{Entrant, race_unchecked};
use crate::output::report::{Report, Table, at_most, figure, micros, row};

static WORD_STARTS: Table = Table {
    name: "word-starts",
    title: "Completion with word starts",
    method: "Microseconds for the best 10 at the automatic distance, transpositions on, in an index \
        with word starts and in one without. The queries are those of the completion suite.",
};

pub fn run(case: &Case, report: &mut Report) -> Result<()> {
    let imported = Imported::new(case.list, case.settings().with_word_starts(true))?;
    let (plain, with_starts) = (case.nearword()?, imported.open(case.options)?);
    for length in [1, 2, 3, 4, 5, 6, 8, 12] {
        let (task, prefixes) = completions(case, length);
        if prefixes.is_empty() {
            continue;
        }
        let entrants = [&plain, &with_starts].map(|engine| Entrant::ours(engine, task));
        let outcomes = race_unchecked(&entrants, &prefixes, case.options.rounds)?;
        let ratio = outcomes[1].relative_to(&outcomes[0]);
        let row = row![
            "List" => case.list.name,
            "Characters" => length,
            "Distance" => task.distance,
            "Plain" => micros(outcomes[0].mean()),
            "With word starts" => micros(outcomes[1].mean()),
            "Times plain" => figure(ratio),
            "Target" => at_most(ratio, 2.0),
            "File, times plain" => figure(imported.bytes as f64 / case.index()?.bytes as f64),
        ];
        report.add(&WORD_STARTS, row);
    }
    Ok(())
}
