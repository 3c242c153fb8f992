//! Opens a list, and gives its rows.

use std::{fmt, fs::File, io::Read, path::Path};

use encoding_rs::Encoding;

use crate::wordlist::forms::order;
use crate::wordlist::input::codepage;
use crate::wordlist::input::decode::Decoder;
use crate::wordlist::input::lines::Lines;
use crate::wordlist::parse::fields::Fields;
use crate::wordlist::parse::form::Form;
use crate::wordlist::rows::row::Row;
use crate::wordlist::types::error::Error;
use crate::wordlist::types::limits::MAX_LINE_BYTES;
use crate::wordlist::types::message::Message;
use crate::wordlist::types::options::ReadOptions;

impl ReadOptions {
    /// Opens a file, and reads enough of it to decide its form.
    ///
    /// For a `.dic` file, the `.aff` file beside it is asked for the code page.
    pub fn open(&self, path: impl AsRef<Path>) -> Result<Reader<'static>, Error> {
        let path = path.as_ref();
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| Error::io(error).in_file(&name))?;
        let declared =
            codepage::declared_by_affix_file(path).or_else(|| codepage::declared_by_name(path));
        Reader::new(&name, Box::new(file), self, declared)
    }

    /// Starts on a stream, and reads enough of it to decide its form. It needs no buffering.
    ///
    /// `name` appears in errors, and its extension settles some close calls.
    pub fn read<'a>(&self, name: &str, input: impl Read + 'a) -> Result<Reader<'a>, Error> {
        Reader::new(name, Box::new(input), self, None)
    }
}

/// A word list being read, from [`ReadOptions::open`] or [`ReadOptions::read`].
///
/// Its memory does not grow with the list, except that running text keeps each distinct word.
pub struct Reader<'a> {
    name: String,
    lines: Lines<'a>,
    form: Box<dyn Form>,
    is_table: bool,
    /// How many lines of comments the file opens with.
    opening_comments: u64,
    summary: String,
    ignores_counts: bool,
    takes_bare_rows: bool,
    fields: Fields,
    /// The counts so far, by which a row of totals is known.
    sum: u64,
    has_failed: bool,
}

impl<'a> Reader<'a> {
    fn new(
        name: &str,
        input: Box<dyn Read + 'a>,
        options: &ReadOptions,
        declared: Option<&'static Encoding>,
    ) -> Result<Self, Error> {
        let ignores_counts = options.ignores_counts();
        let start = || {
            let chosen = options
                .encoding
                .as_deref()
                .map(codepage::by_label)
                .transpose()?;
            let mut lines = Lines::new(Decoder::new(input, chosen, declared)?);
            let (mut plan, opening_comments) = order::plan(&mut lines, name, options)?;
            lines.decoder.warnings.append(&mut plan.warnings);
            Ok(Self {
                name: name.to_owned(),
                lines,
                form: plan.form,
                is_table: plan.is_table,
                opening_comments,
                summary: plan.summary,
                ignores_counts,
                takes_bare_rows: !ignores_counts,
                fields: Fields::default(),
                sum: 0,
                has_failed: false,
            })
        };
        start().map_err(|error: Error| error.in_file(name))
    }

    /// The next row, or `None` at the end.
    ///
    /// After an error for which [`Error::is_row_error`] holds, the next call goes on with the next
    /// row. After any other error, there are no more rows and those so far should be discarded.
    #[inline]
    pub fn next_row(&mut self) -> Result<Option<Row<'_>>, Error> {
        if self.takes_bare_rows
            && let Some(text) = self.lines.upcoming()
            && let Some(bare) = self.form.bare_row(text)
            && bare.length <= MAX_LINE_BYTES
            && bare.frequency != self.sum
        {
            self.sum = self.sum.wrapping_add(bare.frequency);
            self.lines.accept(text.len(), bare.length);
            let line = self.lines.current();
            return Ok(Some(Row {
                word: &line[..bare.word_length],
                frequency: bare.frequency,
                payload: bare.payload.map(|range| &line.as_bytes()[range]),
                is_hidden: false,
                is_suggestible: true,
                file: &self.name,
                line: self.lines.number(),
            }));
        }
        self.next_row_in_full()
    }

    fn next_row_in_full(&mut self) -> Result<Option<Row<'_>>, Error> {
        if self.has_failed {
            return Ok(None);
        }
        let advanced = self.form.next_row(&mut self.lines, &mut self.fields);
        if let Ok(Some(line)) = advanced {
            self.watch_for_total(line);
        }
        match advanced {
            Ok(line) => Ok(line.map(|line| Row {
                word: &self.fields.word,
                frequency: if self.ignores_counts {
                    1
                } else {
                    self.fields.frequency
                },
                payload: self.fields.payload(),
                is_hidden: self.fields.is_hidden,
                is_suggestible: self.fields.is_suggestible,
                file: &self.name,
                line,
            })),
            Err(error) => {
                self.has_failed = !error.is_row_error();
                self.takes_bare_rows &= !self.has_failed;
                Err(error.in_file(&self.name))
            }
        }
    }

    /// What is read as what, such as `a plain list (UTF-16LE, gzip)`.
    ///
    /// A file that starts in ASCII shows its encoding only later, so ask after the last row.
    pub fn description(&self) -> impl fmt::Display + use<> {
        let decoder = &self.lines.decoder;
        let gzip = if decoder.is_gzip() { ", gzip" } else { "" };
        let comments = match self.opening_comments + self.form.skipped_comments() {
            0 => String::new(),
            1 => "; 1 comment line skipped".to_owned(),
            lines => format!("; {lines} comment lines skipped"),
        };
        format!(
            "{}{comments} ({}{gzip})",
            self.summary,
            decoder.encoding().name()
        )
    }

    /// Guesses and omissions that the user should hear of. More can arise up to the last row.
    pub fn warnings(&self) -> &[String] {
        self.lines.decoder.warnings.texts()
    }

    pub(crate) fn warning_messages(&self) -> &[Message] {
        self.lines.decoder.warnings.messages()
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// Counts the words in about the next MiB, if this is running text. Returns whether there may
    /// be more. [`Self::next_row`] would count all of it in one call.
    pub(crate) fn count_some_text(&mut self) -> Result<bool, Error> {
        (self.form.prepare(&mut self.lines)).map_err(|error| error.in_file(&self.name))
    }

    /// A spreadsheet's last row may be a sum. `total` is a word too, so the row is kept.
    fn watch_for_total(&mut self, line: u64) {
        let Fields {
            word, frequency, ..
        } = &self.fields;
        let is_total = || {
            ["total", "grand total", "sum"]
                .iter()
                .any(|t| word.eq_ignore_ascii_case(t))
        };
        if *frequency == self.sum && self.sum > 1 && self.is_table && is_total() {
            let warning =
                format!("line {line} looks like a total, but is read as the word \"{word}\"");
            self.lines.decoder.warnings.push(warning);
        }
        self.sum = self.sum.wrapping_add(*frequency);
    }
}

impl fmt::Debug for Reader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader")
            .field("name", &self.name)
            .field("line", &self.lines.number())
            .finish_non_exhaustive()
    }
}
