//! Splits a row of a table into cells.
//!
//! The `csv` crate never rejects a row: it drops the quotes of `"Weird Al" Yankovic`, and lets an
//! unclosed quote swallow the rows after it. Here the first is text and the second an error.

use std::{borrow::Cow, ops::Range};

use crate::wordlist::syntax::blanks::{is_space, line_length, trim};
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::limits::MAX_LINE_BYTES;

/// What a quote at the start of a cell means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quotes {
    /// It quotes the cell, as in CSV.
    Enclose,
    /// It quotes the cell if a spreadsheet would have had to. So `"Heroes"` keeps its quotes.
    WhereNeeded,
    /// It is text.
    Literal,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Dialect {
    /// A space stands for any run of spaces.
    pub(crate) delimiter: u8,
    pub(crate) quotes: Quotes,
}

#[derive(Clone, Debug)]
pub(crate) struct Cell {
    range: Range<usize>,
    pub(crate) is_quoted: bool,
}

impl Cell {
    /// The cell's text in the row that it was split from, without quotes and stray spaces.
    #[inline]
    pub(crate) fn text<'a>(&self, row: &'a str) -> Cow<'a, str> {
        let text = trim(&row[self.range.clone()]);
        if self.is_quoted && text.contains('"') {
            Cow::Owned(text.replace("\"\"", "\""))
        } else {
            Cow::Borrowed(text)
        }
    }
}

impl Dialect {
    /// Splits the row that `text` starts with, and returns its length. Quoted cells may span lines.
    #[inline]
    pub(crate) fn split(self, text: &str, cells: &mut Vec<Cell>) -> Result<usize, Error> {
        let bytes = text.as_bytes();
        cells.clear();
        if self.delimiter == b' ' {
            return Ok(split_at_spaces(text, cells));
        }
        let mut start = 0;
        loop {
            let quoted = match bytes.get(start) {
                Some(b'"' | b' ') if self.quotes != Quotes::Literal => self.quoted(text, start)?,
                _ => None,
            };
            let (cell, end) = quoted.unwrap_or_else(|| {
                let length = memchr::memchr3(self.delimiter, b'\n', b'\r', &bytes[start..]);
                let end = length.map_or(bytes.len(), |length| start + length);
                (
                    Cell {
                        range: start..end,
                        is_quoted: false,
                    },
                    end,
                )
            });
            cells.push(cell);
            if bytes.get(end) != Some(&self.delimiter) {
                return Ok(end);
            }
            start = end + 1;
        }
    }

    /// The quoted cell at `start` and its end, unless the cell is plain text after all.
    fn quoted(self, text: &str, start: usize) -> Result<Option<(Cell, usize)>, Error> {
        let Some(rest) = text[start..].trim_start_matches(' ').strip_prefix('"') else {
            return Ok(None);
        };
        let is_tsv = self.delimiter == b'\t';
        let reject = |cause| match is_tsv {
            true => Ok(None),
            false => Err(Error::new(ErrorKind::MalformedRow, cause)),
        };
        let open = text.len() - rest.len();
        let Some(length) = closing_quote(rest).filter(|length| open + length < MAX_LINE_BYTES)
        else {
            return reject("a quote is never closed");
        };
        let inside = &rest[..length];
        let after = rest[length + 1..].trim_start_matches(' ');
        let has_delimiter = inside.contains(char::from(self.delimiter));
        let spans_lines = line_length(inside) < length;
        if after
            .bytes()
            .next()
            .is_some_and(|b| ![self.delimiter, b'\n', b'\r'].contains(&b))
        {
            return match has_delimiter || spans_lines {
                true => reject("a quote is not closed at the end of its cell"),
                false => Ok(None),
            };
        }
        // In TSV these are two stray quotes with whole rows between them.
        let swallows_rows = is_tsv && has_delimiter && spans_lines;
        let is_needed =
            inside.contains(['"', ',', ';', '\t', '\n', '\r']) || trim(inside) != inside;
        if swallows_rows || (self.quotes == Quotes::WhereNeeded && !is_needed) {
            return Ok(None);
        }
        let cell = Cell {
            range: open..open + length,
            is_quoted: true,
        };
        Ok(Some((cell, text.len() - after.len())))
    }
}

fn split_at_spaces(text: &str, cells: &mut Vec<Cell>) -> usize {
    let line = &text[..line_length(text)];
    let mut start = 0;
    for (end, space) in line.match_indices(is_space).chain([(line.len(), "")]) {
        if end > start {
            cells.push(Cell {
                range: start..end,
                is_quoted: false,
            });
        }
        start = end + space.len();
    }
    line.len()
}

/// Makes one cell of the one at `first` and the `more` that follow it.
pub(crate) fn join(cells: &mut Vec<Cell>, first: usize, more: usize) {
    cells[first].range.end = cells[first + more].range.end;
    cells.drain(first + 1..=first + more);
}

/// The first quote that is not doubled.
fn closing_quote(text: &str) -> Option<usize> {
    let mut quotes = memchr::memchr_iter(b'"', text.as_bytes());
    loop {
        let at = quotes.next()?;
        if text.as_bytes().get(at + 1) != Some(&b'"') {
            return Some(at);
        }
        quotes.next();
    }
}
