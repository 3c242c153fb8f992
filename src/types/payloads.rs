//! Where a match gets its payload, which is read only when it is asked for.

use super::error::Result;

pub(crate) trait Payloads: Send + Sync {
    /// The payload of the entry with this id, which must have one.
    fn payload(&self, id: u32) -> Result<Vec<u8>>;
}
