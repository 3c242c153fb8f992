//! What is printed of a match or of a thorough suggestion.

use std::ops::Range;

use nearword::speller::Suggestion;
use nearword::{Entry, Error, Layers, Match};

pub trait Row<'a>: Copy {
    fn word(self) -> &'a str;
    fn distance(self) -> u32;
    fn frequency(self) -> u64;
    fn layer(self) -> usize;
    fn matched_range(self) -> Range<usize>;
    fn payload(self) -> Result<Option<Vec<u8>>, Error>;
}

impl<'a> Row<'a> for Match<'a> {
    #[inline]
    fn word(self) -> &'a str {
        Match::word(&self)
    }

    #[inline]
    fn distance(self) -> u32 {
        self.full_distance()
    }

    #[inline]
    fn frequency(self) -> u64 {
        Match::frequency(&self)
    }

    fn layer(self) -> usize {
        Match::layer(&self)
    }

    fn matched_range(self) -> Range<usize> {
        Match::matched_range(&self)
    }

    fn payload(self) -> Result<Option<Vec<u8>>, Error> {
        Match::payload(&self)
    }
}

impl<'a> Row<'a> for (&'a Suggestion, &Layers) {
    fn word(self) -> &'a str {
        self.0.word()
    }

    fn distance(self) -> u32 {
        self.0.distance()
    }

    fn frequency(self) -> u64 {
        self.0.frequency()
    }

    fn layer(self) -> usize {
        self.0.layer()
    }

    fn matched_range(self) -> Range<usize> {
        0..self.0.word().len()
    }

    fn payload(self) -> Result<Option<Vec<u8>>, Error> {
        let entry = self
            .0
            .stored_word()
            .map_or(Ok(None), |word| self.1.get(word))?;
        Ok(entry.as_ref().and_then(Entry::payload).map(<[u8]>::to_vec))
    }
}
