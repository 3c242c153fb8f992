//! Finds where a JSON document keeps its words.

use crate::wordlist::parse::fields::Fields;
use crate::wordlist::syntax::json_scan::{after_gap, members, value_length};
use crate::wordlist::syntax::names::{self, Role};
use crate::wordlist::types::choices::Column;
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::hint::OptionHint;
use crate::wordlist::types::message::Message;
use crate::wordlist::types::options::ReadOptions;
use crate::wordlist::types::printable::excerpt;

/// An object with more members than this is no single entry. Its keys are words.
const MAX_ENTRY_KEYS: usize = 32;

#[derive(PartialEq, Eq)]
pub(crate) enum Shape {
    /// `["maple", "elm"]`, or an array of objects or of pairs.
    Array,
    /// Entries one after another, as jq prints them.
    Sequence,
    /// `{"maple": 52, "elm": 12}`.
    Keyed,
    /// `{"about": "trees", "trees": ["maple", "elm"]}`, with the list under this key.
    Under(String),
    /// An editor's settings, with lists under the keys that [`setting`] knows.
    Settings,
}

/// What a key of cspell's, VS Code's or Sublime Text's settings holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Setting {
    Words,
    ForbiddenWords,
    MoreSettings,
}

impl Setting {
    /// Reads an item of this list. `!teh` is forbidden in any list, and `teh->the` or
    /// `teh: the` names its cure.
    pub(crate) fn read(self, item: &str, fields: &mut Fields) {
        let marked = item
            .strip_prefix('!')
            .filter(|it| it.starts_with(char::is_alphabetic));
        let word = marked.unwrap_or(item);
        match self == Self::ForbiddenWords {
            true => {
                let cure = word.split_once("->").or_else(|| word.split_once(':'));
                fields.set_unless_forbidden(cure.map_or(word, |(word, _)| word).trim(), true);
            }
            false => fields.set_unless_forbidden(word, marked.is_some()),
        }
    }
}

pub(crate) fn setting(key: &str) -> Option<Setting> {
    let key = key.to_ascii_lowercase();
    match key.strip_prefix("cspell.").unwrap_or(&key) {
        "words" | "userwords" | "ignorewords" | "added_words" => Some(Setting::Words),
        "flagwords" => Some(Setting::ForbiddenWords),
        "settings" | "cspell" => Some(Setting::MoreSettings),
        _ => None,
    }
}

pub(crate) fn is_container(value: &str) -> bool {
    value.starts_with(['[', '{'])
}

pub(crate) fn is_number(value: &str) -> bool {
    value.starts_with(|c: char| c == '-' || c.is_ascii_digit())
}

/// The shape of the document that `text` starts with.
pub(crate) fn of(text: &str, options: &ReadOptions) -> Result<Shape, Error> {
    if value_length(text).is_some_and(|length| is_container(after_gap(&text[length..]))) {
        return Ok(Shape::Sequence);
    }
    if text.starts_with('[') {
        return Ok(Shape::Array);
    }
    let all: Vec<_> = members(text).collect();
    let lists: Vec<_> = all.iter().filter(|it| is_container(it.1)).collect();
    match &options.word_column {
        Some(Column::Number(_)) => return Ok(Shape::Keyed),
        Some(Column::Name(name)) => {
            if let Some((key, _)) = lists.iter().find(|it| names::are_equal(&it.0, name)) {
                return Ok(Shape::Under(key.clone()));
            }
        }
        _ => {}
    }
    // A thesaurus may well have an entry for `words`.
    let is_uniform = all.len() > MAX_ENTRY_KEYS && lists.len() == all.len();
    if !is_uniform && has_settings(text, 2) {
        return Ok(Shape::Settings);
    }
    if is_entry(&all, options) {
        return Ok(Shape::Sequence);
    }
    match lists[..] {
        [] => Ok(Shape::Keyed),
        _ if lists.len() == all.len() && all.iter().all(|it| describes_word(it.1)) => {
            Ok(Shape::Keyed)
        }
        [(key, _)] if all.len() <= MAX_ENTRY_KEYS => Ok(Shape::Under(key.clone())),
        _ => {
            let mut arrays = lists.iter().filter(|it| it.1.starts_with('['));
            match (arrays.next(), arrays.next()) {
                (Some((key, _)), None) if all.len() <= MAX_ENTRY_KEYS => {
                    Ok(Shape::Under(key.clone()))
                }
                _ => Err(several_lists(&lists[0].0)),
            }
        }
    }
}

fn has_settings(object: &str, depth: u8) -> bool {
    members(object).any(|(key, value)| match setting(&key) {
        Some(Setting::MoreSettings) => depth > 0 && has_settings(value, depth - 1),
        Some(_) => is_container(value),
        None => false,
    })
}

/// Whether an object is one word with what is known of it, as a line of JSON Lines is.
fn is_entry(members: &[(String, &str)], options: &ReadOptions) -> bool {
    let is_own = |key: &str| {
        let own = "word frequency payload payload_base64 hidden suggestible";
        own.split(' ').any(|it| it == key)
    };
    let names_word = |(key, value): &(String, &str)| match &options.word_column {
        Some(Column::Name(name)) => names::are_equal(key, name),
        _ => names::has_role(key, Role::Word) && value.starts_with('"'),
    };
    // In `{"name": "Trees", "list": ["maple"]}` the name is that of the list.
    let is_list = |(key, value): &(String, &str)| value.starts_with('[') && !is_own(key);
    let has_word = members.iter().any(|(key, _)| key == "word");
    match members {
        [(_, value)] if value.starts_with('"') => true,
        _ if has_word && members.iter().all(|(key, _)| is_own(key)) => true,
        _ => {
            members.len() <= MAX_ENTRY_KEYS
                && members.iter().any(names_word)
                && (has_word || options.word_column.is_some() || !members.iter().any(is_list))
        }
    }
}

/// Whether `value` is like that of `"maple": {"count": 52}`, rather than a list in its own right.
fn describes_word(value: &str) -> bool {
    let is_detail = |key: &str| {
        names::role_of(key).is_some_and(|(role, _)| matches!(role, Role::Frequency | Role::Payload))
    };
    // The end of the sample may cut the last value short.
    value.starts_with('{')
        && members(value).count() <= MAX_ENTRY_KEYS
        && (members(value).any(|(key, _)| is_detail(&key)) || value_length(value).is_none())
        && (value.len() < 1000 || value_length(value).is_some())
}

fn several_lists(first_key: &str) -> Error {
    let cause = format!(
        "this JSON object has several lists, such as {}; pass ",
        excerpt(first_key)
    );
    let cause = Message::from(cause)
        .option(OptionHint::WordColumn)
        .then(" with the key of the list to read, or with 1 if the keys are the words");
    Error::new(ErrorKind::Ambiguous, cause)
}
