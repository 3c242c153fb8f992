//! Finds the pieces that are a few edits from an end of the query, and what they leave for the rest.
//!
//! The query `karlsrue` ends in `lsrue`, which has the residual `srue`. That list has "`h` at
//! position 1 from the end", which makes the piece `sruhe`. It is one edit from `srue`, so at distance
//! 2 the rest of a match is one edit from `karl`. Of the words of `sruhe`, only those pass whose tag
//! is within two bits of that of `karl` and `sruhe` together.
//!
//! The list of `lrue`, another residual, may lead to `lruxe`. That piece is two edits from `srue` and
//! from `lsrue`, which is over the tail's budget, so its words are never read.

use super::probe::{Probe, Sought};
use crate::logic::distance::bit_parallel::Column;
use crate::logic::distance::metric::Metric;
use crate::logic::keys::piece::{Codes, Piece, class, code};
use crate::logic::keys::scheme::{LengthGroup, Side, Sides};
use crate::logic::keys::tags::{TagFilter, parity};

/// One end of the query.
struct End {
    codes: Codes,
    /// How many codes there are.
    len: usize,
    /// For each code, the positions that have it.
    positions: [u16; 256],
    /// The parity of the query without its first 0, 1, 2 ... characters from this end.
    rest_parities: [u32; Codes::CAPACITY + 1],
}

impl Default for End {
    fn default() -> Self {
        Self {
            codes: Codes::default(),
            len: 0,
            positions: [0; 256],
            rest_parities: [0; Codes::CAPACITY + 1],
        }
    }
}

impl End {
    #[inline]
    fn set(&mut self, query: &[char], side: Side) {
        for &code in &self.codes.bytes()[..self.len] {
            self.positions[usize::from(code)] = 0;
        }
        self.len = query.len().min(Codes::CAPACITY);
        self.codes = Codes::new(query, side, self.len);
        let mut rest = parity(query, |c| class(code(c)));
        self.rest_parities[0] = rest;
        for (position, &code) in self.codes.bytes()[..self.len].iter().enumerate() {
            self.positions[usize::from(code)] |= 1 << position;
            rest ^= 1 << class(code);
            self.rest_parities[position + 1] = rest;
        }
    }
}

/// One list of pieces.
#[derive(Clone, Copy)]
struct PieceList {
    /// The side, length and number of deletions of its pieces, with the residual for their codes.
    residual: Piece,
    lengths: LengthGroup,
}

pub(crate) struct NearPieces {
    lists: Vec<PieceList>,
    ends: [End; 2],
    /// The ends that are those of this query. Many queries meet no shared piece.
    ready: Sides,
    /// The pieces that were met, since several residuals lead to the same.
    met: Vec<Piece>,
    /// By hash, where in `met` a piece may be. An outdated place does no harm.
    places: Box<[u16; 1024]>,
}

impl Default for NearPieces {
    fn default() -> Self {
        Self {
            lists: Vec::new(),
            ends: Default::default(),
            ready: Sides::NONE,
            met: Vec::new(),
            places: Box::new([0; _]),
        }
    }
}

impl NearPieces {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.lists.clear();
        self.met.clear();
        self.ready = Sides::NONE;
    }

    /// Notes a list of shared pieces, and returns its number. `residual` has their side, length and
    /// number of deletions.
    #[inline]
    pub fn add(&mut self, residual: Piece, lengths: LengthGroup) -> u16 {
        self.lists.push(PieceList { residual, lengths });
        self.lists.len() as u16 - 1
    }

    /// Adds a probe for each piece of a list whose words may match. `postings` are their deletions.
    #[inline(always)]
    pub fn follow(
        &mut self,
        sought: Sought<'_>,
        list: u16,
        postings: impl Iterator<Item = u32>,
        out: &mut Vec<Probe>,
    ) {
        let PieceList { residual, lengths } = self.lists[usize::from(list)];
        if !self.ready.has(residual.side) {
            self.ready.add(residual.side);
            self.ends[residual.side as usize].set(sought.query, residual.side);
        }
        for deletions in postings {
            let codes = residual
                .codes
                .restored(deletions, residual.deletions.into());
            let piece = Piece { codes, ..residual };
            let hash = piece.hash();
            if self.is_new(piece, hash)
                && let Some(filter) = self.filter(sought, piece, lengths)
            {
                out.push(Probe::new(hash, filter));
            }
        }
    }

    #[inline(always)]
    fn is_new(&mut self, piece: Piece, hash: u32) -> bool {
        let place = &mut self.places[(hash >> 22) as usize];
        if self.met.get(usize::from(*place)) == Some(&piece) {
            return false;
        }
        *place = self.met.len() as u16;
        self.met.push(piece);
        true
    }

    /// Which words of a piece may match. There is no filter for a piece that is over its budget, or
    /// that the query has unchanged, since that one is probed anyway.
    #[inline(always)]
    fn filter(&self, sought: Sought<'_>, piece: Piece, lengths: LengthGroup) -> Option<TagFilter> {
        let (end, len) = (&self.ends[piece.side as usize], usize::from(piece.len));
        let budget = piece.side.budget(sought.distance);
        let swaps = u16::from(sought.metric == Metric::Osa).wrapping_neg();
        let mut column = Column {
            rises: u16::MAX,
            falls: 0,
            level: 0,
            matches: 0,
        };
        let mut own_parity = 0;
        for &code in &piece.codes.bytes()[..len] {
            column = column.advance(end.positions[usize::from(code)], swaps);
            own_parity ^= 1 << class(code);
        }
        // The piece may stand for more or fewer of the query's characters than it has itself. One
        // filter serves all such cuts, by not comparing the bits on which they disagree.
        let (mut expected, mut free, mut tolerance) = (None, 0, 0);
        for cut in len.saturating_sub(budget)..=(len + budget).min(end.len) {
            let rows = ((1u32 << cut) - 1) as u16;
            let count = |bits: u16| (bits & rows).count_ones() as usize;
            let edits = len + count(column.rises) - count(column.falls);
            if edits == 0 {
                return None;
            }
            let difference = lengths.difference_from(len + sought.query.len() - cut);
            if edits > budget || edits + difference > sought.distance {
                continue;
            }
            let rest = end.rest_parities[cut];
            free |= rest ^ *expected.get_or_insert(rest);
            tolerance = tolerance.max(2 * (sought.distance - edits) - difference);
            // A transposition across the cut is one edit that shows in both the piece and the rest.
            if cut > 0 && u32::from(column.matches & swaps) >> cut & 1 != 0 {
                free |= (end.rest_parities[cut - 1] ^ rest) | (rest ^ end.rest_parities[cut + 1]);
            }
        }
        expected.map(|rest| TagFilter::near_outside(free, rest ^ own_parity, tolerance))
    }
}
