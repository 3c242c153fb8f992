//! Edit distance: three kernels for whole words, and an automaton for prefixes.

pub(crate) mod banded;
pub(crate) mod bit_parallel;
pub(crate) mod lanes;
pub(crate) mod metric;
pub(crate) mod prefix;

#[cfg(test)]
mod tests;
