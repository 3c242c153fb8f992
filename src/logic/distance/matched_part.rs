//! Which part of a completion's spelling the typed text stands for.
//!
//! The match was found between keys. So the part is found in the key first, and then traced back
//! to the spelling: for `strass`, the first six characters of `strasse` are the five of `Straß`.

use std::ops::Range;

use unicode_normalization::char::is_combining_mark;

use super::metric::Metric;
use super::prefix::PrefixAutomaton;
use crate::logic::text::folding::Folding;
use crate::logic::text::gaps::Gap;
use crate::logic::text::hangul::{self, Reading};
use crate::logic::text::word_starts;

/// How a completion was found.
pub(crate) struct Completion<'a> {
    pub typed: &'a str,
    pub folding: Folding,
    pub metric: Metric,
    pub distance: u8,
}

impl Completion<'_> {
    /// The bytes of `word` that match: from its beginning if they can, and else from the first
    /// later word that does.
    pub fn part_of(&self, word: &str) -> Option<Range<usize>> {
        let (mut typed, mut key) = (String::new(), String::new());
        self.folding.append_typed_key(self.typed, &mut typed);
        self.folding.append_key(word, &mut key);
        let chars: Vec<char> = typed.chars().collect();
        let Some(&last_up_to) = chars.last() else {
            return Some(0..0);
        };
        let mut readings = Vec::new();
        if self.folding.typography {
            readings = hangul::readings(&chars);
        }
        readings.insert(0, Reading { chars, last_up_to });
        let (start, len) = [0]
            .into_iter()
            .chain(word_starts::offsets(&key))
            .find_map(|start| {
                let len = readings
                    .iter()
                    .find_map(|it| self.length(it, &key[start..]))?;
                Some((key[..start].chars().count(), len))
            })?;
        Some(self.spelling_of(word, start..start + len))
    }

    /// How many characters of `key` match. Of equally near beginnings it takes the one that is most
    /// like the reading in length: `karls` for `karlz`, and not `karl`.
    fn length(&self, reading: &Reading, key: &str) -> Option<usize> {
        let automaton = PrefixAutomaton::of_reading(reading, self.distance, self.metric);
        let (mut state, mut chars) = (automaton.start(), key.chars());
        let mut best = None;
        for len in 0..automaton.horizon() {
            let gap = |len: usize| len.abs_diff(reading.chars.len());
            if automaton.matches_here(&state) && best.is_none_or(|best| gap(len) <= gap(best)) {
                best = Some(len);
            }
            let Some(c) = chars.next() else { break };
            state = automaton.step(&state, c);
        }
        best
    }

    /// The bytes of `word` that give these characters of its key. A letter keeps its marks.
    fn spelling_of(&self, word: &str, chars: Range<usize>) -> Range<usize> {
        let is_mark = |c: char| is_combining_mark(c) || matches!(c, 'ﾞ' | 'ﾟ');
        let letters = word
            .char_indices()
            .filter(|&(at, c)| at == 0 || !is_mark(c));
        let cuts: Vec<usize> = letters.map(|(at, _)| at).chain([word.len()]).collect();
        // The first cut before which the spelling gives that many characters.
        let reaching = |count: usize| {
            let too_early = cuts.partition_point(|&cut| {
                let mut key = String::new();
                let gap = self.folding.append_key(&word[..cut], &mut key);
                key.chars().count() + usize::from(gap != Gap::None) < count
            });
            too_early.min(cuts.len() - 1)
        };
        let start = match chars.start {
            0 => 0,
            before => reaching(before + 1).saturating_sub(1),
        };
        cuts[start]..cuts[reaching(chars.end).max(start)]
    }
}
