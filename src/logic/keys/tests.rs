use std::collections::BTreeSet;

use super::hash::Residuals;
use super::scheme::{KeyScheme, KeyScratch, MAX_RESIDUALS};
use crate::logic::distance::metric::Metric;
use crate::logic::limits::MAX_KEY_CHARS;

fn postings(scheme: KeyScheme, word: &[char]) -> Vec<(u32, u32)> {
    let mut all = Vec::new();
    scheme.postings(word, &mut KeyScratch::default(), |hash, tag| {
        all.push((hash, tag))
    });
    all
}

#[test]
fn every_edited_word_is_reached() {
    let mut rng = fastrand::Rng::with_seed(7);
    let mut residuals = Residuals::default();
    for _ in 0..60_000 {
        let max_distance = rng.u8(0..=4);
        let scheme = KeyScheme::new(max_distance, rng.u16(0..12));
        let letters = &['a', 'é', '字', 'b', 'c', 'd', 'e', 'f', 'g', 'h'][..rng.usize(2..=10)];
        let longest = [6, 16, 45][rng.usize(..3)];
        let word: Vec<char> = (0..rng.usize(..longest))
            .map(|_| letters[rng.usize(..letters.len())])
            .collect();
        let mut query = word.clone();
        for _ in 0..rng.u8(0..=max_distance) {
            let (at, letter) = (
                rng.usize(..=query.len()),
                letters[rng.usize(..letters.len())],
            );
            match rng.u8(..4) {
                0 if at < query.len() => query[at] = letter,
                1 if at < query.len() => drop(query.remove(at)),
                2 if at + 1 < query.len() => query.swap(at, at + 1),
                _ => query.insert(at, letter),
            }
        }
        let stored = postings(scheme, &word);
        let hashes = BTreeSet::from_iter(stored.iter().map(|&(hash, _)| hash));
        assert_eq!(hashes.len(), stored.len());
        assert!(stored.len() as u64 <= scheme.postings_at_most(word.len()));
        let (a, b) = (String::from_iter(&word), String::from_iter(&query));
        for (metric, actual) in [
            (Metric::Levenshtein, strsim::levenshtein(&a, &b)),
            (Metric::Osa, strsim::osa_distance(&a, &b)),
        ] {
            for distance in actual..=usize::from(max_distance) {
                let mut probes = Vec::new();
                scheme.probes(&query, distance, metric, &mut residuals, &mut probes);
                let reached = probes.iter().any(|probe| {
                    stored
                        .iter()
                        .any(|&(hash, tag)| hash == probe.hash && probe.filter.admits(tag))
                });
                assert!(reached, "{scheme:?} {metric:?} {distance} {a:?} {b:?}");
            }
        }
    }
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

#[test]
fn no_word_has_more_postings_than_the_bound() {
    for max_distance in 0..=4 {
        let scheme = KeyScheme::new(max_distance, u16::MAX);
        assert!((0..=MAX_KEY_CHARS).all(|len| scheme.postings_at_most(len) <= MAX_RESIDUALS + 1));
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
    let text: Vec<char> = "żółw 🐢 letter-boxes, 字典 and bookkeepers all"
        .chars()
        .collect();
    for (max_distance, expected) in (0..).zip([
        0xBEAC_9D9F,
        0x174E_5849,
        0xFA3F_D309,
        0x72B9_5DB4,
        0xB5CD_0259,
    ]) {
        let mut checksum = crc32fast::Hasher::new();
        for (threshold, len) in [4, 17]
            .into_iter()
            .flat_map(|threshold| (0..=text.len()).map(move |len| (threshold, len)))
        {
            let mut merged = std::collections::BTreeMap::new();
            for (hash, tag) in postings(KeyScheme::new(max_distance, threshold), &text[..len]) {
                *merged.entry(hash).or_insert(tag) &= tag;
            }
            for (hash, tag) in merged {
                checksum.update([hash.to_le_bytes(), tag.to_le_bytes()].as_flattened());
            }
        }
        assert_eq!(checksum.finalize(), expected, "distance {max_distance}");
    }
}
