//! One word or phrase a line. Any file fits that, so a guess watches for signs of another form.

use ahash::AHashSet;

use crate::wordlist::detect::file::File;
use crate::wordlist::detect::file::share_of;
use crate::wordlist::detect::plan::Plan;
use crate::wordlist::forms::{chrome, glossary, vim};
use crate::wordlist::parse::bare::{self, BareRow};
use crate::wordlist::parse::fields::Fields;
use crate::wordlist::parse::form::{Line, LineForm};
use crate::wordlist::syntax::blanks::{is_space, trim};
use crate::wordlist::syntax::comments::{Comments, split_remark};
use crate::wordlist::syntax::names::{self, Role};
use crate::wordlist::syntax::{count, tags};
use crate::wordlist::types::choices::Format;
use crate::wordlist::types::error::Error;
use crate::wordlist::types::error::ErrorKind;
use crate::wordlist::types::hint::OptionHint;
use crate::wordlist::types::message::{Message, Warnings};
use crate::wordlist::types::printable::excerpt;

const NAME: &str = "a plain list";

pub(super) fn empty(file: &File<'_>) -> Plan {
    Plan::by_line(file, Words, "an empty list")
}

/// For a caller who says that each line is a word.
pub(super) fn plan(file: &File<'_>) -> Plan {
    let mut plan = Plan::by_line(file, Words, NAME);
    if file.options.header == Some(true) {
        skip_header(file, 1, &mut plan);
    }
    plan
}

/// For a file that no other form knows.
pub(super) fn guess(file: &File<'_>) -> Result<Plan, Error> {
    refuse_tight_columns(file)?;
    let watched = Watched {
        has_comments: !file.opening.is_empty() || file.sample.text.contains("\n# "),
        other_mark: match file.comments {
            Comments::Marked(mark) if mark != "#" => Some(format!(" {mark} ")),
            _ => None,
        },
        numbered_run: 0,
        warned_of: Vec::new(),
    };
    let mut plan = Plan::by_line(file, watched, NAME);
    let first = file.first();
    let is_heading = ["word", "words"]
        .iter()
        .any(|it| names::are_equal(it, first));
    let title = title_lines(file);
    match file.options.header {
        // The header that the caller means may be the comment.
        Some(true) if !file.opening.is_empty() && !is_heading && title.is_none() => {}
        Some(true) => skip_header(file, title.unwrap_or(1), &mut plan),
        None if file.extension() == "csv" && names::has_role(first, Role::Word) => {
            skip_header(file, 1, &mut plan);
        }
        None if is_heading || title.is_some() => {
            let warning = format!(
                "the first line, {}, is read as a word; if it is a header, pass ",
                excerpt(first)
            );
            plan.warnings
                .push(Message::from(warning).option(OptionHint::Header(true)));
        }
        _ => {}
    }
    warn_of_columns(file, &mut plan.warnings);
    Ok(plan)
}

fn skip_header(file: &File<'_>, lines: usize, plan: &mut Plan) {
    plan.skip = file.length_of(lines);
    plan.summary += &format!("; header {} skipped", excerpt(file.first()));
}

/// How many lines of phrases a blank line sets off from a list of single words.
fn title_lines(file: &File<'_>) -> Option<usize> {
    let top = file.top();
    let (title, rows) = top.split_at(file.top_block()?);
    let is_phrase = |line: &&str| line.contains(' ');
    let is_underlined =
        title.len() == 2 && title[1].len() > 2 && title[1].trim_matches(['=', '-']).is_empty();
    ((is_underlined || title.iter().all(is_phrase))
        && rows.len() >= 2
        && share_of(rows, is_phrase) < 0.2)
        .then_some(title.len())
}

fn refuse_tight_columns(file: &File<'_>) -> Result<(), Error> {
    // People put a space after a comma, and programs do not.
    let is_tight = |line: &str| {
        line.match_indices([',', ';'])
            .any(|(at, _)| line[at + 1..].starts_with(char::is_alphabetic))
    };
    if let [top, _, ..] = &file.lines[..]
        && file.csv().split_share() == 1.0
        && file.share(is_tight) == 1.0
    {
        let cause = Message::from("may be one phrase or several columns; pass ")
            .format(Format::Plain)
            .then(", ")
            .option(OptionHint::WordColumn)
            .then(", or ")
            .option(OptionHint::Header(true))
            .then(" if it names the columns");
        return Err(file.ambiguous(top, cause));
    }
    Ok(())
}

