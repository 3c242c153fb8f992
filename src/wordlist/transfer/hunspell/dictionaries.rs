//! Gives the words of dictionaries as rows.

use crate::wordlist::hunspell::counts::list::CountList;
use crate::wordlist::hunspell::expand::expand;
use crate::wordlist::hunspell::forms::seen::Seen;
use crate::wordlist::hunspell::forms::sink::{Form, Sink};
use crate::wordlist::hunspell::forms::size;
use crate::wordlist::rows::row::Row;
use crate::wordlist::transfer::hunspell::files::{Hunspell, name_of};
use crate::wordlist::transfer::hunspell::summary::Summary;
use crate::wordlist::transfer::notice::NoticeKind;
use crate::wordlist::transfer::reading::Reading;
use crate::wordlist::transfer::source::Source;
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::hint::OptionHint;
use crate::wordlist::types::message::Message;
use crate::wordlist::types::options::ReadOptions;

const TICKS_PER_REPORT: u64 = 256;

/// What the dictionaries of one import share.
pub(in crate::wordlist::transfer) struct Dictionaries {
    counts: Option<CountList>,
    /// The words so far, if there are several dictionaries. Rows add up, and `colour` and `color`
    /// would otherwise have half the weight of the words that British and American English share.
    given: Option<Seen>,
}

impl Dictionaries {
    /// Reads the lists of frequencies for so many dictionaries.
    pub(in crate::wordlist::transfer) fn new(
        dictionaries: usize,
        frequencies: Vec<Source<'_>>,
        options: &ReadOptions,
        reading: &mut Reading<'_>,
    ) -> Result<Self, Error> {
        if dictionaries == 0 && !frequencies.is_empty() {
            let cause = Message::from("").option(OptionHint::Frequencies).then(
                " needs a Hunspell dictionary, which is a .dic file with its .aff file beside it",
            );
            return Err(Error::new(ErrorKind::InvalidOption, cause));
        }
        let mut counts = None;
        for source in frequencies {
            read_counts(source, options, reading, counts.get_or_insert_default())?;
        }
        let given = (dictionaries > 1).then(Seen::default);
        Ok(Self { counts, given })
    }

    pub(in crate::wordlist::transfer) fn read(
        &mut self,
        files: Hunspell<'_>,
        reading: &mut Reading<'_>,
        take: impl FnMut(&Row<'_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let max_forms = files.max_forms;
        let parsed = files.parse(reading)?;
        let mut rows = Rows {
            name: &parsed.dic_name,
            reading,
            given: self.given.as_mut(),
            ticks: 0,
            take,
        };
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

fn read_counts(
    source: Source<'_>,
    options: &ReadOptions,
    reading: &mut Reading<'_>,
    counts: &mut CountList,
) -> Result<(), Error> {
    let (name, rows_before) = (name_of(&source), reading.rows_read);
    let mut has_counts = false;
    reading.read_list(source.open(options)?, |row| {
        if !row.is_hidden() {
            has_counts |= row.frequency() != 1;
            counts.push(row.word(), row.frequency());
        }
        Ok(())
    })?;
    // They are not rows of the import.
    reading.rows_read = rows_before;
    if !has_counts {
        let warning = format!("{name}: it has no counts, so it ranks no word above another");
        reading.notify(NoticeKind::Doubt, warning);
    }
    Ok(())
}

struct Rows<'r, 'a, F> {
    name: &'r str,
    reading: &'r mut Reading<'a>,
    given: Option<&'r mut Seen>,
    ticks: u64,
    take: F,
}

impl<F: FnMut(&Row<'_>) -> Result<(), Error>> Sink for Rows<'_, '_, F> {
    fn take(&mut self, form: Form<'_>) -> Result<(), Error> {
        // A repeat is still a row, since it may lift the mark against suggesting the word.
        let is_repeat = (self.given.as_mut()).is_some_and(|given| !given.insert(form.word));
        let frequency = if is_repeat { 0 } else { form.frequency };
        let line = form.line.unwrap_or_default();
        let row = Row::of_form(form.word, frequency, form.is_suggestible, self.name, line);
        self.reading.count((self.take)(&row), self.name)
    }

    fn tick(&mut self) -> Result<(), Error> {
        self.ticks += 1;
        match self.ticks.is_multiple_of(TICKS_PER_REPORT) {
            true => self.reading.report(self.name),
            false => Ok(()),
        }
    }
}
