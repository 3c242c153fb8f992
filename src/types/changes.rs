//! A list of changes to entries, and how it gets into the order of the index.

use super::error::{Error, Result};
use crate::logic::keys::scheme::Sides;
use crate::logic::text::bytes::leading_bytes;
use crate::logic::text::folding::Folding;
use crate::logic::text::label;

/// In place of a payload that is not given, or an id that is not known yet.
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Put,
    Hide,
    Remove,
}

/// What a change leaves under its label.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Values<'a> {
    pub action: Action,
    pub frequency: u64,
    pub payload: Option<&'a [u8]>,
    pub no_suggest: bool,
}

impl<'a> Values<'a> {
    pub const HIDE: Self = Self {
        action: Action::Hide,
        ..Self::REMOVE
    };
    pub const REMOVE: Self = Self {
        action: Action::Remove,
        frequency: 0,
        payload: None,
        no_suggest: false,
    };

    #[inline]
    pub fn put(frequency: u64, payload: Option<&'a [u8]>, no_suggest: bool) -> Self {
        Self {
            action: Action::Put,
            frequency,
            payload,
            no_suggest,
        }
    }
}

/// Where a text starts, in six bytes, so that a [`Change`] has 32.
#[derive(Clone, Copy)]
struct Start([u16; 3]);

impl Start {
    #[inline]
    fn new(at: usize) -> Self {
        Self([0, 16, 32].map(|shift| (at as u64 >> shift) as u16))
    }

    #[inline]
    fn get(self) -> usize {
        let [low, middle, high] = self.0.map(u64::from);
        (high << 32 | middle << 16 | low) as usize
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Change {
    pub frequency: u64,
    start: Start,
    payload: u32,
    len: u16,
    key_len: u16,
    pub action: Action,
    pub no_suggest: bool,
    /// This and the fields after it are known once the change is compared with the index.
    pub id: u32,
    /// `Remove` if the index had nothing under the label.
    pub before: Action,
    pub had_payload: bool,
    pub keeps_payload: bool,
    /// Which halves are filed as shared pieces, if the postings come or go.
    pub shared_sides: Sides,
}

impl Change {
    pub fn has_payload(&self) -> bool {
        self.keeps_payload || self.payload != NONE
    }

    /// Whether the word's postings come or go.
    pub fn changes_postings(&self) -> bool {
        (self.before == Action::Put) != (self.action == Action::Put)
    }

    pub fn keep_payload(&mut self) {
        (self.keeps_payload, self.payload) = (self.had_payload, NONE);
    }
}

/// What became of the changes that repeated a word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Repeats {
    pub merged: u64,
    pub overridden_payloads: u64,
}

impl Repeats {
    pub fn note(&mut self, is_payload_overridden: bool) {
        self.merged += 1;
        self.overridden_payloads += u64::from(is_payload_overridden);
    }
}

/// Where a payload lies. A later one for the same word takes its place if there is `room`.
#[derive(Clone, Copy)]
struct PayloadPlace {
    start: usize,
    len: u32,
    room: u32,
}

/// The texts and payloads that changes refer to.
#[derive(Clone, Default)]
pub(crate) struct Texts {
    text: String,
    payloads: Vec<u8>,
    payload_places: Vec<PayloadPlace>,
}

impl Texts {
    /// About what the index takes for them: each word twice, and each payload once.
    pub fn stored_bytes(&self) -> u64 {
        2 * self.text.len() as u64 + self.payloads.len() as u64
    }

    #[inline]
    pub fn label(&self, change: &Change) -> &str {
        &self.text[change.start.get()..][..change.len.into()]
    }

    #[inline]
    fn label_bytes(&self, change: &Change) -> &[u8] {
        &self.text.as_bytes()[change.start.get()..][..change.len.into()]
    }

    #[inline]
    pub fn key(&self, change: &Change) -> &str {
        &self.text[change.start.get()..][..change.key_len.into()]
    }

    #[inline]
    pub fn word(&self, change: &Change) -> &str {
        let label = self.label(change);
        &label[label::word_start(label.len(), change.key_len.into())..]
    }

    /// The payload that the change brings.
    #[inline]
    pub fn payload(&self, change: &Change) -> Option<&[u8]> {
        let place = self.payload_places.get(change.payload as usize)?;
        Some(&self.payloads[place.start..][..place.len as usize])
    }

    /// Stores a payload, if it can in the place of the one at index `replaced`. Returns its index.
    fn store_payload(&mut self, bytes: &[u8], replaced: u32) -> u32 {
        let (start, len) = (self.payloads.len(), bytes.len() as u32);
        match self.payload_places.get_mut(replaced as usize) {
            Some(place) if len <= place.room => {
                self.payloads[place.start..][..bytes.len()].copy_from_slice(bytes);
                place.len = len;
            }
            Some(place) => {
                self.payloads.extend_from_slice(bytes);
                *place = PayloadPlace {
                    start,
                    len,
                    room: len,
                };
            }
            None => {
                self.payloads.extend_from_slice(bytes);
                self.payload_places.push(PayloadPlace {
                    start,
                    len,
                    room: len,
                });
                return self.payload_places.len() as u32 - 1;
            }
        }
        replaced
    }

