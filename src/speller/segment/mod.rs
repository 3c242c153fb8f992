//! Putting spaces between words that were run together.

pub(super) mod lattice;
mod prices;
pub(super) mod stream;
mod units;
mod words;
