//! Finds the listed words that a dictionary accepts, though they are not among its forms.

use crate::check_word;
use crate::wordlist::hunspell::counts::group::{Group, Known};
use crate::wordlist::hunspell::counts::spellings::{casings, with_sharp_s};
use crate::wordlist::hunspell::forms::seen::Seen;
use crate::wordlist::hunspell::judge::verdict::{Judge, Verdict};
use crate::wordlist::hunspell::rules::spelling::Spelling;

/// Hunspell takes no word apart at more places.
const MAX_HYPHENS: usize = 9;

pub(super) struct Admission<'a> {
    pub(super) spelling: &'a Spelling,
    /// There is none if the forms are all that the dictionary accepts.
    pub(super) judge: Option<&'a Judge>,
    /// The forms, and the forbidden words.
    pub(super) settled: &'a Seen,
    pub(super) restores_sharp_s: bool,
}

impl Admission<'_> {
    /// Adds to `group` what the judge accepts of its rows.
    pub(super) fn admit_rows(&self, group: &mut Group) {
        let rows = std::mem::take(&mut group.rows);
        for (word, _) in &rows {
            self.admit_whole(word, group);
        }
        group.rows = rows;
    }

    /// Adds to `group` what the judge accepts of the readings of `word`.
    fn admit_whole(&self, word: &str, group: &mut Group) {
        let Some(judge) = self.judge else { return };
        let readings = match self.restores_sharp_s {
            true => with_sharp_s(word),
            false => vec![word.to_owned()],
        };
        for reading in readings {
            if group.find(&reading).is_none()
                && let Some(known) = self.best_casing(judge, &reading, group)
            {
                group.add_known(known);
            }
        }
    }

    fn best_casing(&self, judge: &Judge, word: &str, group: &Group) -> Option<Known> {
        for (place, casing) in casings(word, self.spelling).iter().enumerate() {
            let written = self.spelling.written(casing);
            if group.find(&written).is_some() {
                return None;
            }
            // `usa` stands for the known `USA`, and is no reason to try `Usa` as a compound.
            let is_guess = place > 0 && written != word;
            if is_guess && !group.known.is_empty() || self.settled.contains(&written) {
                continue;
            }
            if let Verdict::Accepted { is_suggestible } = judge.verdict(casing) {
                return known(written.into_owned(), is_suggestible);
            }
        }
        None
    }

    /// `well-known` is right if `well` and `known` are. `group_of` finds the group of a part.
    pub(super) fn by_parts<'g>(
        &self,
        word: &str,
        group_of: impl Fn(&str) -> Option<&'g Group>,
    ) -> Option<Known> {
        let (mut spelt, mut is_suggestible) = (Vec::new(), true);
        for part in parts(word)? {
            if part.bytes().all(|byte| byte.is_ascii_digit()) {
                spelt.push(part.to_owned());
                continue;
            }
            let mut judged = Group::default();
            let known = match group_of(part)?.meant_by(part) {
                Some(known) => known,
                None => {
                    self.admit_whole(part, &mut judged);
                    judged.meant_by(part)?
                }
            };
            spelt.push(known.word.clone());
            is_suggestible &= known.is_suggestible;
        }
        let spelt = spelt.join("-");
        let is_forbidden = [word, &spelt].iter().any(|it| self.settled.contains(it));
        known(spelt, is_suggestible).filter(|_| !is_forbidden)
    }
}

/// What lies between the hyphens of a word that has some, and is no number.
pub(super) fn parts(word: &str) -> Option<impl Iterator<Item = &str>> {
    let is_hyphenated = (1..=MAX_HYPHENS).contains(&word.matches('-').count())
        && word.split('-').all(|part| !part.is_empty())
        && word.contains(char::is_alphabetic);
    is_hyphenated.then(|| word.split('-'))
}

fn known(word: String, is_suggestible: bool) -> Option<Known> {
    check_word(&word).ok()?;
    Some(Known {
        word,
        is_suggestible,
        line: None,
    })
}
