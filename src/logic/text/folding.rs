//! From text to key: composition, case folding and accent folding.

use std::borrow::Cow;
use std::sync::atomic::{AtomicU16, Ordering};

use unicase::UniCase;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::strokes::without_stroke;

/// Which differences a key leaves out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Folding {
    pub case: bool,
    pub accents: bool,
}

/// Latin, Greek and Cyrillic. Apart from marks, these fold without regard to their neighbours.
const REMEMBERED_CHARS: usize = 0x530;
const NOT_YET_KNOWN: u16 = 0;
const NEEDS_CONTEXT: u16 = 1;

/// The key of each such character under each folding, worked out on first use.
static REMEMBERED: [[AtomicU16; REMEMBERED_CHARS]; 4] =
    [const { [const { AtomicU16::new(NOT_YET_KNOWN) }; REMEMBERED_CHARS] }; 4];

impl Folding {
    pub fn append_key(self, text: &str, out: &mut String) {
        let start = out.len();
        if text.is_ascii() {
            out.push_str(text);
            if self.case {
                out[start..].make_ascii_lowercase();
            }
            return;
        }
        for c in text.chars() {
            match self.fold_alone(c) {
                Some(folded) => out.push(folded),
                None => {
                    out.truncate(start);
                    return self.append_key_in_full(text, out);
                }
            }
        }
    }

    /// Whether the key of `text` certainly has more than `chars` characters, found without
    /// reading all of a huge text.
    pub fn key_exceeds(self, text: &str, chars: usize) -> bool {
        // Composition joins at most four characters into one.
        let enough = 4 * chars;
        text.len() > enough
            && text
                .chars()
                .filter(|&c| !(self.accents && is_accent(c)))
                .nth(enough)
                .is_some()
    }

    fn append_key_in_full(self, text: &str, out: &mut String) {
        // Unicode's canonical caseless match: decompose, fold, and normalise again.
        let folded;
        let text = if self.case {
            folded = UniCase::unicode(text.nfd().collect::<String>()).to_folded_case();
            &folded
        } else {
            text
        };
        if self.accents {
            out.extend(
                text.nfd()
                    .filter(|&c| !is_accent(c))
                    .map(without_stroke)
                    .nfc(),
            );
        } else {
            out.extend(text.nfc());
        }
    }

    /// The key of `c`, if that is one character whatever stands beside it.
    #[inline]
    fn fold_alone(self, c: char) -> Option<char> {
        if c.is_ascii() {
            return Some(if self.case { c.to_ascii_lowercase() } else { c });
        }
        let table = &REMEMBERED[usize::from(self.case) * 2 + usize::from(self.accents)];
        let Some(slot) = table.get(c as usize) else {
            return is_inert(c).then_some(c);
        };
        let mut known = slot.load(Ordering::Relaxed);
        if known == NOT_YET_KNOWN {
            known = self.work_out(c);
            slot.store(known, Ordering::Relaxed);
        }
        char::from_u32(known.into()).filter(|_| known != NEEDS_CONTEXT)
    }

    #[cold]
    fn work_out(self, c: char) -> u16 {
        let mut key = String::new();
        self.append_key_in_full(c.encode_utf8(&mut [0; 4]), &mut key);
        let mut chars = key.chars();
        match (chars.next(), chars.next()) {
            (Some(only), None) if !unicode_normalization::char::is_combining_mark(c) => {
                u16::try_from(u32::from(only)).unwrap_or(NEEDS_CONTEXT)
            }
            _ => NEEDS_CONTEXT,
        }
    }
}

/// `text` in NFC.
pub(crate) fn compose(text: &str) -> Cow<'_, str> {
    // Below U+0300, whose first byte is 0xCC, all text is composed.
    if text.bytes().fold(0, u8::max) < 0xCC || is_nfc(text) {
        Cow::Borrowed(text)
    } else {
        Cow::Owned(text.nfc().collect())
    }
}

/// Unified Han characters and Hangul syllables, which no folding changes.
fn is_inert(c: char) -> bool {
    matches!(c, '\u{3400}'..='\u{4DBF}' | '\u{4E00}'..='\u{9FFF}' | '\u{AC00}'..='\u{D7A3}')
}

/// Marks that writers commonly leave out. The vowel signs of Indic scripts and the voicing marks
/// of kana make other letters, so they stay.
fn is_accent(c: char) -> bool {
    matches!(c,
        '\u{300}'..='\u{36F}' | '\u{1AB0}'..='\u{1AFF}' | '\u{1DC0}'..='\u{1DFF}' | '\u{FE20}'..='\u{FE2F}'
        // Hebrew points and cantillation
        | '\u{591}'..='\u{5BD}' | '\u{5BF}' | '\u{5C1}' | '\u{5C2}' | '\u{5C4}' | '\u{5C5}' | '\u{5C7}'
        // Arabic vowel marks
        | '\u{64B}'..='\u{65F}' | '\u{670}')
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::limits::{MAX_KEY_CHARS, MAX_WORD_CHARS};

    fn key(text: &str, case: bool, accents: bool) -> String {
        let mut key = String::new();
        Folding { case, accents }.append_key(text, &mut key);
        key
    }

    #[test]
    fn folds_as_documented() {
        assert_eq!(key("Straße", true, false), "strasse");
        assert_eq!(key("ΟΔΟΣ οδος", true, false), "οδοσ οδοσ");
        assert_eq!(key("Cafe\u{301}", false, false), "Café");
        assert_eq!(key("Łódź Tromsø İzmir", true, true), "lodz tromso izmir");
        assert_eq!(key("がき कुल 한국", true, true), "がき कुल 한국");
    }

    #[test]
    fn the_shortcut_equals_the_full_rule() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..100_000 {
            let folding = Folding {
                case: rng.bool(),
                accents: rng.bool(),
            };
            let text: String = (0..3)
                .map(|_| match rng.u8(..8) {
                    0 => rng.char('\u{3000}'..'\u{D7FF}'),
                    1 => rng.char('\u{1100}'..'\u{1200}'),
                    _ => rng.char(' '..'\u{560}'),
                })
                .collect();
            let mut full = String::new();
            folding.append_key_in_full(&text, &mut full);
            assert_eq!(key(&text, folding.case, folding.accents), full, "{text:?}");
        }
    }

    #[test]
    fn no_character_outgrows_the_key_limit() {
        for c in '\u{80}'..'\u{20000}' {
            let chars = key(&c.to_string(), true, false).chars().count();
            assert!(chars * MAX_WORD_CHARS < MAX_KEY_CHARS, "{c:?}");
        }
    }
}
