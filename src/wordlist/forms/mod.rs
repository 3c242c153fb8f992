//! From a line to a row, with one file for each form of list.

pub(crate) mod bare;
pub(crate) mod counted;
pub(crate) mod fields;
pub(crate) mod form;
pub(crate) mod hunspell;
pub(crate) mod json_lines;
pub(crate) mod plain;
pub(crate) mod running_text;
pub(crate) mod table;
