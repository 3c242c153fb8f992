//! One JSON document: an array of words, objects or pairs, an object of counts, or an editor's
//! settings. It is read one entry at a time, so it may be of any size, and all on one line.

use serde_json::value::RawValue;

use crate::wordlist::detect::file::{File, share_of};
use crate::wordlist::detect::json_shape::{self, Setting, Shape, is_container, is_number, setting};
use crate::wordlist::detect::numbers;
use crate::wordlist::detect::plan::{Plan, Verdict};
use crate::wordlist::forms::json_lines::is_object;
use crate::wordlist::input::lines::Lines;
use crate::wordlist::parse::fields::Fields;
use crate::wordlist::parse::form::Form;
use crate::wordlist::parse::json_entry::{JsonEntries, malformed, unreadable};
use crate::wordlist::syntax::json::Json;
use crate::wordlist::syntax::json_scan::{self, after_gap, members};
use crate::wordlist::syntax::names;
use crate::wordlist::types::choices::Column;
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::hint::OptionHint;
use crate::wordlist::types::message::{Message, Warnings};
use crate::wordlist::types::printable::excerpt;

pub(super) fn recognise(file: &File<'_>) -> Verdict {
    let text = after_gap(file.sample.text);
    let inside = after_gap(text.strip_prefix(['[', '{']).unwrap_or_default());
    let is_empty = inside
        .strip_prefix([']', '}'])
        .is_some_and(|rest| after_gap(rest).is_empty());
    let is_json = is_empty
        || inside.starts_with('"')
        || text.starts_with('[')
            && is_number(inside)
            && (file.first() == "[" || file.extension() == "json")
        || text.starts_with('[')
            && is_container(inside)
            && after_gap(&inside[1..]).starts_with(|c: char| c == '"' || c.is_ascii_digit());
    // Lines of objects are JSON Lines, where a broken line spoils only itself.
    let has_object_lines = is_object(file.first())
        && file.texts().skip(1).take(3).any(is_object)
        && (file.first().ends_with('}') || file.share(is_object) == 1.0);
    if !is_json || has_object_lines {
        return Ok(None);
    }
    let shape = json_shape::of(text, file.options)?;
    if shape == Shape::Sequence && file.lines.len() == 1 && is_object(text) {
        return Ok(None);
    }
    plan(file, text, shape).map(Some)
}

fn plan(file: &File<'_>, text: &str, shape: Shape) -> Result<Plan, Error> {
    let mut options = file.options.clone();
    let (summary, list) = match &shape {
        Shape::Array => ("a JSON array".to_owned(), text),
        Shape::Sequence => ("a sequence of JSON values".to_owned(), ""),
        Shape::Keyed => ("a JSON object with words as keys".to_owned(), text),
        Shape::Settings => ("the lists of words in a JSON object".to_owned(), ""),
        Shape::Under(key) => {
            let list = members(text).find(|(name, _)| name == key);
            (
                format!("the JSON list under {}", excerpt(key)),
                list.map_or("", |it| it.1),
            )
        }
    };
    file.refuse_header(&summary)?;
    // The option has done its work if it chose the list, or the keys.
    options
        .word_column
        .take_if(|column| match (&shape, column) {
            (Shape::Under(key), Column::Name(name)) => names::are_equal(key, name),
            (shape, column) => *shape == Shape::Keyed && *column == Column::Number(1),
        });
    let values: Vec<_> = match shape {
        Shape::Sequence => vec![text],
        Shape::Settings => members(text)
            .flat_map(|it| members(it.1))
            .map(|it| it.1)
            .collect(),
        _ => members(list).map(|(_, value)| value).collect(),
    };
    let is_count = |value: &&str| is_number(value.trim_start_matches('"')) && !value.contains(' ');
    let has_counts = shape == Shape::Settings || share_of(&values, is_count) >= 0.5;
    let mut warnings = Warnings::default();
    if list.starts_with('{') && !values.is_empty() && !file.options.ignores_counts() {
        doubt_values(list, &values, has_counts, &mut warnings)?;
    }
    let document = Document {
        entries: JsonEntries::new(&options, values.iter().copied())?,
        names_other_list: matches!(shape, Shape::Under(_)) && file.options.word_column.is_none(),
        shape,
        has_counts,
        open: Vec::new(),
        needs_comma: false,
        has_started: false,
    };
    Ok(Plan {
        warnings,
        ..Plan::new(document, &summary)
    })
}

/// Looks at the values of an object whose keys are to be read as words.
fn doubt_values(
    object: &str,
    values: &[&str],
    has_counts: bool,
    warnings: &mut Warnings,
) -> Result<(), Error> {
    let first_key = excerpt(&members(object).next().unwrap_or_default().0);
    if has_counts {
        if let Some(look) = numbers::doubt_about(values.iter().copied()) {
            let warning = format!(
                "the values are assumed to be counts, though they look like {look}; if they are not, pass "
            );
            warnings.push(
                Message::from(warning).option(OptionHint::FrequencyColumn(Some(Column::None))),
            );
        }
    } else if values.iter().any(|it| it.starts_with(['"', '['])) {
        if values.iter().any(|it| matches!(*it, "true" | "false")) {
            let cause =
                format!("this JSON object has settings such as {first_key}, and no list of words");
            return Err(Error::new(ErrorKind::NotAWordList, cause));
        }
        warnings.push(format!(
            "keys such as {first_key} are read as words, and their values as payloads"
        ));
    }
    Ok(())
}

/// An array or object whose end has not come yet.
#[derive(Clone, Copy)]
struct Open {
    closer: char,
    holds: Holds,
}

