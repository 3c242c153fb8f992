//! What a query asks for, and one list that it looks at.

use crate::logic::distance::metric::Metric;
use crate::logic::keys::tags::TagFilter;

/// Every word within `distance` of `query`.
#[derive(Clone, Copy)]
pub(crate) struct Sought<'a> {
    pub query: &'a [char],
    pub distance: usize,
    pub metric: Metric,
}

/// One list of words, and which of them may match.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Probe {
    pub hash: u32,
    pub filter: TagFilter,
    /// The list of pieces that lies beside it and is to be followed, among the query's `NearPieces`.
    pub pieces: Option<u16>,
}

impl Probe {
    #[inline(always)]
    pub fn new(hash: u32, filter: TagFilter) -> Self {
        Self {
            hash,
            filter,
            pieces: None,
        }
    }
}
