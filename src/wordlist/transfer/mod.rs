//! Whole lists into and out of an index: what every front end needs beyond single rows.

pub(crate) mod export;
pub(crate) mod import;
pub(crate) mod lists;
pub(crate) mod notice;
pub(crate) mod removal;
