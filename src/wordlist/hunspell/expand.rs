//! From a parsed dictionary to its words, with their counts.

use crate::wordlist::hunspell::counts::list::CountList;
use crate::wordlist::hunspell::counts::tally::{Tallied, Tally};
use crate::wordlist::hunspell::forms::list::list;
use crate::wordlist::hunspell::forms::seen::Seen;
use crate::wordlist::hunspell::forms::sink::{Form, Sink};
use crate::wordlist::hunspell::forms::size::Size;
use crate::wordlist::hunspell::judge::verdict::Judge;
use crate::wordlist::hunspell::parse::aff;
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

/// Gives `sink` each of `stems` once, with its count. They come with their lines.
pub(crate) fn count_stems(
    stems: &[(String, u64)],
    counts: &CountList,
    sink: &mut impl Sink,
) -> Result<(), Error> {
    let (mut rules, ..) = aff::parse(b"", encoding_rs::UTF_8)?;
    // So that no listed word is admitted for its parts.
    rules.compounding.keeps_hyphenated_whole = true;
    let mut tally = Tally::new(counts, &rules, sink)?;
    let mut settled = Seen::with_capacity(stems.len());
    for (word, line) in stems.iter().filter(|(word, _)| settled.insert(word)) {
        tally.take(Form {
            word,
            frequency: 1,
            is_suggestible: true,
            line: Some(*line),
        })?;
    }
    tally.finish(&settled, None).map(drop)
}
