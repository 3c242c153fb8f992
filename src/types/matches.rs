//! The answer to a query.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;
use std::sync::Arc;

use super::error::Result;
use super::payloads::Payloads;
use crate::logic::distance::matched_part::Completion;
use crate::logic::distance::metric::Metric;
use crate::logic::text::folding::Folding;

/// What orders completions at one distance before their frequency does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Precedence {
    /// The whole key is what was typed, and the query asks for those first.
    Exact,
    Usual,
    /// Only a later word of the phrase is as near.
    LaterWord,
}

/// What a completion needs to say which part of a word matched. Few callers ask, so it is worked
/// out only then.
#[derive(Clone)]
pub(crate) struct Typed {
    pub text: Box<str>,
    pub metric: Metric,
    /// By layer.
    pub foldings: Box<[Folding]>,
}

/// One match, whose word is in a text buffer beside it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hit {
    pub frequency: u64,
    pub start: usize,
    pub id: u32,
    pub layer: u32,
    pub len: u32,
    /// If not 0, the word was recased, and this many bytes after it are its stored spelling.
    pub stored_len: u16,
    pub distance: u32,
    pub precedence: Precedence,
    pub has_payload: bool,
    pub no_suggest: bool,
}

impl Hit {
    /// The distance and then the precedence, as one number.
    #[inline(always)]
    pub fn closeness(&self) -> u64 {
        u64::from(self.distance) << 2 | self.precedence as u64
    }

    /// The distance, or 255 if it is more.
    #[inline(always)]
    pub fn narrow_distance(&self) -> u8 {
        self.distance.try_into().unwrap_or(u8::MAX)
    }

    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.start..self.start + self.len as usize
    }
}

/// The work that a search did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SearchStats {
    pub(crate) probes: u64,
    pub(crate) postings: u64,
    pub(crate) candidates: u64,
}

impl SearchStats {
    /// The hashes that it looked up. For a completion, or beyond the index's maximum distance, the
    /// blocks of ordered words that it read.
    pub fn probes(&self) -> u64 {
        self.probes
    }

    /// The postings that it found under them.
    pub fn postings(&self) -> u64 {
        self.postings
    }

    /// The distinct words that passed the filter on postings, and were fetched to be measured.
    pub fn candidates(&self) -> u64 {
        self.candidates
    }
}

/// The matches of a query, best first.
///
/// Payloads are read on demand. So matches that have any keep their commit's pages from being
/// reused, as a [`Snapshot`](crate::Snapshot) does.
#[derive(Clone, Default)]
pub struct Matches {
    pub(crate) text: String,
    pub(crate) hits: Vec<Hit>,
    /// By layer. Empty if no match has a payload.
    pub(crate) payload_sources: Vec<Arc<dyn Payloads>>,
    /// Only for completions.
    pub(crate) typed: Option<Typed>,
    pub(crate) stats: SearchStats,
}

impl Matches {
    /// How many there are.
    #[inline]
    pub fn len(&self) -> usize {
        self.hits.len()
    }

    /// Whether there are none.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.hits.is_empty()
    }

    /// The match at this rank, counted from 0.
    #[inline]
    pub fn get(&self, index: usize) -> Option<Match<'_>> {
        self.hits.get(index).map(|hit| Match { matches: self, hit })
    }

    /// The best match.
    #[inline]
    pub fn first(&self) -> Option<Match<'_>> {
        self.get(0)
    }

    /// The matches, best first.
    #[inline]
    pub fn iter(&self) -> MatchesIter<'_> {
        MatchesIter {
            matches: self,
            hits: self.hits.iter(),
        }
    }

    /// The work that finding them took.
    pub fn stats(&self) -> SearchStats {
        self.stats
    }

    pub(crate) fn any_payload(&self) -> bool {
        self.hits.iter().any(|hit| hit.has_payload)
    }
}

impl fmt::Debug for Matches {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

impl<'a> IntoIterator for &'a Matches {
    type Item = Match<'a>;
    type IntoIter = MatchesIter<'a>;

    #[inline]
    fn into_iter(self) -> MatchesIter<'a> {
        self.iter()
    }
}

