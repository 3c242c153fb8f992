//! The Nth operation on the disk fails: once, from then on, or as on a full disk.

use super::disk::Disk;
use super::model::{History, scaled};
use super::system::System;
use super::{Action, App, EVERYTHING, everything_in_format_1};
use crate::{Error, Index};

const HISTORY: History = History {
    seed: 5,
    vocabulary: 150,
};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Fault {
    Once,
    Lasting,
    DiskFull,
}

#[derive(Debug, Default)]
struct Tally {
    runs: u64,
    nothing_committed: u64,
    uncertain_and_committed: u64,
    uncertain_and_not_committed: u64,
    /// The failure met the closing of a file, which loses nothing.
    unnoticed: u64,
}

/// Returns false if the actions have fewer operations than `nth`. The first `spared` never fail.
fn fail(
    system: &System,
    actions: &[Action],
    spared: usize,
    fault: Fault,
    nth: u64,
    tally: &mut Tally,
) -> bool {
    let folder = tempfile::tempdir().unwrap();
    let mut app = App::new(folder.path(), HISTORY);
    let disk = Disk::install(system, &[]);
    app.prepare(actions);
    disk.state().spares_reads = fault == Fault::DiskFull;
    let mut commit = 0;
    for (step, &action) in actions.iter().enumerate() {
        if step == spared {
            let first = disk.state().operations + nth;
            disk.state().failing = first..if fault == Fault::Once {
                first + 1
            } else {
                u64::MAX
            };
        }
        let outcome = app.perform(action);
        commit += u64::from(action == Action::Commit && outcome.is_ok());
        if disk.state().failures == 0 {
            outcome.unwrap();
            continue;
        }
        let case = format!("{fault:?} at {nth}, in {action:?} (step {step}): {outcome:?}");
        let is_uncertain = match outcome {
            Ok(()) | Err(Error::Io(_)) => false,
            Err(Error::CommitUncertain(_)) => true,
            Err(_) => panic!("{case}"),
        };
        let mut seen_meanwhile = None;
        if fault == Fault::DiskFull && app.path.exists() {
            seen_meanwhile = Some(
                HISTORY
                    .check(&Index::open(&app.path).expect(&case))
                    .expect(&case),
            );
        }
        if let Some(index) = app.index.as_ref().filter(|_| fault != Fault::Once) {
            let mut transaction = index.write();
            let staged = transaction.as_mut().map(|transaction| {
                HISTORY
                    .stage(transaction)
                    .and_then(|_| transaction.search("x"))
            });
            assert!(
                matches!(staged, Err(Error::Io(_)) | Ok(Ok(_) | Err(Error::Io(_)))),
                "{case}"
            );
        }

        // The cause is gone, and the app carries on with the handle that it has.
        disk.state().failing = 0..0;
        let made = if action == Action::Backup {
            &app.backup
        } else {
            &app.path
        };
        let mut has_happened = made.exists();
        if action.is_import() || action == Action::Backup {
            assert!(is_uncertain || has_happened == outcome.is_ok(), "{case}");
            if !has_happened {
                app.perform(action).expect(&case);
            }
        }
        let index = app
            .index
            .take()
            .unwrap_or_else(|| Index::open(&app.path).expect(&case));
        let found = HISTORY.check(&index).expect(&case);
        if action == Action::Commit {
            has_happened = found > commit;
        }
        assert!(
            found == commit || is_uncertain && action == Action::Commit && found == commit + 1,
            "{case}"
        );
        assert!(seen_meanwhile.is_none_or(|seen| seen == found), "{case}");
        assert_eq!(
            HISTORY.commit_next(&index).expect(&case),
            found + 1,
            "{case}"
        );
        drop(index);
        assert_eq!(
            HISTORY
                .check(&Index::open(&app.path).unwrap())
                .expect(&case),
            found + 1
        );
        if app.backup.exists() {
            HISTORY
                .check(&Index::open(&app.backup).expect(&case))
                .expect(&case);
        }
        assert_eq!(
            folder.path().read_dir().unwrap().count(),
            1 + usize::from(app.backup.exists()),
            "{case}"
        );

        tally.runs += 1;
        *match (outcome, is_uncertain, has_happened) {
            (Ok(()), ..) => &mut tally.unnoticed,
            (_, false, _) => &mut tally.nothing_committed,
            (_, true, true) => &mut tally.uncertain_and_committed,
            (_, true, false) => &mut tally.uncertain_and_not_committed,
        } += 1;
        return true;
    }
    false
}

fn sweep(name: &str, system: &System, actions: &[Action], spared: usize, stride: usize) -> Tally {
    let mut tally = Tally::default();
    for (start, fault) in (0..).zip([Fault::Once, Fault::Lasting, Fault::DiskFull]) {
        let mut operations = (start % stride as u64..).step_by(stride);
        while operations
            .next()
            .is_some_and(|nth| fail(system, actions, spared, fault, nth, &mut tally))
        {}
    }
    println!("failures in {name}: {tally:?}");
    tally
}

#[test]
fn each_operation_of_a_commit_may_fail() {
    use Action::*;
    let tally = sweep(
        "one commit",
        &System::default(),
        &[Import, Close, Open, Commit, Close],
        2,
        1,
    );
    assert!(
        tally.nothing_committed > 0
            && tally.uncertain_and_committed > 0
            && tally.uncertain_and_not_committed > 0
    );
}

#[test]
fn any_operation_of_any_writer_may_fail() {
    let tally = sweep(
        "every kind of write",
        &System::default(),
        EVERYTHING,
        0,
        scaled(23, 1),
    );
    assert!(tally.runs > 50);
}

#[test]
fn any_operation_may_fail_in_format_1() {
    let actions = everything_in_format_1();
    assert!(sweep("format 1", &System::default(), &actions, 1, scaled(47, 3)).runs > 25);
}

#[test]
fn any_operation_of_a_fallback_may_fail() {
    use Action::*;
    let actions = scaled(&[Import, Compact, Backup, Salvage, Close][..], EVERYTHING);
    for (name, system) in System::awkward() {
        assert!(sweep(name, &system, actions, 0, scaled(5, 1)).runs > 50);
    }
}

#[test]
fn a_miss_reads_one_page_and_a_failed_read_gives_no_wrong_answer() {
    let folder = tempfile::tempdir().unwrap();
    let history = History {
        seed: 1,
        vocabulary: 30_000,
    };
    let disk = Disk::install(&System::default(), &[]);
    let mut app = App::new(folder.path(), history);
    app.perform(Action::Import).unwrap();
    let (index, word) = (app.index.unwrap(), history.word(7));
    let search = || {
        let found = index.snapshot()?.search(&word)?;
        let words = Vec::from_iter(found.iter().map(|it| it.word().to_owned()));
        Ok::<_, Error>((words, found.stats()))
    };
    let (expected, stats) = search().unwrap();
    disk.state().bytes_read = 0;
    search().unwrap();
    let pages = disk.state().bytes_read / 4096;
    assert!(
        (1..=stats.probes() + stats.candidates()).contains(&pages),
        "{pages} {stats:?}"
    );
    for nth in 0..pages + 2 {
        let failing = disk.state().operations + nth;
        disk.state().failing = failing..failing + 1 + nth % 2;
        match search() {
            Ok((found, _)) => assert_eq!(found, expected),
            Err(error) => assert!(matches!(error, Error::Io(_)), "{error:?}"),
        }
        disk.state().failing = 0..0;
        assert_eq!(search().unwrap().0, expected);
    }
}
