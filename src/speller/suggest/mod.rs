//! Thorough suggestions: candidates from several sources, priced on one scale.

mod beam;
pub(super) mod candidate;
mod gather;
mod inflections;
mod layouts;
mod neighbours;
pub(super) mod offer;
mod signs;
mod spacing;
pub(super) mod suggestion;
