//! Decides a file's form from its sample. `choose` has the order in which forms are tried.

pub(crate) mod choose;
mod columns;
mod file;
mod grid;
mod marked;
mod plan;
mod spaced;
mod tables;
