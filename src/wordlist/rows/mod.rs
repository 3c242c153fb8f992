//! Reading and writing a list, one row at a time.

pub(crate) mod reader;
pub(crate) mod row;
pub(crate) mod writer;
