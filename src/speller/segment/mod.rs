//! Putting spaces between words that were run together.

pub(super) mod lattice;
pub(super) mod stream;
