//! How likely it is that one word was typed for another. Costs are in twentieths of a nat, so a
//! slip that costs 20 more is e times rarer. Nothing here reads a dictionary.

pub(super) mod align;
mod corridor;
pub(super) mod costs;
pub(super) mod distance;
pub(super) mod grammar;
pub(super) mod languages;
pub(super) mod letters;
pub(super) mod sound;
pub(super) mod steps;
pub(super) mod word;
