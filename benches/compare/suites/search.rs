//! Warm searches on one thread, against the peers.

use anyhow::Result;

use crate::engines::{Fst, Mode, Nearword, Peer, Task};
use crate::harness::case::Case;
use crate::harness::race::{Entrant, Outcome, race};
use crate::harness::timing::{median, percentile};
use crate::inputs::queries::{self, QuerySet};
use crate::output::report::{Report, Table, at_least, figure, micros, row};

const METHOD: &str = "Microseconds a query, text in and ranked text out: one thread, \
    transpositions on, warm, median pass. Queries are words with up to the distance in random \
    edits, unless a file of them is named. A slow peer answers the first queries only, and the \
    ratio is taken on those. Wrong counts its answers that differ from the full scan's.";

static SEARCH: Table = Table {
    name: "search",
    title: "All matches against symspell_rs",
    method: METHOD,
};
static CLOSEST: Table = Table {
    name: "closest",
    title: "Closest and best 1 against symspell_rs",
    method: METHOD,
};
static PEERS: Table = Table {
    name: "peers",
    title: "Every engine",
    method: METHOD,
};

/// How many times faster than symspell_rs all matches should be found, by distance.
const TARGETS: [Option<f64>; 5] = [None, Some(2.5), Some(10.0), Some(8.0), Some(10.0)];
const CLOSEST_TARGET: f64 = 2.5;

pub const SYMSPELL_PASS_SECONDS: f64 = 0.8;
const SLOW_PASS_SECONDS: f64 = 0.15;
/// Building a BK-tree of more words takes too long to do unasked.
const BK_TREE_WORDS: usize = 1_000_000;

pub fn all_matches(case: &Case, report: &mut Report) -> Result<()> {
    run(case, &[(Mode::All, "all")], report)
}

pub fn closest(case: &Case, report: &mut Report) -> Result<()> {
    run(
        case,
        &[(Mode::Closest, "closest"), (Mode::Best, "best 1")],
        report,
    )
}

fn run(case: &Case, modes: &[(Mode, &str)], report: &mut Report) -> Result<()> {
    let nearword = case.nearword()?;
    let count = case.options.query_count(case.distance);
    for set in queries::sets(case.list, case.distance, count, "en-noisy-queries.txt")? {
        for &(mode, label) in modes {
            let outcomes = race_peers(case, &nearword, mode, &set)?;
            let has_symspell = case.options.wants(Peer::Symspell);
            if has_symspell {
                add_summary(
                    case,
                    &set,
                    (mode, label),
                    &outcomes[0],
                    &outcomes[1],
                    report,
                );
            }
            if outcomes.len() > 2 || !has_symspell {
                add_details(case, &set, label, &outcomes, report);
            }
        }
    }
    Ok(())
}

/// The outcomes are nearword's, then that of symspell_rs if it is wanted, then the others'.
fn race_peers(case: &Case, ours: &Nearword, mode: Mode, set: &QuerySet) -> Result<Vec<Outcome>> {
    let (list, options) = (case.list, case.options);
    let task = Task::new(mode, case.distance);
    let enters = |peer, affordable: bool| {
        options.peers.contains(&peer) || options.peers.is_empty() && mode == Mode::All && affordable
    };
    let fst;
    let mut entrants = vec![Entrant::ours(ours, task)];
    if options.wants(Peer::Symspell) {
        let in_full = mode == Mode::All && case.distance <= 2;
        let seconds = if in_full {
            f64::INFINITY
        } else {
            SYMSPELL_PASS_SECONDS
        };
        entrants.push(Entrant::peer(&case.symspell()?.0, task, seconds));
    }
    if enters(Peer::Fst, true) {
        fst = Fst::new(list.fst()?, case.distance);
        entrants.push(Entrant::peer(&fst, task, SLOW_PASS_SECONDS));
    }
    if enters(Peer::BkTree, list.len() <= BK_TREE_WORDS) {
        entrants.push(Entrant::peer(list.bk_tree(), task, SLOW_PASS_SECONDS));
    }
    if enters(Peer::Scan, true) {
        entrants.push(Entrant::peer(list.scan(), task, SLOW_PASS_SECONDS));
    }
    race(&entrants, list.scan(), &set.queries, options.rounds)
}

fn add_summary(
    case: &Case,
    set: &QuerySet,
    (mode, label): (Mode, &str),
    ours: &Outcome,
    theirs: &Outcome,
    report: &mut Report,
) {
    let (table, target, third_column) = if mode == Mode::All {
        let target = TARGETS[usize::from(case.distance)];
        (&SEARCH, target, ("Matches", figure(ours.matches_a_query)))
    } else {
        let target = matches!(case.distance, 2 | 3).then_some(CLOSEST_TARGET);
        (&CLOSEST, target, ("Mode", label.into()))
    };
    let ratio = theirs.relative_to(ours);
    let row = row![
        "List" => set.name,
        "Distance" => case.distance,
        third_column.0 => third_column.1,
        "nearword" => micros(ours.mean()),
        "p50" => micros(median(&ours.seconds)),
        "p99" => micros(percentile(&ours.seconds, 99)),
        "symspell_rs" => micros(theirs.mean()),
        "Its p50" => micros(median(&theirs.seconds)),
        "Its p99" => micros(percentile(&theirs.seconds, 99)),
        "Its queries" => theirs.seconds.len(),
        "Wrong" => theirs.wrong,
        "Times faster" => figure(ratio),
        "Target" => at_least(ratio, target),
    ];
    report.add(table, row);
}

fn add_details(case: &Case, set: &QuerySet, mode: &str, outcomes: &[Outcome], report: &mut Report) {
    for outcome in outcomes {
        let row = row![
            "List" => set.name,
            "Distance" => case.distance,
            "Mode" => mode,
            "Engine" => outcome.name,
            "Mean" => micros(outcome.mean()),
            "p50" => micros(median(&outcome.seconds)),
            "p99" => micros(percentile(&outcome.seconds, 99)),
            "Queries" => outcome.seconds.len(),
            "Wrong" => outcome.wrong,
            "Times nearword's" => figure(outcome.relative_to(&outcomes[0])),
        ];
        report.add(&PEERS, row);
    }
}
