//! Gives the forms of a dictionary as rows.

use crate::wordlist::hunspell::forms::seen::Seen;
use crate::wordlist::hunspell::forms::sink::{Form, Sink};
use crate::wordlist::rows::row::Row;
use crate::wordlist::transfer::reading::Reading;
use crate::wordlist::types::error::Error;

const TICKS_PER_REPORT: u64 = 256;

pub(super) struct Rows<'r, 'a, F> {
    name: &'r str,
    reading: &'r mut Reading<'a>,
    /// The words that other dictionaries gave, if there are others.
    given: Option<&'r mut Seen>,
    ticks: u64,
    take: F,
}

impl<'r, 'a, F> Rows<'r, 'a, F> {
    pub(super) fn new(
        name: &'r str,
        reading: &'r mut Reading<'a>,
        given: Option<&'r mut Seen>,
        take: F,
    ) -> Self {
        Self {
            name,
            reading,
            given,
            ticks: 0,
            take,
        }
    }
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
