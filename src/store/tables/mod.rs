//! Blocks in redb's tables and transactions.

pub(crate) mod database;
pub(crate) mod read;
mod row;
pub(crate) mod write;
