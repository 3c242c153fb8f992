//! Bounds the time that spellbook spends on one word.
//!
//! It tries every way to cut a word into parts. With the stems `a` and `aa`, sixty `a` and a `b`
//! have more ways than could ever be tried, and it cannot be told to stop. But it finds each part
//! through a hasher of ours. Once the allowance is used up, that hasher makes every look-up miss,
//! and the search unwinds at once.

use std::cell::Cell;
use std::hash::BuildHasher;

use ahash::{AHasher, RandomState};

use crate::wordlist::hunspell::rules::compounding::RulePart;

/// Hungarian, the costliest of real dictionaries, needs some thousands for a long word.
const MAX_LOOKUPS: u64 = 200_000;
/// After a look-up, the parts so far may be matched against each `COMPOUNDRULE`.
const MAX_RULE_STEPS: u64 = 50_000_000;

thread_local! {
    /// For the word that this thread is checking.
    static LOOKUPS_LEFT: Cell<u64> = const { Cell::new(u64::MAX) };
}

#[derive(Clone)]
pub(super) struct Allowance {
    finding: RandomState,
    missing: RandomState,
}

impl Allowance {
    pub(super) fn new() -> Self {
        Self {
            finding: RandomState::new(),
            missing: RandomState::new(),
        }
    }

    /// Runs `check` on a word of this many characters. Gives `None` if that took too long.
    pub(super) fn run(
        characters: usize,
        rules: &[Wildcards],
        check: impl FnOnce() -> bool,
    ) -> Option<bool> {
        let ways = rules.iter().map(|rule| rule.ways(characters as u64));
        let lookups = MAX_RULE_STEPS / ways.fold(1, u64::saturating_add);
        if lookups == 0 {
            return None;
        }
        LOOKUPS_LEFT.set(lookups.min(MAX_LOOKUPS));
        let verdict = check();
        (LOOKUPS_LEFT.replace(u64::MAX) > 0).then_some(verdict)
    }
}

impl BuildHasher for Allowance {
    type Hasher = AHasher;

    fn build_hasher(&self) -> AHasher {
        match LOOKUPS_LEFT.get() {
            0 => self.missing.build_hasher(),
            left => {
                LOOKUPS_LEFT.set(left - 1);
                self.finding.build_hasher()
            }
        }
    }
}

/// How many `*` and `?` a `COMPOUNDRULE` has.
pub(super) struct Wildcards {
    stars: u64,
    options: u32,
}

impl Wildcards {
    pub(super) fn of(rule: &[RulePart]) -> Self {
        let count = |sign| rule.iter().filter(|it| it.repetition == Some(sign)).count();
        Self {
            stars: count('*') as u64,
            options: count('?').try_into().unwrap_or(u32::MAX),
        }
    }

    /// The most ways in which the rule can be laid over so many parts. Each `?` is taken or not,
    /// and the stars share the parts in `parts + stars` choose `stars` ways.
    fn ways(&self, parts: u64) -> u64 {
        let shares = (1..=self.stars).try_fold(1u64, |ways, star| {
            Some(ways.checked_mul(parts + star)? / star)
        });
        (shares.unwrap_or(u64::MAX)).saturating_mul(2u64.saturating_pow(self.options))
    }
}
