//! Counts the words of running text.

use ahash::AHashMap;
use unicode_segmentation::UnicodeSegmentation;

use crate::wordlist::syntax::blanks::trim;

#[derive(Clone, Copy)]
pub(crate) struct Tally {
    pub(crate) count: u64,
    pub(crate) first_line: u64,
    order: usize,
}

#[derive(Default)]
pub(crate) struct WordCounter {
    counting: AHashMap<Box<str>, Tally>,
    /// The finished counts, with the first word of the text last.
    counted: Vec<(Box<str>, Tally)>,
}

impl WordCounter {
    pub(crate) fn count(&mut self, line: &str, first_line: u64) {
        for word in line.unicode_words().map(trim) {
            if let Some(tally) = self.counting.get_mut(word) {
                tally.count += 1;
            } else {
                let order = self.counting.len();
                self.counting.insert(
                    word.into(),
                    Tally {
                        count: 1,
                        first_line,
                        order,
                    },
                );
            }
        }
    }

    /// Once the text has ended, gives each word in the order of its first appearance.
    pub(crate) fn pop(&mut self) -> Option<(Box<str>, Tally)> {
        if !self.counting.is_empty() {
            self.counted.extend(std::mem::take(&mut self.counting));
            self.counted
                .sort_unstable_by_key(|(_, tally)| std::cmp::Reverse(tally.order));
        }
        self.counted.pop()
    }
}
