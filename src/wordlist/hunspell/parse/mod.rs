//! From the bytes of the two files to their rules and stems.
//!
//! Lines are split as bytes and only words are decoded, because a flag is a byte: the Hungarian
//! `.aff` file is in UTF-8, but its flags are not.

pub(crate) mod aff;
mod affixes;
mod compounds;
pub(crate) mod dic;
pub(crate) mod encoding;
mod lines;
pub(crate) mod notation;
pub(crate) mod unused;
