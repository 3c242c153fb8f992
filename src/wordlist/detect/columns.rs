//! Decides which of a table's columns hold the words, the frequencies and the payloads.

use crate::wordlist::detect::grid::{Grid, Record, is_numeric};
use crate::wordlist::detect::plan::Plan;
use crate::wordlist::forms::form::Form;
use crate::wordlist::forms::table::Table;
use crate::wordlist::syntax::count::BadCount;
use crate::wordlist::syntax::names::Role;
use crate::wordlist::syntax::{count, names};
use crate::wordlist::types::choices::{Column, Format};
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::hint::OptionHint;
use crate::wordlist::types::message::{Message, Warnings};
use crate::wordlist::types::options::ReadOptions;
use crate::wordlist::types::printable::excerpt;

/// Columns past this are used only when a heading or an option names them.
const EXAMINED_COLUMNS: usize = 64;

impl Grid<'_> {
    fn is_serial(&self, column: usize) -> bool {
        if let Some(heading) = self.headings().map(|headings| headings.cell(column)) {
            return names::has_role(heading, Role::Serial) || (heading.is_empty() && column == 0);
        }
        // Ranked lists skip numbers where rows were taken out.
        let numbers = self
            .rows()
            .iter()
            .map(|row| row.cell(column).parse::<u64>().ok());
        let has_other_numbers =
            (1..self.width().min(EXAMINED_COLUMNS)).any(|other| is_numeric(self.rows(), other));
        column == 0
            && has_other_numbers
            && numbers.is_sorted_by(|above, below| above.is_some() && above < below)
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
                let first = first.map_or("", |row| &self.sample.text[row.offset..row.end]);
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
    fn assign(&self, options: &ReadOptions) -> Result<[Option<usize>; 3], Error> {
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
            taken[1] = match unused.iter().copied().filter(numeric).collect::<Vec<_>>()[..] {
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
                // Most rows have no count, so the odd cell is a bad one.
                [] if self.width() == 1 && follows_word(1) && !taken.contains(&Some(1)) => Some(1),
                [] if self.header.is_none() && !unused.is_empty() && !options.picks_columns() => {
                    return Err(self.ambiguous(no_counts_in(unused[0] + 1)));
                }
                [] if follows_word(1) && !has_text(1) && !taken.contains(&Some(1)) => Some(1),
                [] => None,
            };
        }
        if is_open(&taken, 2) && !options.picks_columns() {
            let mut unused = unused(&taken);
            // Counts that are to be ignored do not become payloads.
            if options.ignores_counts() {
                let counts = self
                    .headings()
                    .and_then(|headings| names::find(headings.texts(), Role::Frequency));
                let counts = counts.or_else(|| unused.iter().copied().find(numeric));
                unused.retain(|&column| Some(column) != counts);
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

    pub(super) fn plan(&self, options: &ReadOptions) -> Result<Plan, Error> {
        let columns @ [word, frequency, payload] = self.assign(options)?;
        let word = word.unwrap_or(0);
        let counts = || {
            self.rows()
                .iter()
                .filter_map(|row| Some(row.cell(frequency?)))
        };
        let mut warnings = Warnings::default();

        let mut dots_group = counts().any(count::shows_grouping_dots);
        // Semicolons are the mark of a locale whose decimal sign is the comma.
        if !dots_group
            && self.dialect.delimiter == b';'
            && !counts().any(|text| count::parse(text, true) == Err(BadCount::Fraction))
            && let Some(text) =
                counts().find(|t| count::parse(t, false) == Err(BadCount::DotUnclear))
        {
            dots_group = true;
            warnings.push(format!(
                "the dot in counts such as {} separates thousands",
                excerpt(text)
            ));
        }
        let last_used = columns.into_iter().flatten().max().unwrap_or(0);
        let table = Table {
            word,
            frequency,
            payload,
            width: self.width().max(last_used + 1),
            counts_may_split: self.dialect.delimiter == b','
                && self.header.is_none()
                && options.payload_column.is_none()
                && payload == frequency.map(|column| column + 1)
                && self.share(|row| row.cells.len() <= last_used) > 0.0,
            dots_group,
            ..Table::new(self.dialect)
        };

        let label = |column: usize| match self.headings().map(|headings| headings.cell(column)) {
            Some(heading) if !heading.is_empty() => excerpt(heading),
            _ => (column + 1).to_string(),
        };
        let mut summary = match self.dialect.delimiter {
            b'\t' => "TSV",
            b',' => "CSV",
            b';' => "CSV with semicolons",
            _ => "CSV with bars",
        }
        .to_owned();
        for (role, column) in [": words", ", frequencies", ", payloads"]
            .into_iter()
            .zip(columns)
        {
            if let Some(column) = column.filter(|&c| self.share(|row| row.cells.len() > c) > 0.0) {
                summary += &format!("{role} in column {}", label(column));
            }
        }
        let ignored = (0..self.width()).filter(|&column| !columns.contains(&Some(column)));
        let ignored: Vec<_> = ignored.take(EXAMINED_COLUMNS).map(label).collect();
        if !ignored.is_empty() {
            summary += &format!("; not read: column {}", ignored.join(", "));
        }
        let has_numbers =
            (0..self.width().min(EXAMINED_COLUMNS)).any(|column| is_numeric(self.rows(), column));
        if let Some(headings) = self.headings() {
            let line = self.sample.line_at(headings.offset);
            summary += &format!("; header on line {line}");
            let known = headings.texts().filter_map(names::role_of).count();
            let is_named = |choice: &Option<&Column>| matches!(choice, Some(Column::Name(_)));
            let is_guess = match known {
                0 => !options.picks_columns(),
                1 => {
                    headings.filled() > 1 && !has_numbers && !options.columns().iter().any(is_named)
                }
                _ => false,
            };
            if is_guess && options.header.is_none() {
                let text = excerpt(&self.sample.text[headings.offset..headings.end]);
                let warning = format!(
                    "line {line}, {text}, has no count and is taken for a header; \
                     if it is an entry, pass "
                );
                warnings.push(Message::from(warning).option(OptionHint::Header(false)));
            }
        } else if let [first, _, ..] = self.rows()
            && options.header.is_none()
            && self.width() > 1
        {
            if first.filled() == 1 {
                let text = excerpt(first.cell(word));
                warnings.push(format!(
                    "the first row, {text}, is read as a word and not as a title"
                ));
            } else if !has_numbers {
                let text = excerpt(&self.sample.text[first.offset..first.end]);
                let warning =
                    format!("the first row, {text}, is read as an entry; if it is a header, pass ");
                warnings.push(Message::from(warning).option(OptionHint::Header(true)));
            }
        }
        if self.header.unwrap_or(self.body) > 0 {
            summary += &format!("; title {} skipped", excerpt(self.records[0].cell(0)));
        }
        let skip = self
            .body
            .checked_sub(1)
            .map_or(0, |last| self.records[last].end);
        Ok(Plan {
            form: Form::Table(table),
            summary,
            skip,
            warnings,
        })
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
