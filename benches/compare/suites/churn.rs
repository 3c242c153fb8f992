//! Whether small commits leave an index slower than an import of the same words.

use anyhow::Result;
use nearword::{Batch, Index, OpenOptions};

use crate::engines::{Entry, Mode, Nearword, Task};
use crate::harness::case::{Case, cache_bytes};
use crate::harness::race::{Entrant, race};
use crate::inputs::queries;
use crate::output::report::{Report, Table, at_most, figure, mib, micros, row};

static CHURN: Table = Table {
    name: "churn",
    title: "Search after many small commits",
    method: "Microseconds for all matches on three indexes that end with the same words. The \
        commits have 100 changes each, in random order; the indexes are neither reopened nor \
        compacted after them.",
};

const CHANGES_A_COMMIT: usize = 100;

pub fn run(case: &Case, report: &mut Report) -> Result<()> {
    let folder = case.list.scratch()?;
    let fresh = &case.index()?.path;
    let (replaced, grown) = (
        folder.path().join("replaced.nw"),
        folder.path().join("grown.nw"),
    );
    let options = OpenOptions::new().cache_bytes(cache_bytes(fresh, case.options)?);
    let mut entries: Vec<&Entry> = case.list.entries.iter().collect();
    fastrand::Rng::with_seed(7).shuffle(&mut entries);

    let outgoing = queries::new_words(case.list, entries.len() * 3 / 10);
    let (incoming, kept) = entries.split_at(outgoing.len());
    let mut batch = Batch::new();
    for (word, frequency) in kept {
        batch.add(word, *frequency)?;
    }
    for word in &outgoing {
        batch.add(word, 1)?;
    }
    let (replaced_index, _) = options.create_from(&replaced, case.settings(), batch)?;
    replace(&replaced_index, &outgoing, incoming)?;
    let grown_index = options.create(&grown, case.settings())?;
    grow(&grown_index, &entries)?;

    let engines = [
        case.nearword()?,
        Nearword::new(&replaced_index)?,
        Nearword::new(&grown_index)?,
    ];
    let task = Task::new(Mode::All, case.distance);
    let entrants = engines.each_ref().map(|engine| Entrant::ours(engine, task));
    let outcomes = race(
        &entrants,
        case.list.scan(),
        &case.queries(),
        case.options.rounds,
    )?;
    let histories = [
        ("imported", fresh, None),
        ("30% replaced", &replaced, Some(1.3)),
        ("grown from empty", &grown, Some(1.3)),
    ];
    for ((history, path, target), outcome) in histories.into_iter().zip(&outcomes) {
        let ratio = outcome.relative_to(&outcomes[0]);
        let row = row![
            "List" => case.list.name,
            "Distance" => case.distance,
            "Index" => history,
            "File MiB" => mib(path.metadata()?.len() as f64),
            "Mean" => micros(outcome.mean()),
            "Times the imported" => figure(ratio),
            "Target" => at_most(ratio, target),
        ];
        report.add(&CHURN, row);
    }
    Ok(())
}

fn replace(index: &Index, outgoing: &[String], incoming: &[&Entry]) -> Result<()> {
    let pairs = CHANGES_A_COMMIT / 2;
    for (outgoing, incoming) in outgoing.chunks(pairs).zip(incoming.chunks(pairs)) {
        let mut transaction = index.write()?;
        for (old, (new, frequency)) in outgoing.iter().zip(incoming) {
            transaction.remove(old)?;
            transaction.insert(new, *frequency)?;
        }
        transaction.commit()?;
    }
    Ok(())
}

fn grow(index: &Index, entries: &[&Entry]) -> Result<()> {
    for entries in entries.chunks(CHANGES_A_COMMIT) {
        let mut transaction = index.write()?;
        for (word, frequency) in entries {
            transaction.insert(word, *frequency)?;
        }
        transaction.commit()?;
    }
    Ok(())
}
