//! A power cut after each write: what was not synced is dropped, reordered and torn.

use std::collections::BTreeMap;
use std::fs;
use std::ops::RangeInclusive;
use std::path::Path;

use fastrand::Rng;

use super::disk::{Change, Disk, Event};
use super::model::{History, scaled};
use super::system::{Call, System};
use super::{Action, App, EVERYTHING, everything_in_format_1};
use crate::{Index, Settings};

#[derive(Default)]
struct StoredFile {
    durable: Vec<u8>,
    pending: Vec<Change>,
}

/// Applies the parts of a change, each of `grain` bytes, that `lands` picks.
fn apply(bytes: &mut Vec<u8>, change: &Change, grain: usize, mut lands: impl FnMut() -> bool) {
    match change {
        Change::SetLen(len) => bytes.resize(*len as usize, 0),
        Change::Write(offset, data) => {
            for (at, part) in (*offset as usize..)
                .step_by(grain)
                .zip(data.chunks(grain))
                .filter(|_| lands())
            {
                bytes.resize(
                    bytes
                        .len()
                        .max(*offset as usize + data.len().next_multiple_of(4096)),
                    0,
                );
                bytes[at..at + part.len()].copy_from_slice(part);
            }
        }
    }
}

impl StoredFile {
    fn sync(&mut self) {
        for change in self.pending.drain(..) {
            apply(&mut self.durable, &change, 4096, || true);
        }
    }

    fn after_power_cut(&self, rng: &mut Rng) -> Vec<u8> {
        let mut bytes = self.durable.clone();
        let share = [0.1, 0.5, 0.9, 1.0][rng.usize(..4)];
        let mut landing = Vec::from_iter(self.pending.iter().filter(|_| rng.f64() < share));
        rng.shuffle(&mut landing);
        for change in landing {
            match rng.u8(..6) {
                0 => apply(&mut bytes, change, 512, || rng.bool()),
                1 => apply(&mut bytes, change, rng.usize(1..40), || rng.bool()),
                _ => apply(&mut bytes, change, 4096, || true),
            }
        }
        bytes
    }
}

/// What a path must lead to after a cut.
#[derive(Clone, Debug)]
struct Promise {
    may_be_absent: bool,
    commits: RangeInclusive<u64>,
}

impl Promise {
    fn of(commit: u64) -> Self {
        Self {
            may_be_absent: false,
            commits: commit..=commit,
        }
    }
}

/// Runs the actions. Returns each event, with what holds for the index and its backup once it is over.
fn record(
    system: &System,
    app: &mut App,
    actions: &[Action],
    mut commit: u64,
) -> Vec<(Event, [Promise; 2])> {
    app.prepare(actions);
    let disk = Disk::install(system, &[&app.path, &app.backup]);
    let unborn = |commit| Promise {
        may_be_absent: true,
        ..Promise::of(commit)
    };
    let (mut events, mut backup) = (Vec::new(), unborn(0));
    for &action in actions {
        app.perform(action).unwrap();
        let before = commit;
        commit += u64::from(action == Action::Commit);
        let index = Promise {
            may_be_absent: action.is_import(),
            commits: before..=commit,
        };
        if action == Action::Backup {
            backup = unborn(commit);
        }
        disk.state().notice_renames();
        events.extend(
            disk.state()
                .journal
                .drain(..)
                .map(|event| (event, [index.clone(), backup.clone()])),
        );
        backup.may_be_absent &= action != Action::Backup;
        // The action has returned, so even what it wrote last without a sync must not matter.
        if let Some((_, promises)) = events.last_mut() {
            *promises = [Promise::of(commit), backup.clone()];
        }
    }
    Disk::install(system, &[]);
    events
}

#[derive(Clone, Copy, PartialEq)]
enum Ignored {
    Nothing,
    FileSyncs,
    FolderSyncs,
}

