//! What a word would be had the keyboard been set to another layout: `ищщл` is `book`.

use crate::speller::text::capitals::small;

/// What each layout gives for the same keys.
const QWERTY: &str = "`qwertyuiop[]asdfghjkl;'zxcvbnm,./";
const OTHERS: [&str; 4] = [
    "ёйцукенгшщзхъфывапролджэячсмитьбю.",
    "'йцукенгшщзхїфівапролджєячсмитьбю.",
    "`;ςερτυθιοπ[]ασδφγηξκλ΄'ζχψωβνμ,./",
    ";/'קראטוןםפ][שדגכעיחלךף,זסבהנמצתץ.",
];
/// Keys that have letters in other layouts, with Shift and without.
const SHIFTED: [(char, char); 7] = [
    ('~', '`'),
    ('{', '['),
    ('}', ']'),
    (':', ';'),
    ('"', '\''),
    ('<', ','),
    ('>', '.'),
];

pub fn readings(typed: &str) -> Vec<String> {
    let mut readings = Vec::new();
    for other in OTHERS {
        let (from, to) = if typed.is_ascii() {
            (QWERTY, other)
        } else {
            (other, QWERTY)
        };
        let reading: Option<String> = typed.chars().map(|c| retyped(c, from, to)).collect();
        readings.extend(reading.filter(|it| it != typed && !readings.contains(it)));
    }
    readings
}

fn retyped(typed: char, from: &str, to: &str) -> Option<char> {
    let unshifted = SHIFTED.iter().find(|pair| pair.0 == typed);
    let key = unshifted.map_or(small(typed), |pair| pair.1);
    let Some((_, meant)) = from.chars().zip(to.chars()).find(|pair| pair.0 == key) else {
        return (!typed.is_alphabetic()).then_some(typed);
    };
    if key == typed {
        Some(meant)
    } else {
        meant.to_uppercase().next()
    }
}
