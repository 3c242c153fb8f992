//! Splits the sample into a table.

use std::borrow::Cow;

use crate::wordlist::input::lines::Sample;
use crate::wordlist::syntax::blanks::line_length;
use crate::wordlist::syntax::cells::{Dialect, Quotes};
use crate::wordlist::syntax::comments::Comments;
use crate::wordlist::syntax::count::{HIDDEN, NO_SUGGEST};
use crate::wordlist::syntax::{count, names};

#[derive(Clone)]
pub(crate) struct Record<'a> {
    pub(crate) offset: usize,
    pub(crate) end: usize,
    /// Without the empty cells at the end.
    pub(crate) cells: Vec<Cow<'a, str>>,
    quoted_cells: usize,
}

impl Record<'_> {
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub(crate) fn texts(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| &**cell)
    }

    pub(crate) fn filled(&self) -> usize {
        self.texts().filter(|text| !text.is_empty()).count()
    }

    pub(crate) fn has_number(&self) -> bool {
        self.texts().any(is_count_like)
    }
}

pub(crate) fn is_count_like(text: &str) -> bool {
    text == HIDDEN || count::is_number(text)
}

/// The sample, split at one delimiter.
#[derive(Clone)]
pub(crate) struct Grid<'a> {
    pub(crate) sample: Sample<'a>,
    pub(crate) dialect: Dialect,
    pub(crate) records: Vec<Record<'a>>,
    pub(crate) header: Option<usize>,
    /// The first record that is neither title, comment nor header.
    pub(crate) body: usize,
}

impl<'a> Grid<'a> {
    /// A table with neither title nor header.
    pub(crate) fn new(sample: Sample<'a>, comments: Comments, delimiter: u8) -> Self {
        let quotes = Quotes::Enclose;
        let mut grid = Self::split(sample, comments, Dialect { delimiter, quotes });
        if delimiter == b'\t' {
            grid.dialect.quotes = grid.quotes_of_tsv();
            if sample.text.contains('"') {
                grid = Self::split(sample, comments, grid.dialect);
            }
        }
        grid
    }

    fn split(sample: Sample<'a>, comments: Comments, dialect: Dialect) -> Self {
        let (mut records, mut cells, mut offset) = (Vec::new(), Vec::new(), 0);
        while let Some(rest) = sample.text.get(offset..) {
            let first_line = &rest[..line_length(rest)];
            if comments.cover(first_line) {
                offset += first_line.len() + 1;
                continue;
            }
            let length = dialect.split(rest, &mut cells).unwrap_or_else(|_| {
                cells.clear();
                first_line.len()
            });
            let mut texts: Vec<_> = cells.iter().map(|cell| cell.text(rest)).collect();
            if texts.len() == 4 && dialect.delimiter == b'\t' {
                texts.pop_if(|text| text == NO_SUGGEST);
            }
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

    pub(crate) fn rows(&self) -> &[Record<'a>] {
        &self.records[self.body..]
    }

    /// The cells of the rows in one column.
    pub(crate) fn column(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.rows().iter().map(move |row| row.cell(column))
    }

    /// The bytes of the sample that title and header take.
    pub(crate) fn head_length(&self) -> usize {
        (self.body.checked_sub(1)).map_or(0, |last| self.records[last].end)
    }

    /// A record as the file has it.
    pub(crate) fn source(&self, record: &Record<'_>) -> &'a str {
        &self.sample.text[record.offset..record.end]
    }

    pub(crate) fn headings(&self) -> Option<&Record<'a>> {
        self.header.map(|header| &self.records[header])
    }

    /// Whether the header has a heading that is recognised, and at least one more.
    pub(crate) fn has_named_header(&self) -> bool {
        let known = self
            .headings()
            .map_or(0, |h| h.texts().filter_map(names::role_of).count());
        let has_columns = self.share(|row| row.cells.len() > 1) > 0.5;
        known >= 2 || (known == 1 && has_columns && self.headings().is_some_and(|h| h.filled() > 1))
    }

    pub(crate) fn share(&self, test: impl Fn(&Record<'_>) -> bool) -> f64 {
        self.rows().iter().filter(|row| test(row)).count() as f64 / self.rows().len().max(1) as f64
    }

    /// The share of rows that have a number beside some other cell.
    pub(crate) fn counted_share(&self) -> f64 {
        self.share(|row| {
            // `1,2-dichloroethane` and `10,000 Maniacs` are not a count and a word.
            let is_one_name = || {
                self.dialect.delimiter == b','
                    && row.cell(1).starts_with(|c: char| c.is_ascii_digit())
                    && !row.texts().skip(1).any(count::is_number)
            };
            row.cells.len() > 1 && row.filled() > 1 && row.has_number() && !is_one_name()
        })
    }

    /// The share of rows that have more than one cell.
    pub(crate) fn split_share(&self) -> f64 {
        self.share(|row| row.filled() > 1)
    }

    /// Whether this is one column that a spreadsheet has quoted or padded with delimiters.
    pub(crate) fn is_one_dressed_column(&self) -> bool {
        let delimiter = char::from(self.dialect.delimiter);
        let needs_quotes =
            |r: &Record<'_>| r.quoted_cells > 0 && r.cell(0).contains([delimiter, '"']);
        self.split_share() == 0.0
            && (self.share(|row| row.quoted_cells > 0) == 1.0
                || self.share(|row| self.source(row).contains(delimiter)) == 1.0
                || self.share(needs_quotes) > 0.0)
    }

    /// The number of columns that the header, or else at least half of the rows, have.
    pub(crate) fn width(&self) -> usize {
        let mut widths: Vec<_> = self.rows().iter().map(|row| row.cells.len()).collect();
        widths.sort_unstable();
        let usual = widths.get(widths.len() / 2).copied().unwrap_or(1);
        self.headings()
            .map_or(usual, |headings| headings.cells.len())
    }
}

/// Whether at least half of a column's filled cells are numbers. The rest are bad rows.
pub(crate) fn is_numeric(rows: &[Record<'_>], column: usize) -> bool {
    let filled = rows
        .iter()
        .map(|row| row.cell(column))
        .filter(|text| !text.is_empty());
    let numbers = filled.clone().filter(|text| is_count_like(text)).count();
    numbers > 0 && numbers * 2 >= filled.count()
}
