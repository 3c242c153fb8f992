//! The bit-parallel distance table of one query of any length, against keys that come in order.
//!
//! The table has a row for each character of the query, and a column for each of the key. The
//! columns stay, so after `karlsruhe` the key `karlstad` costs only the three of `tad`.

use std::ops::{Range, RangeInclusive};

use super::bit_parallel::{Carry, CodePoints, Column, MAX_PATTERN, Pattern};
use super::metric::Metric;

/// How many blocks of 64 rows are kept at most, which bounds the memory that a huge query takes.
const MAX_KEPT_BLOCKS: usize = 1 << 17;

/// A key that is farther than the limit, as is every key of its length that has its first `bytes`.
pub(crate) struct TooFar {
    pub bytes: usize,
}

/// What is known of a group of keys without reading them.
#[derive(Clone)]
pub(crate) struct Group<'a> {
    /// They all start with this.
    pub prefix: &'a str,
    /// If it is known, they all go on with one of these ASCII characters.
    pub next: Option<RangeInclusive<u8>>,
    /// In characters.
    pub lengths: RangeInclusive<usize>,
}

pub(crate) struct Table<'a> {
    pattern: &'a Pattern,
    /// Only for a query of more than one block.
    occurrences: Occurrences,
    rows: usize,
    blocks: usize,
    swaps: u64,
    /// Column after column, each of `blocks` blocks.
    columns: Vec<Column<u64>>,
    /// All columns from this one on share its place, and overwrite each other.
    last_place: usize,
    /// For each byte offset at which a character of the key ends, the number of its column.
    column_at: Vec<u16>,
    /// The columns hold for this many bytes of the key.
    known: usize,
    steps: u64,
}

impl<'a> Table<'a> {
    /// `pattern` is set to `query`.
    pub fn new(query: &[char], pattern: &'a Pattern, metric: Metric) -> Self {
        let blocks = query.len().div_ceil(MAX_PATTERN).max(1);
        Self {
            pattern,
            occurrences: Occurrences::new(if blocks > 1 { query } else { &[] }),
            rows: query.len(),
            blocks,
            swaps: if metric == Metric::Osa { u64::MAX } else { 0 },
            columns: vec![Column::START_64; blocks],
            last_place: (MAX_KEPT_BLOCKS / blocks).max(1),
            column_at: vec![0],
            known: 0,
            steps: 0,
        }
    }

    /// How many blocks have been computed.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// Says that the next key has only its first `bytes`, whole characters, from the one before.
    #[inline(always)]
    pub fn rewind(&mut self, bytes: usize) {
        self.known = self.known.min(bytes);
    }

    /// The distance of the key that is the first `chars` characters of UTF-8 `text`, up to `limit`.
    ///
    /// It watches the diagonal that ends in the table's last cell. Values never fall along a
    /// diagonal, so most keys are given up long before their end.
    #[inline(always)]
    pub fn distance(&mut self, text: &[u8], chars: usize, limit: usize) -> Result<usize, TooFar> {
        let (mut bytes, mut column) = self.resume(chars);
        let mut distance = match (column + self.rows).checked_sub(chars) {
            Some(row) => cell(self.column(column), row.min(self.rows), column),
            None => chars - self.rows,
        };
        let mut codes = CodePoints(text.get(bytes..).unwrap_or_default());
        while column < chars
            && distance <= limit
            && let Some(code) = codes.next()
        {
            bytes = text.len() - codes.0.len();
            let row = (column + self.rows).checked_sub(chars);
            let level = self.advance(column, code, bytes, row.unwrap_or(0) / MAX_PATTERN);
            distance += row.map_or(0, |row| (!level >> (row % MAX_PATTERN) & 1) as usize);
            column += 1;
        }
        if distance <= limit {
            Ok(distance)
        } else {
            Err(TooFar { bytes })
        }
    }

    /// Whether a key of the group can be within `limit`.
    ///
    /// Take the query `4711` and a limit of 1. Keys that start with `9` and go on with `2` or
    /// `3` are too far. Those that go on with one of `5` to `8` may not be, such as `9711`. If all
    /// have five characters they are too far again, since they need one more edit for their length.
    #[inline(always)]
    pub fn may_reach(&mut self, group: &Group<'_>, limit: usize) -> bool {
        let prefix = group.prefix.as_bytes();
        self.rewind(prefix.len());
        if prefix.len() < limit {
            return true;
        }
        let (bytes, mut column) = self.resume(prefix.len());
        let mut codes = CodePoints(prefix.get(bytes..).unwrap_or_default());
        while let Some(code) = codes.next() {
            self.advance(column, code, prefix.len() - codes.0.len(), 0);
            column += 1;
        }
        let (mut blocks, next_column) = (self.column(column), &mut [Column::START_64]);
        if let (&[only], Some(next)) = (blocks, group.next.clone()) {
            // One step serves for all of them: a character that matches wherever any does.
            let matches = next.fold(0, |rows, byte| {
                rows | self.pattern.positions_of(byte.into())
            });
            next_column[0] = only.advance(matches, self.swaps);
            (blocks, column) = (next_column, column + 1);
        }
        // The rows in which this column crosses the last diagonals of keys of those lengths. A
        // cell is at least as large as it is far from the main diagonal, which rules out more.
        let crossing = |chars: usize| (column + self.rows).saturating_sub(chars).min(self.rows);
        let mut row = crossing(*group.lengths.end()).max(column.saturating_sub(limit));
        while row <= crossing(*group.lengths.start()).min(column.saturating_add(limit)) {
            match cell(blocks, row, column).saturating_sub(limit) {
                0 => return true,
                // Neighbouring cells differ by one at most.
                excess => row += excess,
            }
        }
        false
    }

