//! The values that callers hand in and get back, which every layer above shares.

pub(crate) mod batch;
pub(crate) mod changes;
pub(crate) mod entry;
pub(crate) mod entry_change;
pub(crate) mod error;
pub(crate) mod load;
pub(crate) mod matches;
pub(crate) mod payloads;
pub(crate) mod progress;
pub(crate) mod query;
mod repeat_finder;
pub(crate) mod settings;
pub(crate) mod settings_change;
pub(crate) mod work;
