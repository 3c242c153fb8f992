//! The two files of a Hunspell dictionary.

use std::fs::File;
use std::io::Read;

use encoding_rs::Encoding;
use flate2::read::MultiGzDecoder;

use crate::wordlist::hunspell::parse::unused::Unused;
use crate::wordlist::hunspell::parse::{aff, dic, encoding};
use crate::wordlist::hunspell::rules::dictionary::Dictionary;
use crate::wordlist::input::codepage;
use crate::wordlist::input::sniff::GZIP_MAGIC;
use crate::wordlist::transfer::notice::{NoticeKind, counted};
use crate::wordlist::transfer::reading::Reading;
use crate::wordlist::transfer::source::Source;
use crate::wordlist::types::error::{Error, ErrorKind};

/// Both files are held in memory. The largest real ones have a tenth of this.
const MAX_FILE_BYTES: u64 = 512 << 20;

pub(in crate::wordlist::transfer) struct Files<'a> {
    pub(in crate::wordlist::transfer) dic: Source<'a>,
    pub(in crate::wordlist::transfer) aff: Source<'a>,
}

impl Files<'_> {
    /// `encoding` holds for both files, in place of the one that `SET` names.
    pub(super) fn parse(
        self,
        encoding: Option<&str>,
        reading: &mut Reading<'_>,
    ) -> Result<Parsed, Error> {
        let chosen = encoding.map(codepage::by_label).transpose()?;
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
        let mut bytes = match source {
            Source::File(path) => read_bounded(File::open(path).map_err(Error::io)?)?,
            Source::Stream(_, input) => read_bounded(input)?,
        };
        if bytes.starts_with(GZIP_MAGIC) {
            bytes = read_bounded(MultiGzDecoder::new(&bytes[..]))?;
        }
        encoding::text(bytes)
    };
    let text = read().map_err(|error| error.in_file(&name))?;
    Ok((name, text))
}

fn read_bounded(input: impl Read) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    let length = input.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes);
    if length.map_err(Error::io)? as u64 > MAX_FILE_BYTES {
        let mebibytes = MAX_FILE_BYTES >> 20;
        let cause = format!("with over {mebibytes} MiB, this is no part of a Hunspell dictionary");
        return Err(Error::new(ErrorKind::NotAWordList, cause));
    }
    Ok(bytes)
}
