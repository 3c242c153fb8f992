//! All the forms of a dictionary, each once.
//!
//! Stems can disagree about a word. As for Hunspell, an entry of its own decides first: `bars` is
//! left out if it is listed as forbidden, though `bar` takes an `s`. Among forms that affixes make,
//! a forbidden one beats an ordinary one, and that beats one that is not to be suggested. The
//! passes here run in that order, and the first to meet a word settles it.

use ahash::AHashSet;

use crate::wordlist::hunspell::forms::derive::Deriver;
use crate::wordlist::hunspell::forms::seen::Seen;
use crate::wordlist::hunspell::forms::sink::{Form, Sink};
use crate::wordlist::hunspell::forms::size::Size;
use crate::wordlist::hunspell::rules::dictionary::{Dictionary, Stem};
use crate::wordlist::hunspell::rules::spelling::Spelling;
use crate::wordlist::types::error::Error;

pub(crate) struct Listed {
    pub(crate) forms: u64,
    /// The forms, and the forbidden words.
    pub(crate) settled: Seen,
}

/// Gives `sink` the stems that stand alone and, if the dictionary's `size` fits, their forms.
pub(crate) fn list(
    dictionary: &Dictionary,
    size: Size,
    sink: &mut impl Sink,
) -> Result<Listed, Error> {
    let capacity = match size {
        Size::Fits(forms) => forms.try_into().unwrap_or(0),
        _ => dictionary.stems.len(),
    };
    let mut lister = Lister {
        spelling: &dictionary.rules.spelling,
        listed: Listed {
            forms: 0,
            settled: Seen::with_capacity(capacity),
        },
        sink,
    };
    lister.list_stems(&dictionary.stems)?;
    if let Size::Fits(_) = size {
        lister.list_affixed(dictionary)?;
    }
    Ok(lister.listed)
}

struct Lister<'a, S> {
    spelling: &'a Spelling,
    listed: Listed,
    sink: &'a mut S,
}

impl<S: Sink> Lister<'_, S> {
    fn list_stems(&mut self, stems: &[Stem]) -> Result<(), Error> {
        // Of several entries for a word, Hunspell asks only the first whether it is forbidden.
        let forbidden = stems.iter().filter(|stem| stem.traits.forbidden);
        let mut undecided = AHashSet::from_iter(forbidden.map(|stem| &stem.word));
        for stem in stems {
            if undecided.remove(&stem.word) && stem.traits.forbidden {
                self.forbid(&stem.word);
            }
        }
        for is_suggestible in [true, false] {
            for stem in stems {
                let traits = stem.traits;
                let is_word = !(traits.forbidden || traits.needs_affix || traits.only_in_compound);
                if is_word && traits.no_suggest != is_suggestible {
                    self.give(&stem.word, is_suggestible, stem)?;
                }
            }
        }
        Ok(())
    }

    fn list_affixed(&mut self, Dictionary { rules, stems }: &Dictionary) -> Result<(), Error> {
        let deriver = Deriver::new(rules, u64::MAX);
        for stem in stems.iter().filter(|stem| stem.traits.forbidden) {
            deriver.derive(stem, &mut |form: &str, _| {
                self.forbid(form);
                self.sink.tick()
            })?;
        }
        let mut with_marked_forms = Vec::new();
        for stem in stems.iter().filter(|stem| !stem.traits.forbidden) {
            self.sink.tick()?;
            let mut has_marked_forms = stem.traits.no_suggest;
            if !has_marked_forms {
                deriver.derive(stem, &mut |form: &str, is_suggestible: bool| {
                    has_marked_forms |= !is_suggestible;
                    match is_suggestible {
                        true => self.give(form, true, stem),
                        false => Ok(()),
                    }
                })?;
            }
            with_marked_forms.extend(has_marked_forms.then_some(stem));
        }
        for stem in with_marked_forms {
            deriver.derive(stem, &mut |form: &str, _| self.give(form, false, stem))?;
        }
        Ok(())
    }

    fn forbid(&mut self, inner: &str) {
        let word = self.spelling.written(inner);
        if self.spelling.is_reachable(inner, &word) {
            self.listed.settled.insert(&word);
        }
    }

    fn give(&mut self, inner: &str, is_suggestible: bool, stem: &Stem) -> Result<(), Error> {
        let word = self.spelling.written(inner);
        if word.is_empty()
            || !self.spelling.is_reachable(inner, &word)
            || !self.listed.settled.insert(&word)
        {
            return self.sink.tick();
        }
        self.listed.forms += 1;
        self.sink.take(Form {
            word: &word,
            frequency: 1,
            is_suggestible,
            line: Some(stem.line),
        })
    }
}
