//! A node of the order tree: a B+ tree of entries by label, for look-up, iteration and completion.

use std::cmp::Reverse;
use std::sync::OnceLock;

use super::codec::{Decoded, Input, Malformed, ensure, put_bytes, put_varint};
use super::outline::{KeyOutline, Outline};
use crate::logic::cpu::{prefetch, prefetch_all};
use crate::logic::distance::prefix::Letters;
use crate::logic::text::bytes::shared_prefix;
use crate::logic::text::label;

/// Far above what any index needs. A free block starts with a larger byte.
const MAX_LEVEL: u8 = 63;
/// Added to the level of a node in the tree of word starts.
const OF_WORD_STARTS: u8 = MAX_LEVEL + 1;
const HIDDEN: u64 = 1;
const HAS_PAYLOAD: u64 = 2;
const NO_SUGGEST: u64 = 4;
/// A marker has no payload, so the two together say that the flags follow in a number of their own.
const FLAGS_FOLLOW: u64 = HIDDEN | HAS_PAYLOAD;

/// Which tree a node is part of. Both lie in one table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Tree {
    /// The order tree, with each entry and marker under its label.
    #[default]
    Entries,
    /// Each entry again, under its key from each later word on.
    WordStarts,
}

/// In a leaf, an entry. Above, a child: the first label below it, and the best visible entry
/// and the letters there, which let completion pass over subtrees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Item<'a> {
    pub label: &'a str,
    /// The entry's id, or the child's block.
    pub number: u32,
    pub word: &'a str,
    pub frequency: u64,
    /// For a child, that every entry below it is.
    pub hidden: bool,
    pub has_payload: bool,
    pub no_suggest: bool,
    /// Empty in a leaf.
    pub letters: Letters,
}

impl<'a> Item<'a> {
    /// The least comes first among matches at one distance.
    #[inline]
    pub fn rank(&self) -> (Reverse<u64>, &'a str) {
        (Reverse(self.frequency), self.word)
    }
}

#[derive(Clone, Copy)]
struct Place {
    frequency: u64,
    number: u32,
    label_start: u32,
    word_start: u32,
    label_len: u16,
    word_len: u16,
    hidden: bool,
    has_payload: bool,
    no_suggest: bool,
}

/// All that completion needs to pass over most labels.
#[derive(Clone, Copy)]
pub(crate) struct Fork {
    /// In bytes.
    pub offset: u16,
    pub class_number: u8,
}

#[derive(Default)]
pub(crate) struct Node {
    /// 0 for a leaf.
    pub level: u8,
    pub tree: Tree,
    text: String,
    places: Vec<Place>,
    /// For each label, the character at which it parts from the one before. Only in a decoded node.
    forks: Vec<Fork>,
    /// Empty in a leaf.
    letters: Vec<Letters>,
    outline: OnceLock<Outline>,
}

impl Node {
    pub fn new(tree: Tree, level: u8) -> Self {
        Self {
            level,
            tree,
            ..Self::default()
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.places.len()
    }

    pub fn heap_bytes(&self) -> usize {
        size_of::<Self>()
            + self.text.capacity()
            + self.places.capacity() * size_of::<Place>()
            + self.forks.capacity() * size_of::<Fork>()
            + self.letters.capacity() * size_of::<Letters>()
            // The cache charges a block once, so the outline counts before it is made.
            + usize::from(self.level == 0) * self.len() * size_of::<KeyOutline>()
    }

    #[inline]
    fn text_at(&self, start: u32, len: u16) -> &str {
        self.text
            .get(start as usize..start as usize + usize::from(len))
            .unwrap_or_default()
    }

    #[inline]
    pub fn label(&self, index: usize) -> &str {
        let place = &self.places[index];
        self.text_at(place.label_start, place.label_len)
    }

    #[inline]
    pub fn item(&self, index: usize) -> Item<'_> {
        let Place {
            frequency,
            number,
            word_start,
            word_len,
            hidden,
            has_payload,
            no_suggest,
            ..
        } = self.places[index];
        Item {
            label: self.label(index),
            number,
            word: self.text_at(word_start, word_len),
            frequency,
            hidden,
            has_payload,
            no_suggest,
            letters: self.letters.get(index).copied().unwrap_or_default(),
        }
    }

    /// The letters below the child at `index`.
    #[inline]
    pub fn letters(&self, index: usize) -> &Letters {
        &self.letters[index]
    }

