//! Letting the words on either side choose between English candidates that are about as likely.
//!
//! `advize` is as near to `advice` as to `advise`. After `their` it is the noun, and after `will`
//! the verb.

use super::candidate::{Candidate, SAME_KEY, Source, Tense};
use crate::Result;
use crate::speller::check::context::Context;
use crate::speller::lexicon::entries::Lexicon;
use crate::speller::model::grammar::{Classifier, Kind, cost_of_following};
use crate::speller::model::languages::Name;

/// Neighbours hardly ever make up for more than this.
const REACH: i32 = 90;
/// What it costs to have `a` before a vowel, `an` before a consonant, or `has` before `broke`.
const WRONG_FORM: i32 = 50;
const BEFORE_A_PARTICIPLE: &str =
    "am are be been being get gets got had has have having is was were";

/// Changes the costs of the `ranked` candidates. The one that is then the cheapest keeps its own,
/// because a good fit tells candidates apart, but does not show that the word is a mistake.
pub fn reprice(lexicon: &mut Lexicon, context: &Context, ranked: &mut [Candidate]) -> Result<()> {
    let least = ranked.first().map_or(SAME_KEY, |it| it.cost);
    let close = ranked.partition_point(|it| it.cost <= least + REACH);
    if lexicon.language.name != Name::English || least <= SAME_KEY || close < 2 {
        return Ok(());
    }
    lexicon.trie.trim();
    let mut classifier = Classifier {
        has_counts: lexicon.trie.scale.has_counts(),
        rarity: |word: &str| lexicon.trie.rarity_of(word),
    };
    let mut class_of = |word: Option<&str>, is_stop: bool| match word {
        Some(word) => classifier.class_of(&word.to_lowercase()),
        None => Ok(is_stop.then_some(Kind::Stop.class())),
    };
    let before = class_of(context.before.as_deref(), context.follows_stop)?;
    let after = class_of(context.after.as_deref(), context.precedes_stop)?;
    if before.or(after).is_none() {
        return Ok(());
    }

    let mut fits = vec![0; ranked.len()];
    for (candidate, fit) in ranked[..close].iter().zip(&mut fits) {
        // A join has another neighbour, which is not known here.
        if matches!(candidate.source, Source::JoinBefore | Source::JoinAfter) {
            continue;
        }
        let first = match candidate.tense {
            Some(_) => Some(Kind::EndsInEd.class()),
            None => class_of(candidate.word.split(' ').next(), false)?,
        };
        let last = match candidate.word.rsplit_once(' ') {
            Some((_, last)) => class_of(Some(last), false)?,
            None => first,
        };
        let pairs = [before.zip(first), last.zip(after)].into_iter().flatten();
        *fit = pairs.map(|(a, b)| cost_of_following(a, b)).sum::<i32>()
            + i32::from(has_wrong_form(context, candidate)) * WRONG_FORM;
    }
    let best = (0..close).min_by_key(|&at| ranked[at].cost + fits[at]);
    let fit_of_best = best.map_or(0, |at| fits[at]);
    let least = best.map_or(least, |at| ranked[at].cost);
    for (candidate, fit) in ranked.iter_mut().zip(fits) {
        // Those that were not weighed stay behind the best.
        candidate.cost = least.max(candidate.cost + fit - fit_of_best);
    }
    Ok(())
}

fn has_wrong_form(context: &Context, candidate: &Candidate) -> bool {
    let follows =
        |word: &str| (context.before.as_deref()).is_some_and(|it| it.eq_ignore_ascii_case(word));
    if candidate.tense == Some(Tense::Past) && BEFORE_A_PARTICIPLE.split(' ').any(follows) {
        return true;
    }
    let word = candidate.word.to_ascii_lowercase();
    // The letter does not tell the sound in `an hour`, `a union`, `a euro` and `a one`.
    let takes_either = ["h", "u", "eu", "one", "once"]
        .iter()
        .any(|it| word.starts_with(it));
    let is_vowel = word.starts_with(['a', 'e', 'i', 'o']);
    !takes_either && follows(if is_vowel { "a" } else { "an" })
}
