//! Running text in any encoding that a word list may have, read as UTF-8 and written back.

mod encode;
pub(crate) mod reader;
mod source;
