//! Counts the words of running text.

use ahash::AHashMap;
use unicode_segmentation::UnicodeSegmentation;

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::plan::Plan;
use crate::wordlist::input::lines::Lines;
use crate::wordlist::parse::fields::Fields;
use crate::wordlist::parse::form::Form;
use crate::wordlist::syntax::blanks::trim;
use crate::wordlist::types::error::Error;

/// Any file would pass for running text, so it is never recognised, only asked for.
pub(super) fn plan(file: &File<'_>) -> Result<Plan, Error> {
    const NAME: &str = "running text";
    file.refuse_header(NAME)?;
    Ok(Plan::new(WordCounter::default(), NAME))
}

#[derive(Clone, Copy)]
struct Tally {
    count: u64,
    first_line: u64,
    order: usize,
}

#[derive(Default)]
struct WordCounter {
    counting: AHashMap<Box<str>, Tally>,
    /// The finished counts, with the first word of the text last.
    counted: Vec<(Box<str>, Tally)>,
}

impl WordCounter {
    fn count(&mut self, line: &str, first_line: u64) {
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
    fn pop(&mut self) -> Option<(Box<str>, Tally)> {
        if !self.counting.is_empty() {
            self.counted.extend(std::mem::take(&mut self.counting));
            self.counted
                .sort_unstable_by_key(|(_, tally)| std::cmp::Reverse(tally.order));
        }
        self.counted.pop()
    }
}

impl Form for WordCounter {
    /// Counts the words in about the next MiB.
    fn prepare(&mut self, lines: &mut Lines<'_>) -> Result<bool, Error> {
        let mut bytes = 0;
        while lines.advance()? {
            lines.check_encoding()?;
            self.count(trim(lines.current()), lines.number());
            bytes += lines.current().len() + 1;
            if bytes >= 1 << 20 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn next_row(
        &mut self,
        lines: &mut Lines<'_>,
        fields: &mut Fields,
    ) -> Result<Option<u64>, Error> {
        while self.prepare(lines)? {}
        Ok(self.pop().map(|(word, tally)| {
            fields.set(&word, tally.count);
            tally.first_line
        }))
    }
}
