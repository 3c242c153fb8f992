//! What a dictionary says, once it is parsed. No I/O.

pub(crate) mod affix;
pub(crate) mod compounding;
pub(crate) mod condition;
pub(crate) mod conversion;
pub(crate) mod dictionary;
pub(crate) mod flags;
pub(crate) mod spelling;
