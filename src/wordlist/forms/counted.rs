//! Lists with a space between word and count, in either order.

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::fit::{self, Fit};
use crate::wordlist::detect::numbers::{self, Look};
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::input::lines::SampleLine;
use crate::wordlist::parse::bare::{self, BareRow};
use crate::wordlist::parse::fields::Fields;
use crate::wordlist::parse::form::{Line, LineForm};
use crate::wordlist::syntax::blanks::trim;
use crate::wordlist::syntax::count;
use crate::wordlist::syntax::gaps::{split_first, split_last, split_spaced, without_remark};
use crate::wordlist::types::choices::Format;
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::message::{Message, Warnings};
use crate::wordlist::types::printable::excerpt;

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    let rows = &file.lines[file.preamble_of_counted()..];
    if let Some(format) = side_of_postcodes(rows) {
        return Ok(Some(without_numbers(file, format, Look::Codes)));
    }
    let [last, first] = file.fits();
    let is_uniq = fit::is_uniq(rows);
    let count_is_first = first.share > last.share || (is_uniq && first.share == last.share);
    let (fit, format) = match count_is_first {
        true => (first, Format::CountWord),
        false => (last, Format::WordCount),
    };
    let Some(top) = rows.first().filter(|_| fit.share > 0.5) else {
        return Ok(None);
    };
    if count_is_first && is_uniq {
        return Ok(Some(plan(file, true)));
    }
    let undecided = |line, doubt: &str| {
        let cause = Message::from(format!("{doubt}; pass "))
            .format(format)
            .then(" if they are counts, or else ")
            .format(Format::Plain);
        Err(file.ambiguous(line, cause))
    };
    if first.share == last.share && !last.pairs.iter().any(|(word, _)| count::is_number(word)) {
        let cause = Message::from("has a number at each end, like the other rows; choose with ")
            .format(Format::WordCount)
            .then(", count-word, columns or plain");
        return Err(file.ambiguous(top, cause));
    }
    let misfits = rows.len() - fit.pairs.len();
    if fit.share < 0.75 && misfits > 1 && has_small_numbers(fit) && fit.has_names() {
        return Ok(None);
    }
    if let Some(misfit) = fit.misfit.filter(|_| fit.share < 0.9 && fit.has_names()) {
        return undecided(&misfit, "has no number, but most rows do");
    }
    if fit.is_series() {
        return undecided(top, "recurs with other numbers");
    }
    let numbers = fit.pairs.iter().map(|&(_, count)| count);
    if count_is_first && numbers::look_of(numbers.clone()) == Some(Look::RowNumbers) {
        return Ok(Some(without_numbers(file, format, Look::RowNumbers)));
    }
    let mut plan = plan(file, count_is_first);
    warn_of_phrases(file, fit, &mut plan.warnings);
    if let Some(look) = numbers::doubt_about(numbers).filter(|_| !file.options.ignores_counts()) {
        plan.warnings.push(look.read_as_counts());
    }
    Ok(Some(plan))
}

