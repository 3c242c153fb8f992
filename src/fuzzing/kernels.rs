use crate::logic::cpu;
use crate::logic::distance::banded;
use crate::logic::distance::bit_parallel::{MAX_PATTERN, Pattern};
use crate::logic::distance::diagonals::{Diagonals, MAX_WORD_BYTES};
use crate::logic::distance::lanes::{LANES, Lanes, MAX_COLUMNS, MAX_ROWS};
use crate::logic::distance::metric::Metric;
use crate::logic::distance::prefix::PrefixAutomaton;
use crate::logic::limits::MAX_DISTANCE;

/// Compares each kernel that can take these texts with the `oracle`.
pub fn check_kernels(
    query: &[char],
    word: &[char],
    metric: Metric,
    oracle: impl Fn(&[char], &[char]) -> usize,
) {
    let within =
        |distance: usize, limit: u8| u8::try_from(distance).ok().filter(|&edits| edits <= limit);
    let mut pattern = Pattern::default();
    // What a pattern held before must not matter.
    pattern.set(word, true);
    pattern.set(query, false);

    let whole = oracle(query, word);
    let near_in_length =
        (0..=word.len()).filter(|end| end.abs_diff(query.len()) <= MAX_DISTANCE.into());
    let of_prefix = near_in_length
        .map(|end| oracle(query, &word[..end]))
        .min()
        .unwrap_or(usize::MAX);
    for limit in 0..=MAX_DISTANCE {
        assert_eq!(
            banded::distance(query, word, limit, metric),
            within(whole, limit)
        );
        let automaton = PrefixAutomaton::new(query, &pattern, limit, metric);
        let end = word.iter().fold(automaton.start(), |state, &c| {
            if state.is_settled() {
                state
            } else {
                automaton.step(&state, c)
            }
        });
        assert_eq!(
            within(end.distance().into(), MAX_DISTANCE),
            within(of_prefix, limit)
        );
    }

    let rows = query.len().min(MAX_PATTERN);
    for part in [0..rows, rows / 2..rows]
        .into_iter()
        .filter(|part| !part.is_empty())
    {
        let text = word.get(part.start..).unwrap_or_default();
        assert_eq!(
            pattern.distance(part.clone(), String::from_iter(text).as_bytes(), metric),
            oracle(&query[part], text)
        );
    }

    let (mut diagonals, ascii) = (Diagonals::default(), word.iter().filter(|c| c.is_ascii()));
    let ascii = Vec::from_iter(ascii.copied().take(MAX_WORD_BYTES));
    if diagonals.set_query(&query, false, 4) {
        let bytes = std::array::from_fn(|at| ascii.get(at).map_or(b'a', |&c| c as u8));
        diagonals.set::<4>(0, &bytes, ascii.len());
        let distance = usize::from(diagonals.distances::<4>(metric)[0]);
        assert_eq!(distance, oracle(&query, &ascii).min(5));
    }

    // Each lane takes another stretch of both texts.
    let (mut lanes, mut expected) = (Lanes::default(), [0; LANES]);
    for (lane, expected) in expected.iter_mut().enumerate() {
        let start = (lane / 2 * 7).min(rows.saturating_sub(1));
        let part = start..rows.min(start + MAX_ROWS);
        let text: Vec<char> = word
            .iter()
            .copied()
            .skip(start)
            .take(MAX_COLUMNS - lane % 2 * 4)
            .collect();
        lanes.set_text(
            lane,
            &pattern,
            part.clone(),
            String::from_iter(&text).as_bytes(),
        );
        *expected = oracle(&query[part], &text) as u16;
    }
    assert_eq!(lanes.distances(MAX_COLUMNS, metric), expected);
    let accelerated = cpu::accelerated(
        #[inline(always)]
        || lanes.distances(MAX_COLUMNS, metric),
    );
    assert_eq!(accelerated, expected);
}
