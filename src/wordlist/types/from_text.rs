//! Reads a format or a column from its name, as a front end is given it.

use std::str::FromStr;

use crate::wordlist::types::choices::{Column, FORMAT_NAMES, Format};
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::printable::excerpt;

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
