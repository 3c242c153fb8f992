//! Which characters are never written as they are, in messages, matches and exports alike.

use std::borrow::Cow;

/// Whether a terminal would obey `character`, a reader of rows might end one at it, or it turns
/// the text after it around.
pub(crate) fn is_unprintable(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Whether `text` has such a character.
#[inline]
pub(crate) fn has_unprintable(text: &str) -> bool {
    // In UTF-8 each of them starts with one of these bytes, which most text lacks.
    let is_suspect = |byte| matches!(byte, ..0x20 | 0x7f | 0xc2 | 0xe2);
    // With no early exit, the compiler looks at many bytes at once.
    let has_suspect = text
        .bytes()
        .fold(false, |found, byte| found | is_suspect(byte));
    has_suspect && text.contains(is_unprintable)
}

/// Makes text safe for a terminal or a row of output.
///
/// It spells out control codes, the separators U+2028 and U+2029, and the codes that embed,
/// override or isolate the direction of writing. A stored word may hold all but the first.
///
/// ```
/// assert_eq!(nearword::wordlist::printable("a\tb\u{202e}"), r"a\tb\u{202e}");
/// ```
#[inline]
pub fn printable(text: &str) -> Cow<'_, str> {
    spelt_out(text, |character| character.escape_default().to_string())
}

/// As [`printable`], for JSON that has no tab or line end between its values. The result means the
/// same to a parser.
///
/// ```
/// assert_eq!(nearword::wordlist::printable_json("[\"a\u{2028}\"]"), r#"["a\u2028"]"#);
/// ```
#[inline]
pub fn printable_json(json: &str) -> Cow<'_, str> {
    spelt_out(json, |character| format!("\\u{:04x}", u32::from(character)))
}

#[inline]
fn spelt_out(text: &str, spell: fn(char) -> String) -> Cow<'_, str> {
    if !has_unprintable(text) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::with_capacity(text.len() + 8);
    for character in text.chars() {
        match is_unprintable(character) {
            true => shown.push_str(&spell(character)),
            false => shown.push(character),
        }
    }
    Cow::Owned(shown)
}

/// The start of some input in quotes, safe to show on a terminal.
pub(crate) fn excerpt(text: &str) -> String {
    const MAX_CHARS: usize = 60;
    match text.char_indices().nth(MAX_CHARS) {
        Some((cut, _)) => format!("\"{}...\"", printable(&text[..cut])),
        None => format!("\"{}\"", printable(text)),
    }
}

#[cfg(test)]
mod tests {
    use super::{has_unprintable, is_unprintable};

    #[test]
    fn the_test_by_bytes_misses_no_character() {
        for character in char::MIN..=char::MAX {
            let found = has_unprintable(character.encode_utf8(&mut [0; 4]));
            assert_eq!(found, is_unprintable(character), "{character:?}");
        }
    }
}