struct Simulation {
    system: System,
    history: History,
    rng: Rng,
    ignored: Ignored,
    /// After one cut in this many, the power fails again, at each write of the recovery.
    recover_one_in: usize,
    cuts: u64,
    cuts_in_recovery: u64,
    placeholders: u64,
    broken_promises: Vec<String>,
}

impl Simulation {
    fn new(system: &System, seed: u64, ignored: Ignored, recover_one_in: usize) -> Self {
        let history = History {
            seed,
            vocabulary: [150, 40, 600][seed as usize % 3],
        };
        Self {
            system: system.clone(),
            history,
            rng: Rng::with_seed(seed),
            ignored,
            recover_one_in,
            cuts: 0,
            cuts_in_recovery: 0,
            placeholders: 0,
            broken_promises: Vec::new(),
        }
    }

    /// `crashed` is a file to start from, with its last commit.
    fn run(&mut self, actions: &[Action], crashed: Option<(Vec<u8>, u64)>) {
        let folder = tempfile::tempdir().unwrap();
        let mut app = App::new(folder.path(), self.history);
        let mut files = BTreeMap::<usize, StoredFile>::new();
        // For each path, the files that it may lead to; the last is the present one.
        let mut names = [vec![None], vec![None]];
        let (is_recovery, commit) = (
            crashed.is_some(),
            crashed.as_ref().map_or(0, |crashed| crashed.1),
        );
        if let Some((bytes, _)) = crashed {
            fs::write(&app.path, &bytes).unwrap();
            files.entry(0).or_default().durable = bytes;
            names[0] = vec![Some(0)];
        }
        for (number, (event, promises)) in record(&self.system, &mut app, actions, commit)
            .into_iter()
            .enumerate()
        {
            let is_named = |file: &usize| names.iter().any(|files| files.contains(&Some(*file)));
            // Nothing that happens to a file without a name can show after a cut.
            let shows =
                !matches!(&event, Event::Change(file, _) | Event::Sync(file) if !is_named(file));
            match event {
                Event::Change(file, change) => files.entry(file).or_default().pending.push(change),
                Event::Sync(_) if self.ignored == Ignored::FileSyncs && shows => {}
                Event::Sync(file) => files.entry(file).or_default().sync(),
                Event::Named { path, file } => names[path].push(Some(file)),
                Event::SyncFolder if self.ignored == Ignored::FolderSyncs => {}
                Event::SyncFolder => names
                    .iter_mut()
                    .for_each(|files| drop(files.drain(..files.len() - 1))),
            }
            if !shows {
                continue;
            }
            *if is_recovery {
                &mut self.cuts_in_recovery
            } else {
                &mut self.cuts
            } += 1;
            for (path, promise) in promises.iter().enumerate() {
                // A placeholder has the name too briefly to be left to chance.
                let placeholder = (names[path].last().copied().flatten())
                    .filter(|file| !files.contains_key(file));
                let file = placeholder.or(names[path][self.rng.usize(..names[path].len())]);
                let bytes = file.map(|file| match files.get(&file) {
                    Some(file) => file.after_power_cut(&mut self.rng),
                    None => Vec::new(),
                });
                match self.check(&folder.path().join("after.nw"), bytes.as_deref(), promise) {
                    Err(fault) => self.broken_promises.push(format!(
                        "seed {}, event {number}: {fault}",
                        self.history.seed
                    )),
                    Ok(commit)
                        if path == 0
                            && !is_recovery
                            && self.rng.usize(..self.recover_one_in) == 0 =>
                    {
                        if let Some(crashed) = bytes.zip(commit) {
                            self.run(
                                &[Action::Open, Action::Commit, Action::Close],
                                Some(crashed),
                            );
                        }
                    }
                    Ok(_) => {}
                }
            }
        }
    }