/// Warns if the rows are alike in a way that phrases seldom are.
fn warn_of_columns(file: &File<'_>, warnings: &mut Warnings) {
    let top = file.top();
    let has_inner_number = |line: &str| {
        let mut inner = line.split_whitespace();
        inner.next().and(inner.next_back()).is_some() && inner.any(count::is_number)
    };
    let has_flags = |line: &str| {
        line.split_once('/').is_some_and(|(word, flags)| {
            word.ends_with(char::is_lowercase)
                && flags.starts_with(char::is_uppercase)
                && flags.chars().filter(|c| c.is_lowercase()).count() * 2 < flags.len()
        })
    };
    let mut warn = |test: fn(&str) -> bool, least: f64, guess: &str, format| {
        if let Some(line) = top.iter().find(|line| test(line))
            && top.len() >= 2
            && share_of(top.iter().copied(), test) >= least
        {
            warnings.push(read_whole(line, guess, format));
        }
    };
    warn(
        has_inner_number,
        0.8,
        "spaces separate columns",
        Format::Columns,
    );
    warn(has_flags, 0.3, "flags follow the slash", Format::Hunspell);
    let ends_in_tag = |line: &str| {
        (line.rsplit_once(' '))
            .is_some_and(|(rest, end)| rest.contains(' ') && tags::is_plain_tag(end))
    };
    if !top.is_empty() && (has_labels(&top) || share_of(top.iter().copied(), ends_in_tag) >= 0.8) {
        warnings.push(read_whole(
            top[0],
            "spaces separate columns",
            Format::Columns,
        ));
    }
    let holds_many =
        |line: &&str| line.matches([',', ';']).count() >= 3 || line.split(' ').count() >= 10;
    let has_sign = glossary::shared_sign(&top).is_some();
    if let Some(line) = top.iter().copied().find(holds_many)
        && share_of(&top, holds_many) > 0.5
        && !has_sign
    {
        warnings.push(read_whole(line, "it holds many", Format::Text));
    }
    // `John 3:16`, `Alien: Romulus` and `http://` have colons of their own.
    let has_cells = |line: &&str| {
        (line.match_indices([':', '|']))
            .any(|(at, _)| line[at + 1..].starts_with(char::is_alphabetic))
    };
    if has_sign || top.len() >= 3 && share_of(&top, has_cells) >= 0.9 {
        let warning = format!(
            "{} is read as one word; if it has columns, choose with ",
            excerpt(top[0])
        );
        warnings.push(Message::from(warning).option(OptionHint::WordColumn));
    }
    let [last, first] = file.fits();
    if last.share.max(first.share).max(file.csv().counted_share()) >= 0.4 {
        warnings.push("only some rows have a number, so it is read as part of the word");
    }
}

/// Whether many different words are each followed by one of a few labels. Those of `Oak Street`
/// and `Elm Road` are spelt like names, and do not count.
fn has_labels(top: &[&str]) -> bool {
    let is_name = |it: &str| it.starts_with(char::is_uppercase) && it.ends_with(char::is_lowercase);
    let pairs = top.iter().filter_map(|line| line.split_once(' '));
    let pairs = pairs.filter(|(_, label)| !is_name(label));
    let (words, labels): (AHashSet<_>, AHashSet<_>) = pairs.unzip();
    words.len() * 5 >= top.len() * 4 && labels.len() * 8 <= top.len()
}

fn read_whole(line: &str, guess: &str, format: Format) -> Message {
    let warning = format!("{} is read as one word; if {guess}, pass ", excerpt(line));
    Message::from(warning).format(format)
}

/// Takes each line as it is.
pub(super) struct Words;

impl LineForm for Words {
    #[inline]
    fn bare_row(&mut self, text: &str) -> Option<BareRow> {
        bare::word(text)
    }

    fn parse(&mut self, line: Line<'_>, fields: &mut Fields) -> Result<bool, Error> {
        if memchr::memchr(b'\t', line.text.as_bytes()).is_some() {
            let cause = Message::from("has a tab; if the list has columns, pass ");
            return Err(unlike_plain(line.text, cause.format(Format::Tsv)));
        }
        fields.set(line.text, 1);
        Ok(true)
    }
}

