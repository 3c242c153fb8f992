//! From a word to its ranked candidates, and from those to suggestions.

use std::ops::Range;

use super::candidate::{Candidate, SAME_KEY, Source, rank};
use super::gather::{Gathering, MAX_FAR_LETTERS, MAX_PRICED_LETTERS};
use super::suggestion::Suggestion;
use super::{layouts, neighbours, spacing};
use crate::speller::check::unknown::Unknown;
use crate::speller::lexicon::entries::Lexicon;
use crate::speller::model::distance::distance;
use crate::speller::text::chars::{is_apostrophe, is_joiner};
use crate::{MAX_DISTANCE, MAX_WORD_CHARS, Result};

/// What it costs to have typed in the wrong layout, where the dictionary has both scripts.
const WRONG_LAYOUT: i32 = 60;

pub fn for_word(lexicon: &mut Lexicon, word: &str, limit: usize) -> Result<Vec<Suggestion>> {
    let mut all = candidates(lexicon, word, limit)?;
    if word.contains(is_joiner) && word.len() <= MAX_FAR_LETTERS {
        add_by_parts(lexicon, word, limit, &mut all)?;
    }
    rank(&mut all);
    let apostrophe = word.chars().find(|&c| is_apostrophe(c));
    let best = all.into_iter().take(limit);
    Ok(best
        .map(|it| suggestion(lexicon, it, word, 0..word.len(), apostrophe))
        .collect())
}

pub fn for_unknown(
    lexicon: &mut Lexicon,
    unknown: &Unknown,
    limit: usize,
) -> Result<Vec<Suggestion>> {
    let mut all = candidates(lexicon, unknown.word(), limit)?;
    add_from_context(lexicon, unknown, &mut all)?;
    let best = all.into_iter().take(limit);
    Ok(best.map(|it| in_place_of(lexicon, unknown, it)).collect())
}

/// Adds the joins to the candidates for the word alone, and ranks them all by how they fit there.
pub fn add_from_context(
    lexicon: &mut Lexicon,
    unknown: &Unknown,
    all: &mut Vec<Candidate>,
) -> Result<()> {
    spacing::add_joins(lexicon, unknown, all)?;
    // A hidden `Bill` is what the entry `bill` would be shown as.
    all.retain(|it| it.word != unknown.word);
    rank(all);
    neighbours::reprice(lexicon, &unknown.context, all)?;
    all.sort_by_key(|it| it.cost);
    Ok(())
}

/// What `word` may stand for, in no order. There are at least `wanted` if so many are near.
pub fn candidates(lexicon: &mut Lexicon, word: &str, wanted: usize) -> Result<Vec<Candidate>> {
    let is_too_long = (word.chars().nth(MAX_WORD_CHARS + usize::from(MAX_DISTANCE))).is_some();
    if wanted == 0 || is_too_long || word.trim().is_empty() {
        return Ok(Vec::new());
    }
    let mut gathering = Gathering::new(lexicon, word);
    let is_native = lexicon.has_script_of(word)?;
    let has_letters = word.contains(char::is_alphabetic);
    gathering.add_near(lexicon, wanted)?;
    if is_native {
        gathering.add_right_forms(lexicon)?;
        let may_split = word.chars().count() <= MAX_PRICED_LETTERS;
        if may_split {
            spacing::add_halves(lexicon, word, &mut gathering.candidates)?;
        }
        if may_split && !gathering.has_likely() && !word.contains(char::is_whitespace) {
            spacing::add_many_words(lexicon, word, &mut gathering.candidates)?;
        }
        gathering.add_far(lexicon)?;
    }
    if has_letters && !(is_native && gathering.has_likely()) {
        add_layouts(lexicon, word, is_native, &mut gathering.candidates)?;
    }
    let mut all = gathering.candidates;
    for index in (0..all.len()).rev() {
        let Candidate { word, entry, .. } = &all[index];
        if *word != entry.word && lexicon.layers.is_hidden(word)? {
            all.remove(index);
        }
    }
    Ok(all)
}

