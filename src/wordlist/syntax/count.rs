//! Counts as people and spreadsheets write them.

use crate::wordlist::types::choices::Column;
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::hint::OptionHint;
use crate::wordlist::types::message::Message;
use crate::wordlist::types::printable::excerpt;

/// Stands in the frequency column of a hidden word.
pub(crate) const HIDDEN: &str = "hidden";
/// Stands in the fourth column of a word that is known but never suggested.
pub(crate) const NO_SUGGEST: &str = "nosuggest";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BadCount {
    NotANumber,
    Negative,
    Fraction,
    TooLarge,
    /// `1.234`, in a file that does not show what its dots mean.
    DotUnclear,
}

impl BadCount {
    #[cold]
    pub(crate) fn error(self, text: &str) -> Error {
        let (kind, cause) = match self {
            Self::NotANumber => (ErrorKind::InvalidCount, "is not a number"),
            Self::Negative => (ErrorKind::InvalidCount, "is negative"),
            Self::Fraction => (ErrorKind::InvalidCount, "is not a whole number"),
            Self::TooLarge => (ErrorKind::InvalidCount, "does not fit in 64 bits"),
            Self::DotUnclear => (
                ErrorKind::Ambiguous,
                "may have a decimal point or a thousands separator; write it without the dot",
            ),
        };
        let message = Message::from(format!("the count {} {cause}", excerpt(text)));
        let no_counts = OptionHint::FrequencyColumn(Some(Column::None));
        let message = match self {
            Self::NotANumber => message,
            Self::Fraction => message
                .then("; scale the counts up, or pass ")
                .option(no_counts)
                .then(" to ignore them"),
            _ => message
                .then("; to ignore the counts, pass ")
                .option(no_counts),
        };
        Error::new(kind, message)
    }
}

/// Reads a count exactly. `dots_group` says that `1.234` is 1234.
#[inline]
pub(crate) fn parse(text: &str, dots_group: bool) -> Result<u64, BadCount> {
    text.parse().or_else(|_| parse_formatted(text, dots_group))
}

/// Reads a number in JSON's grammar, where a dot never separates thousands: `12.000` is 12.
pub(crate) fn parse_json(number: &str) -> Result<u64, BadCount> {
    if let Some(magnitude) = number.strip_prefix('-') {
        return negated(parse_json(magnitude));
    }
    let (mantissa, exponent) = number.split_once(['e', 'E']).unwrap_or((number, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    // No line has enough digits to make up for an exponent beyond 32 bits.
    let extreme = if exponent.starts_with('-') {
        i32::MIN
    } else {
        i32::MAX
    };
    scale(whole, fraction, exponent.parse().unwrap_or(extreme).into())
}

/// Whether text is meant as a number, be it a valid count or not.
pub(crate) fn is_number(text: &str) -> bool {
    parse(text, true) != Err(BadCount::NotANumber)
}

/// Whether text is a number in which a dot can only separate thousands: `1.234.567`, `1.234,00`.
pub(crate) fn shows_grouping_dots(text: &str) -> bool {
    let after_dot = text.split_once('.').map(|(_, rest)| rest);
    after_dot.is_some_and(|rest| rest.contains(['.', ','])) && parse(text, false).is_ok()
}

pub(crate) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn parse_formatted(text: &str, dots_group: bool) -> Result<u64, BadCount> {
    // Japanese and Chinese keyboards type digits in full width.
    let wide_digit = |c: char| char::from_digit(u32::from(c).checked_sub('０'.into())?, 10);
    if text.starts_with(|c| wide_digit(c).is_some()) {
        let narrow: String = text.chars().map(|c| wide_digit(c).unwrap_or(c)).collect();
        return parse(&narrow, dots_group);
    }
    let unsigned = text.strip_prefix(['+', '-', '\u{2212}']).unwrap_or(text);
    if !unsigned.starts_with(|c: char| c.is_ascii_digit()) {
        return Err(BadCount::NotANumber);
    }
    let (mantissa, exponent) = match unsigned.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => (
            mantissa,
            Some(exponent.parse::<i16>().map_err(|_| BadCount::NotANumber)?),
        ),
        None => (unsigned, None),
    };
    let (whole, fraction) = if exponent.is_none() && is_grouped(mantissa) {
        if !dots_group && mantissa.matches('.').count() == 1 {
            return Err(BadCount::DotUnclear);
        }
        (mantissa, "")
    } else {
        match mantissa.rsplit_once(['.', ',']) {
            Some((whole, fraction))
                if is_digits(fraction) && !whole.contains(&mantissa[whole.len()..][..1]) =>
            {
                (whole, fraction)
            }
            _ => (mantissa, ""),
        }
    };
    if !is_digits(whole) && !is_grouped(whole) {
        return Err(BadCount::NotANumber);
    }
    let magnitude = scale(whole, fraction, exponent.unwrap_or(0).into());
    match unsigned.len() < text.len() && !text.starts_with('+') {
        true => negated(magnitude),
        false => magnitude,
    }
}

/// Programs that count in floats write `-0`, which is zero.
fn negated(magnitude: Result<u64, BadCount>) -> Result<u64, BadCount> {
    (magnitude.ok().filter(|&value| value == 0)).ok_or(BadCount::Negative)
}

/// Works on the digits, because a float would round counts above 2^53.
fn scale(whole: &str, fraction: &str, exponent: i64) -> Result<u64, BadCount> {
    let whole = whole.bytes().filter(u8::is_ascii_digit);
    let mut places = whole.clone().count() as i64 + exponent;
    let mut value = 0_u64;
    for digit in whole
        .chain(fraction.bytes())
        .map(|byte| u64::from(byte - b'0'))
    {
        if places > 0 {
            let next = value
                .checked_mul(10)
                .and_then(|value| value.checked_add(digit));
            value = next.ok_or(BadCount::TooLarge)?;
            places -= 1;
        } else if digit != 0 {
            return Err(BadCount::Fraction);
        }
    }
    (0..places.min(20)).try_fold(value, |value, _| {
        value.checked_mul(10).ok_or(BadCount::TooLarge)
    })
}

/// Whether text is digits in groups, with one kind of separator: `1,234,567` or `12,34,567`.
fn is_grouped(text: &str) -> bool {
    let Some(separator) = text.chars().find(|c| !c.is_ascii_digit()) else {
        return false;
    };
    let mut groups = text.split(separator);
    let (first, last) = (
        groups.next().unwrap_or_default(),
        groups.next_back().unwrap_or_default(),
    );
    ",. '_\u{a0}\u{2009}\u{202f}\u{2019}".contains(separator)
        && is_digits(first)
        && first.len() <= 3
        && !first.starts_with('0')
        && is_digits(last)
        && last.len() == 3
        && groups.all(|g| is_digits(g) && (g.len() == 3 || (g.len() == 2 && separator == ',')))
}
