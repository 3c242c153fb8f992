//! Reading one state of an index: the cache, and walks over the order tree.

pub(crate) mod cache;
pub(crate) mod view;
