//! The forms and columns that a caller can ask for.

use std::fmt;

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
    /// `jsonl` or `json`: one JSON object a line, or one JSON document.
    JsonLines,
    /// `aspell`: an aspell personal word list.
    Aspell,
    /// `hunspell`: a Hunspell `.dic` file.
    Hunspell,
    /// `text`: running text, whose words are counted. It is never chosen automatically.
    Text,
    /// `columns`: columns separated by spaces, such as a word, a count and a tag.
    Columns,
    /// `cspell`: one word a line, where `#` starts a comment and `!` marks a forbidden word.
    Cspell,
    /// `vim`: the word list of Vim's spell checker.
    Vim,
}

/// Each format's names, the usual one first.
pub(super) const FORMAT_NAMES: [(Format, &[&str]); 13] = [
    (Format::Auto, &["auto"]),
    (Format::Plain, &["plain"]),
    (Format::WordCount, &["word-count", "symspell"]),
    (Format::CountWord, &["count-word", "uniq"]),
    (Format::Tsv, &["tsv"]),
    (Format::Csv, &["csv"]),
    (Format::Columns, &["columns"]),
    (Format::JsonLines, &["jsonl", "json"]),
    (Format::Aspell, &["aspell"]),
    (Format::Cspell, &["cspell"]),
    (Format::Vim, &["vim"]),
    (Format::Hunspell, &["hunspell"]),
    (Format::Text, &["text"]),
];

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let found = FORMAT_NAMES.iter().find(|(format, _)| format == self);
        f.pad(found.map_or("", |(_, names)| names[0]))
    }
}

/// A column of a table, or a key of JSON. It parses from a number, a name or `none`.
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

impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Name(name) => f.pad(name),
            Self::None => f.pad("none"),
        }
    }
}
