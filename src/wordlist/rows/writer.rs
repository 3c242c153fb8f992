//! Writes rows that read back exactly.

use std::{
    fmt::{self, Write as _},
    io::{self, BufWriter, Write},
};

use crate::wordlist::forms::json_lines;
use crate::wordlist::syntax::count::{HIDDEN, NO_SUGGEST};
use crate::wordlist::syntax::escaped_cell;

/// Writes a dictionary as text that a [`Reader`](crate::wordlist::Reader) with no options reads back exactly.
///
/// The output is UTF-8, one entry a line, and holds nothing that
/// [`printable`](crate::wordlist::printable) would spell out but the tabs and line ends that
/// separate entries. It is buffered, so end with [`finish`](Self::finish).
///
/// ```
/// let mut text = Vec::new();
/// let mut writer = nearword::wordlist::Writer::tsv(&mut text);
/// writer.entry("Karlsruhe", 308_000, Some(b"DE"))?;
/// writer.entry("haiku", 1, Some(b"two\nlines"))?;
/// writer.finish()?;
/// assert_eq!(text, b"Karlsruhe\t308000\tDE\nhaiku\t1\t$'two\\nlines'\n");
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Writer<W: Write> {
    output: BufWriter<W>,
    is_json: bool,
    line: String,
}

impl<W: Write> Writer<W> {
    /// Writes `word<TAB>frequency`, and `<TAB>payload` where there is one. A cell that would not
    /// read back as it is, such as one with a tab in it, is escaped as in a shell: `$'a\tb'`.
    pub fn tsv(output: W) -> Self {
        let output = BufWriter::with_capacity(64 << 10, output);
        Self {
            output,
            is_json: false,
            line: String::new(),
        }
    }

    /// Writes `{"word":"x","frequency":1}`, with `"payload"` for text or else `"payload_base64"`.
    pub fn json_lines(output: W) -> Self {
        Self {
            is_json: true,
            ..Self::tsv(output)
        }
    }

    /// Writes an entry.
    pub fn entry(&mut self, word: &str, frequency: u64, payload: Option<&[u8]>) -> io::Result<()> {
        self.marked_entry(word, frequency, payload, true)
    }

    /// Writes an entry that is known but [never suggested](crate::EntryChange::suggestible). TSV
    /// has `nosuggest` in a fourth column, and JSON has `"suggestible":false`.
    pub fn unsuggestible_entry(
        &mut self,
        word: &str,
        frequency: u64,
        payload: Option<&[u8]>,
    ) -> io::Result<()> {
        self.marked_entry(word, frequency, payload, false)
    }

    pub(crate) fn marked_entry(
        &mut self,
        word: &str,
        frequency: u64,
        payload: Option<&[u8]>,
        is_suggestible: bool,
    ) -> io::Result<()> {
        if self.is_json {
            json_lines::write_entry(word, frequency, payload, is_suggestible, &mut self.line);
        } else {
            escaped_cell::write_cell(word.as_bytes(), &mut self.line);
            write!(self.line, "\t{frequency}").map_err(io::Error::other)?;
            if let Some(payload) = payload {
                self.line.push('\t');
                escaped_cell::write_cell(payload, &mut self.line);
            }
            if !is_suggestible {
                let tabs = if payload.is_some() { "\t" } else { "\t\t" };
                self.line.extend([tabs, NO_SUGGEST]);
            }
        }
        self.end_line()
    }

    /// Writes a hidden word: `word<TAB>hidden`, or `{"word":"x","hidden":true}`.
    pub fn hidden(&mut self, word: &str) -> io::Result<()> {
        if self.is_json {
            json_lines::write_hidden(word, &mut self.line);
        } else {
            escaped_cell::write_cell(word.as_bytes(), &mut self.line);
            self.line.extend(["\t", HIDDEN]);
        }
        self.end_line()
    }

    /// Flushes the output. Dropping the writer would too, but could not report a failure.
    pub fn finish(mut self) -> io::Result<()> {
        self.output.flush()
    }

    fn end_line(&mut self) -> io::Result<()> {
        self.line.push('\n');
        let written = self.output.write_all(self.line.as_bytes());
        self.line.clear();
        written
    }
}

impl<W: Write> fmt::Debug for Writer<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Writer")
            .field("is_json", &self.is_json)
            .finish_non_exhaustive()
    }
}
