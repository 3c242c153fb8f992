//! Myers's bit-parallel edit distance, with Hyyrö's transpositions, for the scan and the BK-tree.
//! It shares no code with nearword, which it judges.

use std::cmp::Reverse;

use ahash::AHashMap;
use nearword::Metric;

use super::engine::{Entry, Found};

/// Words side by side in memory, each character replaced by its number in the list's alphabet.
pub struct Words {
    alphabet: AHashMap<char, u32>,
    symbols: Vec<u32>,
    symbol_starts: Vec<usize>,
    text: String,
    text_starts: Vec<usize>,
    frequencies: Vec<u64>,
}

impl Words {
    pub fn new<'a>(entries: impl IntoIterator<Item = &'a Entry>) -> Self {
        let mut words = Words {
            alphabet: AHashMap::new(),
            symbols: Vec::new(),
            symbol_starts: vec![0],
            text: String::new(),
            text_starts: vec![0],
            frequencies: Vec::new(),
        };
        for (word, frequency) in entries {
            for character in word.chars() {
                let unused = words.alphabet.len() as u32;
                words
                    .symbols
                    .push(*words.alphabet.entry(character).or_insert(unused));
            }
            words.symbol_starts.push(words.symbols.len());
            words.text.push_str(word);
            words.text_starts.push(words.text.len());
            words.frequencies.push(*frequency);
        }
        words
    }

    pub fn symbols(&self, id: usize) -> &[u32] {
        &self.symbols[self.symbol_starts[id]..self.symbol_starts[id + 1]]
    }

    pub fn found(&self, id: usize, distance: usize) -> Found<&str> {
        Found {
            distance: distance as u8,
            frequency: Reverse(self.frequencies[id]),
            word: &self.text[self.text_starts[id]..self.text_starts[id + 1]],
        }
    }

    pub fn bytes(&self) -> usize {
        let starts = 2 * size_of_val(&self.text_starts[..]);
        size_of_val(&self.symbols[..]) + self.text.len() + starts + 8 * self.frequencies.len()
    }

    pub fn pattern(&self, query: &str, metric: Metric) -> Pattern {
        let length = query.chars().count();
        let blocks = length.div_ceil(64).max(1);
        let mut positions = vec![0; self.alphabet.len() * blocks];
        for (at, character) in query.chars().enumerate() {
            if let Some(&symbol) = self.alphabet.get(&character) {
                positions[symbol as usize * blocks + at / 64] |= 1 << (at % 64);
            }
        }
        let swaps = if metric == Metric::Osa { u64::MAX } else { 0 };
        Pattern {
            length,
            positions,
            swaps,
            column: vec![Block::FIRST; blocks],
        }
    }
}

/// A query, prepared for comparing with many words.
pub struct Pattern {
    pub length: usize,
    /// For each symbol, a bit for each place where the query has it.
    positions: Vec<u64>,
    /// All ones if a transposition is one edit.
    swaps: u64,
    column: Vec<Block>,
}

/// 64 rows of a column of the distance table.
#[derive(Clone, Copy)]
struct Block {
    rises: u64,
    falls: u64,
    /// The cells that equal their upper left neighbour.
    level: u64,
    equal: u64,
}

/// The bits that one block's shifts hand to the next.
struct Carry {
    rise: u64,
    fall: u64,
    swap: u64,
}

impl Carry {
    const TOP: Carry = Carry {
        rise: 1,
        fall: 0,
        swap: 0,
    };
}

impl Block {
    const FIRST: Block = Block {
        rises: u64::MAX,
        falls: 0,
        level: 0,
        equal: 0,
    };

    #[inline]
    fn advance(&mut self, equal: u64, swaps: u64, carry: Carry) -> Carry {
        let swappable = !self.level & equal;
        let swapped = (swappable << 1 | carry.swap) & self.equal & swaps;
        let seeds = equal | carry.fall;
        let runs = (seeds & self.rises).wrapping_add(self.rises) ^ self.rises;
        let level = runs | seeds | self.falls | swapped;
        let (across_rises, across_falls) = (self.falls | !(level | self.rises), level & self.rises);
        let (rises, falls) = (
            across_rises << 1 | carry.rise,
            across_falls << 1 | carry.fall,
        );
        *self = Block {
            rises: falls | !(level | rises),
            falls: level & rises,
            level,
            equal,
        };
        Carry {
            rise: across_rises >> 63,
            fall: across_falls >> 63,
            swap: swappable >> 63,
        }
    }
}

impl Pattern {
    /// The distance to `word`, or some number above `limit`.
    ///
    /// It follows the diagonal that ends in the table's last cell. Values never fall along a
    /// diagonal, so most words are given up after a few characters.
    #[inline]
    pub fn distance(&mut self, word: &[u32], limit: usize) -> usize {
        let mut distance = self.length.abs_diff(word.len());
        let blocks = self.column.len();
        let mut only = Block::FIRST;
        if blocks > 1 {
            self.column.fill(Block::FIRST);
        }
        for (at, &symbol) in word.iter().enumerate() {
            if distance > limit {
                break;
            }
            let row = (at + self.length).checked_sub(word.len());
            let level = if blocks == 1 {
                only.advance(self.positions[symbol as usize], self.swaps, Carry::TOP);
                only.level
            } else {
                let positions = &self.positions[symbol as usize * blocks..];
                let mut carry = Carry::TOP;
                for (block, &equal) in self.column.iter_mut().zip(positions) {
                    carry = block.advance(equal, self.swaps, carry);
                }
                self.column[row.unwrap_or(0) / 64].level
            };
            distance += row.map_or(0, |row| (!level >> (row % 64) & 1) as usize);
        }
        distance
    }
}
