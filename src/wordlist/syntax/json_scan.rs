//! Finds where the values of a JSON document end, so that it can be read one entry at a time.
//!
//! serde_json then parses each entry. It cannot do the walk too: it would have to own the stream
//! until the document ends, and it refuses the comments that editors allow in their settings.

use crate::wordlist::syntax::blanks::line_length;

/// The length of the spaces and comments that `text` starts with.
pub(crate) fn gap_length(text: &str) -> usize {
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || "\u{feff}\u{1a}".contains(c));
        rest = match rest.as_bytes() {
            [b'/', b'/', ..] => &rest[line_length(rest)..],
            [b'/', b'*', ..] => rest[2..].split_once("*/").map_or("", |(_, after)| after),
            _ => return text.len() - rest.len(),
        };
    }
}

pub(crate) fn after_gap(text: &str) -> &str {
    &text[gap_length(text)..]
}

/// The length of the value that `text` starts with, or `None` if the text ends first.
pub(crate) fn value_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    if !text.starts_with(['"', '[', '{']) {
        return text.find(|c: char| c.is_whitespace() || ",:]}/\"".contains(c));
    }
    let (mut at, mut depth) = (0, 0_usize);
    loop {
        match bytes.get(at)? {
            b'"' => at += string_length(&bytes[at..])? - 1,
            b'/' => at += gap_length(&text[at..]).saturating_sub(1),
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth -= 1,
            _ => {}
        }
        at += 1;
        if depth == 0 {
            return Some(at);
        }
    }
}

fn string_length(bytes: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        at += memchr::memchr2(b'"', b'\\', bytes.get(at..)?)?;
        if bytes[at] == b'"' {
            return Some(at + 1);
        }
        at += 2;
    }
}

/// The key of the member that `text` starts with, and the length up to its value.
pub(crate) fn key(text: &str) -> Option<(String, usize)> {
    let (key, rest) = text.split_at(value_length(text)?);
    let value = after_gap(after_gap(rest).strip_prefix(':')?);
    Some((serde_json::from_str(key).ok()?, text.len() - value.len()))
}

/// The keys and values of the object that `text` starts with, or the values of the array, with
/// empty keys. The text may be cut off, and so may the last value.
pub(crate) fn members(text: &str) -> impl Iterator<Item = (String, &str)> + Clone {
    let has_keys = text.starts_with('{');
    let mut rest = text.strip_prefix(['{', '[']).unwrap_or_default();
    std::iter::from_fn(move || {
        rest = after_gap(rest);
        let (key, start) = match has_keys {
            true => key(rest)?,
            false => (String::new(), 0),
        };
        let value = &rest[start..];
        let (value, after) = value.split_at(value_length(value).unwrap_or(value.len()));
        rest = after_gap(after).strip_prefix(',').unwrap_or_default();
        (!value.is_empty()).then_some((key, value))
    })
}
