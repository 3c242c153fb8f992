//! Decides which of a table's columns hold the words, the frequencies and the payloads.

use crate::wordlist::detect::grid::{Grid, Record, is_numeric};
use crate::wordlist::detect::numbers::{self, Look};
use crate::wordlist::syntax::names::{self, Numbers, Role};
use crate::wordlist::types::choices::{Column, Format};
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::hint::OptionHint;
use crate::wordlist::types::message::Message;
use crate::wordlist::types::options::ReadOptions;
use crate::wordlist::types::printable::excerpt;

/// Columns past this are used only when a heading or an option names them.
pub(super) const EXAMINED_COLUMNS: usize = 64;

impl Grid<'_> {
    pub(super) fn numbers_by_heading(&self, column: usize) -> Option<Numbers> {
        names::numbers_under(self.headings()?.cell(column))
    }

    /// What the numbers of a column are, if their values show that they are no counts.
    pub(super) fn other_by_values(&self, column: usize, word: usize) -> Option<String> {
        let is_degrees = |column| numbers::may_be_degrees(self.column(column));
        if is_degrees(column) && (is_degrees(column + 1) || column > 0 && is_degrees(column - 1)) {
            return Some("coordinates".to_owned());
        }
        match numbers::look_of(self.column(column))? {
            Look::PerhapsIds => None,
            // After their words, these are as likely the counts of a list that was made up.
            Look::RowNumbers
                if column > word && (self.header.is_none() || self.rows().len() < 8) =>
            {
                None
            }
            look => Some(look.to_string()),
        }
    }

    /// Those of some columns of numbers that may be counts.
    fn possible_counts(&self, columns: &[usize], word: usize) -> Vec<usize> {
        let with_heading = |numbers| {
            (columns.iter().copied()).filter(move |&it| self.numbers_by_heading(it) == numbers)
        };
        let named: Vec<_> = with_heading(Some(Numbers::Counts)).collect();
        let unnamed = with_heading(None).filter(|&it| self.other_by_values(it, word).is_none());
        if named.is_empty() {
            unnamed.collect()
        } else {
            named
        }
    }

    fn is_serial(&self, column: usize) -> bool {
        if let Some(heading) = self.headings().map(|headings| headings.cell(column)) {
            return names::has_role(heading, Role::Serial)
                || (heading.is_empty() && column == 0)
                || (self.numbers_by_heading(column) == Some(Numbers::Ids)
                    && is_numeric(self.rows(), column));
        }
        // Ranked lists skip numbers where rows were taken out.
        let numbers = self
            .rows()
            .iter()
            .map(|row| row.cell(column).parse::<u64>().ok());
        let has_other_numbers =
            (1..self.width().min(EXAMINED_COLUMNS)).any(|other| is_numeric(self.rows(), other));
        let rises = numbers.is_sorted_by(|above, below| above.is_some() && above < below);
        column == 0
            && (has_other_numbers && rises
                || numbers::look_of(self.column(0)) == Some(Look::RowNumbers))
    }

    fn chosen(&self, choice: Option<&Column>) -> Result<Option<usize>, Error> {
        let widest = self.records.iter().map(|record| record.cells.len()).max();
        let cause = match choice {
            None | Some(Column::None) => return Ok(None),
            Some(&Column::Number(number)) => match widest {
                Some(widest) if number > widest || number == 0 => {
                    format!("there is no column {number}; the columns are 1 to {widest}")
                }
                _ => return Ok(Some(number.saturating_sub(1))),
            },
            Some(Column::Name(name)) => {
                let mut headings = self.headings().into_iter().flat_map(Record::texts);
                if let Some(column) = headings.position(|text| names::are_equal(text, name)) {
                    return Ok(Some(column));
                }
                let first = self.headings().or(self.records.first());
                let first = first.map_or("", |row| self.source(row));
                format!(
                    "no column is headed {} in {}",
                    excerpt(name),
                    excerpt(first)
                )
            }
        };
        Err(Error::new(ErrorKind::InvalidOption, cause))
    }

    /// The columns of word, frequency and payload: by option, then heading, then content.
    pub(super) fn assign(&self, options: &ReadOptions) -> Result<[Option<usize>; 3], Error> {
        let choices = options.columns();
        let mut taken = [
            self.chosen(choices[0])?,
            self.chosen(choices[1])?,
            self.chosen(choices[2])?,
        ];
        for (at, role) in [Role::Word, Role::Frequency, Role::Payload]
            .into_iter()
            .enumerate()
        {
            let named = self
                .headings()
                .and_then(|headings| names::find(headings.texts(), role));
            if choices[at].is_none() && !taken.contains(&named) {
                taken[at] = named;
            }
        }
        let is_open =
            |taken: &[Option<usize>], at: usize| choices[at].is_none() && taken[at].is_none();
        let has_text = |column| self.rows().iter().any(|row| !row.cell(column).is_empty());
        let free = |taken: &[Option<usize>]| -> Vec<usize> {
            let columns = 0..self.width().clamp(3, EXAMINED_COLUMNS);
            columns
                .filter(|&c| !taken.contains(&Some(c)) && has_text(c))
                .collect()
        };
        let numeric = |&column: &usize| is_numeric(self.rows(), column);
        if taken[0].is_none() {
            let free = free(&taken);
            taken[0] = free
                .iter()
                .find(|c| !numeric(c))
                .or(free.first())
                .copied()
                .or(Some(0));
        }
        let word = taken[0].unwrap_or(0);
        let unused = |taken: &[Option<usize>]| -> Vec<usize> {
            free(taken)
                .into_iter()
                .filter(|&column| !self.is_serial(column))
                .collect()
        };
        let follows_word = |column: usize| self.header.is_none() && word == 0 && column == 1;
        if is_open(&taken, 1) {
            let unused = unused(&taken);
            let numbers: Vec<_> = unused.iter().copied().filter(numeric).collect();
            taken[1] = match self.possible_counts(&numbers, word)[..] {
                [only] => Some(only),
                [first, ..] if follows_word(first) => Some(first),
                [first, second, ..] => {
                    let cause = format!(
                        "columns {} and {} both hold numbers; choose with ",
                        first + 1,
                        second + 1
                    );
                    let cause = Message::from(cause).option(OptionHint::FrequencyColumn(None));
                    return Err(self.ambiguous(cause));
                }
                [] if !numbers.is_empty() || self.dialect.delimiter == b' ' => None,
                // Most rows have no count, so the odd cell is a bad one.
                [] if self.width() == 1 && follows_word(1) && !taken.contains(&Some(1)) => Some(1),
                [] if self.header.is_none() && !unused.is_empty() && !options.picks_columns() => {
                    return Err(self.ambiguous(no_counts_in(unused[0] + 1)));
                }
                [] if follows_word(1) && !has_text(1) && !taken.contains(&Some(1)) => Some(1),
                [] => None,
            };
        }
        // Between spaces, what is left over is a tag.
        if is_open(&taken, 2) && !options.picks_columns() && self.dialect.delimiter != b' ' {
            let mut unused = unused(&taken);
            // Counts that are to be ignored do not become payloads.
            if options.ignores_counts() {
                let counts = self
                    .headings()
                    .and_then(|headings| names::find(headings.texts(), Role::Frequency));
                let counts = counts.or_else(|| unused.iter().copied().find(numeric));
                unused.retain(|&column| Some(column) != counts);
            }
            // Beside a year or a postcode, the one column of text is still the payload.
            if taken[1].is_none() && unused.iter().filter(|it| !numeric(it)).count() == 1 {
                unused.retain(|it| !numeric(it));
            }
            taken[2] = match unused[..] {
                [only] if self.header.is_none() || only < self.width() => Some(only),
                _ if self.header.is_none()
                    && taken[..2].iter().all(|c| c.is_some_and(|c| c < 2)) =>
                {
                    Some(2)
                }
                _ => None,
            };
        }
        Ok(taken)
    }

    fn ambiguous(&self, cause: Message) -> Error {
        let offset = self
            .rows()
            .iter()
            .find(|row| row.filled() > 1)
            .map_or(0, |row| row.offset);
        Error::new(ErrorKind::Ambiguous, cause).at_line(self.sample.line_at(offset))
    }
}

fn no_counts_in(column: usize) -> Message {
    Message::from(format!("column {column} holds no counts; pass "))
        .option(OptionHint::PayloadColumn(Some(Column::Number(column))))
        .then(" to keep it, ")
        .option(OptionHint::WordColumn)
        .then(" to choose the words, ")
        .option(OptionHint::Header(true))
        .then(" if the first row names the columns, or ")
        .format(Format::Plain)
        .then(" for whole lines")
}
