//! A reading of a word, with its price.

use crate::speller::lexicon::entries::Stored;

/// The cost of an entry that differs only in what the index ignores, which goes before all others.
pub const SAME_KEY: i32 = -1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Entry,
    /// It has the rarity of its commonest word.
    Split(i32),
    JoinBefore,
    JoinAfter,
    Layout,
}

/// Which of an irregular verb's two forms for the past it is, as `broke` or `broken` for `breaked`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tense {
    Past,
    Participle,
}

#[derive(Clone)]
pub struct Candidate {
    /// As it is to be shown.
    pub word: String,
    /// The entry or, of several, the rarest.
    pub entry: Stored,
    pub is_whole_entry: bool,
    pub source: Source,
    pub tense: Option<Tense>,
    pub cost: i32,
}

/// Puts the cheapest first, and keeps the first of those that look alike.
pub fn rank(candidates: &mut Vec<Candidate>) {
    candidates.sort_by_key(|it| (it.cost, std::cmp::Reverse(it.entry.frequency)));
    let mut seen = ahash::AHashSet::with_capacity(candidates.len());
    let is_new = Vec::from_iter(candidates.iter().map(|it| seen.insert(&*it.word)));
    drop(seen);
    let mut is_new = is_new.into_iter();
    candidates.retain(|_| is_new.next() == Some(true));
}
