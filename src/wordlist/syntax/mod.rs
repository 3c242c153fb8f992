//! The pieces that several forms are made of: blanks, comments, cells, counts, headings and tags.

pub(crate) mod blanks;
pub(crate) mod cells;
pub(crate) mod comments;
pub(crate) mod count;
pub(crate) mod escaped_cell;
pub(crate) mod gaps;
pub(crate) mod json;
pub(crate) mod json_scan;
pub(crate) mod names;
pub(crate) mod tags;
