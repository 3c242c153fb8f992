//! What can be told of a text without a dictionary.

pub(super) mod capitals;
pub(super) mod chars;
pub(super) mod runs;
