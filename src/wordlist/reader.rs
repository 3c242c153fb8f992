use std::{fmt, io::Read};

use encoding_rs::Encoding;

use super::{
    Column, Error, ReadOptions, codepage,
    decode::Decoder,
    detect,
    form::{Fields, Form, parse_hunspell},
    lines::{Lines, trim},
};

/// A word list being read, from [`ReadOptions::open`] or [`ReadOptions::read`].
///
/// Its memory does not grow with the list, except that running text keeps each distinct word.
pub struct Reader<'a> {
    name: String,
    lines: Lines<'a>,
    form: Form,
    summary: String,
    ignores_counts: bool,
    fields: Fields,
    has_failed: bool,
}

impl<'a> Reader<'a> {
    pub(super) fn new(
        name: &str,
        input: Box<dyn Read + 'a>,
        options: &ReadOptions,
        declared: Option<&'static Encoding>,
    ) -> Result<Self, Error> {
        let start = || {
            let chosen = options
                .encoding
                .as_deref()
                .map(codepage::by_label)
                .transpose()?;
            let mut lines = Lines::new(Decoder::new(input, chosen, declared)?);
            let plan = detect::plan(lines.sample()?, name, options)?;
            lines.skip(plan.skip);
            lines.decoder.warnings.extend(plan.warnings);
            Ok(Self {
                name: name.to_owned(),
                lines,
                form: plan.form,
                summary: plan.summary,
                ignores_counts: options.frequency_column == Some(Column::None),
                fields: Fields::default(),
                has_failed: false,
            })
        };
        start().map_err(|error: Error| error.in_file(name))
    }

    /// The next row, or `None` at the end.
    ///
    /// After an error for which [`Error::is_row_error`] holds, the next call goes on with the next
    /// row. After any other error, there are no more rows and those so far should be discarded.
    pub fn next_row(&mut self) -> Result<Option<Row<'_>>, Error> {
        if self.has_failed {
            return Ok(None);
        }
        match self.advance() {
            Ok(line) => {
                if self.ignores_counts {
                    self.fields.frequency = 1;
                }
                Ok(line.map(|line| Row {
                    fields: &self.fields,
                    file: &self.name,
                    line,
                }))
            }
            Err(error) => {
                self.has_failed = !error.is_row_error();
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
        format!("{} ({}{gzip})", self.summary, decoder.encoding().name())
    }

    /// Guesses and omissions that the user should hear of. More can arise up to the last row.
    pub fn warnings(&self) -> &[String] {
        &self.lines.decoder.warnings
    }

    /// Fills `fields` with the next row, and returns its line.
    #[inline]
    fn advance(&mut self) -> Result<Option<u64>, Error> {
        let Self {
            lines,
            form,
            fields,
            ..
        } = self;
        let mut warnings = Vec::new();
        while lines.advance()? {
            let number = lines.number();
            if let Form::Table(table) = form {
                table.split(lines)?;
            }
            lines.check_encoding()?;
            let line = lines.current();
            let trimmed = trim(line);
            if trimmed.is_empty() {
                continue;
            }
            let is_row = match form {
                Form::Plain(plain) => plain.parse(trimmed, fields, &mut warnings).map(|()| true),
                Form::Counted(counted) => counted.parse(trimmed, fields),
                Form::Table(table) => table.parse(line, fields),
                Form::JsonLines(json) => json.parse(trimmed, fields, &mut warnings).map(|()| true),
                Form::Hunspell => Ok(parse_hunspell(line, fields)),
                Form::Text(counter) => {
                    counter.count(trimmed, number);
                    Ok(false)
                }
            };
            if !warnings.is_empty() {
                lines.decoder.warnings.append(&mut warnings);
            }
            if is_row.map_err(|error| error.in_row(number))? {
                return Ok(Some(number));
            }
        }
        let Form::Text(counter) = form else {
            return Ok(None);
        };
        Ok(counter.pop().map(|(word, tally)| {
            fields.set(&word, tally.count);
            tally.first_line
        }))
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

/// One row of a word list.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    fields: &'a Fields,
    file: &'a str,
    line: u64,
}

impl<'a> Row<'a> {
    /// The word or phrase, as the file spells it. The index composes its accents.
    pub fn word(&self) -> &'a str {
        &self.fields.word
    }

    /// The frequency, or 1 if the row has none.
    pub fn frequency(&self) -> u64 {
        self.fields.frequency
    }

    /// The payload, if the row has one.
    pub fn payload(&self) -> Option<&'a [u8]> {
        self.fields.payload()
    }

    /// Whether the row hides its word rather than adds it.
    pub fn is_hidden(&self) -> bool {
        self.fields.is_hidden
    }

    /// The line on which the row starts, counted from 1. In running text, the word's first line.
    pub fn line(&self) -> u64 {
        self.line
    }
}

impl fmt::Debug for Row<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Row")
            .field("word", &self.word())
            .field("frequency", &self.frequency())
            .field("payload", &self.payload())
            .field("is_hidden", &self.is_hidden())
            .field("file", &self.file)
            .field("line", &self.line)
            .finish()
    }
}
