//! Myers' bit-parallel distance, with Hyyrö's transpositions, for queries of up to 64 characters.

use std::ops::{BitAnd, BitOr, BitXor, Not, Range, Shl, Shr};

use super::metric::Metric;

/// The longest query that a [`Pattern`] holds.
pub(crate) const MAX_PATTERN: usize = 64;
/// Characters of one or two bytes in UTF-8 are looked up directly.
const DIRECT_CHARS: usize = 0x800;

/// For each character, the positions at which a query has it.
pub(crate) struct Pattern {
    direct: Box<[u64; DIRECT_CHARS]>,
    others: Vec<(char, u64)>,
    /// A bit for the end of each character in `others`, which spares most searches of it.
    other_ends: u64,
    /// The entries of `direct` that are set.
    in_use: Vec<u16>,
}

impl Default for Pattern {
    fn default() -> Self {
        Self {
            direct: Box::new([0; DIRECT_CHARS]),
            others: Vec::new(),
            other_ends: 0,
            in_use: Vec::new(),
        }
    }
}

impl Pattern {
    /// Takes the first 64 characters of `query`. With `ascii_caseless`, capitals match the small
    /// letters too, so that an ASCII spelling can stand for its folded key.
    pub fn set(&mut self, query: &[char], ascii_caseless: bool) {
        for index in self.in_use.drain(..) {
            self.direct[usize::from(index) % DIRECT_CHARS] = 0;
        }
        self.others.clear();
        self.other_ends = 0;
        for (position, &c) in query.iter().take(MAX_PATTERN).enumerate() {
            let bit = 1 << position;
            if (c as usize) < DIRECT_CHARS {
                let twin = if ascii_caseless {
                    c.to_ascii_uppercase()
                } else {
                    c
                };
                self.direct[c as usize] |= bit;
                self.direct[twin as usize % DIRECT_CHARS] |= bit;
                self.in_use.extend([c as u16, twin as u16]);
            } else if let Some((_, bits)) = self.others.iter_mut().find(|(known, _)| *known == c) {
                *bits |= bit;
            } else {
                self.others.push((c, bit));
                self.other_ends |= 1 << (u32::from(c) % 64);
            }
        }
    }

    #[inline(always)]
    pub fn positions_of(&self, code: u32) -> u64 {
        match self.direct.get(code as usize) {
            Some(&bits) => bits,
            None if self.other_ends >> (code % 64) & 1 == 0 => 0,
            None => self.others.iter().fold(
                0,
                |bits, &(c, its)| if u32::from(c) == code { its } else { bits },
            ),
        }
    }

    /// The distance between the `part` of the query, which is not empty, and valid UTF-8 `text`.
    #[inline(always)]
    pub fn distance(&self, part: Range<usize>, text: &[u8], metric: Metric) -> usize {
        let swaps = if metric == Metric::Osa { u64::MAX } else { 0 };
        let mut column = Column::START_64;
        let mut len = 0;
        for code in CodePoints(text) {
            column = column.advance(self.positions_of(code) >> part.start, swaps);
            len += 1;
        }
        let rows = u64::MAX >> (64 - part.len());
        len + (column.rises & rows).count_ones() as usize
            - (column.falls & rows).count_ones() as usize
    }
}

/// An unsigned integer with a bit for each character of the query.
pub(crate) trait Bits:
    Copy
    + From<u8>
    + Not<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Shl<u8, Output = Self>
    + Shr<u8, Output = Self>
{
    const TOP_BIT: u8 = 8 * size_of::<Self>() as u8 - 1;

    fn plus(self, other: Self) -> Self;
}

impl Bits for u16 {
    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        self.wrapping_add(other)
    }
}

impl Bits for u64 {
    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        self.wrapping_add(other)
    }
}

/// A column of the distance table, as differences between neighbouring cells.
#[derive(Clone, Copy)]
pub(crate) struct Column<B> {
    /// Cells that are one more than the cell above.
    pub rises: B,
    /// Cells that are one less than the cell above.
    pub falls: B,
    /// Cells that equal the cell diagonally before.
    pub level: B,
    /// The rows that match the column's character.
    pub matches: B,
}

impl Column<u64> {
    pub const START_64: Self = Self {
        rises: u64::MAX,
        falls: 0,
        level: 0,
        matches: 0,
    };
}

/// What the last row of one block of a column hands to the first row of the next, a bit each.
#[derive(Clone, Copy)]
pub(crate) struct Carry<B> {
    grows: B,
    shrinks: B,
    swappable: B,
}

impl<B: Bits> Carry<B> {
    /// The row above the table counts the key's characters, so it always grows.
    #[inline(always)]
    pub fn top() -> Self {
        Self {
            grows: B::from(1),
            shrinks: B::from(0),
            swappable: B::from(0),
        }
    }
}

impl<B: Bits> Column<B> {
    /// The next column. `swaps` is all ones to allow transpositions, else zero.
    #[inline(always)]
    pub fn advance(self, matches: B, swaps: B) -> Self {
        self.advance_block(matches, swaps, Carry::top()).0
    }

    /// As [`Column::advance`], for one block of a column that has more rows than `B` has bits.
    #[inline(always)]
    pub fn advance_block(self, matches: B, swaps: B, above: Carry<B>) -> (Self, Carry<B>) {
        let swappable = !self.level & matches;
        let swapped = (swappable << 1 | above.swappable) & self.matches & swaps;
        let seeds = matches | above.shrinks;
        let level =
            ((seeds & self.rises).plus(self.rises) ^ self.rises) | seeds | self.falls | swapped;
        let (grows, shrinks) = (self.falls | !(level | self.rises), level & self.rises);
        let below = Carry {
            grows: grows >> B::TOP_BIT,
            shrinks: shrinks >> B::TOP_BIT,
            swappable: swappable >> B::TOP_BIT,
        };
        let (grows, shrinks) = (grows << 1 | above.grows, shrinks << 1 | above.shrinks);
        let next = Self {
            rises: shrinks | !(level | grows),
            falls: level & grows,
            level,
            matches,
        };
        (next, below)
    }
}

/// The scalar values of bytes that are known to be UTF-8, without checking them again.
pub(crate) struct CodePoints<'a>(pub &'a [u8]);

impl Iterator for CodePoints<'_> {
    type Item = u32;

    #[inline(always)]
    fn next(&mut self) -> Option<u32> {
        let low = |byte: u8| u32::from(byte & 0x3F);
        let code;
        (code, self.0) = match *self.0 {
            [a @ ..0x80, ref rest @ ..] => (a.into(), rest),
            [a @ ..0xE0, b, ref rest @ ..] => (low(a) << 6 | low(b), rest),
            [a @ ..0xF0, b, c, ref rest @ ..] => (low(a & 0xF) << 12 | low(b) << 6 | low(c), rest),
            [a, b, c, d, ref rest @ ..] => {
                (low(a & 7) << 18 | low(b) << 12 | low(c) << 6 | low(d), rest)
            }
            _ => return None,
        };
        Some(code)
    }
}
