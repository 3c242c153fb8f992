//! What the readers of all forms share: their interface, the row that they fill, and the fast path.

pub(crate) mod bare;
pub(crate) mod fields;
pub(crate) mod form;
pub(crate) mod json_entry;
