use super::keys::OwnHalves;
use crate::logic::keys::scheme::KeyScheme;
use crate::logic::keys::tests::{assert_every_edited_word_is_reached, checksums_of_postings};

fn postings(scheme: KeyScheme, word: &[char]) -> Vec<(u32, u32)> {
    crate::logic::keys::tests::postings::<OwnHalves>(scheme, word)
}

#[test]
fn every_edited_word_is_reached() {
    assert_every_edited_word_is_reached::<OwnHalves>();
}

#[test]
fn a_word_of_distinct_letters_has_as_many_postings_as_the_bound() {
    let letters = Vec::from_iter('\u{4E00}'..'\u{4E30}');
    for max_distance in 0..=4 {
        let scheme = KeyScheme::new(max_distance, 9);
        for len in 0..letters.len() {
            let stored = postings(scheme, &letters[..len]);
            assert_eq!(stored.len() as u64, scheme.postings_at_most(len));
        }
    }
}

/// These are in docs/format.md. They were worked out from its text, not by this code.
#[test]
fn hashes_and_tags_are_those_of_the_format() {
    for (key, hash, tag) in [
        ("cat", 0x9B26_209A, 0),
        ("cat", 0x47B8_1230, 0x000_2000),
        ("łódź", 0x13D3_FE86, 0x200_0010),
        ("karlsruhe", 0x69D0_34BA, 0x192_2028),
        ("karlsruhe", 0xAD7E_B38C, 0x192_2028),
        ("llanfairpwllgwyngyll", 0xA84B_D81E, 0x024_0005),
    ] {
        let chars: Vec<char> = key.chars().collect();
        assert!(
            postings(KeyScheme::new(2, 7), &chars).contains(&(hash, tag)),
            "{key} {hash:X}"
        );
    }
}

/// The checksums too were worked out from docs/format.md alone.
#[test]
fn every_kind_of_word_has_the_postings_of_the_format() {
    assert_eq!(
        checksums_of_postings::<OwnHalves>(),
        [
            0xBEAC_9D9F,
            0x174E_5849,
            0xFA3F_D309,
            0x72B9_5DB4,
            0xB5CD_0259
        ]
    );
}
