//! The forms that affixes make of one stem.
//!
//! A form has at most two suffixes and one prefix, as in `un-drink-able-s`. That is Hunspell's own
//! limit, and it is why rules that name each other come to an end. `COMPLEXPREFIXES` swaps the two
//! sides, and the comments here speak of the usual case.

use std::cell::Cell;

use crate::wordlist::hunspell::rules::affix::{Affix, Classes, Edge};
use crate::wordlist::hunspell::rules::dictionary::{Rules, Stem};
use crate::wordlist::hunspell::rules::flags::{Flag, Flags};

/// Gets each form in the dictionary's inner spelling, and whether its affixes let it be suggested.
/// A form comes once for each way in which it is made.
pub(super) trait Emit<E>: FnMut(&str, bool) -> Result<(), E> {}
impl<E, F: FnMut(&str, bool) -> Result<(), E>> Emit<E> for F {}

/// The prefixes that may go with a suffix.
#[derive(Clone, Copy)]
enum Prefixes<'a> {
    /// Any or none, since the suffix is the stem's own.
    Optional,
    /// The stem has the suffix only through this prefix's continuation.
    Required(&'a Affix),
}

pub(super) struct Deriver<'a> {
    suffixes: &'a Classes,
    prefixes: &'a Classes,
    may_strip_all: bool,
    /// Roughly the rules looked at and the bytes copied. Once they reach `max_steps`, no rule
    /// applies any more.
    steps: Cell<u64>,
    max_steps: u64,
    /// Room for a form with one suffix, with two, and with a prefix.
    buffers: [Cell<String>; 3],
}

impl<'a> Deriver<'a> {
    pub(super) fn new(rules: &'a Rules, max_steps: u64) -> Self {
        let (suffixes, prefixes) = match rules.has_complex_prefixes {
            false => (&rules.suffixes, &rules.prefixes),
            true => (&rules.prefixes, &rules.suffixes),
        };
        Self {
            suffixes,
            prefixes,
            may_strip_all: rules.may_strip_all,
            steps: Cell::new(0),
            max_steps,
            buffers: Default::default(),
        }
    }

    pub(super) fn has_given_up(&self) -> bool {
        self.steps.get() >= self.max_steps
    }

    /// Gives every form but the stem itself.
    pub(super) fn derive<E>(&self, stem: &Stem, emit: &mut impl Emit<E>) -> Result<(), E> {
        if stem.traits.only_in_compound {
            return Ok(());
        }
        let (word, flags) = (&stem.word, &stem.flags);
        self.apply(
            self.prefixes,
            flags.iter(),
            word,
            2,
            |prefix, form| match prefix.traits.needs_affix || prefix.traits.circumfix {
                true => Ok(()),
                false => emit(form, !prefix.traits.no_suggest),
            },
        )?;
        self.add_suffixes(stem, flags.iter(), Prefixes::Optional, emit)?;
        for class in flags.iter().filter_map(|flag| self.prefixes.get(flag)) {
            for prefix in class.affixes().iter().take_while(|_| self.spend(1)) {
                if is_usable(prefix) && !prefix.continuation.is_empty() {
                    let opened = prefix.continuation.iter().filter(|&it| !flags.contains(it));
                    self.add_suffixes(stem, opened, Prefixes::Required(prefix), emit)?;
                }
            }
        }
        Ok(())
    }

    fn add_suffixes<E>(
        &self,
        stem: &Stem,
        classes: impl Iterator<Item = Flag>,
        prefixes: Prefixes<'_>,
        emit: &mut impl Emit<E>,
    ) -> Result<(), E> {
        self.apply(self.suffixes, classes, &stem.word, 0, |first, form| {
            self.finish(stem, form, first, None, prefixes, emit)?;
            let classes = first.continuation.iter();
            self.apply(self.suffixes, classes, form, 1, |second, form| {
                self.finish(stem, form, first, Some(second), prefixes, emit)
            })
        })
    }

