//! Why a list could not be read.

use std::{error, fmt, io};

use crate::wordlist::types::hint::OptionHint;
use crate::wordlist::types::message::Message;

/// Why a word list, or one row of it, could not be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The file could not be read, or its gzip stream is damaged.
    Io,
    /// The file is not text, or is text of a kind that is no word list.
    NotAWordList,
    /// A line has more than 4 MiB.
    LineTooLong,
    /// A format, encoding or column was asked for that does not exist.
    InvalidOption,
    /// Bytes do not fit the file's encoding.
    Encoding,
    /// The text can be read in more than one way, and an option has to choose.
    Ambiguous,
    /// A count is missing, or is not a whole number that fits 64 bits.
    InvalidCount,
    /// A row does not have the file's form.
    MalformedRow,
    /// The index does not accept a word or payload. The error's source is a [`crate::Error`].
    InvalidEntry,
    /// The [progress callback](crate::wordlist::Lists::on_progress) stopped the reading.
    Cancelled,
    /// The `.aff` file of a Hunspell dictionary is broken.
    InvalidAffixes,
}

/// A failure to read a word list. It displays as `FILE, line N: cause`.
#[derive(Debug)]
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
    kind: ErrorKind,
    file: String,
    line: Option<u64>,
    is_row_error: bool,
    cause: Message,
    source: Option<Box<dyn error::Error + Send + Sync>>,
}

impl Error {
    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The name of the list. It is empty if an option failed to parse.
    pub fn file(&self) -> &str {
        &self.0.file
    }

    /// The line at fault, counted from 1, if there is one.
    pub fn line(&self) -> Option<u64> {
        self.0.line
    }

    /// Whether one row alone is at fault, so that reading can go on with the next.
    pub fn is_row_error(&self) -> bool {
        self.0.is_row_error
    }

    /// The message, with each option that it advises as `spell` gives it.
    ///
    /// ```
    /// use nearword::wordlist::{OptionHint, ReadOptions};
    ///
    /// let error = ReadOptions::new().read("rooms", &b"1 Room 2\n3 Room 4\n"[..]).unwrap_err();
    /// let message = error.worded(|option| match option {
    ///     OptionHint::Format(format) => format!("File > Read as > {format}"),
    ///     other => other.to_string(),
    /// });
    /// assert!(message.contains("choose with File > Read as > word-count"));
    /// ```
    pub fn worded(&self, spell: impl Fn(&OptionHint) -> String) -> String {
        self.message().worded(spell)
    }

    pub(crate) fn message(&self) -> Message {
        let file = self.file();
        let place = match self.line() {
            Some(line) => format!("{file}, line {line}: "),
            None if file.is_empty() => String::new(),
            None => format!("{file}: "),
        };
        Message::from(place).then(self.0.cause.clone())
    }

    pub(crate) fn new(kind: ErrorKind, cause: impl Into<Message>) -> Self {
        Self(Box::new(Details {
            kind,
            file: String::new(),
            line: None,
            is_row_error: false,
            cause: cause.into(),
            source: None,
        }))
    }

    pub(crate) fn caused_by(
        kind: ErrorKind,
        source: impl error::Error + Send + Sync + 'static,
    ) -> Self {
        let mut error = Self::new(kind, source.to_string());
        error.0.source = Some(Box::new(source));
        error
    }

    pub(crate) fn io(source: io::Error) -> Self {
        Self::caused_by(ErrorKind::Io, source)
    }

    pub(crate) fn in_file(mut self, file: &str) -> Self {
        file.clone_into(&mut self.0.file);
        self
    }

    pub(crate) fn at_line(mut self, line: u64) -> Self {
        self.0.line = Some(line);
        self
    }

    pub(crate) fn in_row(mut self, line: u64) -> Self {
        self.0.is_row_error = true;
        self.at_line(line)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message().fmt(f)
    }
}

impl error::Error for Error {
    fn source(&self) -> Option<&(dyn error::Error + 'static)> {
        self.0.source.as_deref().map(|source| source as _)
    }
}
