//! Cuts decoded text into lines, with a bounded view of what lies ahead.

use crate::wordlist::input::decode::{Decoded, Decoder};
use crate::wordlist::syntax::blanks::{line_length, trim};
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::hint::OptionHint;
use crate::wordlist::types::limits::MAX_LINE_BYTES;
use crate::wordlist::types::message::Message;
use crate::wordlist::types::printable::excerpt;

fn count_line_ends(text: &str) -> u64 {
    let bytes = text.as_bytes();
    let ends = memchr::memchr2_iter(b'\n', b'\r', bytes);
    ends.filter(|&at| !bytes[at..].starts_with(b"\r\n")).count() as u64
}

/// The whole lines at the start of a file, from which its form is decided.
#[derive(Clone, Copy)]
pub(crate) struct Sample<'a> {
    pub(crate) text: &'a str,
    pub(crate) first_line: u64,
    pub(crate) is_whole_file: bool,
}

/// A line of the sample that is not blank.
#[derive(Clone, Copy)]
pub(crate) struct SampleLine<'a> {
    pub(crate) text: &'a str,
    pub(crate) offset: usize,
}

impl<'a> Sample<'a> {
    pub(crate) fn lines(&self) -> Vec<SampleLine<'a>> {
        let mut next = 0;
        let lines = self.text.split(['\n', '\r']).map(|text| {
            let offset = next;
            next += text.len() + 1;
            SampleLine { text, offset }
        });
        lines.filter(|line| !trim(line.text).is_empty()).collect()
    }

    /// What follows the first `length` bytes.
    pub(crate) fn after(&self, length: usize) -> Self {
        Self {
            text: &self.text[length..],
            first_line: self.line_at(length),
            is_whole_file: self.is_whole_file,
        }
    }

    pub(crate) fn line_at(&self, offset: usize) -> u64 {
        self.first_line + count_line_ends(&self.text[..offset])
    }
}

pub(crate) struct Lines<'a> {
    pub(crate) decoder: Decoder<'a>,
    buffer: Decoded,
    /// The current line is `start..end` of the buffer, without its line end.
    start: usize,
    end: usize,
    number: u64,
    /// The line ends inside the current line, once quoted cells have extended it.
    inner_line_ends: u64,
    /// Whether the next `advance` stays on the current line.
    held: bool,
}

impl<'a> Lines<'a> {
    const SAMPLE_BYTES: usize = 128 << 10;

    pub(crate) fn new(decoder: Decoder<'a>) -> Self {
        Self {
            decoder,
            buffer: Decoded::default(),
            start: 0,
            end: 0,
            number: 1,
            inner_line_ends: 0,
            held: true,
        }
    }

    #[inline]
    pub(crate) fn current(&self) -> &str {
        &self.buffer.text[self.start..self.end]
    }

    pub(crate) fn number(&self) -> u64 {
        self.number
    }

    /// Moves to the next line. Returns false at the end of the file.
    #[inline]
    pub(crate) fn advance(&mut self) -> Result<bool, Error> {
        if !std::mem::take(&mut self.held) {
            self.start = self.end;
            self.fill_to(2)?;
            self.start += match self.buffer.text.as_bytes()[self.start..] {
                [] => return Ok(false),
                [b'\r', b'\n', ..] => 2,
                _ => 1,
            };
            self.number += 1 + std::mem::take(&mut self.inner_line_ends);
        }
        let mut length = 0;
        loop {
            length += line_length(&self.buffer.text[self.start + length..]);
            if length > MAX_LINE_BYTES {
                let cause = "the line is longer than 4 MiB, so this is not a word list";
                return Err(Error::new(ErrorKind::LineTooLong, cause).at_line(self.number));
            }
            if self.start + length < self.buffer.text.len() || !self.fill()? {
                self.end = self.start + length;
                return Ok(self.start < self.buffer.text.len());
            }
        }
    }

    /// The decoded text from the next line on, if it can be had with no work and has no fault.
    #[inline]
    pub(crate) fn upcoming(&self) -> Option<&str> {
        if self.held || self.inner_line_ends > 0 || !self.buffer.faults.is_empty() {
            return None;
        }
        let line_end = match self.buffer.text.as_bytes().get(self.end..)? {
            [b'\r', b'\n', ..] => 2,
            _ => 1,
        };
        self.buffer.text.get(self.end + line_end..)
    }

