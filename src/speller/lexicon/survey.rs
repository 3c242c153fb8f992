//! What a few look-ups tell of a whole dictionary: its language, its counts and its scripts.

use unicode_script::Script;

use super::rarity::Scale;
use super::trie::{ROOT, Trie};
use crate::speller::model::languages::{ANY_OTHER, LANGUAGES, Language};
use crate::speller::text::chars::script_of;
use crate::{Layers, Result};

/// The language whose telltale words are commonest, among those of which it has most. Counts made
/// from German text have the English words too, but far behind the German ones.
pub fn language(layers: &Layers, highest: u64) -> Result<&'static Language> {
    let mut best = (0, &ANY_OTHER);
    for language in &LANGUAGES {
        let mut counts = Vec::new();
        for word in language.telltales.split(' ') {
            counts.push(
                layers
                    .get(word)?
                    .map_or(0, |entry| entry.frequency().max(1)),
            );
        }
        counts.sort_unstable();
        let median = counts[counts.len() / 2];
        if median > best.0 && median >= highest / 1000 {
            best = (median, language);
        }
    }
    Ok(best.1)
}

/// The highest frequency in the bottom layer.
pub fn highest_frequency(layers: &Layers) -> Result<u64> {
    let Some(bottom) = layers.snapshots().last() else {
        return Ok(0);
    };
    let branches = bottom.next_characters("")?;
    Ok(branches.iter().map(|branch| branch.1).max().unwrap_or(0))
}

pub fn scale(layers: &Layers, highest: u64, language: &Language) -> Scale {
    let layers = layers.snapshots();
    let words = layers.last().map_or(0, |bottom| bottom.len());
    Scale::new(
        highest,
        words,
        layers.len().saturating_sub(1),
        language.common,
    )
}

/// Whether the dictionary is one of this script. A large one is not for the sake of a few words, as
/// an English one is not Greek for having `π`.
pub fn has_script(trie: &mut Trie, script: Script, words: u64) -> Result<bool> {
    let mut wanted = (words / 1000).clamp(1, 50);
    let is_of_script = |trie: &Trie, node| script_of(trie.node(node).letter.value) == Some(script);
    let first_letters = trie.children(ROOT)?;
    let mut pending = Vec::from_iter(first_letters.filter(|&node| is_of_script(trie, node)));
    while let Some(node) = pending.pop() {
        wanted -= u64::from(trie.rarity(node)?.is_some());
        if wanted == 0 {
            return Ok(true);
        }
        pending.extend(trie.children(node)?);
    }
    Ok(false)
}
