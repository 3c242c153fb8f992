//! Lists with a space between word and count, in either order.

use crate::wordlist::forms::fields::Fields;
use crate::wordlist::input::lines::SampleLine;
use crate::wordlist::syntax::blanks::{is_space, trim};
use crate::wordlist::syntax::count;
use crate::wordlist::types::choices::Format;
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::message::{Message, Warnings};
use crate::wordlist::types::printable::excerpt;

/// The spaces of any script in `line`, each with the text before and after it. A no-break or thin
/// space between digits is not one, because it separates thousands.
#[inline]
fn gaps(line: &str) -> impl DoubleEndedIterator<Item = (&str, &str, &str)> {
    let is_digit = |c: char| c.is_ascii_digit();
    line.match_indices(is_space)
        .map(|(at, gap)| (&line[..at], gap, &line[at + gap.len()..]))
        .filter(move |&(before, gap, after)| {
            !(matches!(gap, "\u{a0}" | "\u{2009}" | "\u{202f}")
                && before.ends_with(is_digit)
                && after.starts_with(is_digit))
        })
}

/// Splits a trimmed line into all before its last space, and all after.
#[inline]
pub(crate) fn split_last(line: &str) -> Option<(&str, &str)> {
    let (word, _, count) = gaps(line).next_back()?;
    Some((trim(word), count))
}

/// Splits a trimmed line into all after its first space, and all before.
#[inline]
pub(crate) fn split_first(line: &str) -> Option<(&str, &str)> {
    let (count, _, word) = gaps(line).next()?;
    Some((trim(word), count))
}

/// Splits `the 1 234 567` into its word and its count, if the count has spaces in it.
fn split_spaced(line: &str) -> Option<(&str, &str)> {
    let mut found = None;
    let (mut rest, mut group) = line.rsplit_once(' ')?;
    while group.len() == 3 && count::is_digits(group) {
        let Some((before, gap, after)) = gaps(rest).next_back() else {
            break;
        };
        (rest, group) = (before, after);
        if group.len() <= 3 && count::is_digits(group) && !group.starts_with('0') {
            found = Some((trim(rest), &line[rest.len() + gap.len()..]));
        }
        if gap != " " {
            break;
        }
    }
    found
}

/// Whether `Route 66 100` has the count 66 100 or 100.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Spaces {
    GroupDigits,
    EndTheWord,
    /// No count has yet been large enough to show.
    Unknown,
}

pub(crate) struct Counted {
    count_is_first: bool,
    spaces: Spaces,
    dots_group: bool,
    /// Whether any number will do, because its value is not wanted.
    ignores_counts: bool,
}

impl Counted {
    pub(crate) fn count_first(rows: &[SampleLine<'_>]) -> Self {
        let mut counts = rows.iter().filter_map(|row| split_first(trim(row.text)));
        let dots_group = counts.any(|(_, count)| count::shows_grouping_dots(count));
        Self {
            count_is_first: true,
            spaces: Spaces::EndTheWord,
            dots_group,
            ignores_counts: false,
        }
    }

    /// `is_chosen` says that the caller named this form, which settles a doubt about spaces.
    pub(crate) fn count_last(
        rows: &[SampleLine<'_>],
        is_chosen: bool,
        warnings: &mut Warnings,
    ) -> Self {
        let lines = || rows.iter().map(|row| trim(row.text));
        let pairs = || lines().filter_map(split_last);
        let spaced: Vec<_> = lines().filter_map(split_spaced).collect();
        let ends_in_number = |word| split_last(word).is_some_and(|(_, end)| count::is_digits(end));
        let spaces = if pairs().any(|(_, count)| count.len() > 3 && count::is_number(count)) {
            Spaces::EndTheWord
        } else if spaced.iter().any(|(_, count)| count.contains(" 0")) {
            Spaces::GroupDigits
        } else if is_chosen
            || pairs().filter(|(word, _)| ends_in_number(word)).count() > spaced.len()
        {
            Spaces::EndTheWord
        } else if spaced.len() * 2 >= rows.len().max(3)
            || spaced
                .iter()
                .any(|(word, _)| !word.starts_with(char::is_uppercase))
        {
            Spaces::GroupDigits
        } else {
            Spaces::Unknown
        };
        if let (Spaces::GroupDigits, Some((word, count))) = (spaces, spaced.first()) {
            warnings.push(format!(
                "spaces in counts separate thousands, so {} has the count {count}",
                excerpt(word)
            ));
        }
        let dots_group = pairs().any(|(_, count)| count::shows_grouping_dots(count));
        Self {
            count_is_first: false,
            spaces,
            dots_group,
            ignores_counts: false,
        }
    }

    pub(crate) fn ignoring_counts(self, ignores_counts: bool) -> Self {
        Self {
            ignores_counts,
            ..self
        }
    }

    /// Whether a word followed by so many digits leaves no doubt about spaces in the count.
    #[inline]
    pub(crate) fn admits_bare(&self, word: &str, digits: usize) -> bool {
        let may_be_spaced = || digits > 3 || word.ends_with(|c: char| c.is_ascii_digit());
        !self.count_is_first && (self.spaces == Spaces::EndTheWord || !may_be_spaced())
    }

    /// Reads a trimmed line. Returns false for the row in which `uniq -c` counts blank lines.
    #[inline]
    pub(crate) fn parse(&mut self, line: &str, fields: &mut Fields) -> Result<bool, Error> {
        let pair = if self.count_is_first {
            split_first(line)
        } else {
            self.split_last(line)?
        };
        let Some((word, count)) = pair else {
            let is_blank = self.count_is_first && count::is_digits(line);
            return if is_blank {
                Ok(false)
            } else {
                Err(no_count(line))
            };
        };
        match count::parse(count, self.dots_group) {
            Ok(count) => fields.set(word, count),
            Err(count::BadCount::NotANumber) => return Err(no_count(line)),
            Err(_) if self.ignores_counts => fields.set(word, 1),
            Err(bad) => return Err(bad.error(count)),
        }
        Ok(true)
    }

    #[inline]
    fn split_last<'a>(&mut self, line: &'a str) -> Result<Option<(&'a str, &'a str)>, Error> {
        let pair = split_last(line);
        let Some((word, count)) = pair.filter(|_| self.spaces != Spaces::EndTheWord) else {
            return Ok(pair);
        };
        let is_unspaced = count.len() > 3 && count::is_digits(count);
        let spaced = word
            .ends_with(|c: char| c.is_ascii_digit())
            .then(|| split_spaced(line));
        let cause = match (self.spaces, spaced.flatten()) {
            (Spaces::GroupDigits, Some(spaced)) => return Ok(Some(spaced)),
            (Spaces::GroupDigits, None) if is_unspaced => {
                "has no space in its count, though other rows were read as having one"
            }
            (_, Some(_)) => "may have a space in its count, or a number in its word",
            (_, None) => {
                if is_unspaced {
                    self.spaces = Spaces::EndTheWord;
                }
                return Ok(pair);
            }
        };
        let cause = Message::from(format!("{} {cause}; pass ", excerpt(line)))
            .format(Format::WordCount)
            .then(" if only the last number is the count");
        Err(Error::new(ErrorKind::Ambiguous, cause))
    }
}

#[cold]
fn no_count(line: &str) -> Error {
    let cause = format!(
        "{} has no count, though the list is read as having counts; \
         if each line is a whole word, pass ",
        excerpt(line)
    );
    Error::new(
        ErrorKind::InvalidCount,
        Message::from(cause).format(Format::Plain),
    )
}
