use super::banded;
use super::bit_parallel::Pattern;
use super::diagonals::{Diagonals, MAX_WORD_BYTES};
use super::lanes::{LANES, Lanes, MAX_COLUMNS, MAX_ROWS};
use super::metric::Metric;
use super::prefix::PrefixAutomaton;
use crate::logic::cpu;

const LETTERS: [char; 5] = ['a', 'b', 'ж', '字', '🦀'];
const METRICS: [Metric; 2] = [Metric::Levenshtein, Metric::Osa];

fn oracle(a: &[char], b: &[char], metric: Metric) -> usize {
    let (a, b) = (String::from_iter(a), String::from_iter(b));
    match metric {
        Metric::Levenshtein => strsim::levenshtein(&a, &b),
        Metric::Osa => strsim::osa_distance(&a, &b),
    }
}

fn text(rng: &mut fastrand::Rng, len: usize, letters: usize) -> Vec<char> {
    (0..len).map(|_| LETTERS[rng.usize(..letters)]).collect()
}

fn edited(rng: &mut fastrand::Rng, word: &[char], letters: usize) -> Vec<char> {
    let mut word = word.to_vec();
    for _ in 0..rng.u8(..7) {
        let at = rng.usize(..=word.len());
        match rng.u8(..3) {
            0 if at < word.len() => drop(word.remove(at)),
            1 if at + 1 < word.len() => word.swap(at, at + 1),
            _ => word.insert(at, LETTERS[rng.usize(..letters)]),
        }
    }
    word
}

#[test]
fn banded_and_bit_parallel_equal_the_oracle() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut pattern = Pattern::default();
    for _ in 0..20_000 {
        let (len, letters) = (
            [rng.usize(..8), rng.usize(..80)][rng.usize(..2)],
            rng.usize(2..=5),
        );
        let query = text(&mut rng, len, letters);
        let word = edited(&mut rng, &query, letters);
        pattern.set(&query, false);
        for metric in METRICS {
            let expected = oracle(&query, &word, metric);
            for limit in 0..=4 {
                let within = u8::try_from(expected).ok().filter(|&edits| edits <= limit);
                assert_eq!(
                    banded::distance(&query, &word, limit, metric),
                    within,
                    "{query:?} {word:?}"
                );
            }
            if (1..=64).contains(&len) {
                assert_eq!(
                    pattern.distance(0..len, String::from_iter(&word).as_bytes(), metric),
                    expected
                );
            }
        }
    }
}

#[test]
fn diagonals_equal_the_oracle_up_to_their_limit() {
    fn check<const LIMIT: usize>(rng: &mut fastrand::Rng, diagonals: &mut Diagonals) {
        let (len, letters) = (rng.usize(..22), rng.usize(2..=3));
        let (query, is_caseless) = (text(rng, len, letters), rng.bool());
        let may_match = diagonals.set_query(&query, is_caseless, LIMIT as u8);
        let keys = [(); LANES].map(|()| {
            let mut word = edited(rng, &query, letters);
            word.truncate(MAX_WORD_BYTES);
            let mut bytes = [(); _].map(|()| rng.u8(b'a'..=b'b'));
            for (byte, c) in bytes.iter_mut().zip(&word) {
                *byte = if c.is_ascii() { *c as u8 } else { b'A' };
            }
            (bytes, word.len())
        });
        for (lane, (bytes, len)) in keys.iter().enumerate() {
            diagonals.set::<LIMIT>(lane, bytes, *len);
        }
        for metric in METRICS {
            let expected = keys.map(|(bytes, len)| {
                let fold = |&it: &u8| {
                    if is_caseless {
                        it.to_ascii_lowercase()
                    } else {
                        it
                    }
                };
                let key = Vec::from_iter(bytes[..len].iter().map(fold).map(char::from));
                oracle(&query, &key, metric).min(LIMIT + 1) as u16
            });
            if may_match {
                assert_eq!(
                    diagonals.distances::<LIMIT>(metric),
                    expected,
                    "{query:?} {keys:?}"
                );
            } else {
                assert_eq!(expected, [LIMIT as u16 + 1; LANES]);
            }
        }
    }
    let (mut rng, mut diagonals) = (fastrand::Rng::with_seed(3), Diagonals::default());
    for check in [check::<0>, check::<1>, check::<2>, check::<3>, check::<4>] {
        (0..2_000).for_each(|_| check(&mut rng, &mut diagonals));
    }
}

#[test]
fn lanes_equal_the_oracle_with_and_without_acceleration() {
    let mut rng = fastrand::Rng::with_seed(2);
    let (mut pattern, mut lanes) = (Pattern::default(), Lanes::default());
    for _ in 0..2_000 {
        let (len, letters) = (rng.usize(..=MAX_ROWS), rng.usize(2..=5));
        let query = text(&mut rng, len, letters);
        pattern.set(&query, false);
        let mut words: Vec<Vec<char>> = (0..LANES)
            .map(|_| edited(&mut rng, &query, letters))
            .collect();
        for (lane, word) in words.iter_mut().enumerate() {
            word.truncate(MAX_COLUMNS);
            lanes.set_text(lane, &pattern, 0..len, String::from_iter(&*word).as_bytes());
        }
        for metric in METRICS {
            let expected: Vec<u16> = words
                .iter()
                .map(|word| oracle(&query, word, metric) as u16)
                .collect();
            assert_eq!(lanes.distances(MAX_COLUMNS, metric), *expected);
            let accelerated = cpu::accelerated(
                #[inline(always)]
                || lanes.distances(MAX_COLUMNS, metric),
            );
            assert_eq!(accelerated, *expected);
        }
    }
}

#[test]
fn the_prefix_automaton_finds_the_closest_prefix() {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut pattern = Pattern::default();
    for round in 0..6_000 {
        let (len, letters) = (
            if round % 50 == 0 {
                rng.usize(48..70)
            } else {
                rng.usize(..9)
            },
            rng.usize(2..=5),
        );
        let typed = text(&mut rng, len, letters);
        let key = [
            edited(&mut rng, &typed, letters),
            text(&mut rng, round % 4, letters),
        ]
        .concat();
        pattern.set(&typed, false);
        for metric in METRICS {
            let expected = (0..=key.len())
                .map(|end| oracle(&typed, &key[..end], metric))
                .min()
                .unwrap();
            for limit in 0..=4 {
                let automaton = PrefixAutomaton::new(&typed, &pattern, limit, metric);
                let state = key.iter().fold(automaton.start(), |state, &c| {
                    if state.is_settled() {
                        state
                    } else {
                        automaton.step(&state, c)
                    }
                });
                let within = if expected <= usize::from(limit) {
                    expected
                } else {
                    5
                };
                assert_eq!(
                    usize::from(state.distance()),
                    within,
                    "{typed:?} {key:?} {limit}"
                );
            }
        }
    }
}
