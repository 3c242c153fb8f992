//! Splits the sample into a table, and finds its title and header.

use std::borrow::Cow;

use crate::wordlist::input::lines::Sample;
use crate::wordlist::syntax::blanks::line_length;
use crate::wordlist::syntax::cells::{Dialect, Quotes};
use crate::wordlist::syntax::count::HIDDEN;
use crate::wordlist::syntax::names::Role;
use crate::wordlist::syntax::{count, names};
use crate::wordlist::types::choices::Column;
use crate::wordlist::types::options::ReadOptions;

/// A header is looked for among this many rows.
const HEADER_ROWS: usize = 12;

pub(super) struct Record<'a> {
    pub(super) offset: usize,
    pub(super) end: usize,
    /// Without the empty cells at the end.
    pub(super) cells: Vec<Cow<'a, str>>,
    quoted_cells: usize,
}

impl Record<'_> {
    pub(super) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub(super) fn texts(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| &**cell)
    }

    pub(super) fn filled(&self) -> usize {
        self.texts().filter(|text| !text.is_empty()).count()
    }

    fn has_number(&self) -> bool {
        self.texts().any(is_count_like)
    }

    /// Whether this is a comment, or a spreadsheet's note of the delimiter.
    fn is_remark(&self) -> bool {
        (self.cell(0).starts_with("# ") && !self.has_number())
            || (self.cells.len() == 1 && self.cell(0) == "sep=")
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
    pub(super) sample: Sample<'a>,
    pub(super) dialect: Dialect,
    pub(super) records: Vec<Record<'a>>,
    pub(super) header: Option<usize>,
    /// The first record that is neither title, comment nor header.
    pub(super) body: usize,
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
        grid.body = match grid.header {
            Some(header) => header + 1,
            None => grid
                .records
                .iter()
                .take_while(|record| record.is_remark())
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
        if options.header == Some(false) {
            return None;
        }
        let top = &self.records[..self.records.len().min(HEADER_ROWS)];
        let is_chosen = |text: &str| {
            let mut choices = options.columns().into_iter().flatten();
            choices
                .any(|choice| matches!(choice, Column::Name(name) if names::are_equal(name, text)))
        };
        if let Some(header) = top.iter().position(|record| record.texts().any(is_chosen)) {
            return Some(header);
        }
        if options.header == Some(true) {
            let is_row = |record: &Record<'_>| record.filled() > 1 || !record.is_remark();
            return self.records.iter().position(is_row);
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

    /// Once the file is known to be a table, one recognised name shows that its first row is a
    /// header. In a table of one column, it has to be a name for words.
    pub(super) fn with_lone_header(mut self, options: &ReadOptions) -> Self {
        let is_header = |first: &Record<'_>| match first.filled() {
            1 => self.width() == 1 && self.body == 0 && names::has_role(first.cell(0), Role::Word),
            _ => !first.has_number() && first.texts().any(|text| names::role_of(text).is_some()),
        };
        if self.header.is_none()
            && options.header.is_none()
            && self.rows().first().is_some_and(is_header)
        {
            (self.header, self.body) = (Some(self.body), self.body + 1);
        }
        self
    }

    pub(super) fn rows(&self) -> &[Record<'a>] {
        &self.records[self.body..]
    }

    pub(super) fn headings(&self) -> Option<&Record<'a>> {
        self.header.map(|header| &self.records[header])
    }

    /// Whether the header has a heading that is recognised, and at least one more.
    pub(super) fn has_named_header(&self) -> bool {
        let known = self
            .headings()
            .map_or(0, |h| h.texts().filter_map(names::role_of).count());
        let has_columns = self.share(|row| row.cells.len() > 1) > 0.5;
        known >= 2 || (known == 1 && has_columns && self.headings().is_some_and(|h| h.filled() > 1))
    }

    pub(super) fn share(&self, test: impl Fn(&Record<'_>) -> bool) -> f64 {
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
    pub(super) fn width(&self) -> usize {
        let mut widths: Vec<_> = self.rows().iter().map(|row| row.cells.len()).collect();
        widths.sort_unstable();
        let usual = widths.get(widths.len() / 2).copied().unwrap_or(1);
        self.headings()
            .map_or(usual, |headings| headings.cells.len())
    }
}

/// Whether at least half of a column's filled cells are numbers. The rest are bad rows.
pub(super) fn is_numeric(rows: &[Record<'_>], column: usize) -> bool {
    let filled = rows
        .iter()
        .map(|row| row.cell(column))
        .filter(|text| !text.is_empty());
    let numbers = filled.clone().filter(|text| is_count_like(text)).count();
    numbers > 0 && numbers * 2 >= filled.count()
}
