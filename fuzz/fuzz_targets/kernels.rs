//! Every distance kernel agrees with `strsim`.
#![no_main]

#[allow(dead_code)]
#[path = "../../tests/index/texts.rs"]
mod texts;

use libfuzzer_sys::fuzz_target;
use nearword::Metric;

/// Of each width in UTF-8, and on both sides of the bit-parallel kernel's direct table.
const LETTERS: [char; 8] = ['a', 'b', 'c', '\x7F', 'é', '\u{7FF}', '\u{800}', '𝄞'];

fuzz_target!(|input: (u8, Vec<(u8, u8, u8)>, &[u8])| {
    let (choices, edits, letters) = input;
    let alphabet = &LETTERS[..2 << (choices % 3)];
    let letter = |byte: u8| alphabet[usize::from(byte) % alphabet.len()];
    let query: Vec<char> = letters.iter().take(80).copied().map(letter).collect();
    let mut word = query.clone();
    for &(kind, place, byte) in edits.iter().take(12) {
        texts::edit(&mut word, kind % 4, place.into(), letter(byte));
    }
    let metric = if choices < 128 {
        Metric::Levenshtein
    } else {
        Metric::Osa
    };
    nearword::fuzzing::check_kernels(&query, &word, metric, |a, b| {
        let (a, b) = (String::from_iter(a), String::from_iter(b));
        if metric == Metric::Osa {
            strsim::osa_distance(&a, &b)
        } else {
            strsim::levenshtein(&a, &b)
        }
    });
});
