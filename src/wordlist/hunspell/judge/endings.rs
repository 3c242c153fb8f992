//! Keeps inflections out of the middle of compounds.
//!
//! Hunspell lets a suffix stand before another part only if it has the `COMPOUNDPERMITFLAG`.
//! spellbook asks that of the first part alone, so it takes the misspelt `Bundesfernstrasse` for
//! `Bundes`, `fern` with the ending `st`, and `rasse`. A second checker therefore gets such endings
//! with a mark after them, and the word with the mark at its end. They then fit nowhere else.

use crate::wordlist::hunspell::rules::affix::{Affix, Side};
use crate::wordlist::hunspell::rules::dictionary::Rules;

/// A private-use character, which has no case.
pub(super) const END_MARK: &str = "\u{e000}";

/// Whether a compound can have a middle part with an ending that does not belong there.
pub(super) fn can_stray(rules: &Rules) -> bool {
    let has = |directive| rules.compounding.flag(directive).is_some();
    (has("COMPOUNDFLAG") || has("COMPOUNDMIDDLE"))
        && rules.suffixes.affixes().any(|it| is_ending(it, rules))
}

/// Whether nothing may follow the affix: no further part, and no second suffix.
pub(super) fn is_ending(affix: &Affix, rules: &Rules) -> bool {
    let permit = rules.compounding.flag("COMPOUNDPERMITFLAG");
    let lets_follow = |flag| Some(flag) == permit || rules.suffixes.get(flag).is_some();
    affix.side == Side::Suffix
        && !affix.add.is_empty()
        && !affix.continuation.iter().any(lets_follow)
}
