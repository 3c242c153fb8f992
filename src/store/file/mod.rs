//! The index as a file: its name, the handles on it, its locks, and its replacement.

pub(crate) mod index_file;
pub(crate) mod lock;
pub(crate) mod paths;
pub(crate) mod staging;
