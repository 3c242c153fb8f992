//! Words after dashes or numbers, as YAML and Markdown list them. In cspell's settings, only the lists of
//! words are read.

use crate::wordlist::detect::file::{File, share_of};
use crate::wordlist::detect::json_shape::{Setting, setting};
use crate::wordlist::detect::numbers::{self, Look};
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::parse::fields::Fields;
use crate::wordlist::parse::form::{Line, LineForm};
use crate::wordlist::syntax::blanks::{is_space, trim};
use crate::wordlist::syntax::comments::split_remark;
use crate::wordlist::syntax::count;
use crate::wordlist::types::choices::Format;
use crate::wordlist::types::error::Error;
use crate::wordlist::types::error::ErrorKind;
use crate::wordlist::types::hint::OptionHint;
use crate::wordlist::types::message::Message;
use crate::wordlist::types::printable::excerpt;

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    let top = file.top();
    let lists_words = |line: &str| {
        matches!(
            key_of(line).and_then(setting),
            Some(Setting::Words | Setting::ForbiddenWords)
        )
    };
    let is_settings = top
        .windows(2)
        .any(|it| lists_words(it[0]) && item_of(it[1]).is_some());
    let head = top
        .iter()
        .take(2)
        .take_while(|it| **it == "---" || it.ends_with(':'))
        .count();
    let is_list = top.len() >= head + 2 && top[head..].iter().all(|it| item_of(it).is_some());
    if !is_settings && !is_list {
        return refuse_other_yaml(&top).map(|()| None);
    }
    // The numbers of `1. FC Köln` and `1. FC Nürnberg` are part of their names.
    let numbers = top.iter().filter_map(|line| Some(split_number(line)?.0));
    if !is_settings
        && numbers.clone().next().is_some()
        && numbers::look_of(numbers) != Some(Look::RowNumbers)
    {
        return Ok(None);
    }
    let yaml = Yaml {
        is_settings,
        under: (!is_settings).then_some(Setting::Words),
    };
    let mut plan = Plan::by_line(file, yaml, "a YAML or Markdown list");
    if file.fits()[0].share > 0.5 {
        let warning = Message::from(
            "most rows end in a number, which is read as part of the word; if it is a count, pass ",
        );
        plan.warnings.push(
            warning
                .format(Format::Columns)
                .then(" and ")
                .option(OptionHint::WordColumn)
                .then(" 2"),
        );
    }
    let head = if is_settings { 0 } else { head };
    Ok(Some(plan.with_own_header(file, head).without_columns(file)))
}

fn refuse_other_yaml(top: &[&str]) -> Result<(), Error> {
    let is_item = |line: &&str| line.starts_with("- ");
    let is_yaml = top
        .windows(2)
        .any(|it| it[0].ends_with(':') && is_item(&it[1]))
        && share_of(top, |it| {
            is_item(it) || it.ends_with(':') || it.contains(": ")
        }) >= 0.9;
    let cause = "this is a YAML document with more than a list of words; save the words alone";
    match is_yaml {
        true => Err(Error::new(ErrorKind::NotAWordList, cause)),
        false => Ok(()),
    }
}

/// Splits `12. maple` or `12) maple`.
fn split_number(line: &str) -> Option<(&str, &str)> {
    let (number, item) = line.split_once(is_space)?;
    let number = number.strip_suffix(['.', ')'])?;
    count::is_digits(number).then_some((number, item))
}

fn key_of(line: &str) -> Option<&str> {
    line.split_once(':').map(|(key, _)| key)
}

fn item_of(line: &str) -> Option<&str> {
    ["- ", "* ", "• "]
        .into_iter()
        .find_map(|dash| line.strip_prefix(dash))
        .or_else(|| Some(split_number(line)?.1))
        .map(trim)
}

struct Yaml {
    is_settings: bool,
    /// What the list of the current line holds, if it is to be read.
    under: Option<Setting>,
}

impl LineForm for Yaml {
    fn parse(&mut self, line: Line<'_>, fields: &mut Fields) -> Result<bool, Error> {
        let text = split_remark(line.text).map_or(line.text, |(entry, _)| entry);
        let malformed = |cause| {
            Error::new(
                ErrorKind::MalformedRow,
                format!("{} {cause}", excerpt(text)),
            )
        };
        let Some(item) = item_of(text) else {
            if !self.is_settings {
                return Err(malformed("has no dash or number, unlike the other rows"));
            }
            if !text.starts_with('#') {
                self.under = key_of(text)
                    .and_then(setting)
                    .filter(|&it| it != Setting::MoreSettings);
            }
            return match self.under.is_some() && text.contains('[') && !text.ends_with("[]") {
                true => Err(malformed(
                    "has its words in brackets; put each after a dash",
                )),
                false => Ok(false),
            };
        };
        let Some(under) = self.under else {
            return Ok(false);
        };
        let word = match item.strip_prefix('\'').and_then(|it| it.strip_suffix('\'')) {
            Some(quoted) => quoted.replace("''", "'"),
            None if !item.starts_with('"') && item.contains(": ") => {
                return Err(malformed("is a key and a value, not a word"));
            }
            None => serde_json::from_str(item).unwrap_or_else(|_| item.to_owned()),
        };
        match self.is_settings {
            true => under.read(&word, fields),
            false => fields.set(&word, 1),
        }
        Ok(true)
    }
}
