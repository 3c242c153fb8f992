//! Posting lists as they are stored and cached: short ones in buckets, long ones in chunks.

pub(crate) mod bucket;
pub(crate) mod chunk;
pub(crate) mod encoding;
pub(crate) mod layout;
pub(crate) mod list;
pub(crate) mod lookup;
