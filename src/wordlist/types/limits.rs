//! The bounds that keep a reader's memory small.

/// The longest line that is read, in bytes of UTF-8.
pub(crate) const MAX_LINE_BYTES: usize = 4 << 20;

/// A payload that escapes to more than this is written in base64, so that its line can be read.
pub(crate) const MAX_ESCAPED_BYTES: usize = MAX_LINE_BYTES / 2;