    /// Makes room for a key of up to `chars` characters. Returns the byte and column to go on from.
    #[inline(always)]
    fn resume(&mut self, chars: usize) -> (usize, usize) {
        if self.column_at.len() <= 4 * chars {
            let room = 2 * chars + 1;
            self.column_at.resize(4 * room, 0);
            self.columns.resize(
                room.min(self.last_place + 1) * self.blocks,
                Column::START_64,
            );
        }
        (self.known, self.column_at[self.known].into())
    }

    #[inline(always)]
    fn place(&self, column: usize) -> usize {
        column.min(self.last_place) * self.blocks
    }

    #[inline(always)]
    fn column(&self, column: usize) -> &[Column<u64>] {
        &self.columns[self.place(column)..][..self.blocks]
    }

    /// Computes the column after `column`, for a character that ends at `bytes`. Returns the
    /// [`Column::level`] of the `watched` block.
    #[inline(always)]
    fn advance(&mut self, column: usize, code: u32, bytes: usize, watched: usize) -> u64 {
        self.steps += self.blocks as u64;
        if column + 1 < self.last_place {
            (self.known, self.column_at[bytes]) = (bytes, column as u16 + 1);
        }
        if self.blocks == 1 {
            let next = self.columns[column].advance(self.pattern.positions_of(code), self.swaps);
            self.columns[column + 1] = next;
            return next.level;
        }
        let (from, to) = (self.place(column), self.place(column + 1));
        let mut occurrences = self.occurrences.of(code);
        let mut carry = Carry::top();
        for block in 0..self.blocks {
            let mut matches = 0;
            if let [first, rest @ ..] = occurrences
                && first.block == block
            {
                (matches, occurrences) = (first.rows, rest);
            }
            (self.columns[to + block], carry) =
                self.columns[from + block].advance_block(matches, self.swaps, carry);
        }
        self.columns[to + watched].level
    }
}

/// The distance between the first `row` characters of the query and `column` of the key, given
/// the blocks of that column.
#[inline(always)]
fn cell(blocks: &[Column<u64>], row: usize, column: usize) -> usize {
    let (mut value, mut rows_left) = (column, row);
    for block in &blocks[..row.div_ceil(MAX_PATTERN)] {
        let rows = u64::MAX >> MAX_PATTERN.saturating_sub(rows_left);
        value += (block.rises & rows).count_ones() as usize;
        value -= (block.falls & rows).count_ones() as usize;
        rows_left = rows_left.saturating_sub(MAX_PATTERN);
    }
    value
}

/// The rows of one block at which the query has one character.
struct Occurrence {
    code: u32,
    block: usize,
    rows: u64,
}

/// Where a long query has each character. Blocks without it take no room, since a row of bits for
/// each character of a long Chinese text would take gigabytes.
struct Occurrences {
    /// By character, then block.
    all: Vec<Occurrence>,
    /// Spares the search of `all` for characters of one or two bytes in UTF-8.
    direct: Vec<Range<usize>>,
}

impl Occurrences {
    fn new(query: &[char]) -> Self {
        let mut places: Vec<(char, usize)> = query.iter().copied().zip(0..).collect();
        places.sort_unstable();
        let (mut all, mut direct) = (Vec::new(), Vec::new());
        for run in places.chunk_by(|a, b| (a.0, a.1 / MAX_PATTERN) == (b.0, b.1 / MAX_PATTERN)) {
            let (c, first) = run[0];
            if c.len_utf8() <= 2 {
                direct.resize(c as usize + 1, all.len()..all.len());
                direct[c as usize].end += 1;
            }
            all.push(Occurrence {
                code: c.into(),
                block: first / MAX_PATTERN,
                rows: run.iter().map(|(_, row)| 1 << (row % MAX_PATTERN)).sum(),
            });
        }
        Self { all, direct }
    }

    #[inline(always)]
    fn of(&self, code: u32) -> &[Occurrence] {
        let after = |code: u32| self.all.partition_point(|other| other.code < code);
        match self.direct.get(code as usize) {
            Some(range) => &self.all[range.clone()],
            None => &self.all[after(code)..after(code + 1)],
        }
    }
}
