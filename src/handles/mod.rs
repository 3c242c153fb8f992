//! What a program holds: an index, its snapshots, layers and transactions, and the ways to open one.

#[cfg(test)]
mod cached_tests;
pub(crate) mod index;
pub(crate) mod layers;
mod opening;
pub(crate) mod options;
pub(crate) mod snapshot;
pub(crate) mod transaction;
