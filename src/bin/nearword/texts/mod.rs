//! `check`, `correct` and `segment`.

pub mod check;
pub mod correct;
mod job;
pub mod segment;
