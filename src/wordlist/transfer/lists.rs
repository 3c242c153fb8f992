//! Several lists read as one, with bad rows left out on request.

use std::fmt;
use std::io::Read;
use std::ops::ControlFlow;
use std::path::PathBuf;

use crate::wordlist::rows::row::Row;
#[cfg(feature = "hunspell")]
use crate::wordlist::transfer::hunspell::{dictionaries::Dictionaries, files::Hunspell};
use crate::wordlist::transfer::notice::Notice;
use crate::wordlist::transfer::reading::Reading;
use crate::wordlist::transfer::source::Source;
use crate::wordlist::types::error::Error;
use crate::wordlist::types::options::ReadOptions;

enum List<'a> {
    Rows(Source<'a>),
    #[cfg(feature = "hunspell")]
    Hunspell(Hunspell<'a>),
}

/// The word lists for an [`Import`](crate::wordlist::Import) or a
/// [`Removal`](crate::wordlist::Removal), which read them in the order given.
#[must_use]
pub struct Lists<'a> {
    options: ReadOptions,
    lists: Vec<List<'a>>,
    #[cfg(feature = "hunspell")]
    frequencies: Vec<Source<'a>>,
    pub(super) reading: Reading<'a>,
}

impl<'a> Lists<'a> {
    /// No list yet. The `options` will hold for each.
    pub fn new(options: ReadOptions) -> Self {
        Self {
            options,
            lists: Vec::new(),
            #[cfg(feature = "hunspell")]
            frequencies: Vec::new(),
            reading: Reading::new(),
        }
    }

    /// Adds a file, to be read as by [`ReadOptions::open`].
    pub fn file(mut self, path: impl Into<PathBuf>) -> Self {
        self.lists.push(List::Rows(Source::File(path.into())));
        self
    }

    /// Adds a stream, to be read as by [`ReadOptions::read`].
    pub fn stream(mut self, name: &str, input: impl Read + 'a) -> Self {
        self.lists.push(List::Rows(Source::stream(name, input)));
        self
    }

    /// Adds a Hunspell dictionary, with a row for each form that its affixes make. The
    /// [`ReadOptions`] do not apply to it.
    #[cfg(feature = "hunspell")]
    pub fn hunspell(mut self, dictionary: Hunspell<'a>) -> Self {
        self.lists.push(List::Hunspell(dictionary));
        self
    }

    /// Adds a word list whose counts go to the forms of the [Hunspell dictionaries](Self::hunspell),
    /// of which there must be one. The counts of several lists add up.
    ///
    /// The list may be all in lower case, and full of mistakes. Of its other words, only those that
    /// a dictionary accepts become rows, such as compounds, in the capitals that it wants.
    #[cfg(feature = "hunspell")]
    pub fn frequencies(mut self, path: impl Into<PathBuf>) -> Self {
        self.frequencies.push(Source::File(path.into()));
        self
    }

    /// As [`frequencies`](Self::frequencies), for a stream.
    #[cfg(feature = "hunspell")]
    pub fn frequencies_stream(mut self, name: &str, input: impl Read + 'a) -> Self {
        self.frequencies.push(Source::stream(name, input));
        self
    }

    /// Sets whether a [bad row](Error::is_row_error) is left out, with a notice. By default it is
    /// an error.
    pub fn skip_invalid(mut self, skip_invalid: bool) -> Self {
        self.reading.skips_invalid = skip_invalid;
        self
    }

    /// Gives `callback` each note and warning as it arises, in reading and in loading.
    pub fn on_notice(mut self, callback: impl FnMut(&Notice) + 'a) -> Self {
        self.reading.on_notice = Box::new(callback);
        self
    }

    /// Now and then gives `callback` the name of the list being read, and the rows that all lists
    /// have given so far. If it returns `Break`, reading ends with
    /// [`ErrorKind::Cancelled`](crate::wordlist::ErrorKind::Cancelled).
    ///
    /// Loading reports to [`OpenOptions::on_progress`](crate::OpenOptions::on_progress) instead.
    pub fn on_progress(mut self, callback: impl FnMut(&str, u64) -> ControlFlow<()> + 'a) -> Self {
        self.reading.on_progress = Box::new(callback);
        self
    }

    pub(super) fn len(&self) -> usize {
        self.lists.len()
    }

    /// Passes each row to `take`, with the position of its list.
    pub(super) fn read(
        &mut self,
        mut take: impl FnMut(usize, &Row<'_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        #[cfg(feature = "hunspell")]
        let mut dictionaries = Dictionaries::new(
            (self
                .lists
                .iter()
                .filter(|it| matches!(it, List::Hunspell(_))))
            .count(),
            std::mem::take(&mut self.frequencies),
            &self.options,
            &mut self.reading,
        )?;
        for (position, list) in std::mem::take(&mut self.lists).into_iter().enumerate() {
            let take = |row: &Row<'_>| take(position, row);
            match list {
                List::Rows(source) => self.reading.read_list(source.open(&self.options)?, take)?,
                #[cfg(feature = "hunspell")]
                List::Hunspell(files) => dictionaries.read(files, &mut self.reading, take)?,
            }
        }
        self.reading.finish();
        Ok(())
    }
}

impl fmt::Debug for Lists<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lists")
            .field("options", &self.options)
            .field("skip_invalid", &self.reading.skips_invalid)
            .finish_non_exhaustive()
    }
}
