//! What the targets in fuzz/ need of the internals. Only `cargo fuzz` compiles it, and a panic is
//! how it reports a fault.
#![allow(clippy::unwrap_used)]

mod decoders;
mod kernels;

pub use decoders::decode;
pub use kernels::check_kernels;
