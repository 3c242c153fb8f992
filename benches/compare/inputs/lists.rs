//! Finds word lists and turns each into the one dictionary that every engine is given.
//!
//! symspell_rs lower-cases and merges its words, so case is settled here: a word is replaced by its
//! nearword key (NFC, case-folded). Words with equal keys merge and keep the highest frequency,
//! so that a list without frequencies does not gain any.

use std::cell::OnceCell;
use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use nearword::Settings;
use nearword::wordlist::ReadOptions;
use tempfile::TempDir;

use super::awkward_lists;
use crate::engines::{BkTree, Entry, FstMap, Scan};

/// The name, file and origin of each public list.
const PUBLIC: [(&str, &str, &str); 7] = [
    (
        "en-frequencies",
        "en-frequencies.txt",
        "it is frequency_dictionary_en_82_765.txt of https://github.com/wolfgarbe/SymSpell",
    ),
    (
        "towns",
        "towns.tsv",
        "it is the name and population columns of a cities file of https://www.geonames.org",
    ),
    ("web2", "web2", "the Debian package miscfiles brings it"),
    (
        "wamerican",
        "american-english",
        "the Debian package wamerican brings it",
    ),
    (
        "english",
        "american-english-huge",
        "the Debian package wamerican-huge brings it",
    ),
    (
        "wukrainian",
        "ukrainian",
        "the Debian package wukrainian brings it",
    ),
    ("wpolish", "polish", "the Debian package wpolish brings it"),
];

/// The list `english` is an even sample of this many words of its file.
const ENGLISH_WORDS: usize = 250_000;

pub fn known_names<'a>() -> impl Iterator<Item = &'a str> {
    PUBLIC.iter().map(|list| list.0).chain(awkward_lists::NAMES)
}

/// Looks in the folder named by `NEARWORD_DATA`, then among the system's dictionaries.
pub fn find_data(file: &str) -> Option<PathBuf> {
    let own = std::env::var_os("NEARWORD_DATA").map(PathBuf::from);
    let folders = own.into_iter().chain([PathBuf::from("/usr/share/dict")]);
    folders
        .map(|folder| folder.join(file))
        .find(|path| path.is_file())
}

pub struct List {
    /// The known name or the path that the list was asked for by.
    pub source: String,
    /// Its name in tables.
    pub name: String,
    /// Distinct, in the order of the original file.
    pub entries: Vec<Entry>,
    /// `entries` as `word<TAB>frequency` rows.
    pub file: PathBuf,
    /// The file as it was found, with its capitals and payloads. `file` for a sample.
    pub original: PathBuf,
    folder: TempDir,
    scan: OnceCell<Scan>,
    bk_tree: OnceCell<BkTree>,
    fst: OnceCell<FstMap>,
}

impl List {
    /// Gives `None`, and says where to get it, for a public list that is not installed.
    /// A list of over `limit` words is sampled. Its files go into a new folder in `parent`.
    pub fn load(source: &str, limit: usize, parent: &Path) -> Result<Option<List>> {
        if let Some(entries) = awkward_lists::generate(source, limit) {
            return List::new(source, source, settle(entries), parent).map(Some);
        }
        let (name, path) = match PUBLIC.iter().find(|list| list.0 == source) {
            Some((name, file, origin)) => {
                let Some(path) = find_data(file) else {
                    eprintln!(
                        "skipping {name}: no {file} in $NEARWORD_DATA or /usr/share/dict; {origin}"
                    );
                    return Ok(None);
                };
                (name.to_string(), path)
            }
            None => {
                let path = PathBuf::from(source);
                let stem = path.file_stem().context("not a file name")?;
                (stem.to_string_lossy().into_owned(), path)
            }
        };
        let entries = settle(read(&path)?);
        if source == "english" && limit >= ENGLISH_WORDS {
            return List::new(source, &name, sample(&entries, ENGLISH_WORDS), parent).map(Some);
        }
        if entries.len() > limit {
            let name = format!("{name} ({limit})");
            return List::new(source, &name, sample(&entries, limit), parent).map(Some);
        }
        let mut list = List::new(source, &name, entries, parent)?;
        list.original = path;
        Ok(Some(list))
    }

