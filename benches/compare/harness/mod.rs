//! What the suites measure with: shared indexes, fresh processes, races and clocks.

pub mod case;
pub mod child;
pub mod command;
pub mod race;
pub mod timing;
