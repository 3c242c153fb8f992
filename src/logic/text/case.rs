//! The differences of case that Unicode's case folding leaves: the dots of `i`, and katakana.

use unicode_normalization::char::canonical_combining_class;

const DOT_ABOVE: char = '\u{307}';

/// Takes the dot above off each `I` and `i` in NFD text. Unicode folds `İ` to an `i` with a second
/// dot, which nobody types. If `is_turkic`, a bare `I` becomes `ı`; the `I` of `Î` has no dot to
/// tell by, and its small letter is `î`.
pub(super) fn settle_dots(text: &str, is_turkic: bool) -> String {
    const ABOVE: u8 = 230;
    let mut settled = String::with_capacity(text.len());
    let (mut chars, mut is_over_i) = (text.chars().peekable(), false);
    while let Some(c) = chars.next() {
        let is_mark = |c: &char| canonical_combining_class(*c) != 0;
        match c {
            DOT_ABOVE if is_over_i => {}
            'I' if is_turkic && !chars.peek().is_some_and(is_mark) => settled.push('ı'),
            _ => settled.push(c),
        }
        // Marks below the letter come between it and its dot.
        is_over_i = matches!(c, 'I' | 'i')
            || is_over_i && (1..ABOVE).contains(&canonical_combining_class(c));
    }
    settled
}

/// The hiragana for a katakana in NFD, or else `c` itself.
pub(super) fn as_hiragana(c: char) -> char {
    let offset = match c {
        'ァ'..='ヶ' | 'ヽ' | 'ヾ' => 0x60,
        // The small ko, and the small wi, we and wo
        '\u{1B155}' => 0x23,
        '\u{1B164}'..='\u{1B166}' => 0x14,
        _ => 0,
    };
    char::from_u32(u32::from(c) - offset).unwrap_or(c)
}
