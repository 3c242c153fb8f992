//! The bit-parallel kernel on sixteen words at once, in plain loops that the compiler vectorises.

use std::ops::Range;

use super::bit_parallel::{CodePoints, Column, Pattern};
use super::metric::Metric;
use crate::logic::limits::MAX_DISTANCE;

pub(crate) const LANES: usize = 16;
/// The most characters of the query that a lane holds.
pub(crate) const MAX_ROWS: usize = 16;
/// The most characters of a word that a lane holds.
pub(crate) const MAX_COLUMNS: usize = MAX_ROWS + MAX_DISTANCE as usize;

/// Words that wait to be measured. What a lane held before does not matter.
#[derive(Default)]
#[repr(align(32))]
pub(crate) struct Lanes {
    matches: [[u16; LANES]; MAX_COLUMNS],
    lengths: [u16; LANES],
    rows: [u16; LANES],
}

impl Lanes {
    /// Puts valid UTF-8 `text` against a `part` of the query.
    #[inline(always)]
    pub fn set_text(&mut self, lane: usize, pattern: &Pattern, part: Range<usize>, text: &[u8]) {
        let lane = lane % LANES;
        let (mut codes, mut len) = (CodePoints(text), 0);
        for (column, code) in self.matches.iter_mut().zip(&mut codes) {
            column[lane] = (pattern.positions_of(code) >> part.start) as u16;
            len += 1;
        }
        self.lengths[lane] = len + u16::from(!codes.0.is_empty());
        self.rows[lane] = ((1u32 << part.len()) - 1) as u16;
    }

    /// The distance in each lane. For a word of more than `columns` characters it is not exact, but
    /// above the amount by which `columns` exceeds the lane's part of the query.
    #[inline(always)]
    pub fn distances(&self, columns: usize, metric: Metric) -> [u16; LANES] {
        let swaps = if metric == Metric::Osa { u16::MAX } else { 0 };
        let mut rises = [u16::MAX; LANES];
        let (mut falls, mut level, mut previous) = ([0u16; LANES], [0u16; LANES], [0u16; LANES]);
        for (index, matches) in (0u16..).zip(&self.matches[..columns]) {
            for lane in 0..LANES {
                let column = Column {
                    rises: rises[lane],
                    falls: falls[lane],
                    level: level[lane],
                    matches: previous[lane],
                };
                let next = column.advance(matches[lane], swaps);
                // A lane keeps the column at which its word ends.
                let running = if index < self.lengths[lane] {
                    u16::MAX
                } else {
                    0
                };
                rises[lane] = (next.rises & running) | (column.rises & !running);
                falls[lane] = (next.falls & running) | (column.falls & !running);
                level[lane] = next.level;
                previous[lane] = next.matches;
            }
        }
        let mut distances = [0; LANES];
        for lane in 0..LANES {
            let count = |bits: u16| (bits & self.rows[lane]).count_ones() as u16;
            distances[lane] =
                (self.lengths[lane] + count(rises[lane])).wrapping_sub(count(falls[lane]));
        }
        distances
    }
}
