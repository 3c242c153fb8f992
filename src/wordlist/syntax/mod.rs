//! The pieces that several forms are made of: blanks, cells, counts and headings.

pub(crate) mod blanks;
pub(crate) mod cells;
pub(crate) mod count;
pub(crate) mod escaped_cell;
pub(crate) mod json;
pub(crate) mod names;
