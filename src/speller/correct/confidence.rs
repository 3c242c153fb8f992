//! Whether to correct a word at all.
//!
//! A dictionary lacks many right words, above all names. So "it is right as written" is one more
//! reading, with a cost of its own. The best candidate must beat that, lead the second, and have at
//! least a third of the candidates' likelihood.

use super::coinage::is_prefix;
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
const LONGEST_ACRONYM: usize = 6;
/// The most that such a word costs if it is made of an English prefix and an entry.
const COINED: i32 = 240;
/// How much less than the second candidate the first must cost.
const LEAD: i32 = 3;
/// How many times as likely as the first all the other candidates together may be.
const RIVALS: f64 = 2.0;
const PER_NAT: f64 = 20.0;

/// Whether nothing in the dictionary could make it clear what was meant.
pub fn is_spared(unknown: &Unknown) -> bool {
    let word = unknown.word();
    let is_acronyms = (word.strip_suffix('s')).is_some_and(|it| Capitals::of(it) == Capitals::All);
    // Text that was cut into tokens has `do n't`.
    word == "n't" || is_acronyms || unknown.context.is_attached || word.starts_with(is_unspaced)
}

/// Whether the first of the `ranked` candidates is to replace `unknown`.
pub fn is_clear(lexicon: &mut Lexicon, unknown: &Unknown, ranked: &[Candidate]) -> Result<bool> {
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
        Source::Entry => letters > 3 || letters == 3 && edits(&unknown.word, &best.word) <= 1,
        // `ChangeLog` is a name.
        Source::Split(_) if capitals == Capitals::Mixed => false,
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
        && best.cost < as_written(lexicon, unknown)?
        && !(is_english && is_good_english(unknown, ranked))
        && !is_made_of_entries(lexicon, unknown, best)?)
}

/// Whether it is likelier a right word that was made by rule than a slip for the entry `best`.
fn is_made_of_entries(lexicon: &mut Lexicon, unknown: &Unknown, best: &Candidate) -> Result<bool> {
    if matches!(best.source, Source::JoinBefore | Source::JoinAfter) {
        return Ok(false);
    }
    let (word, meant) = (unknown.word.to_lowercase(), best.word.to_lowercase());
    let is_other_entry = best.source == Source::Entry && best.cost > SAME_KEY;
    lexicon.trie.trim();
    Ok(match lexicon.language.name {
        Name::English => {
            best.cost > COINED && lexicon.has_prefix_on_entry(&word)?
                || word != meant && lexicon.is_negated_entry(&word)?
                || lexicon.has_counterpart(&word)?
                || lexicon.is_plural_of(&word, meant.trim_end_matches("'s"))?
                || is_other_entry && edits(&word, &meant) > 2 && lexicon.is_compound(&word, 3)?
        }
        // One slip inside a word is likelier, or `vieleicht` would pass as `viel` and `eicht`.
        Name::German => {
            let has_other_ending = meant.starts_with(&word) || word.starts_with(&meant);
            is_other_entry
                && (has_other_ending || edits(&word, &meant) > 1)
                && lexicon.is_compound(&word, 4)?
        }
        _ => false,
    })
}

fn edits(one: &str, other: &str) -> usize {
    let [one, other] = [one, other].map(|it| Vec::from_iter(it.chars().map(small)));
    distance(&one, &other)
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

/// True of `THe`.
fn has_held_shift(word: &str) -> bool {
    let mut letters = word.chars();
    letters.by_ref().take(2).all(char::is_uppercase) && letters.all(char::is_lowercase)
}

/// Whether it is an ordinary word in capitals, as the `AMD` of `AMD EPYC` is not.
fn is_shouted(lexicon: &Lexicon, word: &str) -> Result<bool> {
    Ok(Capitals::of(word) == Capitals::All
        && (word.chars().count() > LONGEST_ACRONYM
            || lexicon.layers.contains(&word.to_lowercase())?))
}

fn as_written(lexicon: &Lexicon, unknown: &Unknown) -> Result<i32> {
    let (word, context) = (unknown.word(), &unknown.context);
    let letters = word.chars().count().min(12) as i32;
    let beside = || context.before.iter().chain(&context.after);
    let mut is_in_shouting = false;
    for word in beside().map(AsRef::as_ref).chain([word]) {
        is_in_shouting |= is_shouted(lexicon, word)?;
    }
    let for_capitals = match Capitals::of(word) {
        Capitals::None => 0,
        Capitals::All if is_in_shouting => CAPITAL_AT_START,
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
    Ok(
        AS_WRITTEN + LETTER * letters
            - for_capitals
            - i32::from(context.is_hyphenated) * HYPHENATED,
    )
}
