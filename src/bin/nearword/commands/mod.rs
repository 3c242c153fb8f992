//! The commands other than the lookups.

pub mod add;
pub mod hide;
pub mod import;
pub mod inspect;
mod lists;
pub mod maintain;
pub mod manual;
pub mod remove;
mod upper;
mod words;
