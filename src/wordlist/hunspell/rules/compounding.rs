//! What an `.aff` file says about compounds. They are never listed, so only the judge reads it.

use crate::wordlist::hunspell::rules::flags::Flag;

/// The directives whose flag lets a word start a compound.
pub(crate) const STARTING_FLAGS: [&str; 2] = ["COMPOUNDFLAG", "COMPOUNDBEGIN"];

/// One element of a `COMPOUNDRULE`: a part with this flag.
#[derive(Clone, Copy)]
pub(crate) struct RulePart {
    pub(crate) flag: Flag,
    /// `*` or `?`.
    pub(crate) repetition: Option<char>,
}

/// One side of a `CHECKCOMPOUNDPATTERN`, which forbids some joints.
pub(crate) struct JointSide {
    pub(crate) text: String,
    pub(crate) flag: Option<Flag>,
}

#[derive(Default)]
pub(crate) struct Compounding {
    /// Directives with a flag, such as `COMPOUNDBEGIN x`.
    pub(crate) flags: Vec<(&'static str, Flag)>,
    /// Directives with a number, such as `COMPOUNDMIN 2`.
    pub(crate) numbers: Vec<(&'static str, u16)>,
    /// Directives that stand alone, such as `CHECKCOMPOUNDDUP`.
    pub(crate) switches: Vec<&'static str>,
    pub(crate) rules: Vec<Vec<RulePart>>,
    pub(crate) forbidden_joints: Vec<[JointSide; 2]>,
    /// `REP`: common mistakes, which `CHECKCOMPOUNDREP` keeps from passing as compounds.
    pub(crate) mistakes: Vec<(String, String)>,
    /// A `BREAK` table lacks the hyphen, so `well-known` is not right just because its parts are.
    pub(crate) keeps_hyphenated_whole: bool,
}

impl Compounding {
    pub(crate) fn makes_compounds(&self) -> bool {
        !self.rules.is_empty() || (self.flags.iter()).any(|(name, _)| STARTING_FLAGS.contains(name))
    }

    /// The flag that a directive such as `COMPOUNDMIDDLE` names.
    pub(crate) fn flag(&self, directive: &str) -> Option<Flag> {
        let named = self.flags.iter().rfind(|(name, _)| *name == directive);
        named.map(|&(_, flag)| flag)
    }

    pub(crate) fn has(&self, switch: &str) -> bool {
        self.switches.contains(&switch)
    }
}
