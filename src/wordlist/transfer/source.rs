//! Where the bytes of a list come from.

use std::io::Read;
use std::path::PathBuf;

use crate::wordlist::rows::reader::Reader;
use crate::wordlist::types::error::Error;
use crate::wordlist::types::options::ReadOptions;

pub(super) enum Source<'a> {
    File(PathBuf),
    Stream(String, Box<dyn Read + 'a>),
}

impl<'a> Source<'a> {
    pub(super) fn stream(name: &str, input: impl Read + 'a) -> Self {
        Self::Stream(name.to_owned(), Box::new(input))
    }

    pub(super) fn open(self, options: &ReadOptions) -> Result<Reader<'a>, Error> {
        match self {
            Self::File(path) => options.open(path),
            Self::Stream(name, input) => options.read(&name, input),
        }
    }
}
