//! Operations on a whole index.

pub(crate) mod info;
pub(crate) mod rewrite;
pub(crate) mod salvage;
pub(crate) mod verify;
