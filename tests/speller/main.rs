//! The speller, on small dictionaries that are made up here.

mod checking;
mod correcting;
mod dictionaries;
mod invariants;
mod neighbours;
mod properties;
mod segmenting;
mod suggesting;
mod trie;
