//! Several lists read as one, with bad rows left out on request.

use std::fmt;
use std::io::Read;
use std::ops::ControlFlow;
use std::path::PathBuf;

#[cfg(feature = "hunspell")]
use crate::wordlist::hunspell::forms::size;
use crate::wordlist::rows::row::Row;
#[cfg(feature = "hunspell")]
use crate::wordlist::transfer::hunspell::{
    dictionaries::Dictionaries, files::Files, pair::Meant, request::Request,
};
use crate::wordlist::transfer::notice::Notice;
use crate::wordlist::transfer::reading::Reading;
use crate::wordlist::transfer::source::Source;
use crate::wordlist::types::error::Error;
use crate::wordlist::types::options::ReadOptions;

enum List<'a> {
    Rows(Source<'a>),
    #[cfg(feature = "hunspell")]
    Hunspell(Files<'a>),
    /// A list, unless it turns out to be a dictionary once all the options are known.
    #[cfg(feature = "hunspell")]
    Either(PathBuf),
}

/// The word lists for an [`Import`](crate::wordlist::Import) or a
/// [`Removal`](crate::wordlist::Removal), which read them in the order given.
#[must_use]
pub struct Lists<'a> {
    options: ReadOptions,
    lists: Vec<List<'a>>,
    #[cfg(feature = "hunspell")]
    request: Request<'a>,
    pub(super) reading: Reading<'a>,
}

impl<'a> Lists<'a> {
    /// No list yet. The `options` will hold for each.
    pub fn new(options: ReadOptions) -> Self {
        Self {
            options,
            lists: Vec::new(),
            #[cfg(feature = "hunspell")]
            request: Request::default(),
            reading: Reading::new(),
        }
    }

    /// Adds a file, to be read as by [`ReadOptions::open`]. Of a Hunspell dictionary, that gives
    /// the stems.
    pub fn file(mut self, path: impl Into<PathBuf>) -> Self {
        self.lists.push(List::Rows(Source::File(path.into())));
        self
    }

    /// Adds a stream, to be read as by [`ReadOptions::read`].
    pub fn stream(mut self, name: &str, input: impl Read + 'a) -> Self {
        self.lists.push(List::Rows(Source::stream(name, input)));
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
        let mut dictionaries = self.find_dictionaries()?;
        for (position, list) in std::mem::take(&mut self.lists).into_iter().enumerate() {
            let take = |row: &Row<'_>| take(position, row);
            match list {
                List::Rows(source) => self.reading.read_list(source.open(&self.options)?, take)?,
                #[cfg(feature = "hunspell")]
                List::Hunspell(files) => dictionaries.read(files, &mut self.reading, take)?,
                #[cfg(feature = "hunspell")]
                List::Either(path) => self.reading.read_list(self.options.open(path)?, take)?,
            }
        }
        self.reading.finish();
        Ok(())
    }
}

/// Hunspell dictionaries.
#[cfg(feature = "hunspell")]
impl<'a> Lists<'a> {
    /// The default for [`max_forms`](Self::max_forms). Polish has 4 million, and Portuguese 11.
    pub const DEFAULT_MAX_FORMS: u64 = size::DEFAULT_MAX_FORMS;

    /// Adds a file as `nearword import` takes it. A `.dic` file with an `.aff` file beside it is a
    /// [Hunspell dictionary](Self::hunspell), which either of them names, or both. Any other file is
    /// a [list](Self::file), as is one for which the options name another format.
    pub fn file_with_affixes(mut self, path: impl Into<PathBuf>) -> Self {
        self.lists.push(List::Either(path.into()));
        self
    }

