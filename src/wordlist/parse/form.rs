//! What the reader of a form has to do.

use crate::wordlist::input::lines::Lines;
use crate::wordlist::parse::bare::BareRow;
use crate::wordlist::parse::fields::Fields;
use crate::wordlist::syntax::blanks::trim;
use crate::wordlist::syntax::comments::Comments;
use crate::wordlist::types::error::Error;
use crate::wordlist::types::message::Warnings;

/// Reads the rows of one form. Most forms have a row on each line, and are a [`LineForm`].
pub(crate) trait Form {
    /// Fills `fields` with the next row, and returns its line.
    fn next_row(
        &mut self,
        lines: &mut Lines<'_>,
        fields: &mut Fields,
    ) -> Result<Option<u64>, Error>;

    /// The row that `text` starts with, if it can be read in place.
    fn bare_row(&mut self, _text: &str) -> Option<BareRow> {
        None
    }

    /// Does a part of the work that has to come before the first row. Returns whether there may
    /// be more.
    fn prepare(&mut self, _lines: &mut Lines<'_>) -> Result<bool, Error> {
        Ok(false)
    }

    /// How many comment lines have been passed over.
    fn skipped_comments(&self) -> u64 {
        0
    }
}

/// A line that is neither blank nor a comment.
pub(crate) struct Line<'a> {
    /// Without the spaces around it.
    pub(crate) text: &'a str,
    /// As it stands, for forms in which a tab at the start means something.
    pub(crate) raw: &'a str,
    pub(crate) number: u64,
    pub(crate) warnings: &'a mut Warnings,
}

pub(crate) trait LineForm {
    /// Fills `fields` from a line. Returns false if the line holds no row.
    fn parse(&mut self, line: Line<'_>, fields: &mut Fields) -> Result<bool, Error>;

    /// Takes further lines into the current one, if its row spans them.
    fn extend(&mut self, _lines: &mut Lines<'_>) -> Result<(), Error> {
        Ok(())
    }

    /// As [`Form::bare_row`].
    fn bare_row(&mut self, _text: &str) -> Option<BareRow> {
        None
    }
}

/// Gives a [`LineForm`] its lines.
pub(crate) struct ByLine<F> {
    form: F,
    comments: Comments,
    skipped_comments: u64,
}

impl<F> ByLine<F> {
    pub(crate) fn new(form: F, comments: Comments) -> Self {
        Self {
            form,
            comments,
            skipped_comments: 0,
        }
    }
}

impl<F: LineForm> Form for ByLine<F> {
    fn next_row(
        &mut self,
        lines: &mut Lines<'_>,
        fields: &mut Fields,
    ) -> Result<Option<u64>, Error> {
        let mut warnings = Warnings::default();
        while lines.advance()? {
            let number = lines.number();
            if self.comments.cover(lines.current()) {
                self.skipped_comments += 1;
                continue;
            }
            self.form.extend(lines)?;
            lines.check_encoding()?;
            let raw = lines.current();
            let text = trim(raw);
            if text.is_empty() {
                continue;
            }
            let line = Line {
                text,
                raw,
                number,
                warnings: &mut warnings,
            };
            let is_row = self.form.parse(line, fields);
            if !warnings.is_empty() {
                lines.decoder.warnings.append(&mut warnings);
            }
            if is_row.map_err(|error| error.in_row(number))? {
                return Ok(Some(number));
            }
        }
        Ok(None)
    }

    fn bare_row(&mut self, text: &str) -> Option<BareRow> {
        self.form.bare_row(text)
    }

    fn skipped_comments(&self) -> u64 {
        self.skipped_comments
    }
}
