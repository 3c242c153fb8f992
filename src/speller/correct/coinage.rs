//! Right words that a list lacks because anyone can make them from its entries.

use super::variants::counterparts;
use crate::Result;
use crate::speller::lexicon::entries::Lexicon;

/// New words are made with these all the time.
const ENGLISH_PREFIXES: &str = "anti co de dis inter mis multi non pre re semi sub un";
/// A list with counts would have the plural of so common a word, if it had one.
const HAS_ITS_PLURAL_LISTED: i32 = 205;

pub fn is_prefix(part: &str) -> bool {
    (ENGLISH_PREFIXES.split(' ')).any(|it| it.eq_ignore_ascii_case(part))
}

/// Each of these takes a word in small letters.
impl Lexicon {
    /// Whether it is an English prefix and an entry, as `subtree` and `prefetch` are.
    pub(super) fn has_prefix_on_entry(&self, word: &str) -> Result<bool> {
        let prefixes = ENGLISH_PREFIXES.split(' ');
        let stems = prefixes.filter_map(|it| word.strip_prefix(it));
        self.has_any(stems.filter(|stem| stem.len() > 3))
    }

    /// Whether it is such a word as `untrusted`, whose nearest entry may mean the opposite.
    pub(super) fn is_negated_entry(&self, word: &str) -> Result<bool> {
        let takes_un = |stem: &&str| ["ed", "ing", "able"].iter().any(|it| stem.ends_with(it));
        self.has_any(word.strip_prefix("un").filter(takes_un))
    }

    /// Whether an entry is its spelling on the other side of the Atlantic.
    pub(super) fn has_counterpart(&self, word: &str) -> Result<bool> {
        self.has_any(counterparts(word))
    }

    /// Whether it is the regular plural of the rare entry `stem`, as `toolkits` is.
    pub(super) fn is_plural_of(&mut self, word: &str, stem: &str) -> Result<bool> {
        let takes_more = ["s", "x", "z", "ch", "sh", "y"]
            .iter()
            .any(|it| stem.ends_with(it));
        if takes_more || word.strip_suffix('s') != Some(stem) {
            return Ok(false);
        }
        let rarity = self.trie.rarity_of(stem)?;
        Ok(rarity.is_some_and(|it| it > HAS_ITS_PLURAL_LISTED))
    }

    /// Whether it is two entries of at least `letters` letters each, as `Donnerstagabend` is.
    pub(super) fn is_compound(&mut self, word: &str, letters: usize) -> Result<bool> {
        let key = self.settings.key(word);
        let cuts = key.char_indices().map(|(at, _)| at);
        let last = key.chars().count().saturating_sub(letters);
        for at in cuts.take(last + 1).skip(letters) {
            let (left, right) = key.split_at(at);
            if self.trie.rarity_of(left)?.is_some() && self.trie.rarity_of(right)?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn has_any(&self, words: impl IntoIterator<Item: AsRef<str>>) -> Result<bool> {
        for word in words {
            if self.layers.contains(word.as_ref())? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
