//! Finds a table's title, header and columns in the sample.

use std::borrow::Cow;

use crate::wordlist::{
    Column, Error, ErrorKind, ReadOptions,
    cells::{Dialect, Quotes},
    count::{self, BadCount},
    error::excerpt,
    form::{Form, Plan},
    lines::{Sample, line_length},
    names::{self, Role},
    table::Table,
    writer::HIDDEN,
};

/// A header is looked for among this many rows.
const HEADER_ROWS: usize = 12;
/// Columns past this are used only when a heading or an option names them.
const EXAMINED_COLUMNS: usize = 64;

struct Record<'a> {
    offset: usize,
    end: usize,
    /// Without the empty cells at the end.
    cells: Vec<Cow<'a, str>>,
    quoted_cells: usize,
}

impl Record<'_> {
    fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    fn texts(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| &**cell)
    }

    fn filled(&self) -> usize {
        self.texts().filter(|text| !text.is_empty()).count()
    }

    fn has_number(&self) -> bool {
        self.texts().any(is_count_like)
    }
}

fn is_count_like(text: &str) -> bool {
    text == HIDDEN || count::is_number(text)
}

/// Whether text is more like a heading than like a bad count in the first row.
fn could_head_counts(text: &str) -> bool {
    let placeholders = [
        "nan", "inf", "infinity", "na", "n/a", "null", "none", "unknown",
    ];
    text.starts_with(char::is_alphabetic)
        && !text.contains(char::is_numeric)
        && !placeholders.iter().any(|name| names::are_equal(name, text))
}

/// The sample, split at one delimiter.
pub(super) struct Grid<'a> {
    sample: Sample<'a>,
    dialect: Dialect,
    records: Vec<Record<'a>>,
    header: Option<usize>,
    /// The first record that is neither title, comment nor header.
    body: usize,
}

impl<'a> Grid<'a> {
    pub(super) fn new(sample: Sample<'a>, delimiter: u8, options: &ReadOptions) -> Self {
        let mut grid = Self::split(
            sample,
            Dialect {
                delimiter,
                quotes: Quotes::Enclose,
            },
        );
        if delimiter == b'\t' {
            grid.dialect.quotes = grid.quotes_of_tsv();
            if sample.text.contains('"') {
                grid = Self::split(sample, grid.dialect);
            }
        }
        grid.header = grid.find_header(options);
        let is_comment = |r: &&Record<'_>| r.cell(0).starts_with("# ") && !r.has_number();
        let is_hint = |r: &&Record<'_>| r.cells.len() == 1 && r.cell(0) == "sep=";
        grid.body = match grid.header {
            Some(header) => header + 1,
            None => grid
                .records
                .iter()
                .take_while(|r| is_comment(r) || is_hint(r))
                .count(),
        };
        grid
    }

    fn split(sample: Sample<'a>, dialect: Dialect) -> Self {
        let (mut records, mut cells, mut offset) = (Vec::new(), Vec::new(), 0);
        while let Some(rest) = sample.text.get(offset..) {
            let length = dialect.split(rest, &mut cells).unwrap_or_else(|_| {
                cells.clear();
                line_length(rest)
            });
            let mut texts: Vec<_> = cells.iter().map(|cell| cell.text(rest)).collect();
            while texts.pop_if(|text| text.is_empty()).is_some() {}
            if !texts.is_empty() {
                let quoted_cells = cells.iter().filter(|cell| cell.is_quoted).count();
                records.push(Record {
                    offset,
                    end: offset + length,
                    cells: texts,
                    quoted_cells,
                });
            }
            offset += length + 1;
        }
        Self {
            sample,
            dialect,
            records,
            header: None,
            body: 0,
        }
    }

