//! Letting the words on either side choose between English candidates that are about as likely.
//!
//! Alone, `belives` is `believes`. After `their` it is rather `beliefs`, since a noun follows that
//! word far more often than a verb does.

use super::candidate::{Candidate, SAME_KEY, Source};
use crate::Result;
use crate::speller::check::context::Context;
use crate::speller::lexicon::entries::Lexicon;
use crate::speller::model::grammar::{Classifier, Kind, cost_of_following};
use crate::speller::model::languages::Name;

/// Neighbours hardly ever make up for more than this.
const REACH: i32 = 90;
/// What it costs to have `a` before a vowel, or `an` before a consonant.
const WRONG_ARTICLE: i32 = 50;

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
        let first = class_of(candidate.word.split(' ').next(), false)?;
        let last = match candidate.word.rsplit_once(' ') {
            Some((_, last)) => class_of(Some(last), false)?,
            None => first,
        };
        let pairs = [before.zip(first), last.zip(after)].into_iter().flatten();
        *fit = pairs.map(|(a, b)| cost_of_following(a, b)).sum::<i32>()
            + i32::from(has_wrong_article(context, &candidate.word)) * WRONG_ARTICLE;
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

/// `h`, `u`, `eu` and `one` are left out, since they take either: `an hour`, `a union`.
fn has_wrong_article(context: &Context, word: &str) -> bool {
    let word = word.to_ascii_lowercase();
    let is_vowel = word.starts_with(['a', 'e', 'i', 'o']);
    let wrong = if is_vowel { "a" } else { "an" };
    (context.before.as_deref()).is_some_and(|it| it.eq_ignore_ascii_case(wrong))
        && !["h", "u", "eu", "on"].iter().any(|it| word.starts_with(it))
}
