//! Finding the unknown words of a text.

pub(super) mod context;
pub(super) mod scan;
pub(super) mod stream;
pub(super) mod unknown;
