//! What the three commands share: the speller, the input and the output.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use nearword::speller::Speller;
use nearword::wordlist::{self, ReadOptions, TextReader};

use crate::args::hints::flag_for;
use crate::args::texts::TextFlags;
use crate::output::messages;
use crate::session::context::Session;
use crate::session::failure::{Failure, OnIndex, Result};
use crate::session::layers;

pub const STANDARD_INPUT: &str = "-";

pub struct Job {
    pub speller: Speller,
    paths: Vec<PathBuf>,
    options: ReadOptions,
}

impl Job {
    /// The process ends with the job, which frees a full cache much faster than dropping it would.
    pub fn open(session: &Session, index: &Path, flags: &TextFlags) -> Result<&'static Self> {
        let paths = [&[index.to_owned()], &flags.base[..]].concat();
        let mut snapshots = Vec::new();
        for path in &paths {
            let snapshot = session.open_read_only(path)?.snapshot().on(path)?;
            snapshots.push((path.as_path(), snapshot));
        }
        Ok(Box::leak(Box::new(Self {
            speller: Speller::new(layers::stack(&snapshots)?),
            paths,
            options: flags.read_options(),
        })))
    }

    pub fn reader(&self, file: &Path) -> Result<TextReader<'static>, wordlist::Error> {
        match file == Path::new(STANDARD_INPUT) {
            true => self.options.read_text("standard input", io::stdin()),
            false => self.options.open_text(file),
        }
    }

    /// Names the indexes that a call of the speller failed on.
    pub fn spelt<T>(&self, outcome: nearword::Result<T>) -> Result<T> {
        outcome.map_err(|error| layers::failure(&self.paths, error))
    }
}

pub fn text_failure(error: wordlist::Error) -> Failure {
    Failure::new(error.worded(flag_for))
}

pub fn warn_of(reader: &TextReader<'_>) {
    for warning in reader.warnings(flag_for) {
        messages::warning(&warning);
    }
}

/// Sends `bytes` to standard output at once, and empties it.
pub fn send(bytes: &mut Vec<u8>) -> Result {
    let mut out = io::stdout().lock();
    let outcome = out.write_all(bytes).and_then(|()| out.flush());
    bytes.clear();
    outcome.map_err(Failure::output)
}
