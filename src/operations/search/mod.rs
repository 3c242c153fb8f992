//! Answering a query over one or more layers.
//!
//! A search runs in stages, each over many items, so that cache misses overlap: hash the probes,
//! follow those that lead to pieces, filter their postings, drop repeats, fetch and measure the words, rank.

pub(crate) mod branches;
mod candidates;
mod choice;
mod complete;
mod found;
mod lists;
mod lookup;
mod measure;
mod nearest;
mod needle;
mod plan;
mod prefix_walk;
pub(crate) mod run;
mod sieve;
mod sweep;
