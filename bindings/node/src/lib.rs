//! The addon on which the classes in `lib/` are built. `lib/native.ts` declares it.
//!
//! Arguments arrive as `Unknown` and are converted in `convert`, because napi-rs would wrap a
//! negative number around and mend a lone surrogate in silence.

mod convert;
pub mod dictionary;
mod errors;
pub mod index;
pub mod jobs;
pub mod records;
pub mod speller;
pub mod transaction;
