//! Replacing the unknown words whose correction is clear.

mod confidence;
pub(super) mod correction;
pub(super) mod stream;
mod variants;
