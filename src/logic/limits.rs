//! The limits on words, payloads and distances.

/// The greatest maximum distance that an index can be built for.
pub const MAX_DISTANCE: u8 = 4;

/// The most characters (Unicode scalar values, once composed) that a word may have.
pub const MAX_WORD_CHARS: usize = 1024;

/// The most bytes that a payload may have.
pub const MAX_PAYLOAD_BYTES: usize = 1 << 20;

/// Folding turns one character into at most three, so no key is longer than this.
pub(crate) const MAX_KEY_CHARS: usize = 4 * MAX_WORD_CHARS;
