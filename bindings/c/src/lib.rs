//! The C interface. The comments on its items are those of `include/nearword.h`.
//!
//! # Safety
//!
//! Every function has one contract, which the head of that file states: a pointer is null, or valid
//! for the whole call. Handles arrive as `Option<&T>` and `Option<Box<T>>`, which have the layout of
//! a pointer, so `unsafe` is needed only for text, arrays, callbacks and results.
#![allow(clippy::missing_safety_doc)]

// cbindgen keeps this order, which is the one to read the header in.
mod status;

mod options;

mod index;

mod transaction;

mod dictionary;

mod entries;

mod speller;

mod import;

mod upkeep;

mod arguments;
#[cfg(test)]
mod header;
mod progress;
mod results;