    /// Moves to the next line, given the length of [`Self::upcoming`] and its own.
    #[inline]
    pub(crate) fn accept(&mut self, upcoming: usize, length: usize) {
        self.start = self.buffer.text.len() - upcoming;
        self.end = self.start + length;
        self.number += 1;
    }

    /// Fails, as a row error, if the current line had bytes that did not fit the encoding.
    #[inline]
    pub(crate) fn check_encoding(&mut self) -> Result<(), Error> {
        let mut is_faulty = false;
        while let Some(&fault) = self
            .buffer
            .faults
            .front()
            .filter(|&&fault| fault < self.end)
        {
            is_faulty |= fault >= self.start;
            self.buffer.faults.pop_front();
        }
        if is_faulty {
            Err(self.encoding_error())
        } else {
            Ok(())
        }
    }

    #[cold]
    fn encoding_error(&self) -> Error {
        let cause = format!(
            "{} is not in {}, as the file was taken to be; mend the line or pass ",
            excerpt(self.current()),
            self.decoder.encoding().name()
        );
        let cause = Message::from(cause).option(OptionHint::Encoding);
        Error::new(ErrorKind::Encoding, cause).in_row(self.number)
    }

    /// The current line and what follows it, as far as one row may reach.
    pub(crate) fn ahead(&mut self) -> Result<&str, Error> {
        self.fill_to(MAX_LINE_BYTES + 1)?;
        Ok(&self.buffer.text[self.start..])
    }

    /// Makes the first `length` bytes of [`Self::ahead`] the current line.
    pub(crate) fn extend_to(&mut self, length: usize) {
        if self.start + length > self.end {
            self.end = self.start + length;
            self.inner_line_ends = count_line_ends(self.current());
        }
    }

    /// Passes over blank lines and shows what follows, without consuming it.
    pub(crate) fn sample(&mut self) -> Result<Sample<'_>, Error> {
        // A JSON document may be one long line. Any other form will meet that error again.
        loop {
            match self.advance() {
                Ok(true) if trim(self.current()).is_empty() => {}
                Err(error) if error.kind() != ErrorKind::LineTooLong => return Err(error),
                _ => break,
            }
        }
        self.held = true;
        self.fill_to(Self::SAMPLE_BYTES + 1)?;
        let mut length = Self::SAMPLE_BYTES;
        let is_whole_file = loop {
            let rest = &self.buffer.text.as_bytes()[self.start..];
            let beyond = rest.get(length..).unwrap_or_default();
            if let Some(at) = memchr::memchr2(b'\n', b'\r', beyond) {
                length += at;
                break false;
            }
            length = rest.len();
            if length > Self::SAMPLE_BYTES + MAX_LINE_BYTES {
                break false;
            }
            if !self.fill()? {
                break true;
            }
        };
        let text = &self.buffer.text[self.start..self.start + length];
        Ok(Sample {
            text,
            first_line: self.number,
            is_whole_file,
        })
    }

    /// Consumes the first `length` bytes of the sample, which end where a line starts or ends.
    pub(crate) fn skip(&mut self, length: usize) {
        self.number += count_line_ends(&self.buffer.text[self.start..self.start + length]);
        self.start += length;
        self.end = self.start;
    }

    /// Consumes the first `length` bytes of [`Self::ahead`], for a form that does not go by lines.
    /// Fails, as a row error, if they did not fit the encoding.
    pub(crate) fn take(&mut self, length: usize) -> Result<&str, Error> {
        self.end = self.start + length;
        let checked = self.check_encoding();
        self.skip(length);
        checked.map(|()| &self.buffer.text[self.start - length..self.start])
    }

    #[inline]
    fn fill_to(&mut self, length: usize) -> Result<(), Error> {
        while self.buffer.text.len() - self.start < length && self.fill()? {}
        Ok(())
    }

    #[cold]
    fn fill(&mut self) -> Result<bool, Error> {
        // Waiting until half is spent keeps the copying linear under a long look-ahead.
        let spent = self.start;
        if spent > self.buffer.text.len() / 2 {
            self.buffer.text.drain(..spent);
            self.buffer.faults.retain(|&fault| fault >= spent);
            self.buffer
                .faults
                .iter_mut()
                .for_each(|fault| *fault -= spent);
            (self.start, self.end) = (0, self.end.saturating_sub(spent));
        }
        self.decoder.append_to(&mut self.buffer)
    }
}
