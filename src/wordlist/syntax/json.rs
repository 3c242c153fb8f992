//! JSON values, read so that a number keeps its digits.
//!
//! `serde_json::Value` holds a number as a 64-bit integer or float, which would turn `1.10` into
//! `1.1`. Its feature that prevents this would change how every crate in a user's build parses
//! numbers. So values stay as their source text, and are taken apart only as far as needed.

use std::collections::BTreeMap;

use serde::de::Error as _;
use serde_json::value::RawValue;

/// As deep as serde_json itself goes. It bounds the stack that writing a value takes.
const MAX_DEPTH: usize = 128;

pub(crate) type Object<'a> = BTreeMap<String, &'a RawValue>;

/// A value, taken apart by one level.
pub(crate) enum Json<'a> {
    Null,
    Bool(bool),
    Number(&'a str),
    String(String),
    Array(Vec<&'a RawValue>),
    Object(Object<'a>),
}

impl<'a> Json<'a> {
    /// Fails if a string in the value escapes half of a surrogate pair, which is no character.
    pub(crate) fn of(value: &'a RawValue) -> serde_json::Result<Self> {
        let source = value.get();
        Ok(match source.as_bytes().first() {
            Some(b'n') => Self::Null,
            Some(b't') => Self::Bool(true),
            Some(b'f') => Self::Bool(false),
            Some(b'"') => Self::String(serde_json::from_str(source)?),
            Some(b'[') => Self::Array(serde_json::from_str(source)?),
            Some(b'{') => Self::Object(serde_json::from_str(source)?),
            _ => Self::Number(source),
        })
    }

    /// The value without spaces and with its keys sorted: `{"b": 1.50, "a": []}` gives
    /// `{"a":[],"b":1.50}`.
    pub(crate) fn compact(self) -> serde_json::Result<String> {
        let mut out = String::new();
        self.write(MAX_DEPTH, &mut out)?;
        Ok(out)
    }

    fn write(self, depth_left: usize, out: &mut String) -> serde_json::Result<()> {
        let Some(depth_left) = depth_left.checked_sub(1) else {
            return Err(serde_json::Error::custom("recursion limit exceeded"));
        };
        let comma_before = |position: usize| if position > 0 { "," } else { "" };
        match self {
            Self::Null => out.push_str("null"),
            Self::Bool(value) => out.push_str(&value.to_string()),
            Self::Number(digits) => out.push_str(digits),
            Self::String(text) => out.push_str(&quoted(&text)),
            Self::Array(items) => {
                out.push('[');
                for (position, item) in items.into_iter().enumerate() {
                    out.push_str(comma_before(position));
                    Self::of(item)?.write(depth_left, out)?;
                }
                out.push(']');
            }
            Self::Object(members) => {
                out.push('{');
                for (position, (key, value)) in members.into_iter().enumerate() {
                    out.extend([comma_before(position), &quoted(&key), ":"]);
                    Self::of(value)?.write(depth_left, out)?;
                }
                out.push('}');
            }
        }
        Ok(())
    }
}

/// `text` as a JSON string.
pub(crate) fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}
