//! JSON Lines, both the writing and the reading.

use base64::{Engine, prelude::BASE64_STANDARD};
use serde_json::{Map, Value};

use crate::wordlist::forms::fields::Fields;
use crate::wordlist::syntax::names::Role;
use crate::wordlist::syntax::{count, escaped_cell, names};
use crate::wordlist::types::choices::Column;
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::limits::MAX_ESCAPED_BYTES;
use crate::wordlist::types::options::ReadOptions;
use crate::wordlist::types::printable::excerpt;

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

/// JSON lets DEL and the C1 controls stand as they are, but a terminal would obey them.
fn write_string(text: &str, out: &mut String) {
    for character in Value::from(text).to_string().chars() {
        if escaped_cell::is_unsafe(character) {
            out.push_str(&format!("\\u{:04x}", u32::from(character)));
        } else {
            out.push(character);
        }
    }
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
                .filter_map(|line| serde_json::from_str(line).ok());
            let mut keys = objects.flat_map(|object: Map<_, _>| object.into_iter());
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
        warnings: &mut Vec<String>,
    ) -> Result<(), Error> {
        let malformed = |cause: &str| Error::new(ErrorKind::MalformedRow, cause);
        let mut object: Map<String, Value> = serde_json::from_str(line).map_err(|error| {
            let cause = error.to_string().replace(" line 1 column", " column");
            malformed(&format!("{} is not a JSON object: {cause}", excerpt(line)))
        })?;
        let [word_key, frequency_key, payload_key] = &self.keys;
        match take(&mut object, word_key, Role::Word) {
            Some(Value::String(word)) => fields.set(&word, 1),
            Some(Value::Number(word)) => fields.set(&word.to_string(), 1),
            _ => {
                return Err(malformed(
                    "there is no \"word\"; name its key with --word-column",
                ));
            }
        }
        if let Some(value) = take(&mut object, frequency_key, Role::Frequency) {
            let text = value
                .as_str()
                .map_or_else(|| value.to_string(), str::to_owned);
            fields.frequency = count::parse(text.trim(), false).map_err(|bad| bad.error(&text))?;
        }
        let encoded = object
            .remove("payload_base64")
            .filter(|value| !value.is_null());
        let encoded = encoded.filter(|_| payload_key.is_none());
        match (take(&mut object, payload_key, Role::Payload), encoded) {
            (None, None) => {}
            (Some(Value::String(text)), None) => fields.set_payload(text.as_bytes()),
            (Some(other), None) => fields.set_payload(other.to_string().as_bytes()),
            (None, Some(encoded)) => {
                let bytes = encoded
                    .as_str()
                    .and_then(|text| BASE64_STANDARD.decode(text).ok());
                let bytes = bytes.ok_or_else(|| malformed("\"payload_base64\" is not base64"))?;
                fields.set_payload(&bytes);
            }
            (Some(_), Some(_)) => return Err(malformed("there are two payloads")),
        }
        match object.remove("hidden") {
            None | Some(Value::Null) => {}
            Some(Value::Bool(hidden)) => fields.is_hidden = hidden,
            Some(_) => return Err(malformed("\"hidden\" is neither true nor false")),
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

fn take(object: &mut Map<String, Value>, choice: &Option<Column>, role: Role) -> Option<Value> {
    let usual = match role {
        Role::Word => "word",
        Role::Frequency => "frequency",
        _ => "payload",
    };
    let position = match choice {
        None if object.contains_key(usual) => return object.remove(usual).filter(|v| !v.is_null()),
        None => names::find(object.keys().map(String::as_str), role),
        Some(Column::Name(name)) => object.keys().position(|key| names::are_equal(key, name)),
        Some(_) => None,
    };
    let key = object.keys().nth(position?)?.clone();
    object.remove(&key).filter(|value| !value.is_null())
}
