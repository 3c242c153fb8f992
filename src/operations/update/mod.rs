//! The one way in which an index changes, whether by a word or by millions.
//!
//! Sorted changes are compared with the index, and what differs is merged into the order tree,
//! the word blocks and the posting lists.

mod apply;
mod compare;
mod lists;
mod order;
mod partitions;
mod postings;
mod sharing;
pub(crate) mod updater;
mod word_starts;
mod words;

#[cfg(test)]
mod tests;
