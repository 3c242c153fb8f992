//! The directives of an `.aff` file that have no effect on an import.

use std::collections::BTreeSet;

/// They say what the dictionary is, and change no word even for Hunspell.
const DESCRIPTIONS: [&str; 3] = ["NAME", "HOME", "VERSION"];

#[derive(Default)]
pub(crate) struct Unused {
    /// Those that are never used, such as `TRY`.
    pub(super) always: BTreeSet<String>,
    /// Those that only serve to judge the words of a list, such as `COMPOUNDMIN`.
    pub(super) but_for_judging: BTreeSet<String>,
}

impl Unused {
    pub(crate) fn names(&self, is_judging: bool) -> Vec<&str> {
        let idle = self.but_for_judging.iter().filter(|_| !is_judging);
        let mut names = Vec::from_iter(self.always.iter().chain(idle).map(String::as_str));
        names.retain(|name| !name.is_empty() && !DESCRIPTIONS.contains(name));
        names.sort_unstable();
        names
    }
}
