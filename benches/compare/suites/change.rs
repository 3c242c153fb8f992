//! One word added or removed durably, against the least that redb can commit.

use std::path::Path;

use anyhow::{Result, ensure};
use nearword::Index;
use redb::{ConcurrencyMode, Database, TableDefinition};

use crate::harness::case::{Case, Imported};
use crate::harness::timing::{median, percentile, timed};
use crate::inputs::lists::List;
use crate::inputs::queries;
use crate::output::report::{Report, Table, at_most, figure, millis, row};

static CHANGE: Table = Table {
    name: "change",
    title: "One durable change",
    method: "Milliseconds from starting a transaction to its commit, in turns with a one-row redb \
        commit of the same durability (several writers allowed, quick repair). The ratio is the \
        slower of the two medians over redb's.",
};

const CHANGES_A_ROUND: usize = 70;
const SMALL_WORDS: usize = 100_000;

pub fn run(case: &Case, report: &mut Report) -> Result<()> {
    if case.list.len() > SMALL_WORDS {
        let small = case.list.sample(SMALL_WORDS)?;
        measure(
            case,
            &small,
            &Imported::new(&small, case.settings())?.path,
            report,
        )?;
    }
    let folder = case.list.scratch()?;
    measure(case, case.list, &durable_copy(case, folder.path())?, report)
}

/// A copy of the shared index, flushed so that no timed commit has to do that.
pub fn durable_copy(case: &Case, folder: &Path) -> Result<std::path::PathBuf> {
    let copy = folder.join("copy.nw");
    Index::open_read_only(&case.index()?.path)?.backup(&copy)?;
    Ok(copy)
}

fn measure(case: &Case, list: &List, index: &Path, report: &mut Report) -> Result<()> {
    const ROWS: TableDefinition<u64, &[u8]> = TableDefinition::new("rows");
    let folder = list.scratch()?;
    let database = Database::builder()
        .set_concurrency_mode(ConcurrencyMode::MultiWriter)
        .create(folder.path().join("baseline.redb"))?;
    let mut changer = Changer::new(index, list, case.options.rounds)?;
    let mut baseline = Vec::new();
    while changer.step()? {
        let ((), seconds) = timed(|| {
            let mut transaction = database.begin_write()?;
            transaction.set_quick_repair(true);
            transaction
                .open_table(ROWS)?
                .insert(baseline.len() as u64, &b"a short value"[..])?;
            Ok(transaction.commit()?)
        })?;
        baseline.push(seconds);
    }
    let ratio = changer.slower_median() / median(&baseline);
    let row = row![
        "List" => list.name,
        "Words" => list.len(),
        "Distance" => case.distance,
        "Add p50" => millis(median(&changer.adds)),
        "Add p99" => millis(percentile(&changer.adds, 99)),
        "Remove p50" => millis(median(&changer.removals)),
        "Remove p99" => millis(percentile(&changer.removals, 99)),
        "redb p50" => millis(median(&baseline)),
        "redb p99" => millis(percentile(&baseline, 99)),
        "Times redb's" => figure(ratio),
        "Target" => at_most(ratio, 3.0),
    ];
    report.add(&CHANGE, row);
    Ok(())
}

/// Times one-word commits to an index.
pub struct Changer {
    index: Index,
    /// A word to add, and one of the list to remove.
    pending: Vec<(String, String)>,
    adds: Vec<f64>,
    removals: Vec<f64>,
}

impl Changer {
    pub fn new(index: &Path, list: &List, rounds: u32) -> Result<Self> {
        let count = CHANGES_A_ROUND * rounds as usize;
        let mut rng = fastrand::Rng::with_seed(6);
        let old_words = rng.choose_multiple(&list.entries, count);
        let old_words = old_words.into_iter().map(|entry| entry.0.clone());
        let mut pending: Vec<_> = queries::new_words(list, count)
            .into_iter()
            .zip(old_words)
            .collect();
        rng.shuffle(&mut pending);
        Ok(Changer {
            index: Index::open(index)?,
            pending,
            adds: Vec::new(),
            removals: Vec::new(),
        })
    }

    /// Commits one addition and one removal. Returns false once none are left.
    pub fn step(&mut self) -> Result<bool> {
        let Some((new, old)) = self.pending.pop() else {
            return Ok(false);
        };
        let ((), add) = timed(|| {
            let mut transaction = self.index.write()?;
            ensure!(
                transaction.insert(&new, 1)?,
                "{new:?} was in the index already"
            );
            Ok(transaction.commit()?)
        })?;
        let ((), removal) = timed(|| {
            let mut transaction = self.index.write()?;
            ensure!(transaction.remove(&old)?, "{old:?} was not in the index");
            Ok(transaction.commit()?)
        })?;
        self.adds.push(add);
        self.removals.push(removal);
        Ok(true)
    }

    pub fn slower_median(&self) -> f64 {
        median(&self.adds).max(median(&self.removals))
    }
}
