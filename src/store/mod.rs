//! Everything that is stored, and the only code that names redb. docs/format.md has the bytes.
//!
//! From the bottom up: `blocks` are our byte layouts, `format1` and `filing` tell the formats apart,
//! `pages` is redb's file format, `tables` puts blocks into redb's transactions, `platform` has what
//! differs between systems, `file` has the handles and locks, `reading` has the cache, and `open`
//! joins them into one open index.

pub(crate) mod blocks;
pub(crate) mod file;
pub(crate) mod filing;
mod format1;
pub(crate) mod open;
pub(crate) mod pages;
mod platform;
pub(crate) mod reading;
pub(crate) mod tables;

#[cfg(test)]
mod fault_tests;
