use std::collections::BTreeSet;

use super::filing::{file, probe};
use super::format::{KeyFormat, Keys};
use super::halves::SharedHalves;
use super::piece::PIECE_LIST_BIT;
use super::probes::{Probe, Probes, Sought};
use super::scheme::{KeyScheme, MAX_RESIDUALS, Sides};
use crate::logic::distance::metric::Metric;
use crate::logic::limits::MAX_KEY_CHARS;

/// The hash and tag of each posting of a word, and the hash and deletions of each of its pieces'.
fn both_kinds<F: KeyFormat>(
    scheme: KeyScheme,
    word: &[char],
    shared: Sides,
) -> [Vec<(u32, u32)>; 2] {
    let (mut keys, mut of_pieces) = (Keys::default(), Vec::new());
    file::<F>(scheme, word, shared, &mut keys);
    for piece in keys.pieces {
        piece.postings(|hash, deletions| of_pieces.push((hash, deletions)));
    }
    [keys.postings, of_pieces]
}

/// All that a word can be filed under, whether it shares its halves or not.
pub(crate) fn postings<F: KeyFormat>(scheme: KeyScheme, word: &[char]) -> Vec<(u32, u32)> {
    let either = [Sides::NONE, Sides::BOTH].map(|shared| both_kinds::<F>(scheme, word, shared));
    let all = BTreeSet::from_iter(either.into_iter().flatten().flatten());
    all.into_iter().collect()
}

/// Whether a search of an index of one word, with these postings, would fetch it.
fn is_reached(
    [of_word, of_pieces]: &[Vec<(u32, u32)>; 2],
    sought: Sought<'_>,
    probes: &mut Probes,
) -> bool {
    for probe in probes.words.clone() {
        let Some(list) = probe.pieces else { continue };
        let hash = probe.hash | PIECE_LIST_BIT;
        let deletions = of_pieces.iter().filter(|it| it.0 == hash).map(|it| it.1);
        probes
            .pieces
            .follow(sought, list, deletions, &mut probes.words);
    }
    let has_it = |probes: &[Probe]| {
        let admits = |probe: &Probe, &(hash, tag): &(u32, u32)| {
            let planes = tag.to_le_bytes().map(|byte| [byte; 16]);
            hash == probe.hash && probe.filter.admits(|byte| &planes[byte], u32::MAX) != 0
        };
        (probes.iter()).any(|probe| of_word.iter().any(|posting| admits(probe, posting)))
    };
    match probes.alternatives_from {
        Some(split) => has_it(&probes.words[..split]) && has_it(&probes.words[split..]),
        None => has_it(&probes.words),
    }
}

#[test]
fn every_edited_word_is_reached() {
    assert_every_edited_word_is_reached::<SharedHalves>();
}

#[test]
fn a_piece_leaves_the_rest_only_the_edits_that_it_does_not_use() {
    let scheme = KeyScheme::new(2, 7);
    let reaches = |word: &str, query: &str| {
        let (query, mut probes) = (Vec::from_iter(query.chars()), Probes::default());
        let sought = Sought {
            query: &query,
            distance: 2,
            metric: Metric::Osa,
        };
        probe::<SharedHalves>(scheme, sought, &mut probes);
        is_reached(
            &both_kinds::<SharedHalves>(scheme, &Vec::from_iter(word.chars()), Sides::BOTH),
            sought,
            &mut probes,
        )
    };
    assert!(reaches("karlsruhe", "korlsrue"));
    // One edit in the tail, and two in the head.
    assert!(!reaches("karlsruhe", "morlsrue"));
    // The tails share the residual `srue`, but are two edits apart.
    assert!(!reaches("karlsruhe", "korlsxrue"));
}

pub(crate) fn assert_every_edited_word_is_reached<F: KeyFormat>() {
    let mut rng = fastrand::Rng::with_seed(7);
    let mut probes = Probes::default();
    for _ in 0..100_000 {
        let max_distance = rng.u8(0..=4);
        let scheme = KeyScheme::new(max_distance, rng.u16(0..12));
        // `a` and `š` have one code.
        let letters = &['a', 'é', '字', 'š', 'c', 'd', 'e', 'f', 'g', 'h'][..rng.usize(2..=10)];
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
        let stored = both_kinds::<F>(scheme, &word, Sides(rng.u8(..4)));
        let hashes = BTreeSet::from_iter(stored[0].iter().map(|&(hash, _)| hash));
        assert_eq!(hashes.len(), stored[0].len());
        assert!(stored[0].len() as u64 <= scheme.postings_at_most(word.len()));
        let (a, b) = (String::from_iter(&word), String::from_iter(&query));
        for (metric, actual) in [
            (Metric::Levenshtein, strsim::levenshtein(&a, &b)),
            (Metric::Osa, strsim::osa_distance(&a, &b)),
        ] {
            for distance in actual..=usize::from(max_distance) {
                let sought = Sought {
                    query: &query,
                    distance,
                    metric,
                };
                probe::<F>(scheme, sought, &mut probes);
                let reached = is_reached(&stored, sought, &mut probes);
                assert!(reached, "{scheme:?} {metric:?} {distance} {a:?} {b:?}");
            }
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

/// For each maximum distance, a checksum of the postings of every kind of word.
pub(crate) fn checksums_of_postings<F: KeyFormat>() -> [u32; 5] {
    let text = Vec::from_iter("żółw 🐢 letter-boxes, 字典 and bookkeepers all".chars());
    [0, 1, 2, 3, 4].map(|max_distance| {
        let mut checksum = crc32fast::Hasher::new();
        for threshold in [4, 17] {
            for len in 0..=text.len() {
                let all = postings::<F>(KeyScheme::new(max_distance, threshold), &text[..len]);
                for (hash, tag) in all {
                    checksum.update([hash.to_le_bytes(), tag.to_le_bytes()].as_flattened());
                }
            }
        }
        checksum.finalize()
    })
}

/// These are in docs/format.md. They were worked out from its text, not by this code.
#[test]
fn hashes_and_tags_are_those_of_the_format() {
    for (key, hash, tag) in [
        ("cat", 0x47B8_1230, 0x00_0400),
        ("łódź", 0x13D3_FE80, 0x08_0008),
        ("karlsruhe", 0x69D0_34B8, 0x19_22A0),
        ("karlsruhe", 0xCC09_9C48, 0x19_22A0),
        ("karlsruhe", 0xDC1C_5540, 0x19_22A0),
        ("karlsruhe", 0xDC1C_5544, 0x168),
        ("llanfairpwllgwyngyll", 0xA84B_D818, 0x02_4014),
    ] {
        let all = postings::<SharedHalves>(KeyScheme::new(2, 7), &Vec::from_iter(key.chars()));
        assert!(all.contains(&(hash, tag)), "{key} {hash:X}");
    }
}

/// The checksums too were worked out from docs/format.md alone.
#[test]
fn every_kind_of_word_has_the_postings_of_the_format() {
    assert_eq!(
        checksums_of_postings::<SharedHalves>(),
        [
            0xE6B2_8E01,
            0x47FF_2613,
            0xCFEE_4076,
            0x7556_B755,
            0x5BEE_86CF
        ]
    );
}