    #[inline]
    pub fn prefetch(&self) {
        prefetch_all(&self.forks);
        prefetch_all(&self.places);
        prefetch_all(&self.text.as_bytes()[..self.text.len().min(1024)]);
    }

    pub fn items(&self) -> impl Iterator<Item = Item<'_>> {
        (0..self.len()).map(|index| self.item(index))
    }

    #[inline]
    pub fn forks(&self) -> &[Fork] {
        &self.forks
    }

    /// The outline of a decoded leaf. Few searches need it, so it is made on first use.
    #[inline]
    pub fn outline(&self) -> &Outline {
        self.outline.get_or_init(|| {
            let items = self.places.iter().zip(&self.forks).enumerate();
            Outline::new(
                items.map(|(index, (place, fork))| {
                    (self.label(index), place.label_start, fork.offset)
                }),
            )
        })
    }

    /// In a leaf, the labels end to end.
    #[inline]
    pub fn text(&self) -> &[u8] {
        self.text.as_bytes()
    }

    /// Asks for what [`Node::item`] reads first.
    #[inline]
    pub fn prefetch_item(&self, index: usize) {
        prefetch(self.places.as_ptr().wrapping_add(index));
    }

    /// The block of the child at `index`.
    #[inline]
    pub fn number(&self, index: usize) -> u32 {
        self.places[index].number
    }

    /// The last item whose label is not after `label`.
    #[inline]
    pub fn position(&self, label: &str) -> Option<usize> {
        let bytes = |place: &Place| self.text_at(place.label_start, place.label_len);
        self.places
            .partition_point(|place| bytes(place) <= label)
            .checked_sub(1)
    }

    /// The visible item in `range` that ranks first.
    #[inline]
    pub fn best_in(&self, range: std::ops::Range<usize>) -> Option<usize> {
        let word = |place: &Place| {
            &self.text.as_bytes()[place.word_start as usize..][..place.word_len.into()]
        };
        let visible = range
            .clone()
            .zip(&self.places[range])
            .filter(|(_, place)| !place.hidden);
        let best = visible.min_by(|(_, a), (_, b)| {
            b.frequency
                .cmp(&a.frequency)
                .then_with(|| word(a).cmp(word(b)))
        });
        best.map(|(index, _)| index)
    }

    /// The item by which a parent refers to the first `len` > 0 items, stored as block `number`.
    pub fn summary(&self, len: usize, number: u32) -> Item<'_> {
        let best = self.best_in(0..len).map(|index| self.item(index));
        let (word, frequency) = best.map_or(("", 0), |best| (best.word, best.frequency));
        let mut letters = Letters::default();
        for index in 0..len {
            match self.letters.get(index) {
                Some(below) => letters.add_all(below),
                None => letters.add_key(label::key(self.label(index)).chars()),
            }
        }
        Item {
            letters,
            label: self.label(0),
            number,
            word,
            frequency,
            hidden: best.is_none(),
            has_payload: false,
            no_suggest: false,
        }
    }

    /// Appends an item whose label is after all the others. In a leaf, its word ends its label.
    #[inline]
    pub fn push(&mut self, item: Item<'_>) {
        let label_start = self.text.len() as u32;
        self.text.push_str(item.label);
        if self.level > 0 {
            self.text.push_str(item.word);
            self.letters.push(item.letters);
        }
        self.places.push(Place {
            frequency: item.frequency,
            number: item.number,
            label_start,
            word_start: (self.text.len() - item.word.len()) as u32,
            label_len: item.label.len() as u16,
            word_len: item.word.len() as u16,
            hidden: item.hidden,
            has_payload: item.has_payload,
            no_suggest: item.no_suggest,
        });
    }

    /// Drops the first `len` items.
    pub fn drop_first(&mut self, len: usize) {
        let cut = self
            .places
            .get(len)
            .map_or(self.text.len() as u32, |place| place.label_start);
        self.text.drain(..cut as usize);
        self.places.drain(..len);
        self.letters.drain(..len.min(self.letters.len()));
        for place in &mut self.places {
            place.label_start -= cut;
            place.word_start -= cut;
        }
    }

    /// Writes the first `len` items as a node.
    pub fn encode(&self, len: usize, out: &mut Vec<u8>) {
        out.push(self.level | (OF_WORD_STARTS * u8::from(self.tree == Tree::WordStarts)));
        put_varint(out, len as u64);
        let (mut previous, mut previous_label) = (0, &[][..]);
        for (index, place) in self.places.iter().enumerate().take(len) {
            let label =
                &self.text.as_bytes()[place.label_start as usize..][..place.label_len.into()];
            let shared = shared_prefix(std::mem::replace(&mut previous_label, label), label);
            put_varint(out, shared as u64);
            put_bytes(out, &label[shared..]);
            let step =
                i64::from(place.number) - std::mem::replace(&mut previous, place.number.into());
            let step = ((step << 1) ^ (step >> 63)).cast_unsigned();
            let flags =
                (HIDDEN * u64::from(place.hidden)) | (HAS_PAYLOAD * u64::from(place.has_payload));
            if place.no_suggest {
                put_varint(out, step << 2 | FLAGS_FOLLOW);
                put_varint(out, flags | NO_SUGGEST);
            } else {
                put_varint(out, step << 2 | flags);
            }
            put_varint(out, place.frequency);
            if let Some(letters) = self.letters.get(index) {
                out.extend(letters.0.iter().flat_map(|classes| classes.to_le_bytes()));
                put_bytes(
                    out,
                    self.text_at(place.word_start, place.word_len).as_bytes(),
                );
            }
        }
    }

    pub fn decode(body: &[u8]) -> Decoded<Self> {
        let mut input = Input(body);
        let (level, len) = (input.byte()?, usize::from(input.number::<u8>()?));
        let (tree, level) = match level.checked_sub(OF_WORD_STARTS) {
            Some(level) => (Tree::WordStarts, level),
            None => (Tree::Entries, level),
        };
        ensure(level <= MAX_LEVEL && len > 0)?;
        let (mut places, mut forks) = (Vec::with_capacity(len), Vec::with_capacity(len));
        let mut letters = Vec::with_capacity(if level > 0 { len } else { 0 });
        let mut text = Vec::with_capacity(2 * body.len());
        let (mut previous, mut number) = (0..0, 0u32);
        for _ in 0..len {
            let (kept, rest) = (input.number::<u16>()?, input.bytes()?);
            let earlier = text
                .get(previous.clone())
                .and_then(|label: &[u8]| label.get(kept.into()..))
                .ok_or(Malformed)?;
            // Labels ascend, and share all that they can.
            ensure(rest.first() > earlier.first())?;
            let start = text.len();
            text.extend_from_within(previous.start..previous.start + usize::from(kept));
            text.extend_from_slice(rest);
            previous = start..text.len();
            let packed = input.varint()?;
            let step = (packed >> 3).cast_signed() ^ -(packed >> 2 & 1).cast_signed();
            number = u32::try_from(i64::from(number) + step).map_err(|_| Malformed)?;
            let mut flags = packed & FLAGS_FOLLOW;
            if flags == FLAGS_FOLLOW {
                flags = input.varint()?;
                ensure(flags & !HAS_PAYLOAD == NO_SUGGEST)?;
            }
            let frequency = input.varint()?;
            let word_start = if level > 0 {
                let mut below = Letters::default();
                for classes in &mut below.0 {
                    *classes = input.u32()?;
                }
                letters.push(below);
                text.extend_from_slice(input.bytes()?);
                previous.end
            } else {
                start + label::word_start(previous.len(), label::key_len(&text[start..]))
            };
            forks.push(Fork {
                offset: kept,
                class_number: 0,
            });
            places.push(Place {
                frequency,
                number,
                label_start: start as u32,
                word_start: word_start as u32,
                label_len: u16::try_from(previous.len()).map_err(|_| Malformed)?,
                word_len: (text.len() - word_start) as u16,
                hidden: flags & HIDDEN != 0,
                has_payload: flags & HAS_PAYLOAD != 0,
                no_suggest: flags & NO_SUGGEST != 0,
            });
        }
        text.shrink_to_fit();
        let text = String::from_utf8(text).map_err(|_| Malformed)?;
        let is_whole = |place: &Place| {
            [place.label_start, place.word_start]
                .iter()
                .all(|&at| text.is_char_boundary(at as usize))
        };
        ensure(input.0.is_empty() && places.iter().all(is_whole))?;
        for (fork, place) in forks.iter_mut().zip(&places) {
            let label = &text[place.label_start as usize..];
            while !label.is_char_boundary(fork.offset.into()) {
                fork.offset -= 1;
            }
            fork.class_number = label[fork.offset.into()..]
                .chars()
                .next()
                .map_or(0, Letters::class_number);
        }
        Ok(Self {
            level,
            tree,
            text,
            places,
            forks,
            letters,
            outline: OnceLock::new(),
        })
    }
}
