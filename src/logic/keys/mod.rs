//! Which hashes a word is filed under, and which a query probes. ARCHITECTURE.md says why no match
//! is missed; docs/format.md fixes every number here.

mod exact_pieces;
pub(crate) mod filing;
pub(crate) mod format;
pub(crate) mod halves;
pub(crate) mod hash;
pub(crate) mod piece;
pub(crate) mod probes;
pub(crate) mod scheme;
mod short_words;
pub(crate) mod tags;
#[cfg(test)]
pub(crate) mod tests;
