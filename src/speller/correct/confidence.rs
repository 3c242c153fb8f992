//! Whether to correct a word at all.
//!
//! A dictionary lacks many right words, above all names. So "it is right as written" is one more
//! reading, with a cost of its own. The best candidate must beat that, lead the second, and have at
//! least a third of the candidates' likelihood.

use crate::speller::check::unknown::Unknown;
use crate::speller::lexicon::entries::Lexicon;
use crate::speller::model::costs::COMMON;
use crate::speller::model::languages::Name;
use crate::speller::suggest::candidate::{Candidate, SAME_KEY, Source};
use crate::speller::text::capitals::{Capitals, starts_with_capital};
use crate::speller::text::chars::is_unspaced;

/// The cost of a right word that the dictionary lacks, and what each of its letters adds.
const AS_WRITTEN: i32 = 100;
const LETTER: i32 = 26;
/// What is taken off where capitals suggest a name or an abbreviation.
const CAPITAL_AT_START: i32 = 40;
const CAPITAL_INSIDE: i32 = 150;
const HYPHENATED: i32 = 30;
/// How much less than the second candidate the first must cost.
const LEAD: i32 = 3;
/// How many times as likely as the first all the other candidates together may be.
const RIVALS: f64 = 2.0;
const PER_NAT: f64 = 20.0;

/// Whether nothing in the dictionary could make it clear what was meant.
pub fn is_spared(unknown: &Unknown) -> bool {
    // Text that was cut into tokens has `do n't`.
    unknown.word == "n't" || unknown.context.is_attached || unknown.word.starts_with(is_unspaced)
}

/// Whether the first of the `ranked` candidates is to replace `unknown`.
pub fn is_clear(lexicon: &Lexicon, unknown: &Unknown, ranked: &[Candidate]) -> bool {
    let Some((best, others)) = ranked.split_first() else {
        return false;
    };
    let (letters, capitals) = (unknown.word.chars().count(), Capitals::of(&unknown.word));
    let is_allowed = match best.source {
        Source::Layout => false,
        // A list in small letters cannot say that `McDonald` is wrong.
        Source::Entry if capitals == Capitals::Mixed => {
            best.cost <= SAME_KEY && Capitals::of(&best.entry.word) != Capitals::None
                || has_held_shift(&unknown.word)
        }
        Source::Entry => letters > 2 || best.cost <= SAME_KEY,
        // Without a common word in it, it may well be a compound, though seldom a long English one.
        Source::Split(least_rarity) => {
            least_rarity <= COMMON || lexicon.language.name == Name::English && letters >= 10
        }
        Source::JoinBefore | Source::JoinAfter => true,
    };
    let odds = |cost: i32| (f64::from(best.cost - cost) / PER_NAT).exp();
    let rivals: f64 = others.iter().map(|it| odds(it.cost)).sum();
    let has_lead = others
        .first()
        .is_none_or(|second| second.cost - best.cost >= LEAD);
    is_allowed && has_lead && rivals <= RIVALS && best.cost < as_written(lexicon, unknown)
}

/// True of `THe`, but not of `PCs`.
fn has_held_shift(word: &str) -> bool {
    let mut letters = word.chars();
    letters.by_ref().take(2).all(char::is_uppercase)
        && letters.as_str() != "s"
        && letters.all(char::is_lowercase)
}

fn as_written(lexicon: &Lexicon, unknown: &Unknown) -> i32 {
    let (word, context) = (unknown.word(), &unknown.context);
    let letters = word.chars().count().min(12) as i32;
    let beside = || context.before.iter().chain(&context.after);
    let for_capitals = match Capitals::of(word) {
        Capitals::None => 0,
        Capitals::All if letters > 6 || beside().any(|it| Capitals::of(it) == Capitals::All) => {
            CAPITAL_AT_START
        }
        Capitals::All => CAPITAL_INSIDE,
        // German gives every noun a capital.
        _ if lexicon.language.name == Name::German => CAPITAL_AT_START,
        _ if context.starts_sentence
            && !beside().any(|it| it.len() > 1 && starts_with_capital(it)) =>
        {
            CAPITAL_AT_START
        }
        _ => CAPITAL_INSIDE,
    };
    AS_WRITTEN + LETTER * letters - for_capitals - i32::from(context.is_hyphenated) * HYPHENATED
}
