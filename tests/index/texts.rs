//! Words to test with, and typos of them.

use std::ops::RangeInclusive;

use fastrand::Rng;

/// Letters of one, two, three and four bytes.
pub const WIDE: &[char] = &['a', 'é', '語', '𝄞'];
pub const ASCII: &[char] = &['a', 'b', 'c', 'd', 'e', 'n', 's', 't'];
/// Letters that case folding or accent folding merges or expands.
pub const FOLDED: &[char] = &[
    'a', 'A', 'e', 'é', 'É', 's', 'S', 'ß', 'ł', 'l', 'ж', 'Ж', '語',
];

/// Characters that typography, punctuation or Turkic case merges, drops or expands.
pub const TYPESET: &[char] = &[
    'a', 'b', 'e', 'æ', 'i', 'I', 'İ', 'ı', 'Ａ', 'か', 'カ', ' ', ' ', '\u{A0}', '\u{AD}', '-',
    '–', '\'', '’', '.',
];

pub fn random(rng: &mut Rng, alphabet: &[char], lengths: RangeInclusive<usize>) -> String {
    (0..rng.usize(lengths))
        .map(|_| alphabet[rng.usize(..alphabet.len())])
        .collect()
}

pub fn many(
    rng: &mut Rng,
    count: usize,
    alphabet: &[char],
    lengths: RangeInclusive<usize>,
) -> Vec<String> {
    (0..count)
        .map(|_| random(rng, alphabet, lengths.clone()))
        .collect()
}

/// Every text of up to `longest` letters, the empty one first.
pub fn all(alphabet: &[char], longest: usize) -> Vec<String> {
    let mut texts = vec![String::new()];
    let mut shorter = 0..1;
    for _ in 0..longest {
        for index in shorter.clone() {
            for letter in alphabet {
                texts.push(format!("{}{letter}", texts[index]));
            }
        }
        shorter = shorter.end..texts.len();
    }
    texts
}

/// Makes one of the four kinds of edit at `place`, or as near as the text allows.
pub fn edit(text: &mut Vec<char>, kind: u8, place: usize, letter: char) {
    let len = text.len();
    match kind {
        0 if len > 0 => text[place.min(len - 1)] = letter,
        1 if len > 0 => drop(text.remove(place.min(len - 1))),
        2 if len > 1 => text.swap(place.min(len - 2), place.min(len - 2) + 1),
        _ => text.insert(place.min(len), letter),
    }
}

/// `text` after a number of `edits`, which often fall side by side.
pub fn mistype(rng: &mut Rng, text: &str, alphabet: &[char], edits: RangeInclusive<u8>) -> String {
    let mut text: Vec<char> = text.chars().collect();
    let mut place = rng.usize(..=text.len());
    for _ in 0..rng.u8(edits) {
        edit(
            &mut text,
            rng.u8(..4),
            place,
            alphabet[rng.usize(..alphabet.len())],
        );
        place = if rng.bool() {
            place + rng.usize(..3)
        } else {
            rng.usize(..=text.len())
        };
    }
    text.into_iter().collect()
}

/// A typo of one of `words`.
pub fn near_one_of(
    rng: &mut Rng,
    words: &[String],
    alphabet: &[char],
    edits: RangeInclusive<u8>,
) -> String {
    let word = &words[rng.usize(..words.len())];
    mistype(rng, word, alphabet, edits)
}

/// `count` words, most of them a few edits from an earlier one.
pub fn clustered(
    rng: &mut Rng,
    count: usize,
    alphabet: &[char],
    lengths: RangeInclusive<usize>,
) -> Vec<String> {
    let mut words = many(rng, count.div_ceil(6), alphabet, lengths);
    while words.len() < count {
        let word = near_one_of(rng, &words, alphabet, 1..=2);
        if !word.is_empty() {
            words.push(word);
        }
    }
    words
}
