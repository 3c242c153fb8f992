//! The two files of a Hunspell dictionary.

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use encoding_rs::Encoding;

use crate::wordlist::hunspell::forms::size;
use crate::wordlist::hunspell::parse::unused::Unused;
use crate::wordlist::hunspell::parse::{aff, dic, encoding};
use crate::wordlist::hunspell::rules::dictionary::Dictionary;
use crate::wordlist::input::codepage;
use crate::wordlist::transfer::notice::{NoticeKind, counted};
use crate::wordlist::transfer::reading::Reading;
use crate::wordlist::transfer::source::Source;
use crate::wordlist::types::error::{Error, ErrorKind};

/// Both files are held in memory. The largest real ones have a tenth of this.
const MAX_FILE_BYTES: u64 = 512 << 20;

/// A Hunspell dictionary for [`Lists::hunspell`](crate::wordlist::Lists::hunspell): the stems in a
/// `.dic` file, and the `.aff` file whose rules make words of them. Nothing is read until the lists
/// are.
///
/// Forbidden words, and those that exist only inside compounds, are left out. A `NOSUGGEST` form
/// is stored as not [suggestible](crate::EntryChange::suggestible). Compounds are endless, so only
/// those in a [list of frequencies](crate::wordlist::Lists::frequencies) are taken.
///
/// ```
/// use nearword::wordlist::{Hunspell, Import, Lists, ReadOptions};
/// use nearword::{Index, LoadMode};
///
/// let dic = &b"2\nwalk/D\nParis\n"[..];
/// let aff = &b"SFX D Y 1\nSFX D 0 ed .\n"[..];
/// let lists = Lists::new(ReadOptions::new())
///     .hunspell(Hunspell::streams("en.dic", dic, "en.aff", aff))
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
#[must_use]
pub struct Hunspell<'a> {
    dic: Source<'a>,
    aff: Source<'a>,
    encoding: Option<String>,
    pub(super) max_forms: u64,
}

impl<'a> Hunspell<'a> {
    /// The default for [`max_forms`](Self::max_forms). Polish has 4 million, and Portuguese 11.
    pub const DEFAULT_MAX_FORMS: u64 = size::DEFAULT_MAX_FORMS;

    /// The dictionary at the path `dic`, if a file of the same name that ends in `.aff` lies
    /// beside it.
    pub fn find(dic: impl AsRef<Path>) -> Option<Self> {
        let dic = dic.as_ref();
        let beside = ["aff", "AFF", "Aff"].map(|extension| dic.with_extension(extension));
        let aff = beside.into_iter().find(|aff| aff.is_file())?;
        Some(Self::files(dic, aff))
    }

    /// The dictionary in these two files.
    pub fn files(dic: impl Into<PathBuf>, aff: impl Into<PathBuf>) -> Self {
        Self::of(Source::File(dic.into()), Source::File(aff.into()))
    }

    /// The dictionary in these two streams. Their names appear in messages.
    pub fn streams(
        dic_name: &str,
        dic: impl Read + 'a,
        aff_name: &str,
        aff: impl Read + 'a,
    ) -> Self {
        Self::of(Source::stream(dic_name, dic), Source::stream(aff_name, aff))
    }

    fn of(dic: Source<'a>, aff: Source<'a>) -> Self {
        Self {
            dic,
            aff,
            encoding: None,
            max_forms: Self::DEFAULT_MAX_FORMS,
        }
    }

    /// Sets the encoding of both files, in place of the one that `SET` names.
    pub fn encoding(mut self, label: &str) -> Self {
        self.encoding = Some(label.to_owned());
        self
    }

    /// Sets how many forms the dictionary may have, each counted once for every way in which the
    /// rules make it. A larger one is not expanded. It gives the stems that stand alone and the
    /// [listed words](crate::wordlist::Lists::frequencies) that it accepts, with a warning.
    pub fn max_forms(mut self, max_forms: u64) -> Self {
        self.max_forms = max_forms;
        self
    }

    pub(super) fn parse(self, reading: &mut Reading<'_>) -> Result<Parsed, Error> {
        let chosen = self
            .encoding
            .as_deref()
            .map(codepage::by_label)
            .transpose()?;
        let (dic_name, dic) = read_whole(self.dic)?;
        let (aff_name, aff) = read_whole(self.aff)?;
        let in_aff = |error: Error| error.in_file(&aff_name);
        // UTF-16 is known by its mark, and has become UTF-8 by now.
        let encoding = match chosen.filter(|chosen| chosen.is_ascii_compatible()) {
            Some(chosen) => chosen,
            None => encoding::actual(encoding::declared(&aff).map_err(in_aff)?, &dic, &aff),
        };
        let (rules, notation, unused) = aff::parse(&aff, encoding).map_err(in_aff)?;
        let found = dic::parse(&dic, &notation, &rules.trait_flags, |error| {
            reading.skip(error.in_file(&dic_name))
        })?;
        if let Some((line, fault)) = found.first_bad_flag {
            let stems = counted(found.with_bad_flags, "stem");
            let warning = format!(
                "{dic_name}, line {line}: {fault}; such flags are ignored, on {stems} in all"
            );
            reading.notify(NoticeKind::Doubt, warning);
        }
        let stems = found.stems;
        Ok(Parsed {
            dictionary: Dictionary { rules, stems },
            dic_name,
            aff_name,
            encoding,
            unused,
        })
    }
}

impl fmt::Debug for Hunspell<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Hunspell")
            .field("dic", &name_of(&self.dic))
            .field("aff", &name_of(&self.aff))
            .field("max_forms", &self.max_forms)
            .finish_non_exhaustive()
    }
}

/// A dictionary, with what messages say about its files.
pub(super) struct Parsed {
    pub(super) dictionary: Dictionary,
    pub(super) dic_name: String,
    pub(super) aff_name: String,
    pub(super) encoding: &'static Encoding,
    pub(super) unused: Unused,
}

pub(super) fn name_of(source: &Source<'_>) -> String {
    match source {
        Source::File(path) => path.display().to_string(),
        Source::Stream(name, _) => name.clone(),
    }
}

/// The name of a file, and its text.
fn read_whole(source: Source<'_>) -> Result<(String, Vec<u8>), Error> {
    let name = name_of(&source);
    let read = || {
        let input: Box<dyn Read> = match source {
            Source::File(path) => Box::new(File::open(path).map_err(Error::io)?),
            Source::Stream(_, input) => input,
        };
        let mut bytes = Vec::new();
        let length = input.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes);
        if length.map_err(Error::io)? as u64 > MAX_FILE_BYTES {
            let mebibytes = MAX_FILE_BYTES >> 20;
            let cause =
                format!("with over {mebibytes} MiB, this is no part of a Hunspell dictionary");
            return Err(Error::new(ErrorKind::NotAWordList, cause));
        }
        encoding::text(bytes)
    };
    let text = read().map_err(|error| error.in_file(&name))?;
    Ok((name, text))
}