#[derive(Clone, Copy)]
enum Holds {
    Entries,
    /// Members of which some are, or lead to, lists of entries.
    Lists,
    /// The words of a setting, which may have cspell's marks.
    Setting(Setting),
}

struct Document {
    entries: JsonEntries,
    shape: Shape,
    has_counts: bool,
    open: Vec<Open>,
    needs_comma: bool,
    has_started: bool,
    /// Whether a list that is passed over still needs a warning. The sample may not have shown it.
    names_other_list: bool,
}

impl Form for Document {
    fn next_row(
        &mut self,
        lines: &mut Lines<'_>,
        fields: &mut Fields,
    ) -> Result<Option<u64>, Error> {
        while self.seek_value(lines)? {
            let number = lines.number();
            let parent = self.open.last().copied();
            let text = lines.ahead()?;
            let (key, start) = match parent {
                Some(Open { closer: '}', .. }) => {
                    let (key, start) = json_scan::key(text)
                        .ok_or_else(|| broken("a key and a colon", text, number))?;
                    (Some(key), start)
                }
                _ => (None, 0),
            };
            let value = &text[start..];
            let inner = self.holdings(parent, key.as_deref(), value);
            self.has_started = true;
            if let Some(holds) = inner {
                let closer = if value.starts_with('[') { ']' } else { '}' };
                self.open.push(Open { closer, holds });
                self.needs_comma = false;
                lines.skip(start + 1);
                continue;
            }
            let length = json_scan::value_length(value).filter(|&length| length > 0);
            let length =
                length.ok_or_else(|| broken("a whole value of under 4 MiB", value, number))?;
            self.needs_comma = true;
            let holds = parent.map_or(Holds::Entries, |parent| parent.holds);
            if matches!(holds, Holds::Lists) {
                let is_list = is_container(value) && members(value).next().is_some();
                lines.skip(start + length);
                if let Some(key) =
                    key.filter(|_| is_list && std::mem::take(&mut self.names_other_list))
                {
                    let warning = format!(
                        "other lists, such as {}, are not read; choose one with ",
                        excerpt(&key)
                    );
                    let warning = Message::from(warning).option(OptionHint::WordColumn);
                    lines
                        .decoder
                        .warnings
                        .push(warning.then(", or give it 1 if the keys are the words"));
                }
                continue;
            }
            let mut warnings = Warnings::default();
            let value = &lines.take(start + length)?[start..];
            let read = self.read(holds, key.as_deref(), value, fields, &mut warnings);
            lines.decoder.warnings.append(&mut warnings);
            return read
                .map(|()| Some(number))
                .map_err(|error| error.in_row(number));
        }
        Ok(None)
    }
}

impl Document {
    /// Passes over spaces, commas and closing brackets. Returns false at the end of the document.
    fn seek_value(&mut self, lines: &mut Lines<'_>) -> Result<bool, Error> {
        loop {
            let gap = json_scan::gap_length(lines.ahead()?);
            if gap > 0 {
                lines.skip(gap);
                continue;
            }
            let number = lines.number();
            let text = lines.ahead()?;
            match (self.open.last(), text.chars().next()) {
                (None, None) => return Ok(false),
                (None, _) if !self.has_started || self.shape == Shape::Sequence => return Ok(true),
                (None, _) => return Err(broken("the end of the file", text, number)),
                (Some(open), Some(next)) if next == open.closer => {
                    self.open.pop();
                    self.needs_comma = true;
                }
                (Some(_), Some(',')) if self.needs_comma => self.needs_comma = false,
                (Some(_), Some(_)) if !self.needs_comma => return Ok(true),
                (Some(open), _) => {
                    return Err(broken(&format!("a comma or {}", open.closer), text, number));
                }
            }
            lines.skip(1);
        }
    }

    /// What `value` holds, if the walk has to go into it.
    fn holdings(&self, parent: Option<Open>, key: Option<&str>, value: &str) -> Option<Holds> {
        match (parent.map(|parent| parent.holds), &self.shape) {
            _ if !is_container(value) => None,
            (None, Shape::Array | Shape::Keyed) => Some(Holds::Entries),
            (None, Shape::Under(_) | Shape::Settings) => Some(Holds::Lists),
            (Some(Holds::Lists), Shape::Under(wanted)) => {
                (key? == wanted).then_some(Holds::Entries)
            }
            (Some(Holds::Lists), _) => match setting(key?)? {
                Setting::MoreSettings => (self.open.len() < 3).then_some(Holds::Lists),
                list => Some(Holds::Setting(list)),
            },
            _ => None,
        }
    }

    fn read(
        &mut self,
        holds: Holds,
        key: Option<&str>,
        value: &str,
        fields: &mut Fields,
        warnings: &mut Warnings,
    ) -> Result<(), Error> {
        let parsed = serde_json::from_str::<&RawValue>(value)
            .map_err(|_| malformed(format!("{} is not valid JSON", excerpt(value))))?;
        match (holds, key, Json::of(parsed).map_err(unreadable)?) {
            (_, Some(word), value) => {
                let has_counts = self.has_counts
                    && !(self.shape == Shape::Settings && matches!(value, Json::Object(_)));
                self.entries
                    .member((word, value), has_counts, fields, warnings)
            }
            (Holds::Setting(list), None, Json::String(word)) => {
                list.read(&word, fields);
                Ok(())
            }
            (_, None, item) => self.entries.item(item, fields, warnings),
        }
    }
}

/// After this no row can be found, so it is no row error.
fn broken(expected: &str, found: &str, line: u64) -> Error {
    let found = match found.lines().next() {
        Some(text) => excerpt(text),
        None => "the end of the file".to_owned(),
    };
    malformed(format!("the JSON has {found} where {expected} should be")).at_line(line)
}
