//! The words that rules make of stems.

mod derive;
pub(crate) mod list;
pub(crate) mod seen;
pub(crate) mod sink;
pub(crate) mod size;
