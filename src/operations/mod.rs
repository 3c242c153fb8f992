//! What can be done with an open store: queries, changes and upkeep.

pub(crate) mod maintenance;
pub(crate) mod search;
pub(crate) mod suggest;
pub(crate) mod update;
