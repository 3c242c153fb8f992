//! How the caller wants dictionaries to be taken.

use std::path::{Path, PathBuf};

use crate::wordlist::hunspell::forms::size::DEFAULT_MAX_FORMS;
use crate::wordlist::transfer::hunspell::pair::{self, Meant};
use crate::wordlist::transfer::source::Source;
use crate::wordlist::types::choices::Format;
use crate::wordlist::types::options::ReadOptions;

pub(in crate::wordlist::transfer) struct Request<'a> {
    pub(in crate::wordlist::transfer) frequencies: Vec<Source<'a>>,
    pub(in crate::wordlist::transfer) takes_stems: bool,
    pub(in crate::wordlist::transfer) max_forms: u64,
}

impl Default for Request<'_> {
    fn default() -> Self {
        Self {
            frequencies: Vec::new(),
            takes_stems: false,
            max_forms: DEFAULT_MAX_FORMS,
        }
    }
}

impl Request<'_> {
    /// What is left of the `options` for a dictionary. If there are frequencies, the options are
    /// about their lists, so that the advice in those lists' errors can be followed.
    pub(super) fn dictionary_options(&self, options: &ReadOptions) -> ReadOptions {
        match (self.frequencies.is_empty(), options.format) {
            (true, _) => options.clone(),
            (false, Format::Hunspell) => ReadOptions::new().format(Format::Hunspell),
            (false, _) => ReadOptions::new(),
        }
    }

    /// `named` has all the paths that may be dictionaries.
    pub(in crate::wordlist::transfer) fn meant_by(
        &self,
        path: &Path,
        options: &ReadOptions,
        named: &[PathBuf],
    ) -> Meant {
        pair::meant_by(path, self.dictionary_options(options).format, named)
    }
}

/// The `options` for a list of frequencies, which is never the dictionary that they may speak of.
pub(super) fn frequency_options(options: &ReadOptions) -> ReadOptions {
    match options.format {
        Format::Hunspell => options.clone().format(Format::Auto),
        _ => options.clone(),
    }
}
