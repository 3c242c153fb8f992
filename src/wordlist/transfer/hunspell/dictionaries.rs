//! Reads the dictionaries of one import, and their lists of frequencies.

use crate::wordlist::hunspell::counts::list::CountList;
use crate::wordlist::hunspell::expand::{count_stems, expand};
use crate::wordlist::hunspell::forms::seen::Seen;
use crate::wordlist::hunspell::forms::size;
use crate::wordlist::rows::row::Row;
use crate::wordlist::transfer::hunspell::files::{Files, name_of};
use crate::wordlist::transfer::hunspell::request::{Request, frequency_options};
use crate::wordlist::transfer::hunspell::rows::Rows;
use crate::wordlist::transfer::hunspell::summary::Summary;
use crate::wordlist::transfer::notice::NoticeKind;
use crate::wordlist::transfer::reading::Reading;
use crate::wordlist::transfer::source::Source;
use crate::wordlist::types::choices::{Column, Format};
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::hint::OptionHint;
use crate::wordlist::types::message::Message;
use crate::wordlist::types::options::ReadOptions;

/// What the dictionaries of one import share.
pub(in crate::wordlist::transfer) struct Dictionaries {
    options: ReadOptions,
    takes_stems: bool,
    max_forms: u64,
    counts: Option<CountList>,
    /// The words so far, if there are several dictionaries. Rows add up, and `colour` and `color`
    /// would otherwise have half the weight of the words that British and American English share.
    given: Option<Seen>,
}

impl Dictionaries {
    /// Reads the lists of frequencies for so many dictionaries.
    pub(in crate::wordlist::transfer) fn new(
        dictionaries: usize,
        request: Request<'_>,
        options: &ReadOptions,
        reading: &mut Reading<'_>,
    ) -> Result<Self, Error> {
        if dictionaries == 0 && !request.frequencies.is_empty() {
            let cause = Message::from("").option(OptionHint::Frequencies).then(
                " needs a Hunspell dictionary, which is a .dic file with its .aff file beside it",
            );
            return Err(Error::new(ErrorKind::InvalidOption, cause));
        }
        let mut shared = Self {
            options: request.dictionary_options(options),
            takes_stems: request.takes_stems,
            max_forms: request.max_forms,
            counts: None,
            given: (dictionaries > 1).then(Seen::default),
        };
        let options = frequency_options(options);
        for source in request.frequencies {
            let counts = shared.counts.get_or_insert_default();
            read_counts(source, &options, reading, counts)?;
        }
        Ok(shared)
    }

    pub(in crate::wordlist::transfer) fn read(
        &mut self,
        files: Files<'_>,
        reading: &mut Reading<'_>,
        take: impl FnMut(&Row<'_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        match self.takes_stems {
            true => self.read_stems(files.dic, reading, take),
            false => self.read_forms(files, reading, take),
        }
    }

    /// The stems are those of a reader, so a broken `.aff` file does not stand in their way.
    fn read_stems(
        &mut self,
        dic: Source<'_>,
        reading: &mut Reading<'_>,
        take: impl FnMut(&Row<'_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let Some(counts) = &self.counts else {
            return reading.read_list(dic.open(&self.options)?, take);
        };
        let (name, mut stems) = (name_of(&dic), Vec::new());
        let reader = dic.open(&ReadOptions::new().format(Format::Hunspell))?;
        reading.read_aside(reader, |row| {
            stems.push((row.word().to_owned(), row.line()))
        })?;
        let mut rows = Rows::new(&name, reading, self.given.as_mut(), take);
        count_stems(&stems, counts, &mut rows)
    }

    fn read_forms(
        &mut self,
        files: Files<'_>,
        reading: &mut Reading<'_>,
        take: impl FnMut(&Row<'_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let max_forms = self.max_forms;
        let parsed = files.parse(self.options.encoding.as_deref(), reading)?;
        warn_of_idle_options(&self.options, &parsed.dic_name, reading);
        let mut rows = Rows::new(&parsed.dic_name, reading, self.given.as_mut(), take);
        let size = size::measure(&parsed.dictionary, max_forms, &mut rows)?;
        let (forms, tallied) = expand(&parsed.dictionary, size, self.counts.as_ref(), &mut rows)
            .map_err(|error| match error.kind() {
                ErrorKind::InvalidAffixes => error.in_file(&parsed.aff_name),
                _ => error,
            })?;
        let summary = Summary {
            parsed: &parsed,
            size,
            max_forms,
            forms,
            tallied,
        };
        summary.tell(reading);
        Ok(())
    }
}

fn warn_of_idle_options(options: &ReadOptions, name: &str, reading: &mut Reading<'_>) {
    let column_options = [
        OptionHint::WordColumn,
        OptionHint::FrequencyColumn(None),
        OptionHint::PayloadColumn(None),
    ];
    let columns = (column_options.into_iter().zip(options.columns()))
        .filter(|(_, choice)| choice.is_some_and(|column| *column != Column::None))
        .map(|(option, _)| (option, "has no columns"));
    let header = (options.header).map(|it| (OptionHint::Header(it), "marks its own header"));
    for (option, reason) in header.into_iter().chain(columns) {
        let start = Message::from(format!("{name}: a Hunspell dictionary {reason}, so "));
        reading.notify(NoticeKind::Doubt, start.option(option).then(" is ignored"));
    }
}

fn read_counts(
    source: Source<'_>,
    options: &ReadOptions,
    reading: &mut Reading<'_>,
    counts: &mut CountList,
) -> Result<(), Error> {
    let (name, mut has_counts) = (name_of(&source), false);
    reading.read_aside(source.open(options)?, |row| {
        if !row.is_hidden() {
            has_counts |= row.frequency() != 1;
            counts.push(row.word(), row.frequency());
        }
    })?;
    if !has_counts {
        let warning = format!("{name}: it has no counts, so it ranks no word above another");
        reading.notify(NoticeKind::Doubt, warning);
    }
    Ok(())
}
