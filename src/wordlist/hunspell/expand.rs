//! From a parsed dictionary to its words, with their counts.

use crate::wordlist::hunspell::counts::list::CountList;
use crate::wordlist::hunspell::counts::tally::{Tallied, Tally};
use crate::wordlist::hunspell::forms::list::list;
use crate::wordlist::hunspell::forms::sink::Sink;
use crate::wordlist::hunspell::forms::size::Size;
use crate::wordlist::hunspell::judge::verdict::Judge;
use crate::wordlist::hunspell::rules::dictionary::Dictionary;
use crate::wordlist::types::error::Error;

/// Whether the dictionary accepts more than the forms that it will give.
pub(crate) fn needs_judge(dictionary: &Dictionary, size: Size) -> bool {
    dictionary.rules.compounding.makes_compounds() || !matches!(size, Size::Fits(_))
}

/// Gives `sink` each word once. Returns the number of forms, and what `counts` did.
pub(crate) fn expand(
    dictionary: &Dictionary,
    size: Size,
    counts: Option<&CountList>,
    sink: &mut impl Sink,
) -> Result<(u64, Option<Tallied>), Error> {
    let Some(counts) = counts else {
        return Ok((list(dictionary, size, sink)?.forms, None));
    };
    let mut tally = Tally::new(counts, &dictionary.rules, sink)?;
    let listed = list(dictionary, size, &mut tally)?;
    let judge = needs_judge(dictionary, size).then(|| Judge::new(dictionary));
    let tallied = tally.finish(&listed.settled, judge.transpose()?.as_ref())?;
    Ok((listed.forms, Some(tallied)))
}