    /// Returns the last commit of the file.
    fn check(
        &mut self,
        path: &Path,
        bytes: Option<&[u8]>,
        promise: &Promise,
    ) -> Result<Option<u64>, String> {
        let Some(bytes) = bytes else {
            return promise
                .may_be_absent
                .then_some(None)
                .ok_or("the file is gone".into());
        };
        fs::write(path, bytes).unwrap();
        if bytes.is_empty() && promise.may_be_absent && self.system.ask(Call::HardLink).is_err() {
            self.placeholders += 1;
            let next_attempt = Index::create(path, Settings::default());
            return next_attempt
                .map(|_| None)
                .map_err(|error| error.to_string());
        }
        let reopen = || {
            let index = Index::open(path)?;
            let found = self.history.check(&index)?;
            // A writer must start from the very commit that readers saw, and spoil nothing.
            assert_eq!(self.history.commit_next(&index)?, found + 1);
            self.history.check(&index).map(|_| found)
        };
        match reopen() {
            Ok(found) if promise.commits.contains(&found) => Ok(Some(found)),
            outcome => Err(format!("{outcome:?} against {promise:?}")),
        }
    }
}

/// Returns how many placeholders the cuts left.
fn survives(name: &str, system: &System, actions: &[Action], seeds: u64) -> u64 {
    let (mut cuts, mut cuts_in_recovery, mut placeholders) = (0, 0, 0);
    for seed in 0..seeds {
        let mut simulation = Simulation::new(system, seed, Ignored::Nothing, scaled(50, 25));
        simulation.run(actions, None);
        assert_eq!(simulation.broken_promises, [""; 0], "{name}");
        cuts += simulation.cuts;
        cuts_in_recovery += simulation.cuts_in_recovery;
        placeholders += simulation.placeholders;
    }
    assert!(cuts > 100 && cuts_in_recovery > 0);
    println!(
        "{name}: {cuts} power cuts, and {cuts_in_recovery} more during recovery; \
         {placeholders} left a placeholder"
    );
    placeholders
}

#[test]
fn every_acknowledged_commit_survives() {
    survives("this system", &System::default(), EVERYTHING, scaled(1, 24));
}

#[test]
fn every_acknowledged_commit_survives_in_format_1() {
    survives(
        "format 1",
        &System::default(),
        &everything_in_format_1(),
        scaled(1, 6),
    );
}

#[test]
fn every_acknowledged_commit_survives_on_the_fallbacks() {
    let [with_links, without] =
        System::awkward().map(|(name, system)| survives(name, &system, EVERYTHING, scaled(1, 6)));
    assert!(with_links == 0 && without > 0);
}

#[test]
fn without_syncs_the_same_test_finds_losses() {
    use Action::*;
    for (ignored, what) in [
        (Ignored::FileSyncs, "files"),
        (Ignored::FolderSyncs, "folders"),
    ] {
        let mut simulation = Simulation::new(&System::default(), 0, ignored, usize::MAX);
        simulation.run(scaled(&[Import, Commit, Compact, Commit], EVERYTHING), None);
        let (broken, cuts) = (simulation.broken_promises.len(), simulation.cuts);
        assert!(broken > 0);
        println!("without syncs of {what}: {broken} broken promises in {cuts} power cuts");
    }
}

#[test]
fn recovery_reads_a_small_part_of_the_file() {
    let folder = tempfile::tempdir().unwrap();
    let mut app = App::new(
        folder.path(),
        History {
            seed: 1,
            vocabulary: 60_000,
        },
    );
    let disk = Disk::install(&System::default(), &[]);
    app.perform(Action::Import).unwrap();
    app.perform(Action::Commit).unwrap();
    // A copy of an open file is what a crash would leave.
    fs::copy(&app.path, &app.backup).unwrap();
    let bytes_read = || std::mem::take(&mut disk.state().bytes_read);
    bytes_read();
    let index = Index::open(&app.backup).unwrap();
    drop(index.write().unwrap());
    let recovery = bytes_read();
    assert!(index.verify().unwrap().is_ok());
    assert!(recovery > 0 && recovery * 20 < bytes_read(), "{recovery}");
}
