//! Candidates with a space more or a space less: `in the` for `inthe`, `beautiful` for `beauti ful`.

use super::candidate::{Candidate, Source};
use crate::Result;
use crate::speller::check::unknown::Unknown;
use crate::speller::lexicon::entries::{Lexicon, Stored, plain};
use crate::speller::model::costs::{COMMON, Slip, shortness};
use crate::speller::model::languages::Name;
use crate::speller::segment::lattice::Lattice;
use crate::speller::text::capitals::{self, Capitals, in_small_letters, is_form_of};
use crate::speller::text::chars::is_in_word;

/// What a stray space costs.
const JOIN: i32 = 90;
/// Common words stand together far more often than their counts say, as in `of the`.
const COMMON_WORDS: i32 = 30;
/// These are felt to be one word, so it is hardly a slip to write them as one.
const ENGLISH_PHRASES: &str = "a lot,a bit,a few,a little,after all,as well,at all,at least,\
    each other,even though,every time,for example,i am,in case,in fact,in front,in order,in spite,\
    no one,of course,thank you,up to,up to date";
const PHRASE: i32 = 80;
/// What a neighbour that is no word either costs where it is left alone.
const UNKNOWN_NEIGHBOUR: i32 = 260;

/// The entry that may be offered for `text`, and how to show it.
pub fn offered(lexicon: &mut Lexicon, text: &str) -> Result<Option<(Stored, String)>> {
    let (typed, is_turkic) = (plain(text), lexicon.is_turkic);
    let is_right = |entry: &Stored| is_form_of(&typed, &plain(&entry.word), is_turkic);
    let entries = lexicon
        .like(text)?
        .into_iter()
        .filter(|it| it.is_suggestible);
    let Some(entry) = entries.min_by_key(|it| (!is_right(it), it.rarity)) else {
        return Ok(None);
    };
    let shown = match is_right(&entry) {
        true => text.to_owned(),
        false => capitals::like(text, &entry.word, is_turkic),
    };
    Ok(Some((entry, shown)))
}

/// Adds each way to cut `typed` into two words.
pub fn add_halves(lexicon: &mut Lexicon, typed: &str, out: &mut Vec<Candidate>) -> Result<()> {
    lexicon.trie.trim();
    // Where each character is its own key, the trie spares most look-ups.
    let small = in_small_letters(typed, lexicon.is_turkic);
    let is_simple = !lexicon.settings.case_sensitive()
        && small.len() == typed.len()
        && lexicon.settings.key(typed) == small;
    for (at, next) in typed.char_indices().skip(1) {
        let (left, right) = typed.split_at(at);
        let is_hopeful = match small.split_at_checked(at).filter(|_| is_simple) {
            Some((left, right)) => {
                let trie = &mut lexicon.trie;
                trie.rarity_of(left)?.is_some() && trie.rarity_of(right)?.is_some()
            }
            None => true,
        };
        if is_hopeful && is_in_word(next) && left.ends_with(is_in_word) {
            out.extend(split(lexicon, &[left, right])?);
        }
    }
    Ok(())
}

/// Adds the likeliest way to cut `typed` into more than two words, if all of them are known.
pub fn add_many_words(lexicon: &mut Lexicon, typed: &str, out: &mut Vec<Candidate>) -> Result<()> {
    let mut lattice = Lattice::default();
    lattice.cut_into_entries(lexicon, typed)?;
    if lattice.pieces.len() > 2 && lattice.pieces.iter().all(|piece| piece.is_known) {
        let parts = Vec::from_iter(
            lattice
                .pieces
                .iter()
                .map(|piece| &typed[piece.range.clone()]),
        );
        out.extend(split(lexicon, &parts)?);
    }
    Ok(())
}

fn split(lexicon: &mut Lexicon, parts: &[&str]) -> Result<Option<Candidate>> {
    let costs = lexicon.language.costs();
    let (mut cost, mut entries, mut words) = (0, Vec::new(), Vec::new());
    for (index, part) in parts.iter().enumerate() {
        let Some((entry, shown)) = offered(lexicon, part)? else {
            return Ok(None);
        };
        let letters = part.chars().count() as i32;
        cost += costs.of_rarity(entry.rarity);
        cost += shortness(part, entry.rarity, index) * costs.of(Slip::ShortPart);
        cost += i32::from(shown != *part) * 2 * costs.of(Slip::Capitals);
        // A capital inside a word shows where the space was.
        let is_marked = Capitals::of(part) == Capitals::Initial && letters > 1;
        cost += i32::from(index > 0 && !is_marked) * costs.of(Slip::Split);
        entries.push(entry);
        words.push(shown);
    }
    let least_rarity = entries.iter().map(|it| it.rarity).min().unwrap_or(0);
    cost -= i32::from(entries.iter().all(|it| it.rarity <= COMMON)) * COMMON_WORDS;
    let word = words.join(" ");
    let is_phrase = lexicon.language.name == Name::English
        && (ENGLISH_PHRASES.split(',')).any(|it| it.eq_ignore_ascii_case(&word));
    cost -= i32::from(is_phrase) * PHRASE;
    let rarest = entries.into_iter().min_by_key(|it| it.frequency);
    Ok(rarest.map(|entry| Candidate {
        word,
        entry,
        is_whole_entry: false,
        source: Source::Split(least_rarity),
        tense: None,
        cost,
    }))
}

/// Adds the words that `unknown` makes with either neighbour.
pub fn add_joins(lexicon: &mut Lexicon, unknown: &Unknown, out: &mut Vec<Candidate>) -> Result<()> {
    let (word, context, costs) = (unknown.word(), &unknown.context, lexicon.language.costs());
    let before = (context.before.as_deref()).map(|it| (it, [it, word], Source::JoinBefore));
    let after = (context.after.as_deref()).map(|it| (it, [word, it], Source::JoinAfter));
    for (neighbour, parts, source) in before.into_iter().chain(after) {
        let joined = parts.concat();
        if Capitals::of(&joined) == Capitals::Mixed && lexicon.verdict_on(&joined)? != Some(true) {
            continue;
        }
        let Some((entry, shown)) = offered(lexicon, &joined)? else {
            continue;
        };
        // The other candidates leave the neighbour as a word of its own, and a join saves that.
        let alone = lexicon.entry_of(neighbour)?;
        let saved = alone.map_or(UNKNOWN_NEIGHBOUR, |it| it.rarity.min(COMMON));
        out.push(Candidate {
            cost: JOIN + costs.of_rarity(entry.rarity) - saved,
            word: shown,
            entry,
            is_whole_entry: true,
            source,
            tense: None,
        });
    }
    Ok(())
}
