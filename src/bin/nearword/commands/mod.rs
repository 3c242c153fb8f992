//! The commands other than the lookups.

pub mod edit;
pub mod import;
pub mod inspect;
mod lists;
pub mod maintain;
pub mod manual;
