//! Whether to correct a word at all.
//!
//! A dictionary lacks many right words, above all names. So "it is right as written" is one more
//! reading, with a cost of its own. The best candidate must beat that, lead the second, and have at
//! least a third of the candidates' likelihood.

use super::variants::are_variants;
use crate::Result;
use crate::speller::check::unknown::Unknown;
use crate::speller::lexicon::entries::Lexicon;
use crate::speller::model::costs::COMMON;
use crate::speller::model::distance::distance;
use crate::speller::model::languages::Name;
use crate::speller::suggest::candidate::{Candidate, SAME_KEY, Source};
use crate::speller::text::capitals::{Capitals, small, starts_with_capital};
use crate::speller::text::chars::is_unspaced;

/// The cost of a right word that the dictionary lacks, and what each of its letters adds.
const AS_WRITTEN: i32 = 100;
const LETTER: i32 = 26;
/// What is taken off where capitals suggest a name or an abbreviation.
const CAPITAL_AT_START: i32 = 40;
const CAPITAL_INSIDE: i32 = 150;
const HYPHENATED: i32 = 30;
/// The most that such a word costs if it is made of an English prefix and an entry.
const COINED: i32 = 240;
/// How much less than the second candidate the first must cost.
const LEAD: i32 = 3;
/// How many times as likely as the first all the other candidates together may be.
const RIVALS: f64 = 2.0;
const PER_NAT: f64 = 20.0;
/// New words are made with these all the time.
const ENGLISH_PREFIXES: &str = "anti co de dis inter mis multi non pre re semi sub un";

/// Whether nothing in the dictionary could make it clear what was meant.
pub fn is_spared(unknown: &Unknown) -> bool {
    // Text that was cut into tokens has `do n't`.
    unknown.word == "n't" || unknown.context.is_attached || unknown.word.starts_with(is_unspaced)
}

/// Whether the first of the `ranked` candidates is to replace `unknown`.
pub fn is_clear(lexicon: &Lexicon, unknown: &Unknown, ranked: &[Candidate]) -> Result<bool> {
    let Some((best, others)) = ranked.split_first() else {
        return Ok(false);
    };
    let (letters, capitals) = (unknown.word.chars().count(), Capitals::of(&unknown.word));
    let is_english = lexicon.language.name == Name::English;
    let is_allowed = match best.source {
        Source::Layout => false,
        // A list in small letters cannot say that `McDonald` is wrong.
        Source::Entry if capitals == Capitals::Mixed => {
            best.cost <= SAME_KEY && Capitals::of(&best.entry.word) != Capitals::None
                || has_held_shift(&unknown.word)
        }
        Source::Entry if best.cost <= SAME_KEY => true,
        // Three letters are two edits from anything, and are often an abbreviation.
        Source::Entry => letters > 3 || letters == 3 && is_one_edit(&unknown.word, &best.word),
        // Without a common word in it, it may well be a compound, though seldom a long English one.
        Source::Split(least_rarity) => {
            let has_prefix = best.word.split(' ').next().is_some_and(is_prefix);
            !(is_english && has_prefix) && (least_rarity <= COMMON || is_english && letters >= 12)
        }
        Source::JoinBefore | Source::JoinAfter => true,
    };
    let odds = |cost: i32| (f64::from(best.cost - cost) / PER_NAT).exp();
    let rivals: f64 = others.iter().map(|it| odds(it.cost)).sum();
    let has_lead = others
        .first()
        .is_none_or(|second| second.cost - best.cost >= LEAD);
    Ok(is_allowed
        && has_lead
        && rivals <= RIVALS
        && best.cost < as_written(lexicon, unknown)
        && !(is_english && is_good_english(unknown, ranked))
        && !(is_english && best.cost > COINED && is_coined(lexicon, unknown.word())?))
}

/// Whether it is a prefix and an entry, as `subtree` and `prefetch` are.
fn is_coined(lexicon: &Lexicon, word: &str) -> Result<bool> {
    let word = word.to_lowercase();
    let stems = ENGLISH_PREFIXES
        .split(' ')
        .filter_map(|it| word.strip_prefix(it));
    for stem in stems.filter(|stem| stem.len() > 3) {
        if lexicon.layers.contains(stem)? {
            return Ok(true);
        }
    }
    Ok(false)
}

fn is_one_edit(one: &str, other: &str) -> bool {
    let [one, other] = [one, other].map(|it| Vec::from_iter(it.chars().map(small)));
    distance(&one, &other) <= 1
}

fn is_prefix(part: &str) -> bool {
    (ENGLISH_PREFIXES.split(' ')).any(|it| it.eq_ignore_ascii_case(part))
}

/// Whether the list's lack of it is no sign of a slip. So it is with `favorite` beside `favourite`,
/// with a loan that keeps its accents, as `naïve` does, and with the `pre` of `pre-war`.
fn is_good_english(unknown: &Unknown, ranked: &[Candidate]) -> bool {
    let word = unknown.word.to_lowercase();
    let has_accents = |word: &str| word.contains(|c: char| !c.is_ascii() && c.is_lowercase());
    has_accents(&word)
        && !ranked
            .first()
            .is_some_and(|it| has_accents(&it.word.to_lowercase()))
        || unknown.context.is_hyphenated && is_prefix(&word)
        || (ranked.iter()).any(|it| are_variants(&word, &it.word.to_lowercase()))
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
