//! Which words are known: as a whole, by their parts, or without what an apostrophe attaches.

use std::ops::Range;

use unicode_script::Script;

use super::entries::Lexicon;
use crate::Result;
use crate::speller::model::languages::Name;
use crate::speller::text::capitals::starts_with_capital;
use crate::speller::text::chars::{is_apostrophe, is_hyphen, script_of};

const MAX_VERDICTS: usize = 50_000;
const MAX_REMEMBERED_BYTES: usize = 64;

/// What French, Italian and Catalan shorten before a vowel.
const ELISIONS: &str = "l d j m n s t c qu jusqu lorsqu puisqu quoiqu quelqu presqu un all dall \
    dell nell sull coll quest quell bell sant tutt anch com cos dov senz nessun ciascun v";
const ENGLISH_ELISIONS: &str = "l d o";
const ENDINGS: &str = "s ll d ve re m";

impl Lexicon {
    /// Appends the ranges of `word` that are unknown: none, all of it, or some of its parts.
    #[inline]
    pub fn add_unknown_parts(&mut self, word: &str, out: &mut Vec<Range<usize>>) -> Result<()> {
        let verdict = self.verdicts.get(word).copied();
        if verdict == Some(true) {
            return Ok(());
        }
        if verdict == Some(false) {
            out.push(0..word.len());
            return Ok(());
        }
        let earlier = out.len();
        self.judge(word, 0, out)?;
        let is_uniform = out[earlier..].iter().all(|part| part.len() == word.len());
        if is_uniform && word.len() <= MAX_REMEMBERED_BYTES {
            if self.verdicts.len() == MAX_VERDICTS {
                self.verdicts.clear();
            }
            self.verdicts.insert(word.into(), out.len() == earlier);
        }
        Ok(())
    }

    /// `word` starts at the byte `start` of what the ranges refer to.
    fn judge(&mut self, word: &str, start: usize, out: &mut Vec<Range<usize>>) -> Result<()> {
        let whole = start..start + word.len();
        if let Some(is_known) = self.verdict_on(word)? {
            out.extend((!is_known).then_some(whole));
        } else if self.is_known_without_stress(word)? {
            // Russian marks a word's stress only where the writer wants to.
        } else if word.contains(is_hyphen) {
            let mut at = start;
            for piece in word.split_inclusive(is_hyphen) {
                self.judge(piece.trim_end_matches(is_hyphen), at, out)?;
                at += piece.len();
            }
        } else if word.contains(char::is_numeric) || !self.has_script_of(word)? {
            // It is no word of this language, and so no mistake in it.
        } else if word.len() <= MAX_REMEMBERED_BYTES
            && let Some(stem) = self.stem_of(word)?
        {
            self.judge(&word[stem.clone()], start + stem.start, out)?;
        } else if word.chars().nth(1).is_some() || !self.like(word)?.is_empty() {
            // A lone letter is an initial or a symbol, unless it is a word in the wrong case.
            out.push(whole);
        }
        Ok(())
    }

    fn is_known_without_stress(&mut self, word: &str) -> Result<bool> {
        const STRESS: char = '\u{301}';
        let is_cyrillic = |c| script_of(c) == Some(Script::Cyrillic);
        Ok(word.contains(STRESS)
            && word.starts_with(is_cyrillic)
            && self.verdict_on(&word.replace(STRESS, ""))? == Some(true))
    }

    /// The word in a possessive, a contraction or an elision: `dog` in `dog's`, `eau` in `l'eau`.
    fn stem_of(&mut self, word: &str) -> Result<Option<Range<usize>>> {
        let is_among =
            |list: &str, part: &str| list.split(' ').any(|it| it.eq_ignore_ascii_case(part));
        let (Some((before, ending)), Some((elided, after))) = (
            word.rsplit_once(is_apostrophe),
            word.split_once(is_apostrophe),
        ) else {
            return Ok(None);
        };
        // Turkish sets off the endings of names: `Ankara'da`.
        if is_among(ENDINGS, ending) || self.is_turkic && starts_with_capital(word) {
            return Ok(Some(0..before.len()));
        }
        let is_english = self.language.name == Name::English;
        let is_elision = match is_english {
            true => is_among(ENGLISH_ELISIONS, elided) && self.verdict_on(after)?.is_some(),
            false => {
                is_among(ELISIONS, elided) || self.verdict_on(&format!("{elided}'"))? == Some(true)
            }
        };
        Ok(is_elision.then(|| word.len() - after.len()..word.len()))
    }
}
