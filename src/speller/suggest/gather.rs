//! The entries that a word may stand for: those that the index finds near it and, unless one of
//! them is likely, those that a beam search finds farther off.

use super::beam::Beam;
use super::candidate::{Candidate, SAME_KEY, Source, Tense};
use super::inflections::right_forms;
use super::signs;
use crate::speller::lexicon::entries::{Lexicon, Stored, plain};
use crate::speller::model::align::{Alignment, Pair};
use crate::speller::model::costs::{Costs, Slip};
use crate::speller::model::distance::distance;
use crate::speller::model::languages::Name;
use crate::speller::model::word::Word;
use crate::speller::text::capitals::{self, Capitals, in_small_letters, is_form_of, with_initial};
use crate::speller::text::chars::is_hyphen;
use crate::{Query, Result};

/// How many of the index's own suggestions are priced, unless more are asked for.
const NEAR: usize = 12;
const FAR: usize = 10;
/// With a candidate that costs no more than this, hardly anything farther off has a chance.
const LIKELY: i32 = 225;
/// Long words are rare, and so costly. But so long a word is seldom one edit from a wrong entry,
/// which may therefore cost this much more and still be likely.
const LONG_WORD: usize = 9;
const ONE_EDIT_IN_A_LONG_WORD: i32 = 75;
/// What `LIKELY` is less for each edit that the index reaches fewer than two.
const UNSEARCHED_EDIT: i32 = 80;
/// The beam's width. It grows with what the best candidate costs beyond a likely one.
const NARROWEST: i32 = 16;
const WIDEST: i32 = 64;
const COST_PER_STATE: i32 = 3;
/// How much more than the best candidate a far one may seem to cost, before it is priced in full.
const MARGIN: i32 = 85;
/// What it costs to have put on an ending by a rule that does not hold for the word.
const BY_RULE: i32 = 20;
/// Longer text is no word that was spelt by ear.
pub const MAX_FAR_LETTERS: usize = 48;
/// Aligning takes the square of the length, so longer text is not split, and its edits are only
/// counted.
pub const MAX_PRICED_LETTERS: usize = 128;
/// `broken` comes after `broke`, unless the word before asks for it.
const PARTICIPLE: i32 = 15;

pub struct Gathering<'a> {
    typed: &'a str,
    costs: &'static Costs,
    letters: Word,
    meant: Word,
    alignment: Alignment,
    likely: i32,
    is_long_and_near: bool,
    pub candidates: Vec<Candidate>,
}

impl<'a> Gathering<'a> {
    pub fn new(lexicon: &Lexicon, typed: &'a str) -> Self {
        let layers = lexicon.layers.snapshots().iter();
        let reach = layers.map(|it| it.settings().max_distance()).min();
        let (costs, mut letters) = (lexicon.language.costs(), Word::default());
        letters.set_typed(
            costs,
            in_small_letters(&plain(typed), lexicon.is_turkic).chars(),
        );
        Self {
            typed,
            costs,
            letters,
            meant: Word::default(),
            alignment: Alignment::default(),
            likely: LIKELY - UNSEARCHED_EDIT * (2 - i32::from(reach.unwrap_or(0).min(2))),
            is_long_and_near: false,
            candidates: Vec::with_capacity(NEAR),
        }
    }

    fn least_cost(&self) -> Option<i32> {
        self.candidates.iter().map(|it| it.cost).min()
    }

    pub fn has_likely(&self) -> bool {
        self.is_long_and_near || self.least_cost().is_some_and(|cost| cost <= self.likely)
    }

    pub fn add_near(&mut self, lexicon: &mut Lexicon, wanted: usize) -> Result<()> {
        let mut spellings = vec![self.typed.to_owned()];
        // Where case counts as an edit, it must not use up the distance.
        if lexicon.settings.case_sensitive() {
            let small = in_small_letters(self.typed, lexicon.is_turkic);
            spellings.extend([with_initial(&small, lexicon.is_turkic), small]);
            spellings.sort_unstable();
            spellings.dedup();
            for entry in lexicon.like(self.typed)? {
                self.add(lexicon, entry, None);
            }
        }
        for spelling in &spellings {
            let near = lexicon
                .layers
                .suggest(Query::new(spelling).limit(wanted.max(NEAR)))?;
            for found in &near {
                let shown = (!lexicon.settings.case_sensitive()).then(|| found.word());
                let earlier = self.candidates.len();
                self.add(lexicon, lexicon.stored(found), shown);
                self.is_long_and_near |= found.distance() == 1
                    && self.letters.letters.len() >= LONG_WORD
                    && (self.candidates.get(earlier))
                        .is_some_and(|it| it.cost <= self.likely + ONE_EDIT_IN_A_LONG_WORD);
            }
        }
        Ok(())
    }

