//! One list at one distance, with what the suites share: each is built once, when first needed.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use nearword::Settings;
use tempfile::TempDir;

use super::timing::timed;
use crate::engines::{Nearword, SymSpell, import};
use crate::inputs::lists::{List, get_or_try};
use crate::inputs::queries;
use crate::plan::options::Options;

pub struct Case<'a> {
    pub list: &'a List,
    pub distance: u8,
    pub options: &'a Options,
    index: OnceCell<Imported>,
    symspell: OnceCell<(SymSpell, f64)>,
}

impl<'a> Case<'a> {
    pub fn new(list: &'a List, distance: u8, options: &'a Options) -> Self {
        Case {
            list,
            distance,
            options,
            index: OnceCell::new(),
            symspell: OnceCell::new(),
        }
    }

    pub fn settings(&self) -> Settings {
        Settings::default()
            .with_max_distance(self.distance)
            .with_split(self.options.split)
    }

    pub fn queries(&self) -> Vec<String> {
        queries::perturbed(
            self.list,
            self.distance,
            self.options.query_count(self.distance),
        )
    }

    /// The shared index, which no suite may change.
    pub fn index(&self) -> Result<&Imported> {
        get_or_try(&self.index, || Imported::new(self.list, self.settings()))
    }

    pub fn nearword(&self) -> Result<Nearword> {
        self.index()?.open(self.options)
    }

    /// symspell_rs, and the seconds that it took to load.
    pub fn symspell(&self) -> Result<&(SymSpell, f64)> {
        get_or_try(&self.symspell, || {
            let loaded = timed(|| SymSpell::load(&self.list.file, self.distance))?;
            ensure!(
                loaded.0.len() == self.list.len(),
                "symspell_rs holds other words"
            );
            Ok(loaded)
        })
    }
}

/// A closed index of a list, deleted when this is dropped.
pub struct Imported {
    pub path: PathBuf,
    /// From opening the word list to closing the durable index.
    pub seconds: f64,
    pub bytes: u64,
    _folder: TempDir,
}

impl Imported {
    pub fn new(list: &List, settings: Settings) -> Result<Self> {
        Self::with_threads(list, settings, None)
    }

    pub fn with_threads(list: &List, settings: Settings, threads: Option<usize>) -> Result<Self> {
        let folder = list.scratch()?;
        let path = folder.path().join("index.nw");
        let (words, seconds) = timed(|| import(&list.file, &path, settings, threads))?;
        ensure!(
            words == list.len() as u64,
            "imported {words} of {} words",
            list.len()
        );
        let bytes = path.metadata()?.len();
        Ok(Imported {
            path,
            seconds,
            bytes,
            _folder: folder,
        })
    }

    pub fn open(&self, options: &Options) -> Result<Nearword> {
        Nearword::open(&self.path, cache_bytes(&self.path, options)?)
    }
}

/// The cache that was asked for, or one that holds the whole index with room to spare.
pub fn cache_bytes(index: &Path, options: &Options) -> Result<usize> {
    let ample = usize::try_from(index.metadata()?.len() * 4).unwrap_or(usize::MAX);
    Ok(options
        .cache_mib
        .map_or(ample.max(128 << 20), |mib| mib << 20))
}
