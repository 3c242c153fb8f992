//! JSON Lines, both the writing and the reading.

use base64::{Engine, prelude::BASE64_STANDARD};
use serde_json::value::RawValue;

use crate::wordlist::forms::fields::Fields;
use crate::wordlist::syntax::count::BadCount;
use crate::wordlist::syntax::json::{Json, Object};
use crate::wordlist::syntax::names::Role;
use crate::wordlist::syntax::{count, json, names};
use crate::wordlist::types::choices::Column;
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::hint::OptionHint;
use crate::wordlist::types::limits::MAX_ESCAPED_BYTES;
use crate::wordlist::types::message::{Message, Warnings};
use crate::wordlist::types::options::ReadOptions;
use crate::wordlist::types::printable::{excerpt, printable_json};

pub(crate) fn write_entry(word: &str, frequency: u64, payload: Option<&[u8]>, out: &mut String) {
    out.push_str("{\"word\":");
    write_string(word, out);
    out.extend([",\"frequency\":", &frequency.to_string()]);
    if let Some(payload) = payload {
        let start = out.len();
        if let Ok(text) = std::str::from_utf8(payload) {
            out.push_str(",\"payload\":");
            write_string(text, out);
        }
        if out.len() == start || out.len() - start > MAX_ESCAPED_BYTES {
            out.truncate(start);
            out.push_str(",\"payload_base64\":\"");
            BASE64_STANDARD.encode_string(payload, out);
            out.push('"');
        }
    }
    out.push('}');
}

pub(crate) fn write_hidden(word: &str, out: &mut String) {
    out.push_str("{\"word\":");
    write_string(word, out);
    out.push_str(",\"hidden\":true}");
}

fn write_string(text: &str, out: &mut String) {
    out.push_str(&printable_json(&json::quoted(text)));
}

/// Reads one object a line.
pub(crate) struct JsonLines {
    /// The caller's choices for word, frequency and payload.
    keys: [Option<Column>; 3],
    has_warned: bool,
}

impl JsonLines {
    /// Checks the chosen keys against the sample, so that a misspelt one is not just absent.
    pub(crate) fn new<'a>(
        options: &ReadOptions,
        sample: impl Iterator<Item = &'a str> + Clone,
    ) -> Result<Self, Error> {
        for column in options.columns().into_iter().flatten() {
            let objects = sample
                .clone()
                .filter_map(|line| serde_json::from_str::<Object<'_>>(line).ok());
            let mut keys = objects.flatten();
            let cause = match column {
                Column::Number(_) => "JSON Lines has no numbered columns; name a key".to_owned(),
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

    pub(crate) fn parse(
        &mut self,
        line: &str,
        fields: &mut Fields,
        warnings: &mut Warnings,
    ) -> Result<(), Error> {
        let mut object: Object<'_> = serde_json::from_str(line).map_err(|error| {
            let cause = error.to_string().replace(" line 1 column", " column");
            malformed(format!("{} is not a JSON object: {cause}", excerpt(line)))
        })?;
        let [word_key, frequency_key, payload_key] = &self.keys;
        match value_of(take(&mut object, word_key, Role::Word))? {
            Json::String(word) => fields.set(&word, 1),
            Json::Number(word) => fields.set(word, 1),
            _ => {
                let cause = Message::from("there is no \"word\"; name its key with ");
                return Err(malformed(cause.option(OptionHint::WordColumn)));
            }
        }
        fields.frequency = frequency(value_of(take(&mut object, frequency_key, Role::Frequency))?)?;
        let encoded = object
            .remove("payload_base64")
            .filter(|_| payload_key.is_none());
        let plain = take(&mut object, payload_key, Role::Payload);
        if let Some(payload) = payload(value_of(plain)?, value_of(encoded)?)? {
            fields.set_payload(&payload);
        }
        match value_of(object.remove("hidden"))? {
            Json::Null => {}
            Json::Bool(hidden) => fields.is_hidden = hidden,
            _ => return Err(malformed("\"hidden\" is neither true nor false")),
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
        None => names::find(object.keys().map(String::as_str), role),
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

fn unreadable(error: serde_json::Error) -> Error {
    // The position counts from the start of the value, so it would mislead.
    let cause = error.to_string();
    let cause = cause.split(" at line ").next().unwrap_or_default();
    malformed(format!("a value cannot be read: {cause}"))
}

fn malformed(cause: impl Into<Message>) -> Error {
    Error::new(ErrorKind::MalformedRow, cause)
}
