//! Whether a dictionary accepts a word that is not among its listed forms. The crate spellbook
//! decides, and only this folder names it.

mod allowance;
mod endings;
mod rewrite;
pub(crate) mod verdict;
