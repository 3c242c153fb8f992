//! A query from options, and its matches as plain values.

use std::ops::Range;

use super::error::Result;
use super::language::{Language, Ruler};
use super::options::{Options, Reader, Value, choice, integer};
use crate::{Layers, Match, Metric, Query};

/// What to do with a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lookup {
    /// [`Layers::search`].
    Search,
    /// [`Layers::complete`].
    Complete,
    /// [`Layers::suggest`].
    Suggest,
}

impl Lookup {
    pub(super) fn run(
        self,
        layers: &Layers,
        query: Query<'_>,
        language: Language,
    ) -> crate::Result<Vec<Found>> {
        let matches = match self {
            Self::Search => layers.search(query),
            Self::Complete => layers.complete(query),
            Self::Suggest => layers.suggest(query),
        }?;
        let mut all = Vec::with_capacity(matches.len());
        for found in &matches {
            all.push(Found::new(found, language)?);
        }
        Ok(all)
    }

    pub(super) fn query<'a>(self, text: &'a str, options: &Options) -> Result<Query<'a>> {
        let call = match self {
            Self::Search => "search",
            Self::Complete => "complete",
            Self::Suggest => "suggest",
        };
        options.read(call, |options| self.read_query(text, options))
    }

    fn read_query<'a>(self, text: &'a str, options: &mut Reader<'_>) -> Result<Query<'a>> {
        type Reach<'a> = fn(Query<'a>) -> Query<'a>;
        let named: [(&str, Reach<'a>); 2] =
            [("auto", Query::auto_distance), ("any", Query::any_distance)];
        let expected = r#"a number of edits, "auto" or "any""#;
        let query = options.take("distance", expected, |value| match value {
            Value::Integer(_) => Ok(Query::new(text).distance(integer(value)?)),
            _ => Ok(choice(value, &named)?(Query::new(text))),
        })?;
        let mut query = query.unwrap_or_else(|| Query::new(text));

        if let Some(limit) = options.count("limit")? {
            query = query.limit(limit);
        }
        if options.switch("closest")? == Some(true) {
            query = query.closest();
        }
        if self == Self::Complete && options.switch("exact_first")? == Some(true) {
            query = query.exact_first();
        }
        // A suggestion always counts a swap as one edit.
        if self != Self::Suggest && options.switch("transpositions")? == Some(true) {
            query = query.metric(Metric::Osa);
        }
        Ok(query)
    }
}

/// A [`Match`] that owns its parts, and keeps no file open.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Found {
    /// As [`Match::word`].
    pub word: String,
    /// The stored word, if a suggestion has other capitals.
    pub recased_from: Option<String>,
    /// As [`Match::full_distance`].
    pub distance: u32,
    /// As [`Match::frequency`].
    pub frequency: u64,
    /// As [`Match::payload`].
    pub payload: Option<Vec<u8>>,
    /// As [`Match::layer`].
    pub layer: usize,
    /// As [`Match::matched_range`], in the language's units.
    pub matched: Range<usize>,
}

impl Found {
    fn new(found: Match<'_>, language: Language) -> crate::Result<Self> {
        let (word, stored) = (found.word(), found.stored_word());
        Ok(Self {
            word: word.to_owned(),
            recased_from: (stored != word).then(|| stored.into()),
            distance: found.full_distance(),
            frequency: found.frequency(),
            payload: found.payload()?,
            layer: found.layer(),
            matched: Ruler::new(language).range(word, found.matched_range()),
        })
    }

    /// As [`Match::stored_word`].
    pub fn stored_word(&self) -> &str {
        self.recased_from.as_deref().unwrap_or(&self.word)
    }
}