    /// Adds `broke` for `breaked`, or makes it cheaper if it is there.
    pub fn add_right_forms(&mut self, lexicon: &mut Lexicon) -> Result<()> {
        if lexicon.language.name != Name::English {
            return Ok(());
        }
        let mut cost_of_past = None;
        for form in right_forms(&self.typed.to_ascii_lowercase()) {
            if !lexicon.layers.contains(form.stem)? {
                continue;
            }
            for entry in lexicon.with_key_of(&form.word)? {
                self.add(lexicon, entry, None);
            }
            let mut candidates = self.candidates.iter_mut();
            let Some(candidate) = candidates.find(|it| it.entry.word == form.word) else {
                continue;
            };
            let by_rule = match cost_of_past.filter(|_| form.tense == Some(Tense::Participle)) {
                Some(cost_of_past) => cost_of_past + PARTICIPLE,
                None => BY_RULE + self.costs.of_rarity(candidate.entry.rarity),
            };
            cost_of_past = Some(by_rule);
            (candidate.cost, candidate.tense) = (candidate.cost.min(by_rule), form.tense);
        }
        Ok(())
    }

    pub fn add_far(&mut self, lexicon: &mut Lexicon) -> Result<()> {
        let letters = self.letters.letters.len();
        if letters > MAX_FAR_LETTERS || self.has_likely() {
            return Ok(());
        }
        let at_most = 280 + 30 * letters as i32;
        let bound = self
            .least_cost()
            .map_or(at_most, |least| at_most.min(least + MARGIN));
        let width = self.least_cost().map_or(WIDEST, |least| {
            WIDEST.min(NARROWEST + (least - self.likely) / COST_PER_STATE)
        });
        let trie = &mut lexicon.trie;
        for key in Beam::new(trie, self.costs, &self.letters, bound, width as usize).run(FAR)? {
            if self.candidates.iter().any(|it| it.entry.word == key) {
                continue;
            }
            for entry in lexicon.with_key_of(&key)? {
                self.add(lexicon, entry, None);
            }
        }
        Ok(())
    }

    fn add(&mut self, lexicon: &Lexicon, entry: Stored, shown: Option<&str>) {
        // German dictionaries have `Schmutz-` and `-haus`, for lists of compounds.
        let is_fragment = |word: &str| word.starts_with(is_hyphen) || word.ends_with(is_hyphen);
        if !entry.is_suggestible
            || is_fragment(&entry.word) && !is_fragment(self.typed)
            || self.candidates.iter().any(|it| it.entry.word == entry.word)
        {
            return;
        }
        let (costs, stored) = (self.costs, plain(&entry.word));
        self.meant
            .set_meant(costs, in_small_letters(&stored, lexicon.is_turkic).chars());
        let cost = if self.meant.letters == self.letters.letters {
            let is_right = is_form_of(&plain(self.typed), &stored, lexicon.is_turkic);
            SAME_KEY - i32::from(is_right) - i32::from(entry.word == self.typed)
        } else if self.letters.letters.len() > MAX_PRICED_LETTERS {
            let edits = distance(&self.letters.letters, &self.meant.letters) as i32;
            edits * costs.of(Slip::Wrong) + costs.of_rarity(entry.rarity)
        } else {
            let pair = Pair {
                costs,
                typed: &self.letters,
                meant: &self.meant,
            };
            let lacks_capitals = Capitals::of(&stored) != Capitals::None
                && Capitals::of(self.typed) == Capitals::None;
            pair.cost(&mut self.alignment)
                + signs::cost_of_word(&pair, lexicon.language.name, entry.rarity)
                + i32::from(lacks_capitals) * costs.of(Slip::Capitals)
        };
        let recased = || capitals::like(self.typed, &entry.word, lexicon.is_turkic);
        self.candidates.push(Candidate {
            word: shown.map_or_else(recased, str::to_owned),
            entry,
            is_whole_entry: true,
            source: Source::Entry,
            tense: None,
            cost,
        });
    }
}
