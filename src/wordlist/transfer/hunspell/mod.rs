//! Hunspell dictionaries among the lists of an import.

pub(super) mod dictionaries;
pub(super) mod files;
pub(super) mod pair;
pub(super) mod request;
mod rows;
mod summary;
