//! Whole lists into and out of an index: what every front end needs beyond single rows.

pub(crate) mod export;
#[cfg(feature = "hunspell")]
mod hunspell;
pub(crate) mod import;
pub(crate) mod lists;
pub(crate) mod notice;
mod reading;
pub(crate) mod removal;
mod source;