    /// Gives a form with these suffixes as it is, and with each prefix that fits.
    fn finish<E>(
        &self,
        stem: &Stem,
        form: &str,
        first: &Affix,
        second: Option<&Affix>,
        prefixes: Prefixes<'_>,
        emit: &mut impl Emit<E>,
    ) -> Result<(), E> {
        let last = second.unwrap_or(first);
        let lacks_affix = second.is_none() && first.traits.needs_affix;
        let is_circumfix = first.traits.circumfix || last.traits.circumfix;
        let is_suggestible = !first.traits.no_suggest && !last.traits.no_suggest;
        if matches!(prefixes, Prefixes::Optional) && !lacks_affix && !is_circumfix {
            emit(form, is_suggestible)?;
        }
        if !last.crosses {
            return Ok(());
        }
        let mut emit_prefixed = |prefix: &Affix, form: &str| {
            // A prefix that the second suffix brings does not have to go with the first.
            let crosses = first.crosses || last.continuation.contains(prefix.flag);
            let fits = prefix.crosses
                && crosses
                && prefix.traits.circumfix == is_circumfix
                && !(prefix.traits.needs_affix && lacks_affix);
            match fits {
                true => emit(form, is_suggestible && !prefix.traits.no_suggest),
                false => Ok(()),
            }
        };
        match prefixes {
            // Where the second suffix brings the prefix, Hunspell wants the first to be the stem's own.
            Prefixes::Required(it) if second.is_some() && last.continuation.contains(it.flag) => {
                Ok(())
            }
            Prefixes::Required(prefix) => self.apply_one(prefix, form, 2, &mut emit_prefixed),
            Prefixes::Optional => {
                let sets = [&stem.flags, &first.continuation, &last.continuation];
                let sets = &sets[..2 + usize::from(second.is_some())];
                self.apply(
                    self.prefixes,
                    self.prefix_flags(sets),
                    form,
                    2,
                    emit_prefixed,
                )
            }
        }
    }

    /// The flags of prefixes that are in any of `sets`, each once.
    fn prefix_flags(&self, sets: &[&Flags]) -> impl Iterator<Item = Flag> {
        sets.iter().enumerate().flat_map(move |(place, set)| {
            set.iter().filter(move |&flag| {
                self.spend(1)
                    && self.prefixes.get(flag).is_some()
                    && !sets[..place].iter().any(|earlier| earlier.contains(flag))
            })
        })
    }

    /// Gives `each` the rules of some classes that apply to `word`, with what they make of it.
    fn apply<E>(
        &self,
        table: &Classes,
        flags: impl Iterator<Item = Flag>,
        word: &str,
        buffer: usize,
        mut each: impl FnMut(&Affix, &str) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut edge = None;
        for flag in flags.take_while(|_| self.spend(1)) {
            if let Some(class) = table.get(flag) {
                self.spend(class.affixes().len());
                let edge = *edge.get_or_insert_with(|| Edge::of_word(word, table.side));
                for affix in class.candidates(edge).filter(|affix| is_usable(affix)) {
                    self.apply_one(affix, word, buffer, &mut each)?;
                }
            }
        }
        Ok(())
    }

    fn apply_one<E>(
        &self,
        affix: &Affix,
        word: &str,
        buffer: usize,
        each: &mut impl FnMut(&Affix, &str) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut form = self.buffers[buffer].take();
        if self.spend(affix.condition.size() + word.len() + affix.add.len())
            && affix.apply(word, self.may_strip_all, &mut form)
        {
            each(affix, &form)?;
        }
        self.buffers[buffer].set(form);
        Ok(())
    }

    /// Returns whether to go on.
    fn spend(&self, steps: usize) -> bool {
        self.steps
            .set(self.steps.get().saturating_add(steps as u64));
        !self.has_given_up()
    }
}

/// Whether the affix can be part of a word that stands alone.
fn is_usable(affix: &Affix) -> bool {
    !affix.traits.only_in_compound && !affix.traits.forbidden
}
