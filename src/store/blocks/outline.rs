//! What a sweep reads of a leaf of the order tree, packed so that it takes few cache lines.

use crate::logic::distance::tally::{Kinds, Tally};
use crate::logic::text::label;

/// All that a sweep needs to pass over a key, or to find its text.
#[derive(Clone, Copy)]
pub(crate) struct KeyOutline {
    pub tally: Tally,
    /// Where its label starts in the leaf's text.
    pub start: u32,
    pub chars: u16,
    /// How many bytes, of whole characters, its label shares with the one before.
    pub shared: u16,
}

pub(crate) struct Outline {
    pub keys: Box<[KeyOutline]>,
    /// The least and the most characters of a key.
    pub shortest: u16,
    pub longest: u16,
    pub kinds: Kinds,
}

impl Outline {
    /// Each label comes with its start, and with what it shares.
    pub fn new<'a>(labels: impl Iterator<Item = (&'a str, u32, u16)>) -> Self {
        let mut kinds = Kinds::default();
        let keys = Box::from_iter(labels.map(|(label, start, shared)| {
            let key = label.chars().take_while(|&c| !label::ends_key(c));
            let (tally, chars) = Tally::of(key.inspect(|&c| kinds.add(c)));
            KeyOutline {
                tally,
                start,
                // No label has more bytes than this holds.
                chars: chars as u16,
                shared,
            }
        }));
        let lengths = keys.iter().map(|key| key.chars);
        Self {
            shortest: lengths.clone().min().unwrap_or(0),
            longest: lengths.max().unwrap_or(0),
            keys,
            kinds,
        }
    }
}
