//! From text to key: composition, and folding typography, case, accents and punctuation.
//!
//! Keys are stored. So a change to what a setting folds needs a new setting.

use std::borrow::Cow;
use std::sync::atomic::{AtomicU16, Ordering};

use unicase::UniCase;
use unicode_normalization::char::is_combining_mark;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc, is_nfc_quick};

use super::gaps::{self, Gap};
use super::strokes::{typed_plainly, without_stroke};
use super::{case, typography};

/// Which differences a key leaves out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Folding {
    pub case: bool,
    pub accents: bool,
    /// It also widens `case` to kana and the dot of `İ`, and `accents` to ligatures.
    pub typography: bool,
    pub punctuation: bool,
    /// `I` is the capital of `ı`. Only with `case`.
    pub turkic: bool,
}

/// The alphabets, common punctuation and kana. Most fold without regard to their neighbours.
const REMEMBERED_CHARS: usize = 0x3100;
const NOT_YET_KNOWN: u16 = 0;
const NEEDS_CONTEXT: u16 = 1;

/// The key of each such character under each folding of letters, worked out on first use.
static REMEMBERED: [[AtomicU16; REMEMBERED_CHARS]; 16] =
    [const { [const { AtomicU16::new(NOT_YET_KNOWN) }; REMEMBERED_CHARS] }; 16];

impl Folding {
    /// Appends the key of `text`. Returns the gap after its last word, which the key leaves out.
    #[inline]
    pub fn append_key(self, text: &str, out: &mut String) -> Gap {
        let start = out.len();
        self.append_letters(text, out);
        if self.typography || self.punctuation {
            gaps::close(out, start, self.punctuation)
        } else {
            Gap::None
        }
    }

    /// Appends the key of text that is to be completed. A final space stays, since it ends a word.
    /// Final punctuation does not, or `Acme Inc.` would not complete to itself.
    pub fn append_typed_key(self, text: &str, out: &mut String) {
        if self.append_key(text, out) == Gap::Space {
            out.push(' ');
        }
    }

    /// Whether the key of `text` certainly has more than `chars` characters, found without
    /// reading all of a huge text.
    pub fn key_exceeds(self, text: &str, chars: usize) -> bool {
        // Composition joins at most four characters into one.
        let enough = 4 * chars;
        let may_drop = |c: char| {
            let is_typography = c.is_whitespace() || typography::is_invisible(c);
            (self.accents && is_accent(c))
                || (self.typography && (is_typography || typography::is_shape(c)))
                || (self.punctuation && gaps::may_drop(c))
        };
        text.len() > enough && text.nfd().filter(|&c| !may_drop(c)).nth(enough).is_some()
    }

    /// Everything but the gaps.
    fn append_letters(self, text: &str, out: &mut String) {
        let start = out.len();
        if text.is_ascii() && !(self.turkic && text.contains('I')) {
            out.push_str(text);
            if self.case {
                out[start..].make_ascii_lowercase();
            }
            return;
        }
        let table = [self.case, self.accents, self.typography, self.turkic]
            .into_iter()
            .fold(0, |number, is_on| 2 * number + usize::from(is_on));
        for c in text.chars() {
            match self.fold_alone(c, &REMEMBERED[table]) {
                Some(folded) => out.push(folded),
                None => {
                    out.truncate(start);
                    return self.append_letters_in_full(text, out);
                }
            }
        }
    }

    fn append_letters_in_full(self, text: &str, out: &mut String) {
        let mut text = Cow::Borrowed(text);
        if self.typography {
            let mut plain = String::with_capacity(text.len());
            text.nfd()
                .for_each(|c| typography::append_plain(c, &mut plain));
            text = plain.into();
        }
        if self.case {
            // Unicode's canonical caseless match: decompose, fold, and normalise again.
            let mut letters: String = if self.typography {
                text.nfd().map(case::as_hiragana).collect()
            } else {
                text.nfd().collect()
            };
            if self.turkic || self.typography {
                letters = case::settle_dots(&letters, self.turkic);
            }
            text = UniCase::unicode(letters).to_folded_case().into();
        }
        if self.accents {
            let mut bare = String::with_capacity(text.len());
            for c in text.nfd().filter(|&c| !is_accent(c)) {
                match typed_plainly(c) {
                    Some(letters) if self.typography => bare.push_str(letters),
                    _ => bare.push(without_stroke(c)),
                }
            }
            text = bare.into();
        }
        out.extend(text.nfc());
    }

    /// The key of `c`, if that is one character whatever stands beside it.
    #[inline]
    fn fold_alone(self, c: char, remembered: &[AtomicU16; REMEMBERED_CHARS]) -> Option<char> {
        if c.is_ascii() && c != 'I' {
            return Some(if self.case { c.to_ascii_lowercase() } else { c });
        }
        let Some(slot) = remembered.get(c as usize) else {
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
        self.append_letters_in_full(c.encode_utf8(&mut [0; 4]), &mut key);
        let joins_nothing = is_nfc_quick(key.chars()) == IsNormalized::Yes && !is_combining_mark(c);
        let mut chars = key.chars();
        match (chars.next(), chars.next()) {
            (Some(only), None) if joins_nothing => {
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
mod tests;
