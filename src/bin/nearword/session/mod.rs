//! What every command runs in: the common flags, Ctrl-C, and the ways to end.

pub mod context;
pub mod failure;
pub mod interrupt;
pub mod layers;
mod sigint;
pub mod status;
