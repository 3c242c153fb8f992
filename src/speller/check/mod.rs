//! Finding the unknown words of a text.

pub(super) mod context;
mod markup;
pub(super) mod scan;
pub(super) mod stream;
pub(super) mod unknown;
