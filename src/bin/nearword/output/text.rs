//! Text and numbers made fit to print.

use std::borrow::Cow;
use std::path::Path;

/// Whether a terminal would act on `character`, or a reader of rows might end one at it.
fn is_active(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// A quick test that clears most text: no byte here can begin an active character.
fn is_plain(text: &str) -> bool {
    !text
        .bytes()
        .any(|byte| matches!(byte, ..0x20 | 0x7f | 0xc2 | 0xe2))
}

/// `text` with its control codes spelt out, as `\t` or `\u{1b}`.
pub fn printable(text: &str) -> Cow<'_, str> {
    if is_plain(text) || !text.contains(is_active) {
        return Cow::Borrowed(text);
    }
    let mut escaped = String::with_capacity(text.len() + 8);
    for character in text.chars() {
        match is_active(character) {
            true => escaped.extend(character.escape_default()),
            false => escaped.push(character),
        }
    }
    Cow::Owned(escaped)
}

/// Appends a JSON string. It escapes more than JSON demands, so that it is safe on a terminal.
pub fn push_json_string(out: &mut Vec<u8>, text: &str) {
    out.push(b'"');
    let mut start = 0;
    for (at, character) in text.char_indices() {
        let code;
        let escape = match character {
            '"' => "\\\"",
            '\\' => "\\\\",
            '\n' => "\\n",
            '\t' => "\\t",
            _ if is_active(character) => {
                code = format!("\\u{:04x}", u32::from(character));
                &code
            }
            _ => continue,
        };
        out.extend_from_slice(&text.as_bytes()[start..at]);
        out.extend_from_slice(escape.as_bytes());
        start = at + character.len_utf8();
    }
    out.extend_from_slice(&text.as_bytes()[start..]);
    out.push(b'"');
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
