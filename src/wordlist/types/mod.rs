//! What every other part speaks in: options, errors, messages and limits.

pub(crate) mod choices;
pub(crate) mod error;
mod from_text;
pub(crate) mod hint;
pub(crate) mod limits;
pub(crate) mod message;
pub(crate) mod options;
pub(crate) mod printable;
