//! Plain lists, which is also what aspell keeps below its header.

use crate::wordlist::forms::fields::Fields;
use crate::wordlist::syntax::blanks::is_space;
use crate::wordlist::types::choices::Format;
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::message::{Message, Warnings};
use crate::wordlist::types::printable::excerpt;

/// One word a line. Any line fits that, so a guess watches for signs of another form.
pub(crate) struct Plain {
    is_guess: bool,
    /// How many rows in succession have ended as if with a count.
    numbered_run: u32,
}

impl Plain {
    const SUSPICIOUS_RUN: u32 = 20;

    pub(crate) fn new(is_guess: bool) -> Self {
        Self {
            is_guess,
            numbered_run: 0,
        }
    }

    /// Takes note of a row for the fast path, unless it has to be watched.
    #[inline]
    pub(crate) fn admits_bare(&mut self, line: &str) -> bool {
        if !self.is_guess || self.numbered_run == Self::SUSPICIOUS_RUN {
            return true;
        }
        let is_unnumbered = !is_numbered(line);
        if is_unnumbered {
            self.numbered_run = 0;
        }
        is_unnumbered
    }

    pub(crate) fn parse(
        &mut self,
        line: &str,
        fields: &mut Fields,
        warnings: &mut Warnings,
    ) -> Result<(), Error> {
        if memchr::memchr(b'\t', line.as_bytes()).is_some() {
            let cause = Message::from("has a tab; if the list has columns, pass ");
            return Err(unlike_plain(line, cause.format(Format::Tsv)));
        }
        if self.is_guess && line.starts_with("{\"word\":") {
            return Err(unlike_plain(line, "is JSON, unlike the start of the file"));
        }
        if self.is_guess && self.numbered_run < Self::SUSPICIOUS_RUN {
            self.numbered_run = if is_numbered(line) {
                self.numbered_run + 1
            } else {
                0
            };
            if self.numbered_run == Self::SUSPICIOUS_RUN {
                warnings.push(format!(
                    "many rows such as {} end in a number, which is read as part of the word",
                    excerpt(line)
                ));
            }
        }
        fields.set(line, 1);
        Ok(())
    }
}

#[inline]
fn is_numbered(line: &str) -> bool {
    let digits = line.bytes().rev().take_while(u8::is_ascii_digit).count();
    digits > 0 && line[..line.len() - digits].ends_with(|c| is_space(c) || matches!(c, ',' | ';'))
}

#[cold]
fn unlike_plain(line: &str, cause: impl Into<Message>) -> Error {
    Error::new(
        ErrorKind::MalformedRow,
        Message::from(excerpt(line)).then(" ").then(cause),
    )
}
