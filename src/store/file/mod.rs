//! The index as a file: its name, the handles on it, its locks, and its replacement.

pub(crate) mod fingerprint;
pub(crate) mod immutable;
pub(crate) mod index_file;
pub(crate) mod location;
mod lock;
pub(super) mod name_lock;
pub(crate) mod new_name;
pub(crate) mod replacement;
pub(crate) mod staging;
mod temporary;
mod writer_lock;
