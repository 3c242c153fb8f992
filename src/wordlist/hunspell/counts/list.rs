//! A list of words with counts.

/// A list in lower case may have a capital in one row of so many, in placeholders such as `<UNK>`.
const ROWS_PER_STRAY_CAPITAL: usize = 1000;

#[derive(Default)]
pub(crate) struct CountList {
    pub(super) rows: Vec<(Box<str>, u64)>,
    rows_with_capitals: usize,
    has_sharp_s: bool,
}

impl CountList {
    pub(crate) fn push(&mut self, word: &str, count: u64) {
        self.rows_with_capitals += usize::from(word.contains(char::is_uppercase));
        self.has_sharp_s |= word.contains('ß');
        self.rows.push((word.into(), count));
    }

    /// Whether its maker took the capitals away, so that `essen` counts `Essen` too.
    pub(super) fn is_lower_case(&self) -> bool {
        self.rows_with_capitals <= self.rows.len() / ROWS_PER_STRAY_CAPITAL
    }

    /// Whether its maker may have used Unicode's case folding, which makes `Straße` `strasse`.
    pub(super) fn may_be_folded(&self) -> bool {
        self.is_lower_case() && !self.has_sharp_s
    }
}