    /// Some programs quote all text in TSV, spreadsheets quote where they must, and most never do.
    fn quotes_of_tsv(&self) -> Quotes {
        let quoted = self
            .records
            .iter()
            .filter(|record| record.quoted_cells > 0)
            .count();
        let bare = self.records.iter().filter(|record| {
            record.quoted_cells == 0 && record.texts().any(|text| text.contains('"'))
        });
        let mut rows = self.records.iter().filter(|record| record.cells.len() > 1);
        if quoted > 0 && rows.all(|record| record.quoted_cells > 0) {
            Quotes::Enclose
        } else if bare.count() >= quoted.max(1) {
            Quotes::Literal
        } else {
            Quotes::WhereNeeded
        }
    }

    fn find_header(&self, options: &ReadOptions) -> Option<usize> {
        let top = &self.records[..self.records.len().min(HEADER_ROWS)];
        let is_chosen = |text: &str| {
            let mut choices = options.columns().into_iter().flatten();
            choices
                .any(|choice| matches!(choice, Column::Name(name) if names::are_equal(name, text)))
        };
        if let Some(header) = top.iter().position(|record| record.texts().any(is_chosen)) {
            return Some(header);
        }
        let known = |record: &Record<'_>| record.texts().filter_map(names::role_of).count();
        let first_data = top
            .iter()
            .position(|record| record.filled() > 1 && record.has_number());
        let is_year = |text: &str| matches!(text.parse(), Ok(1900..=2100_u16));
        let is_named = |(at, record): (usize, &Record<'_>)| {
            // A row with a number is no title, unless it has another width or the number is a year.
            let mut above = top[..at]
                .iter()
                .filter(|r| r.filled() > 1 && r.has_number());
            known(record) >= 2
                && !record.has_number()
                && above.all(|title| {
                    title.cells.len() != record.cells.len() || title.texts().any(is_year)
                })
        };
        if let Some(header) = top.iter().enumerate().position(is_named) {
            return Some(header);
        }
        // Other headings show only by standing over a column of numbers.
        let Some(first_data) = first_data else {
            let first = top.first().filter(|first| first.filled() > 1)?;
            let is_heading = |text| names::role_of(text).is_some_and(|(_, rank)| rank < 3);
            return first.texts().any(is_heading).then_some(0);
        };
        let header = first_data.checked_sub(1)?;
        let (record, data) = (&top[header], &top[first_data]);
        let heads_numbers = (0..data.cells.len()).any(|column| {
            is_count_like(data.cell(column))
                && (known(record) > 0 || could_head_counts(record.cell(column)))
                && !record.cell(column).is_empty()
                && is_numeric(&self.records[first_data..], column)
        });
        let has_only_titles_above = top[..header].iter().all(|r| r.filled() < record.filled());
        (record.filled() > 1 && heads_numbers && (has_only_titles_above || known(record) > 0))
            .then_some(header)
    }

    /// In a table of one column, only the name can show that the first row is a header.
    pub(super) fn with_lone_header(mut self) -> Self {
        let is_heading = |r: &Record<'_>| r.filled() == 1 && names::has_role(r.cell(0), Role::Word);
        if self.header.is_none()
            && self.width() == 1
            && self.records.first().is_some_and(is_heading)
        {
            (self.header, self.body) = (Some(0), 1);
        }
        self
    }

    fn rows(&self) -> &[Record<'a>] {
        &self.records[self.body..]
    }

