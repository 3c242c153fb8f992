//! From a spelling to the key that is measured, and to the label that is ordered.

pub(crate) mod bytes;
pub(crate) mod folding;
pub(crate) mod label;
pub(crate) mod strokes;
