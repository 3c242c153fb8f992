//! A crash-safe dictionary in one file that finds every word within a few edits of a query.

#[cfg(feature = "word-lists")]
pub mod wordlist;
