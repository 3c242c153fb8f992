//! Values of the flags that shape a query.

use std::str::FromStr;

use clap::ValueEnum;
use nearword::{MAX_DISTANCE, Metric};

#[derive(Clone, Debug, PartialEq)]
pub enum Distance {
    Fixed(u8),
    Auto,
    /// The lengths from which one edit is allowed, two edits, and so on.
    AutoFrom(Vec<usize>),
    Any,
}

impl Distance {
    /// Reads a distance for a command other than `search`.
    pub fn bounded(text: &str) -> Result<Self, String> {
        match text.parse()? {
            Self::Any => Err(format!(
                "only search takes any; expected 0 to {MAX_DISTANCE}, or auto"
            )),
            distance => Ok(distance),
        }
    }
}

impl FromStr for Distance {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text {
            "auto" => return Ok(Self::Auto),
            "any" => return Ok(Self::Any),
            _ => {}
        }
        if let Some(list) = text.strip_prefix("auto:") {
            let lengths: Result<Vec<usize>, _> = list.split(',').map(str::parse).collect();
            return match lengths {
                Ok(lengths) if lengths.is_sorted() && lengths.len() <= MAX_DISTANCE.into() => {
                    Ok(Self::AutoFrom(lengths))
                }
                _ => Err(format!(
                    "expected 1 to {MAX_DISTANCE} lengths in rising order, as in auto:3,6"
                )),
            };
        }
        match text.parse() {
            Ok(distance @ ..=MAX_DISTANCE) => Ok(Self::Fixed(distance)),
            _ => Err(format!(
                "expected 0 to {MAX_DISTANCE}, or auto; search also takes any"
            )),
        }
    }
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum MetricName {
    /// Inserting, deleting or replacing a character
    #[default]
    Levenshtein,
    /// The same, or swapping two neighbours
    Osa,
}

impl From<MetricName> for Metric {
    fn from(name: MetricName) -> Self {
        match name {
            MetricName::Levenshtein => Self::Levenshtein,
            MetricName::Osa => Self::Osa,
        }
    }
}