    fn headings(&self) -> Option<&Record<'a>> {
        self.header.map(|header| &self.records[header])
    }

    pub(super) fn has_header(&self) -> bool {
        self.header.is_some()
    }

    /// Whether the header has a heading that is recognised, and at least one more.
    pub(super) fn has_named_header(&self) -> bool {
        let known = self
            .headings()
            .map_or(0, |h| h.texts().filter_map(names::role_of).count());
        let has_columns = self.share(|row| row.cells.len() > 1) > 0.5;
        known >= 2 || (known == 1 && has_columns && self.headings().is_some_and(|h| h.filled() > 1))
    }

    fn share(&self, test: impl Fn(&Record<'_>) -> bool) -> f64 {
        self.rows().iter().filter(|row| test(row)).count() as f64 / self.rows().len().max(1) as f64
    }

    /// The share of rows that have a number beside some other cell.
    pub(super) fn counted_share(&self) -> f64 {
        self.share(|row| {
            // `1,2-dichloroethane` and `10,000 Maniacs` are not a count and a word.
            let is_one_name = self.dialect.delimiter == b','
                && row.cell(1).starts_with(|c: char| c.is_ascii_digit())
                && !row.texts().skip(1).any(count::is_number);
            row.filled() > 1 && row.has_number() && !is_one_name
        })
    }

    /// The share of rows that have more than one cell.
    pub(super) fn split_share(&self) -> f64 {
        self.share(|row| row.filled() > 1)
    }

    /// Whether this is one column that a spreadsheet has quoted or padded with delimiters.
    pub(super) fn is_one_dressed_column(&self) -> bool {
        let raw = |row: &Record<'_>| &self.sample.text[row.offset..row.end];
        let delimiter = char::from(self.dialect.delimiter);
        let needs_quotes =
            |r: &Record<'_>| r.quoted_cells > 0 && r.cell(0).contains([delimiter, '"']);
        self.split_share() == 0.0
            && (self.share(|row| row.quoted_cells > 0) == 1.0
                || self.share(|row| raw(row).contains(delimiter)) == 1.0
                || self.share(needs_quotes) > 0.0)
    }

    /// The number of columns that the header, or else at least half of the rows, have.
    fn width(&self) -> usize {
        let mut widths: Vec<_> = self.rows().iter().map(|row| row.cells.len()).collect();
        widths.sort_unstable();
        let usual = widths.get(widths.len() / 2).copied().unwrap_or(1);
        self.headings()
            .map_or(usual, |headings| headings.cells.len())
    }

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
                    return Err(self.ambiguous(format!(
                        "columns {} and {} both hold numbers; choose with --frequency-column",
                        first + 1,
                        second + 1
                    )));
                }
                // Most rows have no count, so the odd cell is a bad one.
                [] if self.width() == 1 && follows_word(1) && !taken.contains(&Some(1)) => Some(1),
                [] if self.header.is_none() && !unused.is_empty() && !options.picks_columns() => {
                    return Err(self.ambiguous(format!(
                        "column {0} holds no counts; pass --payload-column {0} to keep it, \
                         --word-column to choose the words, or --format plain for whole lines",
                        unused[0] + 1
                    )));
                }
                [] if follows_word(1) && !has_text(1) && !taken.contains(&Some(1)) => Some(1),
                [] => None,
            };
        }
        if is_open(&taken, 2) && !options.picks_columns() {
            taken[2] = match unused(&taken)[..] {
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

    fn ambiguous(&self, cause: String) -> Error {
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
        let mut warnings = Vec::new();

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
        if let Some(headings) = self.headings() {
            let line = self.sample.line_at(headings.offset);
            summary += &format!("; header on line {line}");
            if headings.texts().all(|text| names::role_of(text).is_none())
                && !options.picks_columns()
            {
                let text = excerpt(&self.sample.text[headings.offset..headings.end]);
                warnings.push(format!(
                    "line {line}, {text}, has no count and is taken for a header"
                ));
            }
        } else if let [first, _, ..] = self.rows()
            && first.filled() == 1
            && self.width() > 1
        {
            let text = excerpt(first.cell(word));
            warnings.push(format!(
                "the first row, {text}, is read as a word and not as a title"
            ));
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

/// Whether at least half of a column's filled cells are numbers. The rest are bad rows.
fn is_numeric(rows: &[Record<'_>], column: usize) -> bool {
    let filled = rows
        .iter()
        .map(|row| row.cell(column))
        .filter(|text| !text.is_empty());
    let numbers = filled.clone().filter(|text| is_count_like(text)).count();
    numbers > 0 && numbers * 2 >= filled.count()
}
