//! The lists that a query looks at.

mod near_pieces;
mod probe;

pub(crate) use near_pieces::NearPieces;
pub(crate) use probe::{Probe, Sought};

use super::hash::Residuals;
use super::tags::TagFilter;

/// Its buffers serve one query after another.
#[derive(Default)]
pub(crate) struct Probes {
    /// The lists of words.
    pub words: Vec<Probe>,
    /// If set, the lists before this index have every match, and so have those from it on.
    pub alternatives_from: Option<usize>,
    /// The lists of pieces, which lead to further lists of words.
    pub pieces: NearPieces,
    pub residuals: Residuals,
}

impl Probes {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.words.clear();
        self.alternatives_from = None;
        self.pieces.clear();
    }

    #[inline]
    pub fn add(&mut self, hash: u32, filter: TagFilter) {
        self.words.push(Probe::new(hash, filter));
    }
}
