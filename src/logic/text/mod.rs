//! From a spelling to the key that is measured, and to the label that is ordered.

pub(crate) mod alphabet;
pub(crate) mod bytes;
mod case;
pub(crate) mod folding;
pub(crate) mod gaps;
pub(crate) mod hangul;
pub(crate) mod label;
pub(crate) mod strokes;
pub(crate) mod typography;
pub(crate) mod word_starts;
