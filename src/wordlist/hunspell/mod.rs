//! Hunspell dictionaries: the stems of a `.dic` file, and the rules of an `.aff` file that make
//! words of them.

// Each folder imports only from those that follow it here:
// expand, counts, judge, forms, parse, rules.
pub(crate) mod counts;
pub(crate) mod expand;
pub(crate) mod forms;
mod judge;
pub(crate) mod parse;
pub(crate) mod rules;
