//! The evidence that the forms are recognised by, and the plan that a form makes of it.

pub(crate) mod file;
pub(crate) mod fit;
pub(crate) mod grid;
mod header;
pub(crate) mod json_shape;
pub(crate) mod numbers;
pub(crate) mod plan;
