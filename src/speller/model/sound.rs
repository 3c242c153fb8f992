//! A rough English pronunciation: the consonants that are heard, and whether a vowel comes first.
//!
//! `phonetic` and `fonetik` both give `fntk`, and `nation` and `nashun` both `nXn`.

use super::letters::Letter;

pub fn append_english(word: &[Letter], out: &mut Vec<u8>) {
    let letter = |at: usize| word.get(at).map_or(0, |it| it.base.min(127) as u8);
    let is_vowel = |c: u8| matches!(c, b'a' | b'e' | b'i' | b'o' | b'u' | b'y');
    let mut at = 0;
    while at < word.len() {
        let ahead = [0, 1, 2, 3].map(|offset| letter(at + offset));
        let (is_first, before) = (at == 0, letter(at.wrapping_sub(1)));
        let (heard, letters): (&[u8], usize) = match ahead {
            [b'k' | b'g' | b'p', b'n', ..] if is_first => (b"n", 2),
            [b'p', b's', ..] if is_first => (b"s", 2),
            [b'x', ..] if is_first => (b"s", 1),
            [b'w', b'r', ..] => (b"r", 2),
            [b'w', b'h', ..] if is_first => (b"w", 2),
            [b'y', next, ..] if is_first && is_vowel(next) => (b"y", 1),
            [first, ..] if is_vowel(first) => (if is_first { b"A" } else { b"" }, 1),
            [b'w', next, ..] if is_vowel(next) && !is_vowel(before) => (b"w", 1),
            [b'h', ..] if is_first => (b"h", 1),
            [b'w' | b'h' | b'\'' | b'-', ..] => (b"", 1),
            [b'p', b'h', ..] => (b"f", 2),
            [b't', b'c', b'h', _] => (b"X", 3),
            [b't', b'h', ..] => (b"T", 2),
            [b's', b'c', b'h', _] => (b"sk", 3),
            [b'c', b'h', b'r' | b'l' | b'n', _] => (b"k", 2),
            [b's' | b'c', b'h', ..] => (b"X", 2),
            [b't' | b's' | b'c', b'i', b'a' | b'o' | b'e' | b'u', next]
                if !is_first && (ahead[2] != b'e' || next == b'n') =>
            {
                (b"X", 2)
            }
            [b't', b'u', b'r' | b'a', _] if !is_first => (b"X", 1),
            [b's', b's' | b'c', b'i', b'o' | b'e'] if !is_first => (b"", 1),
            [b'c', b'e' | b'i' | b'y', ..] | [b'z', ..] => (b"s", 1),
            [b'q', b'u', b'e', 0] => (b"k", 3),
            [b'c' | b'q', ..] => (b"k", 1),
            [b'x', ..] => (b"ks", 1),
            [b'd', b'g' | b'j', ..] => (b"j", 2),
            [b'g', b'h', ..] if is_first => (b"g", 2),
            [b'g', b'h', 0, _] if before == b'u' => (b"f", 2),
            [b'g', b'h', ..] => (b"", 2),
            [b'g', b'n' | b'm', 0, _] => (b"", 1),
            [b'g', b'e' | b'i' | b'y', ..] if before != b'g' => (b"j", 1),
            [b'm', b'b' | b'n', 0, _] => (b"m", 2),
            _ => (&ahead[..1], 1),
        };
        // `ck` and `ss` are heard once, but the two of `tot` are not.
        let is_repeat = !is_vowel(before) && heard.first().is_some_and(|it| out.last() == Some(it));
        out.extend_from_slice(&heard[usize::from(is_repeat)..]);
        at += letters;
    }
}
