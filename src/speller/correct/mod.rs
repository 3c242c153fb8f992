//! Replacing the unknown words whose correction is clear.

mod coinage;
mod confidence;
pub(super) mod correction;
pub(super) mod stream;
mod variants;
