//! Reads the rows of a table once their columns are known.

use std::borrow::Cow;

use crate::wordlist::input::lines::Lines;
use crate::wordlist::parse::bare::{self, BareRow};
use crate::wordlist::parse::fields::Fields;
use crate::wordlist::parse::form::{Line, LineForm};
use crate::wordlist::syntax::cells::{self, Cell, Dialect, Quotes};
use crate::wordlist::syntax::count::{HIDDEN, NO_SUGGEST};
use crate::wordlist::syntax::{count, escaped_cell};
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::hint::OptionHint;
use crate::wordlist::types::message::Message;
use crate::wordlist::types::printable::excerpt;

/// More lines than this that lack the columns of their table get no warning of their own.
const STRAYS_NAMED: u8 = 5;

pub(crate) struct Table {
    pub(crate) dialect: Dialect,
    pub(crate) word: usize,
    pub(crate) frequency: Option<usize>,
    pub(crate) payload: Option<usize>,
    /// A row with text in more cells than this has a stray delimiter.
    pub(crate) width: usize,
    /// Whether `a,1,234` could as well be a count of 1234 as a count and a payload.
    pub(crate) counts_may_split: bool,
    pub(crate) dots_group: bool,
    /// Whether a row of one cell is out of place.
    pub(crate) expects_columns: bool,
    pub(crate) strays: u8,
    pub(crate) cells: Vec<Cell>,
}

impl Table {
    /// The table that the writer writes.
    pub(crate) fn new(dialect: Dialect) -> Self {
        Self {
            dialect,
            word: 0,
            frequency: Some(1),
            payload: Some(2),
            width: 3,
            counts_may_split: false,
            dots_group: false,
            expects_columns: true,
            strays: 0,
            cells: Vec::new(),
        }
    }

    #[inline]
    fn unescape(&self, cell: &str) -> Option<Vec<u8>> {
        if self.dialect.delimiter == b'\t' {
            escaped_cell::read_cell(cell)
        } else {
            None
        }
    }

    #[cold]
    fn warn_of_stray(&mut self, line: Line<'_>) {
        self.strays += 1;
        let (number, text) = (line.number, excerpt(line.text));
        let more = match self.strays {
            STRAYS_NAMED => "; more such lines are not named",
            _ => "",
        };
        line.warnings.push(format!(
            "line {number}, {text}, lacks the columns of the other rows, and is read as a word \
             and not as a title or note; if it is one, delete it{more}"
        ));
    }
}

impl LineForm for Table {
    #[inline]
    fn bare_row(&mut self, text: &str) -> Option<BareRow> {
        let starts_as_export = self.dialect.delimiter == b'\t'
            && (self.word, self.frequency) == (0, Some(1))
            && self.payload.is_none_or(|column| column >= 2);
        starts_as_export.then(|| bare::cells(text, self.payload == Some(2)))?
    }

    /// Splits the current line, and takes in further lines if a quoted cell spans them.
    #[inline]
    fn extend(&mut self, lines: &mut Lines<'_>) -> Result<(), Error> {
        let number = lines.number();
        let may_span = self.dialect.quotes != Quotes::Literal
            && memchr::memchr(b'"', lines.current().as_bytes()).is_some();
        let text = if may_span {
            lines.ahead()?
        } else {
            lines.current()
        };
        let length = self
            .dialect
            .split(text, &mut self.cells)
            .map_err(|e| e.in_row(number))?;
        lines.extend_to(length);
        // Between spaces, the cells that are too many are the words of a phrase.
        if self.dialect.delimiter == b' ' && self.cells.len() > self.width {
            let more = self.cells.len() - self.width;
            cells::join(&mut self.cells, self.word, more);
        }
        Ok(())
    }

    /// Reads the row that was last split. Returns false if all its cells are empty.
    #[inline]
    fn parse(&mut self, line: Line<'_>, fields: &mut Fields) -> Result<bool, Error> {
        let row = line.raw;
        let is_marked = self.dialect.delimiter == b'\t'
            && self.word == 0
            && self.cells.len() == 4
            && self
                .cells
                .pop_if(|last| last.text(row) == NO_SUGGEST)
                .is_some();
        let is_stray = self.expects_columns
            && self.word == 0
            && self.strays < STRAYS_NAMED
            && self
                .cells
                .iter()
                .skip(1)
                .all(|cell| cell.text(row).is_empty())
            && self
                .cells
                .first()
                .is_some_and(|cell| !cell.text(row).is_empty());
        if is_stray {
            self.warn_of_stray(line);
        }
        let cell = |column: Option<usize>| match column.and_then(|at| self.cells.get(at)) {
            Some(cell) => cell.text(row),
            None => Cow::Borrowed(""),
        };
        let is_empty_from = |at| {
            self.cells
                .iter()
                .skip(at)
                .all(|cell| cell.text(row).is_empty())
        };
        let malformed =
            |cause: &str| Error::new(ErrorKind::MalformedRow, format!("{} {cause}", excerpt(row)));
        let word = cell(Some(self.word));
        if word.is_empty() {
            return if is_empty_from(0) {
                Ok(false)
            } else {
                Err(malformed("has no word"))
            };
        }
        if self.cells.len() > self.width && !is_empty_from(self.width) {
            return Err(malformed(
                "has more cells than the table has columns; quote a cell that holds the separator",
            ));
        }
        match self.unescape(&word).map(String::from_utf8) {
            None => fields.set(&word, 1),
            Some(Ok(word)) => fields.set(&word, 1),
            Some(Err(_)) => return Err(malformed("has an escaped word that is not UTF-8")),
        }
        fields.is_suggestible = !is_marked;
        let frequency = cell(self.frequency);
        match count::parse(&frequency, self.dots_group) {
            Ok(count) => fields.frequency = count,
            Err(_) if frequency.is_empty() => {}
            Err(_) if frequency == HIDDEN => fields.is_hidden = true,
            Err(bad) => return Err(bad.error(&frequency)),
        }
        let payload = cell(self.payload);
        if payload.is_empty() {
            return Ok(true);
        }
        if self.counts_may_split
            && payload.len() == 3
            && count::is_digits(&payload)
            && (1..=3).contains(&frequency.len())
        {
            let cause = format!(
                "{} may have a comma in its count; quote the count, or pass ",
                excerpt(row)
            );
            let cause = Message::from(cause).option(OptionHint::PayloadColumn(None));
            return Err(Error::new(ErrorKind::Ambiguous, cause));
        }
        fields.set_payload(
            self.unescape(&payload)
                .as_deref()
                .unwrap_or(payload.as_bytes()),
        );
        Ok(true)
    }
}
