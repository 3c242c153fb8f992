//! What a list of words with counts does to a dictionary's forms.

mod admit;
mod group;
pub(crate) mod list;
mod parallel;
mod spellings;
pub(crate) mod tally;
