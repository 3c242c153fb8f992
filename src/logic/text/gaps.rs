//! What lies between the words of a key: one space, however it was typed.
//!
//! Where punctuation is ignored it makes a gap too, so `Winston-Salem` has the key `winston salem`.
//! But some marks stand inside a word, and those just go: `O'Brien` has the key `obrien`, and
//! `Washington, D.C.` has `washington dc`.

use unicode_properties::{GeneralCategoryGroup, UnicodeGeneralCategory};

use super::typography::{is_dash, straight_quote};

/// What stands between two words, or was dropped after the last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Gap {
    None,
    Punctuation,
    Space,
}

/// Makes each gap in `key[start..]` one space, and drops those at the ends. Returns the last.
#[inline]
pub(super) fn close(key: &mut String, start: usize, ignores_punctuation: bool) -> Gap {
    let bytes = &key.as_bytes()[start..];
    let is_tidy = if ignores_punctuation {
        bytes.iter().all(u8::is_ascii_alphanumeric)
    } else {
        has_only_single_spaces(bytes)
    };
    if is_tidy {
        Gap::None
    } else {
        rewrite(key, start, ignores_punctuation)
    }
}

#[inline]
fn has_only_single_spaces(bytes: &[u8]) -> bool {
    let (mut previous, mut is_untidy) = (b' ', false);
    for &byte in bytes {
        is_untidy |= (byte < b' ') | (byte.max(previous) == b' ');
        previous = byte;
    }
    !is_untidy && previous != b' '
}

fn rewrite(key: &mut String, start: usize, ignores_punctuation: bool) -> Gap {
    let text = key.split_off(start);
    // The letters since the last gap or full stop. Anything else counts as several.
    let (mut gap, mut letters) = (Gap::None, 0);
    for c in text.chars() {
        let parts_words = match c {
            _ if c.is_whitespace() => Gap::Space,
            '.' if ignores_punctuation && letters == 1 => Gap::None,
            _ if ignores_punctuation && stands_inside_words(c) => continue,
            _ if ignores_punctuation && is_punctuation(c) => Gap::Punctuation,
            _ => {
                if std::mem::replace(&mut gap, Gap::None) != Gap::None && key.len() > start {
                    key.push(' ');
                }
                key.push(c);
                letters += if c.is_alphabetic() { 1 } else { 2 };
                continue;
            }
        };
        (gap, letters) = (gap.max(parts_words), 0u64);
    }
    if key.len() > start { gap } else { Gap::None }
}

/// Apostrophes and quotation marks, and the dot of the Catalan `l·l`.
fn stands_inside_words(c: char) -> bool {
    matches!(c, '`' | '·') || straight_quote(c).is_some()
}

fn is_punctuation(c: char) -> bool {
    // Latin and Cyrillic letters are spared the search of Unicode's table.
    !matches!(c, 'a'..='z' | 'A'..='Z' | '0'..='9' | 'À'..='ʯ' | 'Ѐ'..='ԯ')
        && c.general_category_group() == GeneralCategoryGroup::Punctuation
}

/// Whether `c` may leave no character of its own in a key.
pub(super) fn may_drop(c: char) -> bool {
    c.is_whitespace() || stands_inside_words(c) || is_punctuation(c) || is_dash(c)
}