/// Iterates over [`Matches`].
#[derive(Clone, Debug)]
pub struct MatchesIter<'a> {
    matches: &'a Matches,
    hits: std::slice::Iter<'a, Hit>,
}

impl<'a> Iterator for MatchesIter<'a> {
    type Item = Match<'a>;

    #[inline]
    fn next(&mut self) -> Option<Match<'a>> {
        self.hits.next().map(|hit| Match {
            matches: self.matches,
            hit,
        })
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.hits.size_hint()
    }
}

impl DoubleEndedIterator for MatchesIter<'_> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.hits.next_back().map(|hit| Match {
            matches: self.matches,
            hit,
        })
    }
}

impl ExactSizeIterator for MatchesIter<'_> {}

impl FusedIterator for MatchesIter<'_> {}

/// An entry that matches a query.
#[derive(Clone, Copy)]
pub struct Match<'a> {
    matches: &'a Matches,
    hit: &'a Hit,
}

impl<'a> Match<'a> {
    /// The word as it is stored or, for a suggestion, in the query's capitalisation.
    #[inline]
    pub fn word(&self) -> &'a str {
        self.matches.text.get(self.hit.span()).unwrap_or_default()
    }

    /// The word as it is stored, whatever a suggestion's capitalisation. This is the spelling to
    /// pass to [`Transaction::add_frequency`](crate::Transaction::add_frequency) and its kin.
    pub fn stored_word(&self) -> &'a str {
        let end = self.hit.span().end;
        match usize::from(self.hit.stored_len) {
            0 => self.word(),
            len => self.matches.text.get(end..end + len).unwrap_or_default(),
        }
    }

    /// The edits between the query and the word or, for a completion, its closest beginning.
    /// It stops at 255, which only [`Query::any_distance`](crate::Query::any_distance) can pass.
    #[inline]
    pub fn distance(&self) -> u8 {
        self.hit.narrow_distance()
    }

    /// As [`Match::distance`], however large it is.
    #[inline]
    pub fn full_distance(&self) -> u32 {
        self.hit.distance
    }

    /// Whether it may be [suggested](crate::EntryChange::suggestible). Only a search gives a match
    /// that may not.
    #[inline]
    pub fn is_suggestible(&self) -> bool {
        !self.hit.no_suggest
    }

    /// The bytes of [`Match::word`] that the query's text stands for, which a search box can show in
    /// bold. Only for a completion is it less than the whole word.
    ///
    /// ```
    /// # let index = nearword::Index::in_memory(nearword::Settings::default())?;
    /// # let mut tx = index.write()?;
    /// # tx.insert("Straßburg", 1)?;
    /// # tx.commit()?;
    /// let matches = index.snapshot()?.complete("strassb")?;
    /// let bold = matches.first().map(|found| &found.word()[found.matched_range()]);
    /// assert_eq!(bold, Some("Straßb"));
    /// # Ok::<(), nearword::Error>(())
    /// ```
    pub fn matched_range(&self) -> Range<usize> {
        let part = self.matches.typed.as_ref().and_then(|typed| {
            let completion = Completion {
                typed: &typed.text,
                folding: *typed.foldings.get(self.layer())?,
                metric: typed.metric,
                distance: self.distance(),
            };
            completion.part_of(self.word())
        });
        part.unwrap_or(0..self.word().len())
    }

    /// The entry's frequency.
    #[inline]
    pub fn frequency(&self) -> u64 {
        self.hit.frequency
    }

    /// Which of the [`Layers`](crate::Layers) it is from. The top one, or a lone snapshot, is 0.
    #[inline]
    pub fn layer(&self) -> usize {
        self.hit.layer as usize
    }

    /// Reads the entry's payload, as it was when the search ran.
    pub fn payload(&self) -> Result<Option<Vec<u8>>> {
        let source = self
            .matches
            .payload_sources
            .get(self.layer())
            .filter(|_| self.hit.has_payload);
        source.map(|source| source.payload(self.hit.id)).transpose()
    }
}

impl fmt::Debug for Match<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Match")
            .field("word", &self.word())
            .field("distance", &self.full_distance())
            .field("frequency", &self.frequency())
            .field("layer", &self.layer())
            .finish()
    }
}
