//! What a query's options come to: how far to look, in which order, and when to stop.

use super::needle::Needle;
use crate::store::reading::view::View;
use crate::types::error::{Error, Result};
use crate::types::query::{Query, Reach, Scope};

pub(super) struct Plan<'a> {
    pub layers: &'a [View<'a>],
    pub query: &'a Query<'a>,
    pub scope: Scope,
    /// Only matches at the least distance that has any.
    pub closest: bool,
    pub limit: usize,
    /// How many matches, in the usual order, can be among the answers.
    pub wanted: usize,
    /// The least of the layers' maximum distances.
    pub maximum: u8,
    reach: Reach,
}

impl<'a> Plan<'a> {
    #[inline]
    pub fn new(layers: &'a [View<'a>], query: &'a Query<'a>, scope: Scope) -> Result<Self> {
        if query.is_unbounded() && scope == Scope::Prefix {
            return Err(Error::UnboundedDistance);
        }
        let closest = query.closest || query.is_unbounded() && query.limit.is_none();
        let (reach, limit) = (query.reach_in(scope), query.limit_in(scope));
        let maxima = layers
            .iter()
            .map(|layer| layer.header.settings.max_distance());
        let maximum = maxima.min().unwrap_or(0);
        reach.check(maximum)?;
        // With a ranking of the caller's, any match may be among the best. But at any distance it
        // is the limit that says what a match is.
        let ranks_all = query.ranking.is_some() && (closest || !query.is_unbounded());
        Ok(Self {
            layers,
            query,
            scope,
            closest,
            limit,
            wanted: if ranks_all { usize::MAX } else { limit },
            maximum,
            reach,
        })
    }

    /// Fits `needle` to a layer. Returns how many edits count there, unless nothing can match.
    #[inline]
    pub fn fit(&self, needle: &mut Needle, view: &View<'_>) -> Option<u8> {
        needle.fit(self.query, self.scope, view.header.settings.folding());
        (!needle.is_too_long).then(|| self.reach.distance(needle.chars.len(), self.maximum))
    }

    /// Where a search up to `farthest` starts. A lower distance costs a fraction of the next, so it
    /// is tried first if it may suffice.
    #[inline]
    pub fn first_round(&self, farthest: u8) -> u8 {
        match self.wanted {
            _ if self.closest => 0,
            1 => 0,
            2..=100 => farthest.min(1),
            _ => farthest,
        }
    }

    /// Whether this many matches make those at greater distances needless.
    #[inline]
    pub fn is_met_by(&self, matches: usize) -> bool {
        matches >= if self.closest { 1 } else { self.wanted }
    }
}