/// Reads a list that was only guessed to be plain.
struct Watched {
    has_comments: bool,
    /// Such as ` // `, if the list opens with comments of that kind.
    other_mark: Option<String>,
    /// How many rows in succession have ended as if with a count.
    numbered_run: u32,
    /// The forms that a warning has advised.
    warned_of: Vec<Format>,
}

impl Watched {
    const SUSPICIOUS_RUN: u32 = 20;

    fn warn_once(
        &mut self,
        format: Format,
        warning: impl FnOnce() -> Message,
        warnings: &mut Warnings,
    ) {
        if !self.warned_of.contains(&format) {
            self.warned_of.push(format);
            warnings.push(warning());
        }
    }

    /// The line without its remark. In a list with no other comments, `Symphony # 5` has none.
    fn entry<'a>(&mut self, line: &'a str, warnings: &mut Warnings) -> &'a str {
        if let Some((entry, _)) = self.other_mark.as_ref().and_then(|it| line.split_once(it)) {
            return trim(entry);
        }
        let Some((entry, remark)) = split_remark(line) else {
            return line;
        };
        if self.has_comments {
            return entry;
        } else if remark.starts_with(char::is_numeric) {
            return line;
        }
        let warning = || {
            let text = format!(
                "{} is read as a word and a comment; if each line is a whole word, pass ",
                excerpt(line)
            );
            Message::from(text).format(Format::Plain)
        };
        self.warn_once(Format::Plain, warning, warnings);
        entry
    }

    fn watch(&mut self, word: &str, warnings: &mut Warnings) {
        let may_have_comment = word.contains(' ')
            && (word.split(' ')).any(|it| {
                it.strip_prefix('#')
                    .is_some_and(|it| it.starts_with(char::is_alphabetic))
            });
        let may_be_forbidden = self.has_comments
            && word
                .strip_prefix('!')
                .is_some_and(|it| it.starts_with(char::is_alphabetic));
        for (is_so, guess, format) in [
            (may_have_comment, "# starts a comment", Format::Cspell),
            (may_be_forbidden, "! forbids a word", Format::Cspell),
            (vim::has_marks(word), "flags follow the slash", Format::Vim),
        ] {
            if is_so {
                self.warn_once(format, || read_whole(word, guess, format), warnings);
            }
        }
        if self.numbered_run < Self::SUSPICIOUS_RUN {
            self.numbered_run = if is_numbered(word) {
                self.numbered_run + 1
            } else {
                0
            };
            if self.numbered_run == Self::SUSPICIOUS_RUN {
                warnings.push(format!(
                    "many rows such as {} end in a number, which is read as part of the word",
                    excerpt(word)
                ));
            }
        }
    }
}

impl LineForm for Watched {
    #[inline]
    fn bare_row(&mut self, text: &str) -> Option<BareRow> {
        let row = bare::word(text)?;
        let word = &text[..row.length];
        let counts_numbers = self.numbered_run < Self::SUSPICIOUS_RUN;
        if counts_numbers && is_numbered(word)
            || word.ends_with(['!', '?', '='])
            || self.other_mark.is_some()
            || chrome::is_checksum(word)
        {
            return None;
        }
        if counts_numbers {
            self.numbered_run = 0;
        }
        Some(row)
    }

    fn parse(&mut self, mut line: Line<'_>, fields: &mut Fields) -> Result<bool, Error> {
        if line.text.starts_with("{\"word\":") {
            return Err(unlike_plain(
                line.text,
                "is JSON, unlike the start of the file",
            ));
        }
        if chrome::is_checksum(line.text) {
            return Ok(false);
        }
        line.text = self.entry(line.text, line.warnings);
        if !line.text.contains('\t') {
            self.watch(line.text, line.warnings);
        }
        Words.parse(line, fields)
    }
}

#[inline]
fn is_numbered(line: &str) -> bool {
    let digits = line.bytes().rev().take_while(u8::is_ascii_digit).count();
    digits > 0 && line[..line.len() - digits].ends_with(|c| is_space(c) || matches!(c, ',' | ';'))
}

#[cold]
fn unlike_plain(line: &str, cause: impl Into<Message>) -> Error {
    Error::new(
        ErrorKind::MalformedRow,
        Message::from(excerpt(line)).then(" ").then(cause),
    )
}
