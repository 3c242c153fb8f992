//! What counts as a space, and as the end of a line.

/// Strips spaces, and the invisible marks that joined or pasted files leave behind.
#[inline(always)]
pub(crate) fn trim(text: &str) -> &str {
    // No blank starts with one of the first bytes, or ends with one of the last.
    match text.as_bytes() {
        [
            b'!'..=b'~' | 0xc3..=0xe0 | 0xe4..=0xee,
            ..,
            b'!'..=b'~' | 0x8c..=0x9e | 0xb0..=0xbe,
        ] => text,
        _ => text.trim_matches(|c: char| {
            c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}')
        }),
    }
}

/// Where the line that `text` starts with ends, or the length of `text`.
#[inline]
pub(crate) fn line_length(text: &str) -> usize {
    memchr::memchr2(b'\n', b'\r', text.as_bytes()).unwrap_or(text.len())
}

#[inline]
pub(crate) fn is_space(character: char) -> bool {
    character == '\t' || (character.is_whitespace() && !character.is_control())
}
