//! The results, as tables and charts.

pub mod chart;
pub mod report;
