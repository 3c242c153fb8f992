//! A query's key in the forms that the stages need.

use crate::logic::distance::bit_parallel::Pattern;
use crate::logic::distance::metric::Metric;
use crate::logic::text::folding::Folding;

#[derive(Default)]
pub(super) struct Needle {
    pub key: String,
    pub chars: Vec<char>,
    pub pattern: Pattern,
    pub folds_case: bool,
    pub metric: Metric,
}

impl Needle {
    #[inline]
    pub fn set(&mut self, text: &str, folding: Folding, metric: Metric) {
        self.key.clear();
        folding.append_key(text, &mut self.key);
        self.chars.clear();
        self.chars.extend(self.key.chars());
        self.pattern.set(&self.chars, folding.case);
        (self.folds_case, self.metric) = (folding.case, metric);
    }
}
