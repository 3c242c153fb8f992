//! The options that messages advise.

use std::fmt;

use crate::wordlist::types::choices::{Column, Format};
use crate::{LoadMode, Split};

/// An option that a message names, with the value to give it if the message names one.
///
/// It displays by the library's name for it, as ``the option `format: plain` ``. A front end gives
/// its own spelling to [`Error::worded`](crate::wordlist::Error::worded) or
/// [`Notice::worded`](crate::wordlist::Notice::worded).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OptionHint {
    /// [`ReadOptions::format`](crate::wordlist::ReadOptions::format).
    Format(Format),
    /// [`ReadOptions::encoding`](crate::wordlist::ReadOptions::encoding).
    Encoding,
    /// [`ReadOptions::header`](crate::wordlist::ReadOptions::header).
    Header(bool),
    /// [`ReadOptions::word_column`](crate::wordlist::ReadOptions::word_column).
    WordColumn,
    /// [`ReadOptions::frequency_column`](crate::wordlist::ReadOptions::frequency_column).
    FrequencyColumn(Option<Column>),
    /// [`ReadOptions::payload_column`](crate::wordlist::ReadOptions::payload_column).
    PayloadColumn(Option<Column>),
    /// The mode of an import.
    Mode(LoadMode),
    /// [`Settings::with_split`](crate::Settings::with_split).
    Split(Split),
    /// Taking only the stems of a Hunspell dictionary.
    Stems,
    /// The list of counts for a Hunspell dictionary.
    Frequencies,
}

impl fmt::Display for OptionHint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let column = |column: &Option<Column>| column.as_ref().map(Column::to_string);
        let (name, value) = match self {
            Self::Format(format) => ("format", Some(format.to_string())),
            Self::Encoding => ("encoding", None),
            Self::Header(has_header) => ("header", Some(has_header.to_string())),
            Self::WordColumn => ("word_column", None),
            Self::FrequencyColumn(choice) => ("frequency_column", column(choice)),
            Self::PayloadColumn(choice) => ("payload_column", column(choice)),
            Self::Mode(mode) => ("mode", Some(format!("{mode:?}"))),
            Self::Split(split) => ("split", Some(format!("{split:?}"))),
            Self::Stems => ("stems", None),
            Self::Frequencies => ("frequencies", None),
        };
        match value {
            Some(value) => write!(f, "the option `{name}: {value}`"),
            None => write!(f, "the option `{name}`"),
        }
    }
}
