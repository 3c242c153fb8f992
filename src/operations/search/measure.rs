//! From candidates to matches: fetching the words, and choosing a distance kernel for each.

use std::ops::{Range, RangeInclusive};

use super::candidates::no_such_word;
use super::found::Found;
use super::needle::Needle;
use crate::logic::cpu::{equal_bytes, set_bits};
use crate::logic::distance::banded;
use crate::logic::distance::bit_parallel::{CodePoints, MAX_PATTERN};
use crate::logic::distance::diagonals::{Diagonals, MAX_WORD_BYTES};
use crate::logic::distance::lanes::{LANES, Lanes, MAX_ROWS};
use crate::logic::text::bytes::shared_prefix;
use crate::store::blocks::word_table::{Form, Slot, TextRoom, WordTable};
use crate::store::reading::cache::shelf::Passing;
use crate::store::reading::view::Blocks;
use crate::types::error::Result;

/// How many blocks are found before the first word is measured.
const BATCH: usize = 8 * LANES;
/// Above every distance that a query can ask for.
const FAR: u16 = 255;

#[derive(Default)]
pub(super) struct Measurer {
    diagonals: Diagonals,
    lanes: Lanes,
    word: Vec<char>,
}

/// Some candidates, each with its block.
#[derive(Clone, Copy)]
struct Words<'a> {
    blocks: &'a [Option<&'a WordTable>],
    ids: &'a [u32],
}

impl<'a> Words<'a> {
    /// Splits off as many as there are lanes.
    #[inline(always)]
    fn take_first(&mut self) -> Self {
        let len = self.ids.len().min(LANES);
        Self {
            blocks: self.blocks.split_off(..len).unwrap_or_default(),
            ids: self.ids.split_off(..len).unwrap_or_default(),
        }
    }

    #[inline(always)]
    fn prefetch(self, index: usize) {
        if let (Some(Some(block)), Some(&id)) = (self.blocks.get(index), self.ids.get(index)) {
            block.prefetch(id);
        }
    }

    /// A bit for each, of no more than there are lanes.
    #[inline(always)]
    fn all(self) -> u16 {
        ((1u32 << self.ids.len()) - 1) as u16
    }

    #[inline(always)]
    fn slot(self, lane: usize) -> Option<Slot<'a>> {
        Some((*self.blocks.get(lane)?)?.slot(*self.ids.get(lane)?))
    }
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
        blocks: Blocks<'_>,
        layer: u32,
        needle: &Needle,
        ids: &[u32],
        distances: RangeInclusive<u8>,
        found: &mut Found,
    ) -> Result<()> {
        let limit = *distances.end();
        let has_narrow = (self.diagonals).set_query(&needle.chars, needle.folds_case, limit);
        // Only then are many candidates likely to have their text outside their slots.
        let may_overflow = needle.key.len() > MAX_ROWS;
        for ids in ids.chunks(BATCH) {
            let (passing, mut tables) = (Passing::default(), [None; BATCH]);
            (blocks.cache.words).fetch(ids, blocks.rows, &passing, &mut tables)?;
            let mut ahead = Words {
                blocks: &tables[..ids.len()],
                ids,
            };
            (0..LANES).for_each(|lane| ahead.prefetch(lane));
            while !ahead.ids.is_empty() {
                let words = ahead.take_first();
                if may_overflow {
                    for slot in (0..LANES).filter_map(|lane| words.slot(lane)) {
                        slot.prefetch_key();
                    }
                }
                let (mut measured, others) = match limit {
                    _ if !has_narrow => {
                        (0..LANES).for_each(|lane| ahead.prefetch(lane));
                        ([FAR; LANES], words.all())
                    }
                    0 => self.measure_narrow::<0>(needle, words, ahead),
                    1 => self.measure_narrow::<1>(needle, words, ahead),
                    2 => self.measure_narrow::<2>(needle, words, ahead),
                    3 => self.measure_narrow::<3>(needle, words, ahead),
                    _ => self.measure_narrow::<4>(needle, words, ahead),
                };
                if others != 0 {
                    self.measure_others(needle, words, others, limit, &mut measured)?;
                }
                let (nearest, mut is_wanted) = (*distances.start(), [0; LANES]);
                for (is_wanted, distance) in is_wanted.iter_mut().zip(&measured) {
                    let beyond_nearest = distance.wrapping_sub(nearest.into());
                    *is_wanted = u8::from(beyond_nearest <= u16::from(limit - nearest));
                }
                for lane in set_bits(equal_bytes(&is_wanted, &[1; LANES]) & words.all()) {
                    if let Some(slot) = words.slot(lane) {
                        found.push_stored(slot, words.ids[lane], layer, measured[lane] as u8);
                    }
                }
            }
        }
        Ok(())
    }

    /// The distance of each short, narrow word, or any number above `LIMIT`, and a bit for each other word.
    #[inline(always)]
    fn measure_narrow<const LIMIT: usize>(
        &mut self,
        needle: &Needle,
        words: Words<'_>,
        ahead: Words<'_>,
    ) -> ([u16; LANES], u16) {
        let mut others = 0;
        for (lane, (block, &id)) in words.blocks.iter().zip(words.ids).enumerate() {
            // The processor drops most of a long burst of prefetches, so they are spread out.
            ahead.prefetch(lane);
            let Some(slot) = block.map(|block| block.slot(id)) else {
                continue;
            };
            self.diagonals
                .set::<LIMIT>(lane, slot.window(), slot.inline_len());
            others |= u32::from(!slot.is_narrow_within(self.diagonals.alphabet(), MAX_WORD_BYTES))
                << lane;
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
        let (mut in_lanes, mut room) = (0u16, TextRoom::default());
        for lane in set_bits(others) {
            let Some(slot) = words.slot(lane).filter(|slot| slot.form() != Form::Vacant) else {
                return Err(no_such_word(words.ids[lane]).into());
            };
            match self.place_or_measure(lane, needle, slot.texts(&mut room).0, limit) {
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
