//! What is known of a file when its form is decided.

use crate::wordlist::input::lines::{Sample, SampleLine};
use crate::wordlist::syntax::blanks::trim;
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::message::Message;
use crate::wordlist::types::options::ReadOptions;
use crate::wordlist::types::printable::excerpt;

pub(super) struct File<'a> {
    pub(super) sample: Sample<'a>,
    pub(super) lines: Vec<SampleLine<'a>>,
    pub(super) extension: &'a str,
    pub(super) options: &'a ReadOptions,
}

impl<'a> File<'a> {
    pub(super) fn first(&self) -> &'a str {
        self.lines.first().map_or("", |line| trim(line.text))
    }

    /// The bytes of the sample that its first `count` lines take.
    pub(super) fn length_of(&self, count: usize) -> usize {
        self.lines[..count]
            .last()
            .map_or(0, |line| line.offset + line.text.len())
    }

    pub(super) fn share(&self, test: impl Fn(&str) -> bool) -> f64 {
        let passed = self
            .lines
            .iter()
            .filter(|line| test(trim(line.text)))
            .count();
        passed as f64 / self.lines.len().max(1) as f64
    }

    pub(super) fn ambiguous(&self, line: &SampleLine<'_>, cause: Message) -> Error {
        let cause = Message::from(excerpt(trim(line.text)))
            .then(" ")
            .then(cause);
        Error::new(ErrorKind::Ambiguous, cause).at_line(self.sample.line_at(line.offset))
    }
}
