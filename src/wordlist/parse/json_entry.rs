//! Reads one entry of JSON Lines or of a JSON document.

use base64::{Engine, prelude::BASE64_STANDARD};
use serde_json::value::RawValue;

use crate::wordlist::parse::fields::Fields;
use crate::wordlist::syntax::count::BadCount;
use crate::wordlist::syntax::json::{Json, Object};
use crate::wordlist::syntax::names::{Numbers, Role};
use crate::wordlist::syntax::{count, json_scan, names};
use crate::wordlist::types::choices::Column;
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::hint::OptionHint;
use crate::wordlist::types::message::{Message, Warnings};
use crate::wordlist::types::options::ReadOptions;
use crate::wordlist::types::printable::excerpt;

pub(crate) struct JsonEntries {
    /// The caller's choices for word, frequency and payload.
    keys: [Option<Column>; 3],
    has_warned: bool,
}

impl JsonEntries {
    /// Checks the chosen keys against the entries of the sample, so that a misspelt one is not
    /// just absent.
    pub(crate) fn new<'a>(
        options: &ReadOptions,
        sample: impl Iterator<Item = &'a str> + Clone,
    ) -> Result<Self, Error> {
        for column in options.columns().into_iter().flatten() {
            let mut keys = sample.clone().flat_map(json_scan::members);
            let cause = match column {
                Column::Number(_) => "JSON has no numbered columns; name a key".to_owned(),
                Column::Name(name) if !keys.any(|(key, _)| names::are_equal(&key, name)) => {
                    format!(
                        "no row at the start of the file has the key {}",
                        excerpt(name)
                    )
                }
                _ => continue,
            };
            return Err(Error::new(ErrorKind::InvalidOption, cause));
        }
        Ok(Self {
            keys: options.columns().map(Option::<&Column>::cloned),
            has_warned: false,
        })
    }

    /// Reads `{"word": "maple", "count": 52}`.
    pub(crate) fn object(
        &mut self,
        mut object: Object<'_>,
        fields: &mut Fields,
        warnings: &mut Warnings,
    ) -> Result<(), Error> {
        match value_of(take(&mut object, &self.keys[0], Role::Word))? {
            Json::String(word) => fields.set(&word, 1),
            Json::Number(word) => fields.set(word, 1),
            _ => {
                let cause = Message::from("there is no \"word\"; name its key with ");
                return Err(malformed(cause.option(OptionHint::WordColumn)));
            }
        }
        self.details(object, fields, warnings)
    }

    /// Reads an item of an array: `"maple"`, `["maple", 52]` or an object.
    pub(crate) fn item(
        &mut self,
        item: Json<'_>,
        fields: &mut Fields,
        warnings: &mut Warnings,
    ) -> Result<(), Error> {
        match item {
            Json::String(word) => fields.set(&word, 1),
            Json::Number(word) => fields.set(word, 1),
            Json::Object(object) => return self.object(object, fields, warnings),
            Json::Array(items) if matches!(items.len(), 1..=3) => {
                let [first, second, third] = [0, 1, 2].map(|at| value_of(items.get(at).copied()));
                let (word, count) = match (first?, second?) {
                    (Json::String(word), count) => (word, count),
                    (count @ Json::Number(_), Json::String(word)) => (word, count),
                    _ => return Err(malformed("the array is not a word and its count")),
                };
                fields.set(&word, self.count(count)?);
                self.keep(third?, fields)?;
            }
            other => {
                let text = excerpt(&other.compact().map_err(unreadable)?);
                return Err(malformed(format!("{text} is not a word")));
            }
        }
        Ok(())
    }

    /// Reads a member of an object whose keys are words: `"maple": 52`, or `"maple": "a tree"`
    /// where the values are not counts.
    pub(crate) fn member(
        &mut self,
        (word, value): (&str, Json<'_>),
        has_counts: bool,
        fields: &mut Fields,
        warnings: &mut Warnings,
    ) -> Result<(), Error> {
        fields.set(word, 1);
        match value {
            Json::Bool(true) => {}
            Json::Object(object) if !has_counts => self.details(object, fields, warnings)?,
            value if has_counts => fields.frequency = self.count(value)?,
            value => self.keep(value, fields)?,
        }
        Ok(())
    }

    fn count(&self, value: Json<'_>) -> Result<u64, Error> {
        match self.keys[1] {
            Some(Column::None) => Ok(1),
            _ => frequency(value),
        }
    }

    fn keep(&self, value: Json<'_>, fields: &mut Fields) -> Result<(), Error> {
        if let (None, Some(payload)) = (&self.keys[2], payload(value, Json::Null)?) {
            fields.set_payload(&payload);
        }
        Ok(())
    }

    /// Reads all that an object says of its word.
    fn details(
        &mut self,
        mut object: Object<'_>,
        fields: &mut Fields,
        warnings: &mut Warnings,
    ) -> Result<(), Error> {
        let [_, frequency_key, payload_key] = &self.keys;
        fields.frequency = frequency(value_of(take(&mut object, frequency_key, Role::Frequency))?)?;
        let encoded = object
            .remove("payload_base64")
            .filter(|_| payload_key.is_none());
        let plain = take(&mut object, payload_key, Role::Payload);
        if let Some(payload) = payload(value_of(plain)?, value_of(encoded)?)? {
            fields.set_payload(&payload);
        }
        for (key, flag) in [
            ("hidden", &mut fields.is_hidden),
            ("suggestible", &mut fields.is_suggestible),
        ] {
            match value_of(object.remove(key))? {
                Json::Null => {}
                Json::Bool(value) => *flag = value,
                _ => return Err(malformed(format!("\"{key}\" is neither true nor false"))),
            }
        }
        if !self.has_warned
            && let Some(key) = object.keys().next()
        {
            self.has_warned = true;
            warnings.push(format!("other keys, such as {}, are ignored", excerpt(key)));
        }
        Ok(())
    }
}

