//! Hunspell dictionaries among the lists of an import.

pub(super) mod dictionaries;
pub(crate) mod files;
mod summary;
