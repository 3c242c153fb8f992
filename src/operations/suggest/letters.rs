//! What makes two letters easy to confuse. A letter of a script that is not named here is only
//! like itself and its accented forms.

use unicode_normalization::char::decompose_canonical;

use super::weights::Weight;
use crate::logic::text::strokes::without_stroke;

/// A unit of a key: a byte of ASCII text, or a character of any.
pub trait Letter: Copy + Eq + Into<char> {
    /// The small letter without its accents.
    fn base(self) -> char;

    #[inline]
    fn is_vowel(self) -> bool {
        is_vowel(self.base())
    }

    /// Whether it is an apostrophe or a hyphen.
    #[inline]
    fn is_joiner(self) -> bool {
        // Only keys that keep their typography have any but the first two.
        matches!(self.into(), '\'' | '-' | '’' | '‘' | 'ʼ' | '‐'..='–')
    }
}

impl Letter for u8 {
    #[inline]
    fn base(self) -> char {
        char::from(self.to_ascii_lowercase() & 0x7F)
    }
}

impl Letter for char {
    #[inline]
    fn base(self) -> char {
        match self {
            '\0'..='\x7F' => self.to_ascii_lowercase(),
            'а'..='и' | 'к'..='я' | 'α'..='ω' | '\u{3400}'..='\u{9FFF}' => self,
            // A Hangul syllable decomposes into letters, not into a letter and its accents.
            '\u{AC00}'..='\u{D7A3}' => self,
            _ => undecorated(self),
        }
    }
}

fn undecorated(letter: char) -> char {
    let mut first = None;
    decompose_canonical(letter, |part| first = first.or(Some(part)));
    without_stroke(small(first.unwrap_or(letter)))
}

fn small(letter: char) -> char {
    letter.to_lowercase().next().unwrap_or(letter)
}

#[inline]
fn is_vowel(base: char) -> bool {
    matches!(base, 'a' | 'e' | 'i' | 'o' | 'u' | 'y' | 'æ' | 'œ')
        || matches!(base, 'α' | 'ε' | 'η' | 'ι' | 'ο' | 'υ' | 'ω')
        || matches!(
            base,
            'а' | 'е' | 'и' | 'о' | 'у' | 'ы' | 'э' | 'ю' | 'я' | 'і' | 'є'
        )
}

const ALIKE_LATIN: [&[u8]; 7] = [b"csz", b"ckq", b"mn", b"dt", b"bp", b"fv", b"gj"];
/// Voiced consonants and their voiceless twins.
const ALIKE_CYRILLIC: [[char; 2]; 6] = [
    ['б', 'п'],
    ['в', 'ф'],
    ['г', 'к'],
    ['д', 'т'],
    ['ж', 'ш'],
    ['з', 'с'],
];
const KEYBOARD: [&[u8]; 3] = [b"qwertyuiop", b"asdfghjkl", b"zxcvbnm"];

/// The kind of each confusion of two letters from a to z.
static LATIN: [[Weight; 26]; 26] = {
    let mut table = [[Weight::Wrong; 26]; 26];
    let mut pair = 0;
    while pair < 26 * 26 {
        table[pair / 26][pair % 26] =
            latin_confusion(b'a' + (pair / 26) as u8, b'a' + (pair % 26) as u8);
        pair += 1;
    }
    table
};

const fn latin_confusion(a: u8, b: u8) -> Weight {
    if position(b"aeiouy", a).is_some() && position(b"aeiouy", b).is_some() {
        return Weight::WrongVowel;
    }
    let mut group = 0;
    while group < ALIKE_LATIN.len() {
        if position(ALIKE_LATIN[group], a).is_some() && position(ALIKE_LATIN[group], b).is_some() {
            return Weight::WrongSound;
        }
        group += 1;
    }
    let (a, b) = (key_place(a), key_place(b));
    if a.0.abs_diff(b.0) <= 1 && a.1.abs_diff(b.1) <= 2 {
        Weight::WrongKey
    } else {
        Weight::Wrong
    }
}

/// A key's row, and its column in half keys: each row starts half a key further right.
const fn key_place(letter: u8) -> (usize, usize) {
    let mut row = 0;
    loop {
        if let Some(column) = position(KEYBOARD[row], letter) {
            return (row, 2 * column + row);
        }
        row += 1;
    }
}

const fn position(letters: &[u8], letter: u8) -> Option<usize> {
    let mut index = 0;
    while index < letters.len() {
        if letters[index] == letter {
            return Some(index);
        }
        index += 1;
    }
    None
}

/// The kind of slip that it is to type one letter for a different one.
#[inline]
pub fn confusion<L: Letter>(typed: L, meant: L) -> Weight {
    let (a, b) = (typed.base(), meant.base());
    if a == b {
        if small(typed.into()) == small(meant.into()) {
            Weight::WrongCase
        } else {
            Weight::WrongAccent
        }
    } else if a.is_ascii_lowercase() && b.is_ascii_lowercase() {
        LATIN[a as usize - 'a' as usize][b as usize - 'a' as usize]
    } else if is_vowel(a) && is_vowel(b) {
        Weight::WrongVowel
    } else if ALIKE_CYRILLIC.contains(&[a.min(b), a.max(b)]) {
        Weight::WrongSound
    } else {
        Weight::Wrong
    }
}

/// If the texts start with two spellings of one sound, two edits apart, the length of each.
#[inline]
pub fn respelling<L: Letter>(a: &[L], b: &[L]) -> Option<(usize, usize)> {
    let start = |text: &[L]| [0, 1].map(|place| text.get(place).map_or('\0', |&c| c.into()));
    let lengths = |a: [char; 2], b: [char; 2]| match (a, b) {
        (['y', _], ['i', 'e']) | (['f', _], ['p', 'h']) => Some((1, 2)),
        (['x', _], ['c', 's' | 't'] | ['k', 's']) => Some((1, 2)),
        (['s', 'h'], ['t' | 'c', 'i']) => Some((2, 2)),
        _ => None,
    };
    let (a, b) = (start(a), start(b));
    lengths(a, b).or_else(|| lengths(b, a).map(|(of_b, of_a)| (of_a, of_b)))
}
