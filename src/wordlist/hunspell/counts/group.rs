//! The rows and the forms that differ only in case or typography.

use crate::wordlist::hunspell::rules::spelling::Spelling;

/// A word of the dictionary that waits for its count.
pub(super) struct Known {
    pub(super) word: String,
    pub(super) is_suggestible: bool,
    pub(super) line: Option<u64>,
}

#[derive(Default)]
pub(super) struct Group {
    /// Each spelling once, with the sum of its counts.
    pub(super) rows: Vec<(String, u64)>,
    pub(super) known: Vec<Known>,
}

impl Group {
    pub(super) fn add_row(&mut self, word: String, count: u64) {
        match self.rows.iter_mut().find(|(listed, _)| *listed == word) {
            Some((_, sum)) => *sum = sum.saturating_add(count),
            None => {
                self.rows.reserve_exact(1);
                self.rows.push((word, count));
            }
        }
    }

    pub(super) fn add_known(&mut self, known: Known) {
        if self.find(&known.word).is_none() {
            self.known.reserve_exact(1);
            self.known.push(known);
        }
    }

    pub(super) fn find(&self, word: &str) -> Option<&Known> {
        self.known.iter().find(|known| known.word == word)
    }

    /// The known word that a writer meant by `word`: itself, or else the one with fewest capitals.
    pub(super) fn meant_by(&self, word: &str) -> Option<&Known> {
        let capitals = |it: &&Known| it.word.matches(char::is_uppercase).count();
        (self.find(word)).or_else(|| self.known.iter().min_by_key(capitals))
    }

    /// The count of a known word, if the list has one for it.
    ///
    /// In a list in lower case, `essen` counts for both `essen` and `Essen`. In another, each has
    /// its own row, and `The` at the start of sentences adds to `the`. The mistake `paris` counts
    /// for `Paris` only where that has no row.
    pub(super) fn count_of(
        &self,
        word: &str,
        is_lower_case: bool,
        spelling: &Spelling,
    ) -> Option<u64> {
        let sum = |counts: &dyn Fn(&str) -> bool| {
            let rows = self.rows.iter().filter(|(listed, _)| counts(listed));
            rows.map(|(_, count)| *count).reduce(u64::saturating_add)
        };
        if is_lower_case {
            if let [(_, count)] = self.rows[..] {
                return Some(count);
            }
            let lower = spelling.lower(word);
            return sum(&|listed| listed == word || listed == lower).or_else(|| sum(&|_| true));
        }
        let means_it = |listed: &str| self.meant_by(listed).is_some_and(|it| it.word == word);
        let is_right = |listed: &str| listed == word || listed.contains(char::is_uppercase);
        sum(&|listed| means_it(listed) && is_right(listed)).or_else(|| sum(&means_it))
    }
}
