//! A whole dictionary.

use crate::wordlist::hunspell::rules::affix::Classes;
use crate::wordlist::hunspell::rules::compounding::Compounding;
use crate::wordlist::hunspell::rules::flags::{Flags, TraitFlags, Traits};
use crate::wordlist::hunspell::rules::spelling::Spelling;

/// The `.aff` file.
pub(crate) struct Rules {
    pub(crate) prefixes: Classes,
    pub(crate) suffixes: Classes,
    /// `COMPLEXPREFIXES`: a word may have two prefixes and one suffix, not the other way round.
    pub(crate) has_complex_prefixes: bool,
    /// `FULLSTRIP`: a rule may replace the whole stem, as `andare` becomes `vado`.
    pub(crate) may_strip_all: bool,
    pub(crate) trait_flags: TraitFlags,
    pub(crate) spelling: Spelling,
    pub(crate) compounding: Compounding,
}

/// A line of the `.dic` file.
pub(crate) struct Stem {
    pub(crate) word: String,
    pub(crate) flags: Flags,
    pub(crate) traits: Traits,
    pub(crate) line: u64,
}

pub(crate) struct Dictionary {
    pub(crate) rules: Rules,
    pub(crate) stems: Vec<Stem>,
}
