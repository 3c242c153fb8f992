//! A query's key in the forms that the stages need.

use crate::logic::distance::bit_parallel::Pattern;
use crate::logic::distance::metric::Metric;
use crate::logic::limits::{MAX_DISTANCE, MAX_KEY_CHARS};
use crate::logic::text::folding::Folding;
use crate::logic::text::hangul::{self, Reading};
use crate::types::query::{Query, Scope};

/// No stored key is within the greatest maximum distance of a longer one.
const LONGEST: usize = MAX_KEY_CHARS + MAX_DISTANCE as usize;

#[derive(Default)]
pub(super) struct Needle {
    pub key: String,
    pub chars: Vec<char>,
    pub pattern: Pattern,
    pub folds_case: bool,
    pub metric: Metric,
    /// For a completion, what else the key may be the start of.
    pub readings: Vec<Reading>,
    /// Nothing is within any index's maximum. Unless the query goes beyond that, the key is empty.
    pub is_too_long: bool,
    /// The folding that the key was made with, if it is that of the query in hand.
    folding: Option<Folding>,
}

impl Needle {
    /// Forgets the last query.
    #[inline]
    pub fn reset(&mut self) {
        self.folding = None;
    }

    /// Makes this the query's needle for a layer with this `folding`. Layers mostly fold alike, so
    /// it mostly is already.
    #[inline]
    pub fn fit(&mut self, query: &Query<'_>, scope: Scope, folding: Folding) {
        if self.folding.replace(folding) != Some(folding) {
            self.set(query, scope, folding);
        }
    }

    fn set(&mut self, query: &Query<'_>, scope: Scope, folding: Folding) {
        self.key.clear();
        self.is_too_long = !query.is_unbounded() && folding.key_exceeds(query.text, LONGEST);
        match scope {
            _ if self.is_too_long => {}
            Scope::Whole => drop(folding.append_key(query.text, &mut self.key)),
            Scope::Prefix => folding.append_typed_key(query.text, &mut self.key),
        }
        self.chars.clear();
        self.chars.extend(self.key.chars());
        self.is_too_long |= self.chars.len() > LONGEST;
        self.pattern.set(&self.chars, folding.case);
        (self.folds_case, self.metric) = (folding.case, query.metric);
        self.readings.clear();
        if scope == Scope::Prefix && folding.typography {
            self.readings = hangul::readings(&self.chars);
        }
    }

    /// Whether the buffers are small enough to keep.
    pub fn is_modest(&self) -> bool {
        self.chars.capacity() <= 1 << 16
    }
}