/// Takes out the value of the key that was chosen for `role`, or else of one that is known for it.
fn take<'a>(object: &mut Object<'a>, choice: &Option<Column>, role: Role) -> Option<&'a RawValue> {
    let usual = match role {
        Role::Word => "word",
        Role::Frequency => "frequency",
        _ => "payload",
    };
    let position = match choice {
        None if object.contains_key(usual) => return object.remove(usual),
        None => names::find(object.keys().map(String::as_str), role).or_else(|| {
            let has_counts = |(key, value): (&String, &&RawValue)| {
                value.get().starts_with(|c: char| c.is_ascii_digit())
                    && names::numbers_under(key) == Some(Numbers::Counts)
            };
            (role == Role::Frequency).then(|| object.iter().position(has_counts))?
        }),
        Some(Column::Name(name)) => object.keys().position(|key| names::are_equal(key, name)),
        Some(_) => None,
    };
    let key = object.keys().nth(position?)?.clone();
    object.remove(&key)
}

/// A missing key is as good as `null`.
fn value_of(source: Option<&RawValue>) -> Result<Json<'_>, Error> {
    source.map_or(Ok(Json::Null), Json::of).map_err(unreadable)
}

fn frequency(value: Json<'_>) -> Result<u64, Error> {
    match value {
        Json::Null => Ok(1),
        Json::Number(number) => count::parse_json(number).map_err(|bad| bad.error(number)),
        Json::String(text) => count::parse(text.trim(), false).map_err(|bad| bad.error(&text)),
        other => Err(BadCount::NotANumber.error(&other.compact().map_err(unreadable)?)),
    }
}

fn payload(plain: Json<'_>, encoded: Json<'_>) -> Result<Option<Vec<u8>>, Error> {
    let not_base64 = || malformed("\"payload_base64\" is not base64");
    Ok(Some(match (plain, encoded) {
        (Json::Null, Json::Null) => return Ok(None),
        (Json::String(text), Json::Null) => text.into_bytes(),
        (other, Json::Null) => other.compact().map_err(unreadable)?.into_bytes(),
        (Json::Null, Json::String(text)) => {
            BASE64_STANDARD.decode(text).map_err(|_| not_base64())?
        }
        (Json::Null, _) => return Err(not_base64()),
        _ => return Err(malformed("there are two payloads")),
    }))
}

pub(crate) fn unreadable(error: serde_json::Error) -> Error {
    // The position counts from the start of the value, so it would mislead.
    let cause = error.to_string();
    let cause = cause.split(" at line ").next().unwrap_or_default();
    malformed(format!("a value cannot be read: {cause}"))
}

pub(crate) fn malformed(cause: impl Into<Message>) -> Error {
    Error::new(ErrorKind::MalformedRow, cause)
}
