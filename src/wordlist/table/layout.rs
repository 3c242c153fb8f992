//! The columns of a form that has no header, because they are always the same.

use crate::wordlist::parse::fields::Fields;
use crate::wordlist::parse::form::{Line, LineForm};
use crate::wordlist::syntax::blanks::trim;
use crate::wordlist::syntax::cells::Dialect;
use crate::wordlist::syntax::{count, names};
use crate::wordlist::table::rows::Table;
use crate::wordlist::types::choices::Column;
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::options::ReadOptions;
use crate::wordlist::types::printable::excerpt;

/// Positions count from 0. As a form, it reads cells between tabs, in which quotes are text.
pub(crate) struct Layout {
    word: usize,
    pub(crate) frequency: Option<usize>,
    payload: Option<usize>,
}

impl Layout {
    /// The columns named `word` and `frequency` among `names`, unless the options choose others.
    pub(crate) fn new(
        names: &[&str],
        word: &str,
        frequency: Option<&str>,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        let find = |name: &str| names.iter().position(|it| names::are_equal(it, name));
        let column = |choice: Option<&Column>, usual: Option<&str>| {
            let (choice, found) = match choice {
                None => return Ok(usual.and_then(find)),
                Some(Column::None) => return Ok(None),
                Some(it @ Column::Number(number)) => (it, number.checked_sub(1)),
                Some(it @ Column::Name(name)) => (it, find(name)),
            };
            found
                .filter(|&at| at < names.len())
                .map(Some)
                .ok_or_else(|| {
                    let (choice, names) = (excerpt(&choice.to_string()), names.join(", "));
                    let cause = format!("there is no column {choice}; the columns are {names}");
                    Error::new(ErrorKind::InvalidOption, cause)
                })
        };
        let choices = options.columns();
        Ok(Self {
            word: column(choices[0], Some(word))?.unwrap_or(0),
            frequency: column(choices[1], frequency)?,
            payload: column(choices[2], None)?,
        })
    }

    /// `name`, and what is read from which column.
    pub(crate) fn summary(&self, name: &str) -> String {
        let mut summary = format!("{name}: words in column {}", self.word + 1);
        for (role, column) in [("frequencies", self.frequency), ("payloads", self.payload)] {
            if let Some(column) = column {
                summary += &format!(", {role} in column {}", column + 1);
            }
        }
        summary
    }

    /// A reader for rows that may be quoted, or have another delimiter.
    pub(crate) fn table(&self, dialect: Dialect, width: usize) -> Table {
        Table {
            word: self.word,
            frequency: self.frequency,
            payload: self.payload,
            width,
            ..Table::new(dialect)
        }
    }

    /// Fills `fields` from the cells of `line`, which `cell` gives by position.
    pub(crate) fn read<'a>(
        &self,
        line: &str,
        cell: impl Fn(usize) -> Option<&'a str>,
        fields: &mut Fields,
    ) -> Result<bool, Error> {
        let filled = |column: Option<usize>| cell(column?).map(trim).filter(|it| !it.is_empty());
        let Some(word) = filled(Some(self.word)) else {
            let cause = format!("{} has no word", excerpt(line));
            return Err(Error::new(ErrorKind::MalformedRow, cause));
        };
        let frequency = filled(self.frequency).map_or(Ok(1), |text| {
            count::parse(text, false).map_err(|bad| bad.error(text))
        })?;
        fields.set(word, frequency);
        if let Some(payload) = filled(self.payload) {
            fields.set_payload(payload.as_bytes());
        }
        Ok(true)
    }
}

impl LineForm for Layout {
    fn parse(&mut self, line: Line<'_>, fields: &mut Fields) -> Result<bool, Error> {
        self.read(line.text, |at| line.raw.split('\t').nth(at), fields)
    }
}
