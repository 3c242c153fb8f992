//! The word lists and the queries that the engines are given.

pub mod awkward_lists;
pub mod lists;
pub mod queries;
