//! A dictionary's own spelling, and the one that people write.
//!
//! Dutch files have the single letter `ĳ`. `ICONV` turns a writer's `ijs` into their `ĳs`, and
//! `OCONV` turns it back. Rules work on the *inner* spelling, and an index gets the *written* one.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::wordlist::hunspell::rules::conversion::Conversion;

pub(crate) struct Spelling {
    pub(crate) input: Conversion,
    pub(crate) output: Conversion,
    /// The characters of `IGNORE`, such as Arabic vowel marks.
    pub(crate) ignored: Vec<char>,
    /// `I` is the capital of `ı`, and `İ` that of `i`.
    pub(crate) is_turkic: bool,
    /// `CHECKSHARPS`: `ß` is `SS` in capitals.
    pub(crate) has_sharp_s: bool,
}

impl Spelling {
    pub(crate) fn inner(&self, written: &str) -> String {
        without(&self.input.apply(written), &self.ignored)
    }

    /// It is composed, as an index will compose it, so that equal words compare equal.
    pub(crate) fn written<'w>(&self, inner: &'w str) -> Cow<'w, str> {
        let word = self.output.apply(inner);
        // These never combine or change, and knowing that spares most words the full check.
        let is_inert = |it| matches!(it, ..'\u{300}' | '\u{400}'..'\u{480}' | '’');
        if word.chars().all(is_inert) || is_nfc(&word) {
            return word;
        }
        Cow::Owned(word.nfc().collect())
    }

    /// Whether Hunspell can find the form. It cannot find a Dutch one with `i` and `j`, which an
    /// affix may bring together, because it looks for `ĳ`.
    pub(crate) fn is_reachable(&self, inner: &str, written: &str) -> bool {
        self.input.apply(inner) == inner || self.input.apply(written) == inner
    }

    pub(crate) fn lower(&self, word: &str) -> String {
        match self.is_turkic {
            true => word.replace('I', "ı").replace('İ', "i").to_lowercase(),
            false => word.to_lowercase(),
        }
    }

    pub(crate) fn upper(&self, word: &str) -> String {
        match self.is_turkic {
            true => word.replace('i', "İ").to_uppercase(),
            false => word.to_uppercase(),
        }
    }

    pub(crate) fn with_initial_capital(&self, word: &str) -> String {
        let (first, rest) = word.split_at(word.chars().next().map_or(0, char::len_utf8));
        self.upper(first) + rest
    }
}

pub(crate) fn without(text: &str, ignored: &[char]) -> String {
    match ignored {
        [] => text.to_owned(),
        _ => text.replace(ignored, ""),
    }
}
