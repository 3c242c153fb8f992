//! A word and a count with a sign between or around them: `maple: 52`, `maple - 52`, `52: maple`,
//! `maple (52)`, or as programs print them, `"maple": 52,` and `('maple', 52)`.

use crate::wordlist::detect::file::{File, share_of};
use crate::wordlist::detect::numbers::{self, Look};
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::parse::fields::Fields;
use crate::wordlist::parse::form::{Line, LineForm};
use crate::wordlist::syntax::blanks::trim;
use crate::wordlist::syntax::gaps::{SPACED_SIGNS, split_last};
use crate::wordlist::syntax::{count, names};
use crate::wordlist::types::choices::{Column, Format};
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::hint::OptionHint;
use crate::wordlist::types::message::Message;
use crate::wordlist::types::printable::excerpt;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    Colon,
    Tuple,
    Dash,
    Brackets,
    Quoted,
    CountFirst,
}

const STYLES: [(Style, &str); 6] = [
    (Style::Colon, "a word, a colon or equals sign and a count"),
    (Style::Tuple, "a word and a count in brackets"),
    (Style::Dash, "a word, a dash or arrow and a count"),
    (Style::Brackets, "a word and its count in brackets"),
    (Style::Quoted, "a quoted word and a count"),
    (Style::CountFirst, "a number, a sign and a word"),
];

impl Style {
    /// The word and its count.
    fn split(self, line: &str) -> Option<(&str, &str)> {
        let line = line.strip_suffix(',').unwrap_or(line);
        let mut signs = SPACED_SIGNS.into_iter();
        let (word, count) = match self {
            Self::Colon => line.rsplit_once([':', '='])?,
            Self::Tuple => (line.strip_prefix('(')?.strip_suffix(')')?).rsplit_once(',')?,
            Self::Dash => signs.find_map(|sign| line.rsplit_once(sign))?,
            Self::Brackets => line.strip_suffix(')')?.rsplit_once(" (")?,
            Self::Quoted => split_last(line).filter(|(word, _)| unquoted(word).is_some())?,
            Self::CountFirst => {
                let (count, rest) = line.split_at(line.find([' ', ':'])?);
                let word = (rest.strip_prefix(": "))
                    .or_else(|| signs.find_map(|sign| rest.strip_prefix(sign)))?;
                (word, count)
            }
        };
        let (word, count) = (trim(word), trim(count));
        let word = unquoted(word).unwrap_or(word);
        (!word.is_empty() && count::is_number(count)).then_some((word, count))
    }

    /// `John 3:16`, `12:30` and `1914 - 1918` are no pairs, and `1 maple - 52` has a further column.
    fn fits(self, line: &str) -> bool {
        let is_ranked = |word: &str| {
            word.split_once(' ')
                .is_some_and(|it| count::is_digits(it.0))
        };
        (self.split(line)).is_some_and(|(word, _)| {
            !(word.ends_with(char::is_numeric) || self == Self::Dash && is_ranked(word))
        })
    }
}

fn unquoted(word: &str) -> Option<&str> {
    ['"', '\''].into_iter().find_map(|quote| {
        let inner = word.strip_prefix(quote)?.strip_suffix(quote)?;
        (!inner.contains('"') || quote != '"').then_some(inner)
    })
}

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    let start = usize::from(has_head(file));
    let top = &file.top()[start..];
    // Most files are turned away by their first rows.
    let is_shared = |style: Style| {
        top.iter().take(20).any(|line| style.fits(line))
            && share_of(top, |line| style.fits(line)) >= 0.9
    };
    let Some((style, name)) = STYLES.into_iter().find(|&(style, _)| is_shared(style)) else {
        return Ok(None);
    };
    let options = file.options;
    let [word_at, count_at] = if style == Style::CountFirst {
        [2, 1]
    } else {
        [1, 2]
    }
    .map(Column::Number);
    let [word, count, payload] = options
        .columns()
        .map(|it| it.filter(|it| **it != Column::None));
    let are_counts = count == Some(&count_at);
    let picks_others = word.is_some_and(|it| *it != word_at)
        || count.is_some() && !are_counts
        || payload.is_some();
    if top.len() < 2 || picks_others || file.has_delimiters() {
        return Ok(None);
    }
    let counts = (top.iter()).filter_map(|line| Some(style.split(line)?.1));
    let look = numbers::look_of(counts.clone());
    let is_year = |text: &str| matches!(text.parse(), Ok(1700..=2100_u16));
    // `Casablanca (1942)` is a title.
    if style == Style::Brackets && (look == Some(Look::Years) || counts.clone().all(is_year)) {
        return Ok(None);
    }
    let is_assumed = !are_counts && !options.ignores_counts();
    let other_numbers = look.filter(|&it| style == Style::CountFirst && it != Look::PerhapsIds);
    let pairs = Pairs {
        style,
        ignores_counts: options.ignores_counts() || is_assumed && other_numbers.is_some(),
    };
    let mut plan = Plan::by_line(file, pairs, &format!("{name} on each line"));
    plan.skip = file.length_of(start);
    if start > 0 && file.first() != "---" {
        plan.summary += &format!("; header {} skipped", excerpt(file.first()));
    }
    if let Some(look) = other_numbers.filter(|_| is_assumed) {
        let warning = format!(
            "the numbers are assumed to be {look} and give no frequencies; if they are counts, pass "
        );
        let counts = OptionHint::FrequencyColumn(Some(Column::Number(1)));
        plan.warnings.push(Message::from(warning).option(counts));
    } else if let Some(look) = numbers::doubt_about(counts).filter(|_| is_assumed) {
        plan.warnings.push(look.read_as_counts());
    }
    if style == Style::Brackets {
        let warning = format!(
            "{} is read as a word and a count; if each line is a whole word, pass ",
            excerpt(top[0])
        );
        plan.warnings
            .push(Message::from(warning).format(Format::Plain));
    }
    Ok(Some(plan))
}

/// Whether the first line is YAML's opening, or a header such as `word - count`.
fn has_head(file: &File<'_>) -> bool {
    let first = file.first();
    let is_row = || STYLES.iter().any(|(style, _)| style.fits(first));
    let headings = first.split(|c: char| !c.is_alphabetic());
    first == "---"
        || match file.options.header {
            // The header that the caller means may be the comment.
            Some(true) => file.opening.is_empty() || !is_row(),
            Some(false) => false,
            None => !is_row() && headings.filter_map(names::role_of).count() >= 2,
        }
}

struct Pairs {
    style: Style,
    ignores_counts: bool,
}

impl LineForm for Pairs {
    fn parse(&mut self, line: Line<'_>, fields: &mut Fields) -> Result<bool, Error> {
        let Some((word, text)) = self.style.split(line.text) else {
            let cause = format!(
                "{} has no count, unlike the other rows; if each line is a whole word, pass ",
                excerpt(line.text)
            );
            return Err(Error::new(
                ErrorKind::InvalidCount,
                Message::from(cause).format(Format::Plain),
            ));
        };
        let count = if self.ignores_counts {
            Ok(1)
        } else {
            count::parse(text, false)
        };
        fields.set(word, count.map_err(|bad| bad.error(text))?);
        Ok(true)
    }
}
