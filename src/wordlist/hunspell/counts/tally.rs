//! Stands between a dictionary's forms and their sink, and gives them the counts of a list.
//!
//! A form that the list lacks passes straight through. The others wait until all forms are made,
//! because only then is it certain whether the row `Polish` is a word, or `polish` with a capital.

use ahash::AHashMap;

use crate::Settings;
use crate::wordlist::hunspell::counts::admit::{self, Admission};
use crate::wordlist::hunspell::counts::group::{Group, Known};
use crate::wordlist::hunspell::counts::list::CountList;
use crate::wordlist::hunspell::counts::parallel::Threads;
use crate::wordlist::hunspell::forms::seen::Seen;
use crate::wordlist::hunspell::forms::sink::{Form, Sink};
use crate::wordlist::hunspell::judge::verdict::Judge;
use crate::wordlist::hunspell::rules::dictionary::Rules;
use crate::wordlist::types::error::Error;

/// What a list did.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tallied {
    /// The forms that got a count.
    pub(crate) counted: u64,
    /// The listed words that were no forms, but that the dictionary accepts.
    pub(crate) admitted: u64,
    /// See [`Judge::gave_up`].
    pub(crate) undecided: u64,
}

pub(crate) struct Tally<'a, S> {
    list: &'a CountList,
    rules: &'a Rules,
    /// Its keys ignore case and typography.
    folding: Settings,
    places: AHashMap<Box<str>, usize>,
    groups: Vec<Group>,
    tallied: Tallied,
    sink: &'a mut S,
}

impl<'a, S: Sink> Tally<'a, S> {
    pub(crate) fn new(
        list: &'a CountList,
        rules: &'a Rules,
        sink: &'a mut S,
    ) -> Result<Self, Error> {
        let spelling = &rules.spelling;
        let mut tally = Self {
            list,
            rules,
            folding: Settings::default().with_turkic_case(spelling.is_turkic),
            places: AHashMap::with_capacity(list.rows.len()),
            groups: Vec::with_capacity(list.rows.len()),
            tallied: Tallied::default(),
            sink,
        };
        for (word, count) in &list.rows {
            tally.sink.tick()?;
            let word = spelling.written(&spelling.inner(word)).into_owned();
            // A part gets a group even if it is not listed, so that its forms are at hand later.
            for part in admit::parts(&word).into_iter().flatten() {
                tally.group_for(part);
            }
            tally.group_for(&word).add_row(word, *count);
        }
        Ok(tally)
    }

    fn group_for(&mut self, word: &str) -> &mut Group {
        let key = self.folding.key(word).into();
        let place = *self.places.entry(key).or_insert(self.groups.len());
        if place == self.groups.len() {
            self.groups.push(Group::default());
        }
        &mut self.groups[place]
    }

    fn place_of(&self, word: &str) -> Option<usize> {
        self.places.get(&*self.folding.key(word)).copied()
    }

    /// Admits the listed words that are no forms, and passes on all that waited.
    pub(crate) fn finish(
        mut self,
        settled: &Seen,
        judge: Option<&Judge>,
    ) -> Result<Tallied, Error> {
        let spelling = &self.rules.spelling;
        let admission = Admission {
            spelling,
            judge,
            settled,
            restores_sharp_s: spelling.has_sharp_s && self.list.may_be_folded(),
        };
        let threads = judge.map_or(Threads::ONE, |_| Threads::available());
        for start in (0..self.groups.len()).step_by(threads.items_per_round()) {
            let round = start..self.groups.len().min(start + threads.items_per_round());
            threads.for_each(&mut self.groups[round.clone()], |it| {
                admission.admit_rows(it)
            });
            for place in round {
                self.sink.tick()?;
                self.pass_on(place)?;
            }
        }
        if !self.rules.compounding.keeps_hyphenated_whole {
            self.admit_hyphenated(&admission)?;
        }
        self.tallied.undecided = judge.map_or(0, Judge::gave_up);
        Ok(self.tallied)
    }

    fn admit_hyphenated(&mut self, admission: &Admission<'_>) -> Result<(), Error> {
        for place in 0..self.groups.len() {
            self.sink.tick()?;
            let group = &self.groups[place];
            let group_of = |part: &str| Some(&self.groups[self.place_of(part)?]);
            let mut rows = group.rows.iter().filter(|_| group.known.is_empty());
            if let Some(known) = rows.find_map(|(word, _)| admission.by_parts(word, group_of)) {
                self.groups[place].add_known(known);
                self.pass_on(place)?;
            }
        }
        Ok(())
    }

    fn pass_on(&mut self, place: usize) -> Result<(), Error> {
        let group = &self.groups[place];
        for known in &group.known {
            let count =
                group.count_of(&known.word, self.list.is_lower_case(), &self.rules.spelling);
            match known.line {
                Some(_) => self.tallied.counted += u64::from(count.is_some()),
                None => self.tallied.admitted += 1,
            }
            self.sink.take(Form {
                word: &known.word,
                frequency: count.unwrap_or(1),
                is_suggestible: known.is_suggestible,
                line: known.line,
            })?;
        }
        Ok(())
    }
}

impl<S: Sink> Sink for Tally<'_, S> {
    fn take(&mut self, form: Form<'_>) -> Result<(), Error> {
        let Some(place) = self.place_of(form.word) else {
            return self.sink.take(form);
        };
        self.groups[place].add_known(Known {
            word: form.word.to_owned(),
            is_suggestible: form.is_suggestible,
            line: form.line,
        });
        self.sink.tick()
    }

    fn tick(&mut self) -> Result<(), Error> {
        self.sink.tick()
    }
}