/// The form of rows like `01067 Dresden`, whose numbers have one length and some a leading zero.
/// Those of `Agent 007` are too short.
fn side_of_postcodes(rows: &[SampleLine<'_>]) -> Option<Format> {
    let has_codes = |&format: &Format| {
        let codes = rows.iter().map_while(|row| {
            let pair = match format {
                Format::CountWord => split_first(trim(row.text)),
                _ => split_last(trim(row.text)),
            };
            pair.map(|(_, code)| code)
                .filter(|code| code.len() >= 4 && count::is_digits(code))
        });
        let codes: Vec<_> = codes.collect();
        codes.len() == rows.len()
            && codes.len() >= 3
            && codes.iter().all(|code| code.len() == codes[0].len())
            && codes.iter().any(|code| code.starts_with('0'))
    };
    [Format::CountWord, Format::WordCount]
        .into_iter()
        .find(has_codes)
}

/// Reads only the words of a list in this `format`, whose numbers do not look like counts.
fn without_numbers(file: &File<'_>, format: Format, look: Look) -> Plan {
    let mut plan = reading(file, format == Format::CountWord, true);
    plan.summary = plan.summary.replace("a count", "a number");
    let warning = format!(
        "the numbers are assumed to be {look} and give no frequencies; if they are counts, pass "
    );
    let warning = Message::from(warning).format(format);
    let warning = warning.then(", and if they are part of the words, ");
    plan.warnings.push(warning.format(Format::Plain));
    plan
}

fn has_small_numbers(fit: &Fit<'_>) -> bool {
    fit.pairs.iter().all(|(_, count)| count.len() <= 4)
}

/// Warns where the numbers may be part of the words, or the words may hold further columns.
fn warn_of_phrases(file: &File<'_>, fit: &Fit<'_>, warnings: &mut Warnings) {
    let ends_in_number = |word| split_last(word).is_some_and(|(_, end)| count::is_number(end));
    if let Some(word) = fit.repeated_word() {
        let warning = format!(
            "{} is on several rows, whose numbers are added up as counts; \
             if they are part of the words, pass ",
            excerpt(word)
        );
        warnings.push(Message::from(warning).format(Format::Plain));
    }
    let Some((word, count)) = fit.pairs.first().filter(|_| warnings.is_empty()) else {
        return;
    };
    let reading = format!("{count} is read as the count of {}; if ", excerpt(word));
    if fit.pairs.iter().all(|(word, _)| ends_in_number(word)) {
        let warning = Message::from(reading).then("spaces separate columns, pass ");
        warnings.push(warning.format(Format::Columns));
    } else if fit.has_names() && (has_small_numbers(fit) || file.csv().counted_share() == 1.0) {
        let warning = Message::from(reading).then("it is not one, pass ");
        warnings.push(warning.format(Format::Plain).then(" or csv"));
    }
}

pub(super) fn plan(file: &File<'_>, count_is_first: bool) -> Plan {
    reading(file, count_is_first, file.options.ignores_counts())
}

fn reading(file: &File<'_>, count_is_first: bool, ignores_counts: bool) -> Plan {
    let preamble = file.preamble_of_counted();
    let rows = &file.lines[preamble..];
    let mut warnings = Warnings::default();
    let (counted, summary) = if count_is_first {
        (
            Counted::count_first(rows),
            "a count and a word on each line",
        )
    } else {
        let is_chosen = file.options.format == Format::WordCount;
        let counted = Counted::count_last(rows, is_chosen, &mut warnings);
        (counted, "a word and a count on each line")
    };
    let mut plan = Plan::by_line(
        file,
        Counted {
            ignores_counts,
            ..counted
        },
        summary,
    );
    (plan.skip, plan.warnings) = (file.length_of(preamble), warnings);
    if preamble > 0 {
        plan.summary += &format!("; header up to line {}", file.sample.line_at(plan.skip));
    }
    plan
}

/// Whether `Route 66 100` has the count 66 100 or 100.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Spaces {
    GroupDigits,
    EndTheWord,
    /// No count has yet been large enough to show.
    Unknown,
}

struct Counted {
    count_is_first: bool,
    spaces: Spaces,
    dots_group: bool,
    /// Whether any number will do, because its value is not wanted.
    ignores_counts: bool,
}

impl Counted {
    fn count_first(rows: &[SampleLine<'_>]) -> Self {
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
    fn count_last(rows: &[SampleLine<'_>], is_chosen: bool, warnings: &mut Warnings) -> Self {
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

impl LineForm for Counted {
    /// Declines a row that leaves a doubt about spaces in its count.
    #[inline]
    fn bare_row(&mut self, text: &str) -> Option<BareRow> {
        if self.count_is_first || self.ignores_counts {
            return None;
        }
        let row = bare::word_and_count(text)?;
        let (word, digits) = (&text[..row.word_length], row.length - row.word_length - 1);
        let may_be_spaced = || digits > 3 || word.ends_with(|c: char| c.is_ascii_digit());
        (self.spaces == Spaces::EndTheWord || !may_be_spaced()).then_some(row)
    }

    /// Returns false for the row in which `uniq -c` counts blank lines.
    #[inline]
    fn parse(&mut self, line: Line<'_>, fields: &mut Fields) -> Result<bool, Error> {
        let line = without_remark(line.text);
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
            Err(count::BadCount::NotANumber) => return Err(no_count(line)),
            _ if self.ignores_counts => fields.set(word, 1),
            Ok(count) => fields.set(word, count),
            Err(bad) => return Err(bad.error(count)),
        }
        Ok(true)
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
