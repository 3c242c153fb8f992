//! Text and numbers made fit to print.

use std::borrow::Cow;
use std::path::Path;

use nearword::wordlist::printable_json;

/// Appends `text` as a JSON string, which [`end_json_line`] has yet to make valid and printable.
pub fn push_json_string(out: &mut Vec<u8>, text: &str) {
    out.push(b'"');
    let mut start = 0;
    for (at, byte) in text.bytes().enumerate() {
        let escape = match byte {
            b'"' => b"\\\"",
            b'\\' => b"\\\\",
            b'\n' => b"\\n",
            b'\t' => b"\\t",
            _ => continue,
        };
        out.extend_from_slice(&text.as_bytes()[start..at]);
        out.extend_from_slice(escape);
        start = at + 1;
    }
    out.extend_from_slice(&text.as_bytes()[start..]);
    out.push(b'"');
}

/// Escapes what is unprintable in the JSON from `start` on, and ends its line. One pass over a line
/// is much faster than one over each of its strings.
pub fn end_json_line(out: &mut Vec<u8>, start: usize) {
    if let Ok(Cow::Owned(escaped)) = str::from_utf8(&out[start..]).map(printable_json) {
        out.truncate(start);
        out.extend_from_slice(escaped.as_bytes());
    }
    out.push(b'\n');
}

/// Appends what stands between the quotes of `text` as a printable JSON string.
pub fn push_json_characters(out: &mut Vec<u8>, text: &str) {
    let mut line = Vec::with_capacity(text.len() + 3);
    push_json_string(&mut line, text);
    end_json_line(&mut line, 0);
    out.extend_from_slice(&line[1..line.len() - 2]);
}

#[inline]
pub fn push_number(out: &mut Vec<u8>, before: &str, number: impl itoa::Integer) {
    out.extend_from_slice(before.as_bytes());
    out.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
}

/// `value` as one line that is safe on a terminal.
pub fn json_line(value: &serde_json::Value) -> String {
    format!("{}\n", printable_json(&value.to_string()))
}

/// At most `chars` characters of `text`, with an ellipsis if it had more.
pub fn shortened(text: &str, chars: usize) -> Cow<'_, str> {
    match text.char_indices().nth(chars) {
        Some((end, _)) => Cow::Owned(format!("{}…", &text[..end])),
        None => Cow::Borrowed(text),
    }
}

/// A word as messages name it.
pub fn quoted(word: &str) -> String {
    format!("\"{}\"", shortened(word, 60))
}

/// A path as one word of a command that the user may paste into a shell.
pub fn shell_word(path: &Path) -> String {
    let text = path.to_string_lossy();
    let is_bare =
        |c: char| c.is_alphanumeric() || "._-/:+@".contains(c) || std::path::is_separator(c);
    match text.chars().all(is_bare) {
        true => text.into_owned(),
        false if cfg!(windows) => format!("\"{text}\""),
        false => format!("'{}'", text.replace('\'', r"'\''")),
    }
}

pub fn grouped(number: u64) -> String {
    indicatif::HumanCount(number).to_string()
}

pub fn byte_size(bytes: u64) -> String {
    indicatif::BinaryBytes(bytes).to_string()
}

/// `1 word`, `2,000 words`.
pub fn count(number: u64, noun: &str) -> String {
    let ending = if number == 1 { "" } else { "s" };
    format!("{} {noun}{ending}", grouped(number))
}
