//! Which hashes a word is filed under, and which a query probes.

pub(crate) mod hash;
pub(crate) mod scheme;
pub(crate) mod tags;
#[cfg(test)]
mod tests;