    fn new(source: &str, name: &str, entries: Vec<Entry>, parent: &Path) -> Result<List> {
        ensure!(!entries.is_empty(), "the list has no words");
        let folder = tempfile::Builder::new()
            .prefix("scratch-")
            .tempdir_in(parent)?;
        let file = folder.path().join("words.tsv");
        let mut rows = BufWriter::new(File::create(&file)?);
        for (word, frequency) in &entries {
            writeln!(rows, "{word}\t{frequency}")?;
        }
        // Otherwise the first timed commit would pay for flushing this file.
        rows.into_inner()?.sync_all()?;
        Ok(List {
            source: source.into(),
            name: name.into(),
            entries,
            original: file.clone(),
            file,
            folder,
            scan: OnceCell::new(),
            bk_tree: OnceCell::new(),
            fst: OnceCell::new(),
        })
    }

    /// At most `count` words, spread evenly over the list.
    pub fn sample(&self, count: usize) -> Result<List> {
        let entries = sample(&self.entries, count.max(1));
        List::new(&self.source, &self.name, entries, self.folder.path())
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// A folder for files that are deleted when it is dropped.
    pub fn scratch(&self) -> Result<TempDir> {
        Ok(tempfile::tempdir_in(self.folder.path())?)
    }

    pub fn scan(&self) -> &Scan {
        self.scan.get_or_init(|| Scan::new(&self.entries))
    }

    pub fn bk_tree(&self) -> &BkTree {
        self.bk_tree
            .get_or_init(|| BkTree::new(&self.entries, nearword::Metric::Osa))
    }

    pub fn fst(&self) -> Result<&FstMap> {
        get_or_try(&self.fst, || FstMap::new(&self.entries))
    }
}

fn read(path: &Path) -> Result<Vec<Entry>> {
    let mut reader = ReadOptions::new().open(path)?;
    let mut entries = Vec::new();
    while let Some(row) = reader.next_row()? {
        if !row.is_hidden() {
            entries.push((row.word().to_owned(), row.frequency()));
        }
    }
    Ok(entries)
}

/// Whether every engine takes this text as it stands.
pub fn is_settled(text: &str) -> bool {
    !text.is_empty() && Settings::default().key(text) == text && text.to_lowercase() == text
}

fn settle(entries: Vec<Entry>) -> Vec<Entry> {
    let settings = Settings::default();
    let keyed = entries.into_iter().enumerate();
    // symspell_rs leaves out a word whose count is 0.
    let mut keyed: Vec<(String, usize, u64)> = keyed
        .map(|(row, (word, frequency))| (settings.key(&word), row, frequency.max(1)))
        // The few scripts that fold to capitals cannot be given to symspell_rs unchanged.
        .filter(|(key, ..)| key.is_ascii() || key.to_lowercase() == *key)
        .collect();
    keyed.sort();
    keyed.dedup_by(|repeat, first| {
        let same = repeat.0 == first.0;
        if same {
            first.2 = first.2.max(repeat.2);
        }
        same
    });
    keyed.sort_by_key(|entry| entry.1);
    keyed
        .into_iter()
        .map(|(key, _, frequency)| (key, frequency))
        .collect()
}

fn sample(entries: &[Entry], count: usize) -> Vec<Entry> {
    let (total, count) = (entries.len() as u64, count.min(entries.len()) as u64);
    (0..count)
        .map(|i| entries[(i * total / count) as usize].clone())
        .collect()
}

pub fn get_or_try<T>(cell: &OnceCell<T>, make: impl FnOnce() -> Result<T>) -> Result<&T> {
    if let Some(value) = cell.get() {
        return Ok(value);
    }
    let value = make()?;
    Ok(cell.get_or_init(|| value))
}
