//! Pure logic: folding, keys and edit distance. Nothing here does I/O or can fail.

pub(crate) mod cpu;
pub(crate) mod distance;
pub(crate) mod keys;
pub(crate) mod limits;
pub(crate) mod text;
