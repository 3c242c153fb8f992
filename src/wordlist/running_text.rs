//! Counts the words of running text.

use ahash::AHashMap;
use unicode_segmentation::UnicodeSegmentation;

use super::lines::trim;

#[derive(Clone, Copy)]
pub(super) struct Tally {
    pub(super) count: u64,
    pub(super) first_line: u64,
    order: usize,
}

#[derive(Default)]
pub(super) struct WordCounter {
    counting: AHashMap<Box<str>, Tally>,
    /// The finished counts, with the first word of the text last.
    counted: Vec<(Box<str>, Tally)>,
}

impl WordCounter {
    pub(super) fn count(&mut self, line: &str, first_line: u64) {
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
    pub(super) fn pop(&mut self) -> Option<(Box<str>, Tally)> {
        if !self.counting.is_empty() {
            self.counted.extend(std::mem::take(&mut self.counting));
            self.counted
                .sort_unstable_by_key(|(_, tally)| std::cmp::Reverse(tally.order));
        }
        self.counted.pop()
    }
}