    /// Adds a Hunspell dictionary from two streams, with a row for each form that the rules in `aff`
    /// make of the stems in `dic`. The names appear in messages.
    ///
    /// Forbidden words, and those that exist only inside compounds, are left out. A `NOSUGGEST` form
    /// is stored as not [suggestible](crate::EntryChange::suggestible). Compounds are endless, so
    /// only those in a [list of frequencies](Self::frequencies) are taken.
    ///
    /// ```
    /// use nearword::wordlist::{Import, Lists, ReadOptions};
    /// use nearword::{Index, LoadMode};
    ///
    /// let dic = &b"2\nwalk/D\nParis\n"[..];
    /// let aff = &b"SFX D Y 1\nSFX D 0 ed .\n"[..];
    /// let lists = Lists::new(ReadOptions::new())
    ///     .hunspell("en.dic", dic, "en.aff", aff)
    ///     .frequencies_stream("counts.txt", &b"walked 70\nparis 50\nwlaked 2\n"[..]);
    ///
    /// let index = Index::in_memory(Default::default())?;
    /// Import::read(lists, LoadMode::Replace)?.load_into(&index)?;
    /// let words = index.snapshot()?;
    /// assert_eq!(words.get("walked")?.map(|entry| entry.frequency()), Some(70));
    /// assert_eq!(words.get("Paris")?.map(|entry| entry.frequency()), Some(50));
    /// assert!(!words.contains("wlaked")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn hunspell(
        mut self,
        dic_name: &str,
        dic: impl Read + 'a,
        aff_name: &str,
        aff: impl Read + 'a,
    ) -> Self {
        let (dic, aff) = (Source::stream(dic_name, dic), Source::stream(aff_name, aff));
        self.lists.push(List::Hunspell(Files { dic, aff }));
        self
    }

    /// Adds a word list whose counts go to the forms of the Hunspell dictionaries, of which there
    /// must be one. The counts of several lists add up. The [`ReadOptions`] then apply to these
    /// lists, and no longer to the dictionaries.
    ///
    /// The list may be all in lower case, and full of mistakes. Of its other words, only those that
    /// a dictionary accepts become rows, such as compounds, in the capitals that it wants.
    pub fn frequencies(mut self, path: impl Into<PathBuf>) -> Self {
        self.request.frequencies.push(Source::File(path.into()));
        self
    }

    /// As [`frequencies`](Self::frequencies), for a stream.
    pub fn frequencies_stream(mut self, name: &str, input: impl Read + 'a) -> Self {
        self.request.frequencies.push(Source::stream(name, input));
        self
    }

    /// Sets whether Hunspell dictionaries give only their stems, as a
    /// [`Reader`](crate::wordlist::Reader) does. Frequencies then give counts, and admit no word.
    pub fn stems(mut self, takes_stems: bool) -> Self {
        self.request.takes_stems = takes_stems;
        self
    }

    /// Sets how many forms a Hunspell dictionary may have, each counted once for every way in which
    /// the rules make it. A larger one is not expanded. It gives the stems that stand alone and the
    /// [listed words](Self::frequencies) that it accepts, with a warning.
    pub fn max_forms(mut self, max_forms: u64) -> Self {
        self.request.max_forms = max_forms;
        self
    }

    /// Decides which paths are dictionaries, and reads the frequencies for them.
    fn find_dictionaries(&mut self) -> Result<Dictionaries, Error> {
        let request = std::mem::take(&mut self.request);
        let named = Vec::from_iter(self.lists.iter().filter_map(|list| match list {
            List::Either(path) => Some(path.clone()),
            _ => None,
        }));
        self.lists.retain_mut(|list| {
            if let List::Either(path) = list {
                match request.meant_by(path, &self.options, &named) {
                    Meant::List => {}
                    Meant::Nothing => return false,
                    Meant::Dictionary { dic, aff } => {
                        let (dic, aff) = (Source::File(dic), Source::File(aff));
                        *list = List::Hunspell(Files { dic, aff });
                    }
                }
            }
            true
        });
        let is_dictionary = |list: &&List<'_>| matches!(list, List::Hunspell(_));
        let dictionaries = self.lists.iter().filter(is_dictionary).count();
        Dictionaries::new(dictionaries, request, &self.options, &mut self.reading)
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
