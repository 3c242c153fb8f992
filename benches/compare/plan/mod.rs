//! What a run is asked to measure.

pub mod options;
pub mod suite;
