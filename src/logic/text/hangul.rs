//! Korean while it is being typed.
//!
//! A keyboard types letters, and shows them joined into syllables. On the way to `사람` the screen
//! shows `ㅅ`, `사`, `살` and `사라`. So the last syllable may still grow, and its final consonant
//! may turn out to start the next one. The syllables before it are settled.

use std::ops::RangeInclusive;

use unicode_normalization::char::decompose_compatible;

/// Unicode numbers the syllables by first consonant, then vowel, then final consonant or none.
const SYLLABLES: RangeInclusive<char> = '가'..='힣';
const VOWELS: u32 = 21;
const FINALS: u32 = 28;
const INITIALS: &str = "ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ";
/// The last keystroke of each final consonant: `ㄺ` is `ㄹ` and then `ㄱ`.
const LAST_KEYS: &str = "ㄱㄲㅅㄴㅈㅎㄷㄹㄱㅁㅂㅅㅌㅍㅎㅁㅂㅅㅅㅆㅇㅈㅊㅋㅌㅍㅎ";
/// The finals that one more keystroke makes of `ㄱ`, `ㄴ`, `ㄹ` and `ㅂ`.
const DOUBLE_FINALS: [(u32, RangeInclusive<u32>); 4] =
    [(1, 3..=3), (4, 5..=6), (8, 9..=15), (17, 18..=18)];

/// What typed text may be on the way to: `chars`, with any last character up to `last_up_to`.
pub(crate) struct Reading {
    pub chars: Vec<char>,
    pub last_up_to: char,
}

/// The ways in which `typed` can go on, other than by staying as it is.
pub(crate) fn readings(typed: &[char]) -> Vec<Reading> {
    let Some((&last, settled)) = typed.split_last().filter(|(last, _)| **last >= 'ᄀ') else {
        return Vec::new();
    };
    let reading = |before: Option<u32>, numbers: RangeInclusive<u32>| {
        let added = before.into_iter().chain([*numbers.start()]).map(syllable);
        Reading {
            chars: settled.iter().copied().chain(added).collect(),
            last_up_to: syllable(*numbers.end()),
        }
    };
    if !SYLLABLES.contains(&last) {
        let syllables = starting_with(standing_alone(last));
        return Vec::from_iter(syllables.map(|numbers| reading(None, numbers)));
    }
    let number = u32::from(last) - u32::from(*SYLLABLES.start());
    let final_consonant = number % FINALS;
    let open = number - final_consonant;
    if final_consonant == 0 {
        // `ㅗ`, `ㅜ` and `ㅡ` start the vowels that follow them, as `고` starts `과`.
        let vowels = match number / FINALS % VOWELS {
            8 | 13 => 4,
            18 => 2,
            _ => 1,
        };
        return vec![reading(None, open + 1..=open + vowels * FINALS - 1)];
    }
    let (mut readings, mut left_behind) = (Vec::new(), open);
    for (single, doubles) in DOUBLE_FINALS {
        if final_consonant == single {
            readings.push(reading(None, open + doubles.start()..=open + doubles.end()));
        } else if doubles.contains(&final_consonant) {
            left_behind += single;
        }
    }
    let moved = LAST_KEYS.chars().nth(final_consonant as usize - 1);
    let next = moved.and_then(starting_with);
    readings.extend(next.map(|numbers| reading(Some(left_behind), numbers)));
    readings
}

fn syllable(number: u32) -> char {
    char::from_u32(u32::from(*SYLLABLES.start()) + number).unwrap_or(*SYLLABLES.end())
}

/// The numbers of the syllables that start with a consonant.
fn starting_with(consonant: char) -> Option<RangeInclusive<u32>> {
    let first = INITIALS.chars().position(|c| c == consonant)? as u32 * VOWELS * FINALS;
    Some(first..=first + VOWELS * FINALS - 1)
}

/// The letter that a keyboard shows by itself for one that joins into syllables, or else `c`.
pub(super) fn standing_alone(c: char) -> char {
    let is_its_own = |alone: &char| {
        let mut is_same = false;
        decompose_compatible(*alone, |joining| is_same = joining == c);
        is_same
    };
    match c {
        '\u{1100}'..='\u{11FF}' => ('ㄱ'..='ㅣ').find(is_its_own).unwrap_or(c),
        _ => c,
    }
}
