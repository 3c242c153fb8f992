//! Characters that differ from plainer ones only by the keyboard or the program that typed them.
//!
//! Unicode's general categories and compatibility decompositions decide most. The tests hold the
//! rest against its properties Dash, Quotation_Mark and Default_Ignorable_Code_Point.

use unicode_normalization::char::decompose_compatible;
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

use super::hangul;

const TATWEEL: char = '\u{640}';
/// More would let a key outgrow its limit. Only ligatures of whole Arabic words have more.
const MAX_PARTS: usize = 3;

/// Appends what stands for `c` in a key, which may be nothing. `c` comes from text in NFD.
pub(super) fn append_plain(c: char, out: &mut String) {
    if c.is_ascii() {
        return out.push(c);
    }
    if !is_shape(c) || is_invisible(c) {
        return out.extend(plain(c));
    }
    let mut parts = String::new();
    decompose_compatible(c, |part| parts.push(part));
    // A mark in isolation decomposes into a space and the mark, and that space is none.
    if parts.contains(' ') || parts.chars().count() > MAX_PARTS {
        out.push(if c == '￣' { '¯' } else { c });
    } else if matches!(c, '\u{FFA1}'..='\u{FFDC}') {
        // Half-width Korean letters stand alone, and must not join into syllables.
        out.extend(parts.chars().map(hangul::standing_alone));
    } else {
        out.extend(parts.chars().filter_map(plain));
    }
}

/// Whether `c` is only another shape of what it decomposes into. Superscripts, fractions and the
/// like also decompose, but they mean something else: `x²` is not `x2`.
pub(super) fn is_shape(c: char) -> bool {
    matches!(c,
        'Ĳ' | 'ĳ' | 'ŉ' | '․'..='…'
        // Ligatures, and the forms that an Arabic letter has by its place in a word
        | '\u{FB00}'..='\u{FDFF}' | '\u{FE70}'..='\u{FEFC}'
        // Vertical and small punctuation
        | '\u{FE10}'..='\u{FE19}' | '\u{FE30}'..='\u{FE6B}'
        // Full and half width
        | '\u{FF01}'..='\u{FFEE}')
}

fn plain(c: char) -> Option<char> {
    Some(match c {
        // Farsi yeh, and the yeh without dots that Arabic keyboards have for it
        '\u{6CC}' | '\u{649}' => '\u{64A}',
        // Keheh, the Persian kaf
        '\u{6A9}' => '\u{643}',
        _ if is_invisible(c) => return None,
        _ if c.is_whitespace() => ' ',
        _ if is_dash(c) => '-',
        _ => straight_quote(c).unwrap_or(c),
    })
}

/// Whether `c` shows as nothing, or only stretches a word.
pub(super) fn is_invisible(c: char) -> bool {
    match c {
        TATWEEL => true,
        // Variation selectors, joiners and fillers that Unicode files among marks and letters
        '\u{34F}'
        | '\u{115F}'
        | '\u{1160}'
        | '\u{17B4}'
        | '\u{17B5}'
        | '\u{180B}'..='\u{180F}'
        | '\u{3164}'
        | '\u{FE00}'..='\u{FE0F}'
        | '\u{FFA0}'
        | '\u{E0100}'..='\u{E01EF}' => true,
        // Format characters that can be seen, such as the Arabic number signs
        '\u{600}'..='\u{605}'
        | '\u{6DD}'
        | '\u{70F}'
        | '\u{890}'
        | '\u{891}'
        | '\u{8E2}'
        | '\u{FFF9}'..='\u{FFFB}'
        | '\u{110BD}'
        | '\u{110CD}'
        | '\u{13430}'..='\u{1343F}' => false,
        _ => !c.is_ascii() && c.general_category() == GeneralCategory::Format,
    }
}

pub(crate) fn is_dash(c: char) -> bool {
    match c {
        '-' | '−' | '⁻' | '₋' | '⁓' => true,
        _ => c > '\u{500}' && c.general_category() == GeneralCategory::DashPunctuation,
    }
}

/// The ASCII mark for an apostrophe or a quotation mark, or for what people type as one.
pub(crate) fn straight_quote(c: char) -> Option<char> {
    match c {
        '\'' | '‘'..='‛' | '‹' | '›' | '′' | '‵' | '´' | 'ʹ' | 'ʻ'..='ʿ' => {
            Some('\'')
        }
        '"' | '“'..='‟' | '«' | '»' | '″' | '‶' | 'ʺ' | '⹂' | '「'..='』' | '〝'..='〟' => {
            Some('"')
        }
        // The Armenian apostrophe, and the Hebrew geresh and gershayim
        '\u{55A}' | '\u{5F3}' => Some('\''),
        '\u{5F4}' => Some('"'),
        _ => None,
    }
}
