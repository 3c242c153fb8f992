//! Puts a word to spellbook, and makes up for where it differs from Hunspell.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use ahash::AHashSet;

use crate::wordlist::hunspell::judge::allowance::{Allowance, Wildcards};
use crate::wordlist::hunspell::judge::endings::{self, END_MARK};
use crate::wordlist::hunspell::judge::rewrite;
use crate::wordlist::hunspell::rules::affix::Affix;
use crate::wordlist::hunspell::rules::dictionary::Dictionary;
use crate::wordlist::types::error::{Error, ErrorKind};

/// Hunspell accepts no longer word.
const MAX_CHARS: usize = 100;

type Checker = spellbook::Dictionary<Allowance>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Verdict {
    Rejected,
    Accepted { is_suggestible: bool },
}

pub(crate) struct Judge {
    whole: Checker,
    /// Without what is marked `NOSUGGEST`, if anything is. A word that this one rejects needs a
    /// marked part, and inherits the mark.
    unmarked: Option<Checker>,
    /// With its [`endings`] tied to the end of the word, if they could stray.
    anchored: Option<Checker>,
    wildcards: Vec<Wildcards>,
    /// The entries of two words, run together. `aan laten` says that `aanlaten` is no compound.
    word_pairs: AHashSet<String>,
    simplifies_triples: bool,
    forbids_triples: bool,
    gave_up: AtomicU64,
}

impl Judge {
    pub(crate) fn new(Dictionary { rules, stems }: &Dictionary) -> Result<Self, Error> {
        let checker = |with_marked: bool, anchors_endings: bool| {
            let aff = rewrite::aff(rules, |it: &Affix| {
                let is_anchored = anchors_endings && endings::is_ending(it, rules);
                let tail = if is_anchored { END_MARK } else { "" };
                (with_marked || !it.traits.no_suggest).then_some(tail)
            });
            let kept = stems.iter();
            let dic = rewrite::dic(kept.filter(|it| with_marked || !it.traits.no_suggest));
            Checker::new_with_hasher(
                &aff.map_err(unusable)?,
                &dic.map_err(unusable)?,
                Allowance::new(),
            )
            .map_err(|error| unusable(error.kind))
        };
        let has_marks = rules.trait_flags.no_suggest.is_some();
        let pairs = stems.iter().filter_map(|stem| stem.word.split_once(' '));
        let compounding = &rules.compounding;
        Ok(Self {
            whole: checker(true, false)?,
            unmarked: has_marks.then(|| checker(false, false)).transpose()?,
            anchored: (endings::can_stray(rules).then(|| checker(true, true))).transpose()?,
            wildcards: (compounding.rules.iter().map(|rule| Wildcards::of(rule))).collect(),
            word_pairs: pairs
                .map(|(first, second)| [first, second].concat())
                .collect(),
            simplifies_triples: compounding.has("SIMPLIFIEDTRIPLE"),
            forbids_triples: compounding.has("CHECKCOMPOUNDTRIPLE"),
            gave_up: AtomicU64::new(0),
        })
    }

    /// How many spellings were rejected because there were too many ways to take them apart.
    pub(crate) fn gave_up(&self) -> u64 {
        self.gave_up.load(Relaxed)
    }

    /// `word` is in the dictionary's inner spelling.
    pub(crate) fn verdict(&self, word: &str) -> Verdict {
        // A checker lets every number pass, and any word with a full stop after it.
        let is_word = word.contains(char::is_alphabetic)
            && !word.ends_with('.')
            && word.chars().count() <= MAX_CHARS
            && rewrite::is_plain(word)
            && !self.word_pairs.contains(word);
        let ends_rightly =
            |it: &Checker| self.accepts(it, word) || self.accepts(it, &[word, END_MARK].concat());
        if !(is_word
            && self.accepts(&self.whole, word)
            && self.anchored.as_ref().is_none_or(ends_rightly))
        {
            return Verdict::Rejected;
        }
        let is_suggestible = (self.unmarked.as_ref()).is_none_or(|it| self.accepts(it, word));
        Verdict::Accepted { is_suggestible }
    }

    /// Swedish writes `till` and `låta` as `tillåta`, so a double letter may stand for three.
    fn accepts(&self, checker: &Checker, word: &str) -> bool {
        if !self.simplifies_triples {
            return self.check(checker, word);
        }
        let letters = Vec::from_iter(word.char_indices());
        let is_run = |run: &[(usize, char)]| run.iter().all(|(_, letter)| *letter == run[0].1);
        if self.forbids_triples && letters.windows(3).any(is_run) {
            return false;
        }
        let mut doubles = letters.windows(2).filter(|pair| is_run(pair));
        self.check(checker, word)
            || doubles.any(|pair| {
                let mut tripled = word.to_owned();
                tripled.insert(pair[0].0, pair[0].1);
                self.check(checker, &tripled)
            })
    }

    fn check(&self, checker: &Checker, word: &str) -> bool {
        let characters = word.chars().count();
        let verdict = Allowance::run(characters, &self.wildcards, || checker.check(word));
        if verdict.is_none() {
            self.gave_up.fetch_add(1, Relaxed);
        }
        verdict.unwrap_or(false)
    }
}

fn unusable(cause: impl std::fmt::Display) -> Error {
    let cause = format!("its rules cannot be used to judge listed words: {cause}");
    Error::new(ErrorKind::InvalidAffixes, cause)
}
