//! The experiments of Karch, Luxen and Sanders, "Improved Fast Similarity Search in Dictionaries"
//! (SPIRE 2010). Its figures are from an Intel Xeon X5550, other lists and an index in memory.

use anyhow::Result;
use nearword::{Metric, Split};

use crate::engines::{BkTree, Mode, Task};
use crate::harness::case::{Case, Imported};
use crate::harness::race::{Entrant, race};
use crate::harness::timing::timed;
use crate::inputs::queries;
use crate::output::report::{NONE, Report, Table, figure, mib, micros, millis, row};
use crate::plan::options::split_name;

static TABLES: Table = Table {
    name: "paper",
    title: "The paper's tables, at split threshold 10",
    method: "Levenshtein distance, 1,000 perturbed words, import on one thread. Ours is the whole \
        durable file and all matches ranked; the paper's is an index in memory and one best match, \
        on other hardware (Xeon X5550) and other lists: its english (213,557 words) beside web2, \
        its town (47,339) beside towns. Our candidates are those that pass the signature filter.",
};

static BK_TREE: Table = Table {
    name: "paper-bk-tree",
    title: "The paper's BK-tree comparison",
    method: "Microseconds and words compared for a query, Levenshtein distance, split threshold \
        10. The paper's BK-tree ran on other hardware and other lists: mobydick (37,924 words) and \
        wikipedia (1,812,365).",
};

static SMALL: Table = Table {
    name: "paper-small",
    title: "The paper's comparison on 10,000 words",
    method: "An even sample of the list, Levenshtein distance 2. The paper's figures are from \
        other hardware and a random dictionary, at a distance that it does not state.",
};

static SWEEP: Table = Table {
    name: "sweep",
    title: "The split threshold",
    method: "Words longer than the threshold are split; never is the original FastSS. All matches \
        with transpositions, warm; the counts are means for a query.",
};

/// MiB, build seconds, query microseconds and candidates, for distances 0 to 4.
const ENGLISH: [[&str; 4]; 5] = [
    ["2.36", "0.886", "0", "1"],
    ["8.55", "3.450", "8", "6"],
    ["30.49", "12.596", "122", "46"],
    ["61.37", "36.309", "644", "502"],
    ["105.75", "117.970", "7250", "4520"],
];
const TOWN: [[&str; 4]; 5] = [
    ["0.46", "0.156", "0", "2"],
    ["1.79", "0.576", "8", "9"],
    ["6.91", "2.483", "99", "99"],
    ["15.18", "7.458", "644", "613"],
    ["27.20", "28.144", "7250", "3720"],
];
/// A BK-tree's microseconds and candidates on mobydick, then on wikipedia, for distances 0 to 4.
const BK_TREES: [[&str; 4]; 5] = [
    [NONE; 4],
    ["198", "197", "1258", "1184"],
    ["3586", "4127", "94000", "116000"],
    ["8722", "10000", "374000", "486000"],
    ["13083", "15000", "862000", "802000"],
];

const PAPER_SPLIT: Split = Split::Above(10);
const BK_TREE_PASS_SECONDS: f64 = 0.15;

fn paper_task(distance: u8) -> Task {
    Task {
        metric: Metric::Levenshtein,
        ..Task::new(Mode::All, distance)
    }
}

