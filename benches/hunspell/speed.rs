//! What expanding costs, beside importing the same forms from a plain list.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use nearword::wordlist::{Format, Import, Lists, ReadOptions};
use nearword::{Index, LoadMode, OpenOptions, Settings};

pub struct Speed {
    pub forms: u64,
    /// From the two files to all forms in memory, ready to be loaded.
    pub expanding: Duration,
    /// Expanding and loading.
    pub dictionary_import: Duration,
    pub plain_import: Duration,
}

pub fn measure(dictionary: &Path, scratch: &Path) -> Result<Speed> {
    let lists = Lists::new(ReadOptions::new()).file_with_affixes(dictionary);
    let (index, expanding, dictionary_import) = timed_import(lists, &scratch.join("expanded.nw"))?;
    let plain = scratch.join("forms.txt");
    let forms = write_words(&index, &plain)?;
    drop(index);

    let lists = Lists::new(ReadOptions::new().format(Format::Plain)).file(plain);
    let (index, _, plain_import) = timed_import(lists, &scratch.join("plain.nw"))?;
    ensure!(
        index.snapshot()?.len() == forms,
        "the plain list gave other words"
    );
    Ok(Speed {
        forms,
        expanding,
        dictionary_import,
        plain_import,
    })
}

/// The index, the time for reading, and the time in all.
fn timed_import(lists: Lists<'_>, path: &Path) -> Result<(Index, Duration, Duration)> {
    let start = Instant::now();
    let import = Import::read(lists, LoadMode::Replace)?;
    let reading = start.elapsed();
    let (index, _) = import.load(&OpenOptions::new(), path, Settings::default())?;
    Ok((index, reading, start.elapsed()))
}

fn write_words(index: &Index, path: &Path) -> Result<u64> {
    let snapshot = index.snapshot()?;
    let mut list = BufWriter::new(File::create(path)?);
    for entry in snapshot.iter() {
        writeln!(list, "{}", entry?.word())?;
    }
    list.flush()?;
    Ok(snapshot.len())
}
