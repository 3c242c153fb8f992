//! Weighs whether a space separates word and count, or the words of a phrase.

use ahash::AHashSet;

use crate::wordlist::input::lines::SampleLine;
use crate::wordlist::syntax::blanks::trim;
use crate::wordlist::syntax::count;
use crate::wordlist::syntax::gaps::{split_first, split_last, without_remark};

/// How well the rows fit a word with a count on one side.
pub(crate) struct Fit<'a> {
    pub(crate) share: f64,
    pub(crate) pairs: Vec<(&'a str, &'a str)>,
    pub(crate) misfit: Option<SampleLine<'a>>,
}

impl<'a> Fit<'a> {
    pub(crate) fn new(rows: &[SampleLine<'a>], count_is_first: bool) -> Self {
        let split = if count_is_first {
            split_first
        } else {
            split_last
        };
        let (mut pairs, mut misfit, mut blanks) = (Vec::new(), None, 0);
        for row in rows {
            let line = without_remark(trim(row.text));
            // `Agent 007` has no count, but `the 1 007` may.
            let is_count = |&(word, count): &(&str, &str)| {
                let is_padded =
                    count.starts_with('0') && count.len() > 1 && count::is_digits(count);
                count::is_number(count)
                    && (!is_padded || word.ends_with(|c: char| c.is_ascii_digit()))
            };
            match split(line).filter(is_count) {
                Some(pair) => pairs.push(pair),
                None if count_is_first && row.text.starts_with(' ') && count::is_digits(line) => {
                    blanks += 1;
                }
                None => misfit = misfit.or(Some(*row)),
            }
        }
        Self {
            share: pairs.len() as f64 / (rows.len() - blanks).max(1) as f64,
            pairs,
            misfit,
        }
    }

    /// Whether most words are capitalised, as those of `Route 66` and `10 Downing Street` are.
    pub(crate) fn has_names(&self) -> bool {
        let names = self
            .pairs
            .iter()
            .filter(|(word, _)| word.starts_with(char::is_uppercase));
        names.count() * 2 > self.pairs.len()
    }

    /// Whether most words hold a delimiter of CSV.
    pub(crate) fn has_delimited_words(&self) -> bool {
        let delimited = self
            .pairs
            .iter()
            .filter(|(word, _)| word.contains([',', ';', '|']));
        delimited.count() * 2 > self.pairs.len()
    }

    pub(crate) fn repeated_word(&self) -> Option<&'a str> {
        let mut seen = AHashSet::new();
        self.pairs
            .iter()
            .map(|&(word, _)| word)
            .find(|&word| !seen.insert(word))
    }

    /// Whether a few words recur with ever new numbers: `Room 1`, `Room 2` and so on.
    pub(crate) fn is_series(&self) -> bool {
        let words: AHashSet<_> = self.pairs.iter().map(|(word, _)| word).collect();
        let pairs: AHashSet<_> = self.pairs.iter().collect();
        self.pairs.len() >= 8 && words.len() * 4 <= pairs.len() && pairs.len() == self.pairs.len()
    }
}

/// Whether counts are aligned on the right as `uniq -c` has them, in 7 columns or, on BSD, in 4.
pub(crate) fn is_uniq(rows: &[SampleLine<'_>]) -> bool {
    let is_aligned = |row: &SampleLine<'_>| {
        let indent = row.text.len() - row.text.trim_start_matches(' ').len();
        let digits = row.text[indent..]
            .bytes()
            .take_while(u8::is_ascii_digit)
            .count();
        digits > 0 && (digits > 4 || matches!(indent + digits, 4 | 7))
    };
    rows.iter().any(|row| row.text.starts_with(' ')) && rows.iter().all(is_aligned)
}
