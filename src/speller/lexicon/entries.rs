//! Finding the entries that a piece of text may be a form of.

use std::borrow::Cow;

use ahash::AHashMap;
use unicode_script::Script;

use super::survey;
use super::trie::{ROOT, Trie};
use crate::speller::model::languages::{Language, Name};
use crate::speller::text::capitals::{Capitals, in_small_letters, is_form_of, small};
use crate::speller::text::chars::script_of;
use crate::{Layers, MAX_WORD_CHARS, Match, Query, Result, Settings};

/// An entry of the dictionary.
#[derive(Clone)]
pub struct Stored {
    pub word: String,
    pub frequency: u64,
    pub layer: usize,
    pub rarity: i32,
    pub is_suggestible: bool,
}

/// The dictionary, and one thread's memos of it.
pub struct Lexicon {
    pub layers: Layers,
    /// Those of the bottom layer.
    pub settings: Settings,
    pub language: &'static Language,
    pub is_turkic: bool,
    pub trie: Trie,
    scripts: Vec<(Script, bool)>,
    /// Whether words that were met are known.
    pub(super) verdicts: AHashMap<Box<str>, bool>,
}

/// `text` without its typography, but with its capitals and accents.
pub fn plain(text: &str) -> Cow<'_, str> {
    match text.is_ascii() {
        true => text.into(),
        false => Settings::default()
            .with_case_sensitive(true)
            .key(text)
            .into(),
    }
}

impl Lexicon {
    pub fn new(layers: Layers) -> Result<Self> {
        let bottom = layers.snapshots().last();
        let settings = bottom.map(|it| it.settings()).unwrap_or_default();
        let highest = survey::highest_frequency(&layers)?;
        let language = survey::language(&layers, highest)?;
        let scale = survey::scale(&layers, highest, language);
        Ok(Self {
            trie: Trie::new(layers.clone(), scale, language.costs()),
            is_turkic: settings.turkic_case() || language.name == Name::Turkish,
            layers,
            settings,
            language,
            scripts: Vec::new(),
            verdicts: AHashMap::new(),
        })
    }

    /// How many entries all the layers have.
    pub fn words(&self) -> u64 {
        self.layers.snapshots().iter().map(|it| it.len()).sum()
    }

    /// Whether a letter of `word` is of a script that the dictionary has.
    pub fn has_script_of(&mut self, word: &str) -> Result<bool> {
        for script in word.chars().filter_map(script_of) {
            let has_it = match self.scripts.iter().find(|known| known.0 == script) {
                Some(known) => known.1,
                None => {
                    let words = self.words();
                    let has_it = survey::has_script(&mut self.trie, script, words)?;
                    self.scripts.push((script, has_it));
                    has_it
                }
            };
            if has_it {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn stored(&self, found: Match<'_>) -> Stored {
        let (word, frequency, layer) = (found.stored_word(), found.frequency(), found.layer());
        Stored {
            word: word.to_owned(),
            frequency,
            layer,
            rarity: self.trie.scale.of_word(word, frequency, layer),
            is_suggestible: found.is_suggestible(),
        }
    }

    /// The entries that have the key of `text`, the commonest first.
    pub fn with_key_of(&self, text: &str) -> Result<Vec<Stored>> {
        let matches = self.layers.search(Query::new(text).distance(0))?;
        Ok(matches.iter().map(|found| self.stored(found)).collect())
    }

    /// The entries that are `text` but for case and typography, whatever the index ignores.
    pub fn like(&mut self, text: &str) -> Result<Vec<Stored>> {
        if text.len() > 4 * MAX_WORD_CHARS {
            return Ok(Vec::new());
        }
        let mut spellings = vec![text.to_owned()];
        if self.is_turkic && text.contains(['I', 'İ']) {
            spellings.push(in_small_letters(text, true));
        }
        let keeps_typography = |it: &crate::Snapshot| !it.settings().ignore_typography();
        if self.layers.snapshots().iter().any(keeps_typography) {
            let plain = plain(text);
            spellings.extend([plain.replace('\'', "’"), plain.into_owned()]);
        }
        spellings.dedup();
        // Such words are written without their accents.
        let is_greek_in_capitals =
            text.starts_with(|c| matches!(c, 'Α'..='Ω')) && Capitals::of(text) == Capitals::All;
        let mut entries = Vec::new();
        for spelling in spellings {
            if self.settings.case_sensitive() || is_greek_in_capitals {
                for key in self.keys_in_any_case(&spelling)? {
                    entries.extend(self.with_key_of(&key)?);
                }
            } else {
                entries.extend(self.with_key_of(&spelling)?);
            }
        }
        Ok(entries)
    }

    fn keys_in_any_case(&mut self, text: &str) -> Result<Vec<String>> {
        self.trie.trim();
        // Each path is a node, and how many characters of the text it stands for.
        let letters = Vec::from_iter(self.settings.key(text).chars().map(small));
        let (mut paths, mut keys) = (vec![(ROOT, 0)], Vec::new());
        while let Some((node, used)) = paths.pop() {
            if used == letters.len() && self.trie.rarity(node)?.is_some() {
                keys.push(self.trie.key(node));
            }
            for child in self.trie.children(node)? {
                let base = u32::from(self.trie.node(child).letter.base);
                match (self.trie.node(child).letter.value, &letters[used..]) {
                    (next, [letter, ..]) if next == *letter => paths.push((child, used + 1)),
                    ('ς', ['σ', ..]) => paths.push((child, used + 1)),
                    (_, [letter @ 'α'..='ω', ..]) if base == u32::from(*letter) => {
                        paths.push((child, used + 1))
                    }
                    ('ß', ['s', 's', ..]) => paths.push((child, used + 2)),
                    _ => {}
                }
            }
        }
        Ok(keys)
    }

    /// Whether an entry may start with `word` and a space. It is quicker than a look-up.
    pub fn starts_phrase(&mut self, word: &str) -> Result<bool> {
        if self.settings.case_sensitive() {
            return Ok(true);
        }
        self.trie.trim();
        let key = self.settings.key(word);
        Ok(self.trie.follow(ROOT, key.chars().chain([' ']))?.is_some())
    }

    /// The entry that `word` is a right way to write.
    pub fn entry_of(&mut self, word: &str) -> Result<Option<Stored>> {
        let typed = plain(word);
        let mut entries = self.like(word)?.into_iter();
        Ok(entries.find(|entry| is_form_of(&typed, &plain(&entry.word), self.is_turkic)))
    }

    /// Whether the dictionary has `word` as a whole, or `None` if it neither has nor hides it.
    pub fn verdict_on(&mut self, word: &str) -> Result<Option<bool>> {
        if self.layers.contains(word)? {
            return Ok(Some(true));
        }
        if self.layers.is_hidden(word)?
            || !word.is_ascii() && self.layers.is_hidden(&plain(word))?
        {
            return Ok(Some(false));
        }
        let is_regular = matches!(Capitals::of(word), Capitals::Initial | Capitals::All);
        let small = is_regular.then(|| in_small_letters(&plain(word), self.is_turkic));
        if let Some(small) = &small
            && self.layers.contains(small)?
        {
            return Ok(Some(true));
        }
        if self.entry_of(word)?.is_some() {
            return Ok(Some(true));
        }
        let is_hidden = small.map_or(Ok(false), |small| self.layers.is_hidden(&small))?;
        Ok(is_hidden.then_some(false))
    }
}
