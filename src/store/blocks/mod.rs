//! The byte layout of each kind of block. One type both writes and reads each.

pub(crate) mod changed;
pub(crate) mod codec;
pub(crate) mod header;
pub(crate) mod node;
pub(crate) mod outline;
pub(crate) mod postings;
pub(crate) mod rows;
pub(crate) mod table;
pub(crate) mod word_block;
pub(crate) mod word_table;
