use std::{fmt, fs::File, io::Read, path::Path, str::FromStr};

use super::{Error, ErrorKind, Reader, codepage, error::excerpt};

/// The form of a word list. It parses from, and displays as, the name given for each variant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `auto`: decide from the start of the file.
    #[default]
    Auto,
    /// `plain`: each line is a word or phrase.
    Plain,
    /// `word-count`: a word, a space and a count, as SymSpell has it.
    WordCount,
    /// `count-word`: a count, a space and a word, as `uniq -c` prints it.
    CountWord,
    /// `tsv`: columns separated by tabs.
    Tsv,
    /// `csv`: columns separated by commas, semicolons or bars.
    Csv,
    /// `jsonl`: one JSON object a line.
    JsonLines,
    /// `aspell`: an aspell personal word list.
    Aspell,
    /// `hunspell`: a Hunspell `.dic` file.
    Hunspell,
    /// `text`: running text, whose words are counted. It is never chosen automatically.
    Text,
}

/// Each format's names, the usual one first.
const FORMAT_NAMES: [(Format, &[&str]); 10] = [
    (Format::Auto, &["auto"]),
    (Format::Plain, &["plain"]),
    (Format::WordCount, &["word-count", "symspell"]),
    (Format::CountWord, &["count-word", "uniq"]),
    (Format::Tsv, &["tsv"]),
    (Format::Csv, &["csv"]),
    (Format::JsonLines, &["jsonl", "json"]),
    (Format::Aspell, &["aspell"]),
    (Format::Hunspell, &["hunspell"]),
    (Format::Text, &["text"]),
];

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found = FORMAT_NAMES
            .iter()
            .find(|(_, names)| names.iter().any(|known| known.eq_ignore_ascii_case(name)));
        found.map(|&(format, _)| format).ok_or_else(|| {
            let known = FORMAT_NAMES.map(|(_, names)| names[0]).join(", ");
            let cause = format!("{} is not a format; choose from {known}", excerpt(name));
            Error::new(ErrorKind::InvalidOption, cause)
        })
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let found = FORMAT_NAMES.iter().find(|(format, _)| format == self);
        f.pad(found.map_or("", |(_, names)| names[0]))
    }
}

/// A column of a table, or a key of JSON Lines. It parses from a number, a name or `none`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Column {
    /// The column at this position, counted from 1.
    Number(usize),
    /// The column with this heading, in any letter case.
    Name(String),
    /// No column: every frequency is 1, or no entry has a payload.
    None,
}

impl FromStr for Column {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        match text.parse() {
            Ok(number @ 1..) => Ok(Self::Number(number)),
            Err(_) if text == "none" => Ok(Self::None),
            Err(_) if !text.is_empty() => Ok(Self::Name(text.to_owned())),
            _ => Err(Error::new(
                ErrorKind::InvalidOption,
                "a column is a number from 1, a heading, or none",
            )),
        }
    }
}

impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Name(name) => f.pad(name),
            Self::None => f.pad("none"),
        }
    }
}

/// How to read a word list. Whatever is not set is detected.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ReadOptions {
    pub(super) format: Format,
    pub(super) encoding: Option<String>,
    pub(super) header: Option<bool>,
    pub(super) word_column: Option<Column>,
    pub(super) frequency_column: Option<Column>,
    pub(super) payload_column: Option<Column>,
}

impl ReadOptions {
    /// Options that detect everything.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the form of the list.
    pub fn format(mut self, format: Format) -> Self {
        self.format = format;
        self
    }

    /// Sets the encoding by a label such as `windows-1250` or `utf-16le`. A byte-order mark in the
    /// file goes before it. An unknown label fails when the list is opened.
    pub fn encoding(mut self, label: &str) -> Self {
        self.encoding = Some(label.to_owned());
        self
    }

    /// Sets whether the first row of a table, a counted list or a plain list is a header.
    pub fn header(mut self, has_header: bool) -> Self {
        self.header = Some(has_header);
        self
    }

    /// Sets the column that holds the words.
    pub fn word_column(mut self, column: Column) -> Self {
        self.word_column = Some(column);
        self
    }

    /// Sets the column that holds the frequencies.
    pub fn frequency_column(mut self, column: Column) -> Self {
        self.frequency_column = Some(column);
        self
    }

    /// Sets the column that holds the payloads.
    pub fn payload_column(mut self, column: Column) -> Self {
        self.payload_column = Some(column);
        self
    }

    /// Opens a file, and reads enough of it to decide its form.
    ///
    /// For a `.dic` file, the `.aff` file beside it is asked for the code page.
    pub fn open(&self, path: impl AsRef<Path>) -> Result<Reader<'static>, Error> {
        let path = path.as_ref();
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| Error::io(error).in_file(&name))?;
        let declared = codepage::declared_by_affix_file(path);
        Reader::new(&name, Box::new(file), self, declared)
    }

    /// Starts on a stream, and reads enough of it to decide its form. It needs no buffering.
    ///
    /// `name` appears in errors, and its extension settles some close calls.
    pub fn read<'a>(&self, name: &str, input: impl Read + 'a) -> Result<Reader<'a>, Error> {
        Reader::new(name, Box::new(input), self, None)
    }

    /// The choices for word, frequency and payload.
    pub(super) fn columns(&self) -> [Option<&Column>; 3] {
        [
            &self.word_column,
            &self.frequency_column,
            &self.payload_column,
        ]
        .map(Option::as_ref)
    }

    pub(super) fn ignores_counts(&self) -> bool {
        self.frequency_column == Some(Column::None)
    }

    /// Whether an option picks a column, and so says that the file has some.
    pub(super) fn picks_columns(&self) -> bool {
        let mut choices = self.columns().into_iter().flatten();
        choices.any(|column| *column != Column::None)
    }
}
