//! `search`, `complete` and `suggest`.

mod batch;
pub mod commands;
mod finder;
mod render;
mod request;
mod row;
