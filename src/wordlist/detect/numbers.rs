//! Tells counts from other numbers by their values.

use std::fmt;

use crate::wordlist::syntax::count;
use crate::wordlist::types::choices::Column;
use crate::wordlist::types::hint::OptionHint;
use crate::wordlist::types::message::Message;

/// What a column of whole numbers looks like, if not like counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Look {
    /// `01067`, `80331`: one length, with leading zeros or over many rows. Counts spread widely.
    Codes,
    /// `1942`, `1979`, `1958`.
    Years,
    /// `1`, `2`, `3`.
    RowNumbers,
    /// Of one length over a few rows, or ever rising. Counts can be so by chance.
    PerhapsIds,
}

impl Look {
    /// The warning for a list whose numbers are read as counts in spite of their look.
    pub(crate) fn read_as_counts(self) -> Message {
        let warning = format!(
            "the numbers are assumed to be counts, though they look like {self}; to leave them out, pass "
        );
        Message::from(warning).option(OptionHint::FrequencyColumn(Some(Column::None)))
    }
}

impl fmt::Display for Look {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Codes | Self::PerhapsIds => "ids or postcodes",
            Self::Years => "years",
            Self::RowNumbers => "row numbers",
        })
    }
}

pub(crate) fn look_of<'a>(cells: impl Iterator<Item = &'a str>) -> Option<Look> {
    let texts: Vec<_> = cells.filter(|text| count::is_number(text)).collect();
    let values = texts.iter().map(|text| text.parse::<u64>().ok());
    let values: Vec<_> = values.collect::<Option<_>>()?;
    let (rows, length) = (values.len(), texts.first()?.len());
    let has_one_length = texts.iter().all(|text| text.len() == length);
    if has_one_length && length >= 3 && texts.iter().any(|text| text.starts_with('0')) {
        return Some(Look::Codes);
    }
    if rows < 3 || values.iter().all(|&value| value == values[0]) {
        return None;
    }
    let recent = values.iter().filter(|&&value| value >= 1700).count();
    let rises = values.is_sorted_by(|above, below| above < below);
    let steps_of_one = values.windows(2).filter(|it| it[0].abs_diff(it[1]) == 1);
    // The top of a list that is sorted by count may have counts of one length, and so may
    // estimates in round hundreds.
    let is_even = has_one_length
        && !values.is_sorted_by(|above, below| above >= below)
        && values.iter().any(|value| value % 100 != 0);
    if values.iter().all(|value| (1000..=2100).contains(value)) && recent * 2 > rows {
        Some(Look::Years)
    } else if rises && steps_of_one.count() * 10 >= (rows - 1) * 9 {
        Some(Look::RowNumbers)
    } else if is_even && length >= 5 && rows >= 20 {
        Some(Look::Codes)
    } else {
        (is_even && length >= 5 || (rises || is_even && length == 4) && rows >= 20)
            .then_some(Look::PerhapsIds)
    }
}

/// As [`look_of`], where the numbers are read as counts in any case. A few rows that are counted
/// 1, 2, 3 are not worth a warning.
pub(crate) fn doubt_about<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> Option<Look> {
    let is_short = cells.clone().nth(7).is_none();
    look_of(cells).filter(|&look| !is_short || look != Look::RowNumbers)
}

/// Whether these may be degrees: all within 180 of zero, most with a fraction, and not all shares.
pub(crate) fn may_be_degrees<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let values = cells.filter_map(|text| text.replace(',', ".").parse::<f64>().ok());
    let values: Vec<_> = values.collect();
    let fractions = values.iter().filter(|value| value.fract() != 0.0).count();
    fractions * 2 > values.len()
        && values.iter().all(|value| value.abs() <= 180.0)
        && values.iter().any(|value| !(0.0..=1.0).contains(value))
}
