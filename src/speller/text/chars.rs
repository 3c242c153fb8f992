//! The parts that characters play in words.

use unicode_normalization::char::is_combining_mark;
use unicode_script::{Script, UnicodeScript};

#[inline]
pub fn is_apostrophe(c: char) -> bool {
    matches!(c, '\'' | '’' | 'ʼ' | '‘' | '´')
}

#[inline]
pub fn is_hyphen(c: char) -> bool {
    matches!(c, '-' | '‐' | '‑')
}

#[inline]
pub fn is_joiner(c: char) -> bool {
    is_apostrophe(c) || is_hyphen(c)
}

/// A letter, a digit, or a mark on one. The raised digit of a footnote is none.
#[inline]
pub fn is_in_word(c: char) -> bool {
    match c {
        '\0'..='\x7F' => c.is_ascii_alphanumeric(),
        'А'..='я' => true,
        'ʼ' | '²' | '³' | '¹' | '⁰'..='⁹' | '\u{FE00}'..='\u{FE0F}' => false,
        _ => c.is_alphanumeric() || is_combining_mark(c),
    }
}

/// Whether it is part of a word when it stands between two letters: a joiner, a soft hyphen, the
/// Catalan `·`, the Hebrew marks of abbreviation, or an invisible joiner.
#[inline]
pub fn is_inside_word(c: char) -> bool {
    is_joiner(c)
        || matches!(
            c,
            '\u{AD}' | '·' | '׳' | '״' | '\u{200C}' | '\u{200D}' | '\u{2060}'
        )
}

/// The script of a letter. Japanese counts as one, since its words mix three.
#[inline]
pub fn script_of(c: char) -> Option<Script> {
    if c.is_ascii() {
        return c.is_ascii_alphabetic().then_some(Script::Latin);
    }
    match c.script() {
        Script::Common | Script::Inherited | Script::Unknown => None,
        Script::Hiragana | Script::Katakana => Some(Script::Han),
        script => Some(script),
    }
}

/// Whether it is of a script that is written without spaces between words.
#[inline]
pub fn is_unspaced(c: char) -> bool {
    use Script::{Han, Khmer, Lao, Myanmar, Thai};
    c >= '\u{E00}'
        && (c == 'ー' || matches!(script_of(c), Some(Han | Thai | Lao | Khmer | Myanmar)))
}

/// Whether a word of an alphabet ends where this begins, as `iPhone` does in `iPhone手机`.
#[inline]
pub fn stands_apart(c: char) -> bool {
    c >= '\u{E00}' && (is_unspaced(c) || script_of(c) == Some(Script::Hangul))
}
