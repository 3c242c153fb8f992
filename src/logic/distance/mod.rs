//! Edit distance: kernels for whole words, a bound that spares them, and an automaton for prefixes.

pub(crate) mod banded;
pub(crate) mod bit_parallel;
pub(crate) mod diagonals;
pub(crate) mod lanes;
pub(crate) mod matched_part;
pub(crate) mod metric;
pub(crate) mod prefix;
pub(crate) mod table;
pub(crate) mod tally;

#[cfg(test)]
mod tests;
