//! From bytes, in any encoding and perhaps gzipped, to lines of UTF-8.

pub(crate) mod codepage;
pub(crate) mod decode;
pub(crate) mod lines;
pub(crate) mod sniff;
