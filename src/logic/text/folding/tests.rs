use super::*;
use crate::logic::limits::{MAX_KEY_CHARS, MAX_WORD_CHARS};

/// Case is bit 0, and the other fields follow in order.
fn folding(bits: u8) -> Folding {
    Folding {
        case: bits & 1 != 0,
        accents: bits & 2 != 0,
        typography: bits & 4 != 0,
        punctuation: bits & 8 != 0,
        turkic: bits & 17 == 17,
    }
}

fn key(text: &str, folding: Folding) -> String {
    let mut key = String::new();
    folding.append_key(text, &mut key);
    key
}

#[test]
fn folds_as_documented() {
    assert_eq!(key("Straße", folding(1)), "strasse");
    assert_eq!(key("ΟΔΟΣ οδος", folding(1)), "οδοσ οδοσ");
    assert_eq!(key("Cafe\u{301}", folding(0)), "Café");
    assert_eq!(key("Łódź Tromsø İzmir", folding(3)), "lodz tromso izmir");
    assert_eq!(key("がき कुल 한국", folding(3)), "がき कुल 한국");
}

#[test]
fn the_shortcut_equals_the_full_rule() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..200_000 {
        let folding = folding(rng.u8(..));
        let text: String = (0..3)
            .map(|_| match rng.u8(..10) {
                0 => rng.char('\u{3000}'..'\u{D7FF}'),
                1 => rng.char('\u{1100}'..'\u{1200}'),
                2 => rng.char('\u{3040}'..'\u{3100}'),
                3 | 4 => rng.char('\u{560}'..'\u{3100}'),
                5 => ['I', 'i', 'İ', '\u{307}'][rng.usize(..4)],
                _ => rng.char(' '..'\u{560}'),
            })
            .collect();
        let (mut quick, mut full) = (String::new(), String::new());
        folding.append_letters(&text, &mut quick);
        folding.append_letters_in_full(&text, &mut full);
        assert_eq!(quick, full, "{text:?} under {folding:?}");
    }
}

#[test]
fn no_character_outgrows_the_key_limit_or_hides_from_it() {
    for folding in [1, 5, 15].map(folding) {
        for c in '\u{80}'..'\u{20000}' {
            let chars = key(&c.to_string(), folding).chars().count();
            assert!(chars * MAX_WORD_CHARS < MAX_KEY_CHARS, "{c:?}");
            assert!(
                chars > 0 || !folding.key_exceeds(&c.to_string(), 0),
                "{c:?}"
            );
        }
    }
}