pub fn tables(case: &Case, report: &mut Report) -> Result<()> {
    let (list, distance) = (case.list, usize::from(case.distance));
    let imported = Imported::with_threads(list, case.settings().with_split(PAPER_SPLIT), Some(1))?;
    let nearword = imported.open(case.options)?;
    let tree = BkTree::new(&list.entries, Metric::Levenshtein);
    let task = paper_task(case.distance);
    let queries = queries::perturbed(list, case.distance, case.options.query_count_or(1_000));
    let entrants = [
        Entrant::ours(&nearword, task),
        Entrant::peer(&tree, task, BK_TREE_PASS_SECONDS),
    ];
    let outcomes = race(&entrants, list.scan(), &queries, case.options.rounds)?;
    let (ours, theirs) = (&outcomes[0], &outcomes[1]);
    let candidates = nearword.effort(&queries, task)?.candidates;

    let paper = match list.source.as_str() {
        "web2" => ENGLISH[distance],
        "towns" => TOWN[distance],
        _ => [NONE; 4],
    };
    let row = row![
        "List" => list.name,
        "Distance" => distance,
        "MiB" => mib(imported.bytes as f64),
        "Paper MiB" => paper[0],
        "Build s" => figure(imported.seconds),
        "Paper s" => paper[1],
        "Query µs" => micros(ours.mean()),
        "Paper µs" => paper[2],
        "Candidates" => figure(candidates),
        "Paper candidates" => paper[3],
    ];
    report.add(&TABLES, row);

    let paper = BK_TREES[distance];
    let row = row![
        "List" => list.name,
        "Distance" => distance,
        "nearword" => micros(ours.mean()),
        "Candidates" => figure(candidates),
        "BK-tree" => micros(theirs.mean()),
        "Its candidates" => figure(tree.candidates(&queries[..theirs.seconds.len()], task)),
        "Its queries" => theirs.seconds.len(),
        "Wrong" => theirs.wrong,
        "Times faster" => figure(theirs.relative_to(ours)),
        "Paper, mobydick" => format!("{} / {}", paper[0], paper[1]),
        "Paper, wikipedia" => format!("{} / {}", paper[2], paper[3]),
    ];
    report.add(&BK_TREE, row);
    if distance == 2 {
        small_dictionary(case, report)
    } else {
        Ok(())
    }
}

fn small_dictionary(case: &Case, report: &mut Report) -> Result<()> {
    let list = case.list.sample(10_000)?;
    let import = |split| Imported::with_threads(&list, case.settings().with_split(split), Some(1));
    let (whole, split) = (import(Split::Never)?, import(PAPER_SPLIT)?);
    let (tree, tree_seconds) = timed(|| Ok(BkTree::new(&list.entries, Metric::Levenshtein)))?;
    let engines = [whole.open(case.options)?, split.open(case.options)?];
    let task = paper_task(case.distance);
    let entrants = [
        Entrant::ours(&engines[0], task),
        Entrant::ours(&engines[1], task),
        Entrant::peer(&tree, task, f64::INFINITY),
    ];
    let queries = queries::perturbed(&list, case.distance, case.options.query_count_or(1_000));
    let outcomes = race(&entrants, list.scan(), &queries, case.options.rounds)?;
    let structures = [
        (
            "never split",
            whole.seconds,
            whole.bytes,
            ["2649", "114", "9.8"],
        ),
        (
            "split above 10",
            split.seconds,
            split.bytes,
            ["349", "18", "1.5"],
        ),
        (
            "BK-tree",
            tree_seconds,
            tree.bytes() as u64,
            ["183", "935", "0.25"],
        ),
    ];
    for ((structure, seconds, bytes, paper), outcome) in structures.into_iter().zip(outcomes) {
        let row = row![
            "List" => list.name,
            "Structure" => structure,
            "Build ms" => millis(seconds),
            "Paper ms" => paper[0],
            "Query µs" => micros(outcome.mean()),
            "Paper µs" => paper[1],
            "MiB" => mib(bytes as f64),
            "Paper MiB" => paper[2],
        ];
        report.add(&SMALL, row);
    }
    Ok(())
}

pub fn sweep(case: &Case, report: &mut Report) -> Result<()> {
    let splits = &case.options.sweep;
    let import = |split: &Split| Imported::new(case.list, case.settings().with_split(*split));
    let imports = splits.iter().map(import).collect::<Result<Vec<_>>>()?;
    let engines = imports.iter().map(|imported| imported.open(case.options));
    let engines = engines.collect::<Result<Vec<_>>>()?;
    let task = Task::new(Mode::All, case.distance);
    let entrants: Vec<_> = engines
        .iter()
        .map(|engine| Entrant::ours(engine, task))
        .collect();
    let queries = case.queries();
    let outcomes = race(&entrants, case.list.scan(), &queries, case.options.rounds)?;
    for (at, outcome) in outcomes.iter().enumerate() {
        let effort = engines[at].effort(&queries, task)?;
        let row = row![
            "List" => case.list.name,
            "Distance" => case.distance,
            "Threshold" => split_name(splits[at]),
            "MiB" => mib(imports[at].bytes as f64),
            "Bytes a word" => figure(imports[at].bytes as f64 / case.list.len() as f64),
            "Import s" => figure(imports[at].seconds),
            "Query µs" => micros(outcome.mean()),
            "Probes" => figure(effort.probes),
            "Postings" => figure(effort.postings),
            "Candidates" => figure(effort.candidates),
        ];
        report.add(&SWEEP, row);
    }
    Ok(())
}