    /// Folds a later change to the same word into `first`. Returns whether a payload gave way.
    #[inline]
    pub fn repeat(&mut self, first: &mut Change, later: Values<'_>) -> bool {
        let Values {
            action,
            frequency,
            payload,
            no_suggest,
        } = later;
        let adds_up = (first.action, action) == (Action::Put, Action::Put);
        first.no_suggest = no_suggest && (first.no_suggest || !adds_up);
        let earlier = if adds_up { first.frequency } else { 0 };
        (first.action, first.frequency) = (action, earlier.saturating_add(frequency));
        if adds_up && payload.is_none() {
            return false;
        }
        let gives_way = self.payload(first).is_some_and(|old| Some(old) != payload);
        first.payload = payload.map_or(NONE, |bytes| self.store_payload(bytes, first.payload));
        gives_way
    }

    /// As [`Texts::repeat`], for a change that is stored here.
    pub fn absorb(&mut self, first: &mut Change, later: Change) -> bool {
        let payload = self.payload(&later).map(<[u8]>::to_vec);
        let values = Values {
            action: later.action,
            frequency: later.frequency,
            payload: payload.as_deref(),
            no_suggest: later.no_suggest,
        };
        self.repeat(first, values)
    }

    /// A change to the entry with this label.
    #[inline]
    pub fn change(&mut self, label: &str, values: Values<'_>) -> Change {
        let Values {
            action,
            frequency,
            payload,
            no_suggest,
        } = values;
        let start = Start::new(self.text.len());
        self.text.push_str(label);
        let payload = payload.map_or(NONE, |bytes| self.store_payload(bytes, NONE));
        Change {
            frequency,
            start,
            payload,
            len: label.len() as u16,
            key_len: label::key_len(label.as_bytes()) as u16,
            action,
            no_suggest,
            id: NONE,
            before: Action::Remove,
            had_payload: false,
            keeps_payload: false,
            shared_sides: Sides::NONE,
        }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Changes {
    pub texts: Texts,
    pub list: Vec<Change>,
}

impl Changes {
    /// Adds a change to a checked word, which stands for its own label until [`Changes::label`].
    #[inline]
    pub fn push(&mut self, word: &str, values: Values<'_>) -> Result<()> {
        if self.list.len() >= NONE as usize {
            return Err(Error::Full);
        }
        self.list.push(self.texts.change(word, values));
        Ok(())
    }

    /// Gives each word its label. Most words are their own.
    pub fn label(&mut self, folding: Folding) {
        let mut label = String::new();
        for change in &mut self.list {
            label.clear();
            let key_len = label::append(folding, self.texts.label(change), &mut label);
            if key_len < label.len() {
                (change.start, change.len, change.key_len) = (
                    Start::new(self.texts.text.len()),
                    label.len() as u16,
                    key_len as u16,
                );
                self.texts.text.push_str(&label);
            }
        }
    }

    /// Orders the changes by label, and merges those with the same one.
    pub fn sort(&mut self, repeats: &mut Repeats) {
        let Self { texts, list } = self;
        let mut order: Vec<(u64, u32)> = (0..list.len() as u32).map(|index| (0, index)).collect();
        sort_from(&mut order, 0, &|index| {
            texts.label_bytes(&list[index as usize])
        });
        // A quarter of the size, before there are two copies of the list.
        let indexes: Box<[u32]> = order.iter().map(|&(_, index)| index).collect();
        drop(order);
        let mut sorted: Vec<Change> = Vec::with_capacity(list.len());
        for change in indexes.iter().map(|&index| list[index as usize]) {
            match sorted.last_mut() {
                Some(last) if texts.label_bytes(last) == texts.label_bytes(&change) => {
                    repeats.note(texts.absorb(last, change));
                }
                _ => sorted.push(change),
            }
        }
        *list = sorted;
    }
}

/// Sorts indexes whose texts agree in their first `depth` bytes, eight bytes at a time, so that
/// comparisons do not chase pointers. Equal texts keep their order.
fn sort_from<'a>(order: &mut [(u64, u32)], depth: usize, text: &impl Fn(u32) -> &'a [u8]) {
    // The limit on depth bounds the stack.
    if order.len() <= 4 || depth >= 256 {
        return order.sort_by_key(|&(_, index)| text(index));
    }
    for (bytes, index) in order.iter_mut() {
        *bytes = leading_bytes(text(*index).get(depth..).unwrap_or_default());
    }
    order.sort_by_key(|&(bytes, _)| bytes);
    for run in order.chunk_by_mut(|a, b| a.0 == b.0) {
        // No label ends in a NUL or has two, so texts that give only zeros have ended.
        if run.len() > 1 && run[0].0 != 0 {
            sort_from(run, depth + 8, text);
        }
    }
}
