//! From candidates to matches: fetching the words, and choosing a distance kernel for each.

use std::ops::{Range, RangeInclusive};

use super::candidates::no_such_word;
use super::found::Found;
use super::needle::Needle;
use crate::logic::cpu::{prefetch, prefetch_all};
use crate::logic::distance::banded;
use crate::logic::distance::bit_parallel::{CodePoints, MAX_PATTERN};
use crate::logic::distance::lanes::{LANES, Lanes, MAX_ROWS};
use crate::logic::text::bytes::shared_prefix;
use crate::store::blocks::word_block::{Form, WORDS_PER_BLOCK, WordBlock};
use crate::store::reading::view::View;
use crate::types::error::Result;

/// How many words are asked for before the first is measured.
const BATCH: usize = 4 * LANES;
/// Above every distance that a query can ask for.
const FAR: u16 = 255;

#[derive(Default)]
pub(super) struct Measurer {
    lanes: Lanes,
    word: Vec<char>,
}

fn count_chars(text: &[u8]) -> usize {
    text.iter().filter(|&&byte| !is_continuation(byte)).count()
}

fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The characters of the needle and the bytes of `key` between what the two start and end with.
#[inline(always)]
fn differing_part<'a>(needle: &Needle, key: &'a [u8]) -> (Range<usize>, &'a [u8]) {
    let query = needle.key.as_bytes();
    let mut start = shared_prefix(query, key);
    while !needle.key.is_char_boundary(start) {
        start -= 1;
    }
    let (query_rest, key_rest) = (&query[start..], &key[start..]);
    let runs = query_rest
        .as_rchunks::<8>()
        .1
        .iter()
        .rev()
        .zip(key_rest.as_rchunks::<8>().1.iter().rev());
    let mut tail = 8 * runs.take_while(|(a, b)| a == b).count();
    tail += query_rest
        .iter()
        .rev()
        .zip(key_rest.iter().rev())
        .skip(tail)
        .take_while(|(a, b)| a == b)
        .count();
    while !needle.key.is_char_boundary(query.len() - tail) {
        tail -= 1;
    }
    let end = query.len() - tail;
    let part = match needle.chars.len() == query.len() {
        true => start..end,
        false => count_chars(&query[..start])..needle.chars.len() - count_chars(&query[end..]),
    };
    (part, &key_rest[..key_rest.len() - tail])
}

impl Measurer {
    /// Adds to `found` the words among `ids` whose distance is in `distances`.
    #[inline(always)]
    pub fn measure(
        &mut self,
        view: &View<'_>,
        layer: u32,
        needle: &Needle,
        ids: &[u32],
        distances: RangeInclusive<u8>,
        found: &mut Found,
    ) -> Result<()> {
        // Only then are many candidates likely to have their text outside their slots.
        let may_overflow = needle.key.len() > MAX_ROWS;
        for ids in ids.chunks(BATCH) {
            let cache = view.cache.pin();
            let Some(first) = ids.first() else { break };
            let mut blocks: [&WordBlock; BATCH] =
                [cache.words.get(first / WORDS_PER_BLOCK, view.rows)?; BATCH];
            for (block, &id) in blocks.iter_mut().zip(ids) {
                *block = cache.words.get(id / WORDS_PER_BLOCK, view.rows)?;
                prefetch(block.slot(id));
            }
            if may_overflow {
                for (block, &id) in blocks.iter().zip(ids) {
                    prefetch_all(block.texts(block.slot(id)).0);
                }
            }
            for (blocks, ids) in blocks.as_chunks::<LANES>().0.iter().zip(ids.chunks(LANES)) {
                let measured = self.measure_lanes(needle, blocks, ids, *distances.end())?;
                let is_wanted = |lane: usize| {
                    (u16::from(*distances.start())..=u16::from(*distances.end()))
                        .contains(&measured[lane])
                };
                let mut wanted =
                    (0..LANES).fold(0u32, |bits, lane| bits | u32::from(is_wanted(lane)) << lane);
                wanted &= (1 << ids.len()) - 1;
                while wanted != 0 {
                    let lane = wanted.trailing_zeros() as usize % LANES;
                    wanted &= wanted - 1;
                    found.push_stored(blocks[lane], ids[lane], layer, measured[lane] as u8);
                }
            }
        }
        Ok(())
    }

    /// The distance of each word, or any number above `limit`.
    #[inline(always)]
    fn measure_lanes(
        &mut self,
        needle: &Needle,
        blocks: &[&WordBlock; LANES],
        ids: &[u32],
        limit: u8,
    ) -> Result<[u16; LANES]> {
        let rows = needle.chars.len();
        let columns = rows.min(MAX_ROWS) + usize::from(limit);
        // What another kernel found, for words that take no lane.
        let mut known = [0; LANES];
        let mut in_lane = [u16::MAX; LANES];
        for (lane, (block, &id)) in blocks.iter().zip(ids).enumerate() {
            let slot = block.slot(id);
            if slot.form == Form::Ascii && rows <= MAX_ROWS {
                // A word with more characters than `columns` is too far, and measures so.
                self.lanes.set_ascii(
                    lane,
                    &needle.pattern,
                    rows,
                    &slot.inline,
                    slot.inline_len.into(),
                    columns,
                );
            } else if slot.form == Form::Vacant {
                return Err(no_such_word(id).into());
            } else if let Some(distance) =
                self.place_or_measure(lane, needle, block.texts(slot).0, limit)
            {
                (known[lane], in_lane[lane]) = (distance, 0);
            }
        }
        let mut distances = self.lanes.distances(columns, needle.metric);
        for lane in 0..LANES {
            distances[lane] = (distances[lane] & in_lane[lane]) | known[lane];
        }
        Ok(distances)
    }

    /// Gives `key` a lane if what differs fits into one, and else returns its distance.
    #[inline(always)]
    fn place_or_measure(
        &mut self,
        lane: usize,
        needle: &Needle,
        key: &[u8],
        limit: u8,
    ) -> Option<u16> {
        let rows = needle.chars.len();
        let (part, text) = if rows <= MAX_ROWS {
            (0..rows, key)
        } else {
            differing_part(needle, key)
        };
        if part.end <= MAX_PATTERN && part.start < MAX_PATTERN {
            if part.len() <= MAX_ROWS {
                self.lanes.set_text(lane, &needle.pattern, part, text);
                return None;
            }
            return Some(
                needle
                    .pattern
                    .distance(part, text, needle.metric)
                    .min(FAR.into()) as u16,
            );
        }
        let as_key = |c: char| {
            if needle.folds_case {
                c.to_ascii_lowercase()
            } else {
                c
            }
        };
        self.word.clear();
        self.word
            .extend(CodePoints(text).filter_map(char::from_u32).map(as_key));
        Some(
            banded::distance(&needle.chars[part], &self.word, limit, needle.metric)
                .map_or(FAR, u16::from),
        )
    }
}