fn add_layouts(
    lexicon: &mut Lexicon,
    word: &str,
    is_native: bool,
    out: &mut Vec<Candidate>,
) -> Result<()> {
    for reading in layouts::readings(word) {
        if !lexicon.has_script_of(&reading)? {
            continue;
        }
        let mut gathering = Gathering::new(lexicon, &reading);
        gathering.add_near(lexicon, 1)?;
        for mut candidate in gathering.candidates {
            if candidate.cost <= SAME_KEY {
                candidate.cost = lexicon.language.costs().of_rarity(candidate.entry.rarity) / 2;
            }
            candidate.cost += i32::from(is_native) * WRONG_LAYOUT;
            candidate.source = Source::Layout;
            out.push(candidate);
        }
    }
    Ok(())
}

/// Adds `well-known` for `well-knwon` and `dog's` for `dgo's`, though only their parts are entries.
/// A word whose parts are all known stands for itself.
fn add_by_parts(
    lexicon: &mut Lexicon,
    word: &str,
    wanted: usize,
    out: &mut Vec<Candidate>,
) -> Result<()> {
    let mut unknown = Vec::new();
    lexicon.add_unknown_parts(word, &mut unknown)?;
    let part = match &unknown[..] {
        [] => {
            let longest = word
                .split(is_joiner)
                .max_by_key(|part| part.len())
                .unwrap_or(word);
            let start = word.find(longest).unwrap_or(0);
            start..start + longest.len()
        }
        [part] if part.len() < word.len() => part.clone(),
        _ => return Ok(()),
    };
    for other in word.split(is_joiner).chain([word]) {
        if lexicon
            .entry_of(other)?
            .is_some_and(|entry| !entry.is_suggestible)
        {
            return Ok(());
        }
    }
    for mut candidate in candidates(lexicon, &word[part.clone()], wanted)? {
        candidate.word = [&word[..part.start], &candidate.word, &word[part.end..]].concat();
        candidate.is_whole_entry = false;
        // The entry for the whole word, if there is one, goes first.
        candidate.cost += 3;
        if !unknown.is_empty() || candidate.word == word {
            out.push(candidate);
        }
    }
    Ok(())
}

/// `candidate` as a suggestion for `unknown` and, if it is a join, for its neighbour.
pub fn in_place_of(lexicon: &Lexicon, unknown: &Unknown, candidate: Candidate) -> Suggestion {
    let (word, context, mut range) = (unknown.word(), &unknown.context, unknown.range());
    let written = match (candidate.source, &context.before, &context.after) {
        (Source::JoinBefore, Some(before), _) => {
            range.start = range.start.saturating_sub(before.len() + 1);
            format!("{before} {word}")
        }
        (Source::JoinAfter, _, Some(after)) => {
            range.end = range.end.saturating_add(after.len() + 1);
            format!("{word} {after}")
        }
        _ => word.to_owned(),
    };
    suggestion(lexicon, candidate, &written, range, context.apostrophe)
}

fn suggestion(
    lexicon: &Lexicon,
    candidate: Candidate,
    written: &str,
    range: Range<usize>,
    apostrophe: Option<char>,
) -> Suggestion {
    let Candidate {
        mut word,
        entry,
        is_whole_entry,
        ..
    } = candidate;
    if let Some(apostrophe) = apostrophe.filter(|_| word.contains(is_apostrophe)) {
        word = word.replace(is_apostrophe, apostrophe.encode_utf8(&mut [0; 4]));
    }
    let (typed, meant) = (lexicon.settings.key(written), lexicon.settings.key(&word));
    let edits = match typed.is_ascii() && meant.is_ascii() {
        true => distance(typed.as_bytes(), meant.as_bytes()),
        false => distance(
            &Vec::from_iter(typed.chars()),
            &Vec::from_iter(meant.chars()),
        ),
    };
    Suggestion {
        distance: edits as u32,
        word,
        stored_word: is_whole_entry.then_some(entry.word),
        range,
        frequency: entry.frequency,
        layer: entry.layer,
    }
}
