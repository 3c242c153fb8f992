//! Edit distance: three kernels for whole words, and an automaton for prefixes.

pub(crate) mod banded;
pub(crate) mod bit_parallel;
pub(crate) mod lanes;
pub(crate) mod prefix;

/// What counts as one edit. One index serves both metrics.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Metric {
    /// Inserting, deleting or replacing a character.
    #[default]
    Levenshtein,
    /// Optimal string alignment: those, or swapping two neighbours that no other edit touches.
    Osa,
}

#[cfg(test)]
mod tests;
