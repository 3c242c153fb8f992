//! The dictionary as the speller asks it, with memos of bounded size.

pub(super) mod entries;
pub(super) mod known;
pub(super) mod pool;
pub(super) mod rarity;
mod survey;
pub(super) mod trie;
