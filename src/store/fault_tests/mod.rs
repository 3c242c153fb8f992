//! Power cuts, failing disks and other systems, simulated below redb.
//!
//! Set `NEARWORD_LONG_TESTS` for the long run.

pub(super) mod disk;
mod io_errors;
#[path = "../../../tests/reliability/model.rs"]
mod model;
mod other_systems;
mod power_cuts;
mod replacing;
pub(super) mod system;

use std::path::{Path, PathBuf};

use self::model::History;
use crate as api;
use crate::{Error, Index, OpenOptions, Result, Settings};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Action {
    Import,
    /// The same words come in a file of format 1.
    ImportFormat1,
    Open,
    Close,
    Commit,
    Abort,
    Compact,
    Rebuild,
    Salvage,
    Backup,
}

/// Every way in which the library writes. The third commit is a large one.
const EVERYTHING: &[Action] = {
    use Action::*;
    &[
        Import, Commit, Commit, Abort, Commit, Close, Open, Commit, Compact, Commit, Backup,
        Rebuild, Commit, Salvage, Commit, Close,
    ]
};

/// The same in format 1, which the rebuild upgrades.
fn everything_in_format_1() -> Vec<Action> {
    [&[Action::ImportFormat1], &EVERYTHING[1..]].concat()
}

impl Action {
    fn is_import(self) -> bool {
        matches!(self, Self::Import | Self::ImportFormat1)
    }
}

/// A program that uses an index.
struct App {
    history: History,
    path: PathBuf,
    backup: PathBuf,
    index: Option<Index>,
    /// What [`Action::ImportFormat1`] copies.
    shipped: Option<Index>,
}

impl App {
    fn new(folder: &Path, history: History) -> Self {
        Self {
            history,
            path: folder.join("words.nw"),
            backup: folder.join("backup.nw"),
            index: None,
            shipped: None,
        }
    }

    /// Call it before any fault can strike.
    fn prepare(&mut self, actions: &[Action]) {
        if actions.contains(&Action::ImportFormat1) {
            let folder = tempfile::tempdir().unwrap();
            let (path, settings) = (folder.path().join("old.nw"), Self::settings());
            drop(self.history.create_in_format_1(&path, settings));
            self.shipped = Some(Index::open_bytes(std::fs::read(path).unwrap()).unwrap());
        }
    }

    fn settings() -> Settings {
        Settings::default().with_max_distance(1)
    }

    /// With so small a cache, transactions write pages long before they commit.
    fn options() -> OpenOptions {
        OpenOptions::new().cache_bytes(0)
    }

    fn perform(&mut self, action: Action) -> Result<()> {
        let index = || self.index.as_ref().unwrap();
        let settings = Self::settings();
        match action {
            Action::Import => {
                self.index = Some(
                    Self::options()
                        .create_from(&self.path, settings, self.history.first_batch())?
                        .0,
                )
            }
            Action::ImportFormat1 => {
                self.shipped.as_ref().unwrap().backup(&self.path)?;
                // The file has its name, whatever comes of opening it.
                self.perform(Action::Open).map_err(|error| match error {
                    Error::Io(cause) => Error::CommitUncertain(cause),
                    other => other,
                })?;
            }
            Action::Open => self.index = Some(Self::options().open(&self.path)?),
            Action::Close => self.index = None,
            Action::Commit => drop(self.history.commit_next(index())?),
            Action::Abort => {
                let mut transaction = index().write()?;
                self.history.stage(&mut transaction)?;
                // A search makes the transaction write what it has.
                transaction.search("abort")?;
            }
            Action::Compact => index().compact()?,
            Action::Rebuild => index().rebuild(Some(settings.with_max_distance(2)))?,
            Action::Salvage => match Self::options().salvage(&self.path, None) {
                // Where an open file cannot be replaced, this app's own handle is in the way.
                Err(Error::InUse { .. }) if self.index.take().is_some() => {
                    self.perform(Action::Salvage)?;
                    self.perform(Action::Open)?;
                }
                outcome => drop(outcome?),
            },
            Action::Backup => index().backup(&self.backup)?,
        }
        Ok(())
    }
}
