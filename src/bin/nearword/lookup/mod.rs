//! `search`, `complete` and `suggest`.

mod batch;
pub mod commands;
mod finder;
mod huge_pages;
mod render;
mod request;
mod row;
