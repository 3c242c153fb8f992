//! The two ways to count edits.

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
