//! From candidates to matches: fetching the words, and choosing a distance kernel for each.

use std::num::NonZero;
use std::ops::{Range, RangeInclusive};

use super::candidates::no_such_word;
use super::found::Found;
use super::needle::Needle;
use crate::logic::cpu::{equal_bytes, prefetch_all};
use crate::logic::distance::banded;
use crate::logic::distance::bit_parallel::{CodePoints, MAX_PATTERN};
use crate::logic::distance::diagonals::{Diagonals, MAX_WORD_BYTES};
use crate::logic::distance::lanes::{LANES, Lanes, MAX_ROWS};
use crate::logic::text::bytes::shared_prefix;
use crate::store::blocks::word_block::WORDS_PER_BLOCK;
use crate::store::blocks::word_table::{Form, Slot, WordTable};
use crate::store::reading::cache::shelf::Passing;
use crate::store::reading::view::View;
use crate::types::error::Result;

/// How many words are asked for before the first is measured.
const BATCH: usize = 4 * LANES;
/// Above every distance that a query can ask for.
const FAR: u16 = 255;

#[derive(Default)]
pub(super) struct Measurer {
    diagonals: Diagonals,
    lanes: Lanes,
    word: Vec<char>,
}

/// Up to [`LANES`] candidates, each with its block.
#[derive(Clone, Copy)]
struct Words<'a> {
    blocks: &'a [Option<&'a WordTable>],
    ids: &'a [u32],
}

impl<'a> Words<'a> {
    /// A bit for each.
    #[inline(always)]
    fn all(self) -> u16 {
        ((1u32 << self.ids.len()) - 1) as u16
    }

    #[inline(always)]
    fn slot(self, lane: usize) -> Option<Slot<'a>> {
        Some((*self.blocks.get(lane)?)?.slot(*self.ids.get(lane)?))
    }
}

#[inline(always)]
fn lanes_in(mut bits: u16) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = NonZero::new(bits)?.trailing_zeros() as usize;
        bits &= bits - 1;
        Some(lane)
    })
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
        let limit = *distances.end();
        let has_short_ascii = (self.diagonals).set_query(&needle.chars, needle.folds_case, limit);
        // Only then are many candidates likely to have their text outside their slots.
        let may_overflow = needle.key.len() > MAX_ROWS;
        for ids in ids.chunks(BATCH) {
            let (cache, mut numbers) = (view.cache.pin(), [0; BATCH]);
            for (number, id) in numbers.iter_mut().zip(ids) {
                *number = id / WORDS_PER_BLOCK;
            }
            let (passing, mut blocks) = (Passing::default(), [None; BATCH]);
            (cache.words).fetch(&numbers[..ids.len()], view.rows, &passing, &mut blocks)?;
            let blocks = &blocks[..ids.len()];
            for (block, &id) in blocks.iter().flatten().zip(ids) {
                block.prefetch(id);
            }
            if may_overflow {
                for (block, &id) in blocks.iter().flatten().zip(ids) {
                    prefetch_all(block.slot(id).texts().0);
                }
            }
            for (blocks, ids) in blocks.chunks(LANES).zip(ids.chunks(LANES)) {
                let words = Words { blocks, ids };
                let (mut measured, others) = match limit {
                    _ if !has_short_ascii => ([FAR; LANES], words.all()),
                    0 => self.measure_short_ascii::<0>(needle, words),
                    1 => self.measure_short_ascii::<1>(needle, words),
                    2 => self.measure_short_ascii::<2>(needle, words),
                    3 => self.measure_short_ascii::<3>(needle, words),
                    _ => self.measure_short_ascii::<4>(needle, words),
                };
                if others != 0 {
                    self.measure_others(needle, words, others, limit, &mut measured)?;
                }
                let range = u16::from(*distances.start())..=u16::from(limit);
                let is_wanted = measured.map(|distance| u8::from(range.contains(&distance)));
                for lane in lanes_in(equal_bytes(&is_wanted, &[1; LANES]) & words.all()) {
                    if let Some(slot) = words.slot(lane) {
                        found.push_stored(slot, ids[lane], layer, measured[lane] as u8);
                    }
                }
            }
        }
        Ok(())
    }

    /// The distance of each short ASCII word, or any number above `LIMIT`, and a bit for each other word.
    #[inline(always)]
    fn measure_short_ascii<const LIMIT: usize>(
        &mut self,
        needle: &Needle,
        words: Words<'_>,
    ) -> ([u16; LANES], u16) {
        let mut others = 0;
        for (lane, (block, &id)) in words.blocks.iter().zip(words.ids).enumerate() {
            let Some(slot) = block.map(|block| block.slot(id)) else {
                continue;
            };
            if let Some(bytes) = slot.window().first_chunk() {
                self.diagonals.set::<LIMIT>(lane, bytes, slot.inline_len());
            }
            others |= u32::from(!slot.is_ascii_within(MAX_WORD_BYTES)) << lane;
        }
        (
            self.diagonals.distances::<LIMIT>(needle.metric),
            others as u16,
        )
    }

    /// Sets the distances of the words with a bit in `others`, or any numbers above `limit`.
    #[inline(always)]
    fn measure_others(
        &mut self,
        needle: &Needle,
        words: Words<'_>,
        others: u16,
        limit: u8,
        distances: &mut [u16; LANES],
    ) -> Result<()> {
        let mut in_lanes = 0u16;
        for lane in lanes_in(others) {
            let Some(slot) = words.slot(lane).filter(|slot| slot.form() != Form::Vacant) else {
                return Err(no_such_word(words.ids[lane]).into());
            };
            match self.place_or_measure(lane, needle, slot.texts().0, limit) {
                Some(distance) => distances[lane] = distance,
                None => in_lanes |= 1 << lane,
            }
        }
        if in_lanes != 0 {
            // A word with more characters than `columns` is too far, and measures so.
            let columns = needle.chars.len().min(MAX_ROWS) + usize::from(limit);
            let measured = self.lanes.distances(columns, needle.metric);
            for (lane, distance) in distances.iter_mut().enumerate() {
                *distance = if in_lanes & 1 << lane == 0 {
                    *distance
                } else {
                    measured[lane]
                };
            }
        }
        Ok(())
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
