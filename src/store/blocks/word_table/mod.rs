//! A word block as the cache keeps it: 32 slots of one width, so that a word is one memory access away.
//!
//! The slots are as wide as this block's words need. With `cat` (frequency 9) and `horse` (300),
//! each has 2 bytes of frequency, a form, a length and 5 bytes of text. A word that is too long, or whose
//! key is another text, lies after the slots, and its slot says where.

mod decoding;
mod narrowing;

use std::sync::Arc;

use super::word_block::WORDS_PER_BLOCK;
use crate::logic::cpu::{prefetch, prefetch_all};
use crate::logic::distance::bit_parallel::CodePoints;
use crate::logic::distance::prefix::Letters;
use crate::logic::text::alphabet::Alphabet;

const SLOTS: usize = WORDS_PER_BLOCK as usize;
/// The form and the length.
const LEAD_BYTES: usize = 2;
/// A frequency is read by one load of the bytes that end with it, so the block starts with as many.
const FREQUENCY_LOAD: usize = size_of::<u64>();
/// A spelling of up to this many bytes lies in its slot.
const MAX_INLINE_BYTES: usize = 3 * STEP;
/// Texts are copied this many bytes at a time, which needs no call. The next slot overwrites the excess.
const STEP: usize = 16;
/// Where the texts of a word outside its slot start, and the lengths of its key and spelling.
const PLACE_BYTES: usize = 8;
/// This many bytes can be read from the start of any slot's text, whatever its length.
pub(crate) const WINDOW_BYTES: usize = 16;

/// The form, and the flags above it.
const FORM_MASK: u8 = 0b11;
const NO_SUGGEST: u8 = 1 << 5;
const KEY_IS_SPELLING: u8 = 1 << 6;
const HAS_PAYLOAD: u8 = 1 << 7;

/// Where a slot's text is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    /// Free or hidden: no posting leads here.
    Vacant = 0,
    /// In the slot, and the same as the key but for ASCII case.
    Ascii = 1,
    /// The same, but not all ASCII. It is in the table's alphabet if there is one, or else UTF-8.
    Unicode = 2,
    /// Key and spelling are after the slots.
    Outside = 3,
}

/// Room for the text of a slot as UTF-8.
pub(crate) struct TextRoom([u8; MAX_INLINE_BYTES]);

impl Default for TextRoom {
    #[inline(always)]
    fn default() -> Self {
        Self([0; _])
    }
}

/// Where the texts outside the slots start. The gap before lets any slot's window be read.
fn end_of_slots(slots: usize, slot_bytes: usize) -> usize {
    FREQUENCY_LOAD + slots * slot_bytes + LEAD_BYTES + WINDOW_BYTES
}

/// Its texts are not known to be UTF-8. Checking only those of matches is much cheaper.
#[derive(Clone)]
pub(crate) struct WordTable {
    bytes: Arc<[u8]>,
    slot_bytes: u8,
    frequency_bytes: u8,
    alphabet: Alphabet,
}

impl WordTable {
    pub fn heap_bytes(&self) -> usize {
        self.bytes.len()
    }

    /// The letters of all its keys. Their classes do not tell ASCII's cases apart.
    pub fn letters(&self) -> Letters {
        let (mut letters, mut room) = (Letters::default(), TextRoom::default());
        for slot in self.slots().filter(|slot| slot.form() != Form::Vacant) {
            letters.add_key(CodePoints(slot.texts(&mut room).0).filter_map(char::from_u32));
        }
        letters
    }

    fn slots(&self) -> impl Iterator<Item = Slot<'_>> {
        (0..WORDS_PER_BLOCK).map(|id| self.slot(id))
    }

    /// Where the load of an entry's frequency starts.
    #[inline(always)]
    fn place(&self, id: u32) -> usize {
        (id % WORDS_PER_BLOCK) as usize * usize::from(self.slot_bytes)
    }

    #[inline(always)]
    pub fn prefetch(&self, id: u32) {
        let first = self.bytes.as_ptr().wrapping_add(self.place(id));
        prefetch(first);
        prefetch(first.wrapping_add(FREQUENCY_LOAD + LEAD_BYTES + STEP - 1));
    }

    #[inline(always)]
    pub fn slot(&self, id: u32) -> Slot<'_> {
        let place = self.place(id);
        let bytes = self.bytes.get(place..place + size_of::<SlotBytes>());
        Slot {
            table: self,
            place,
            bytes: bytes.and_then(<[u8]>::first_chunk).unwrap_or(&[0; _]),
        }
    }
}

type SlotBytes = [u8; FREQUENCY_LOAD + LEAD_BYTES + WINDOW_BYTES];

/// One entry of a [`WordTable`].
#[derive(Clone, Copy)]
pub(crate) struct Slot<'a> {
    table: &'a WordTable,
    place: usize,
    bytes: &'a SlotBytes,
}

impl<'a> Slot<'a> {
    #[inline(always)]
    fn flags(self) -> u8 {
        self.bytes[FREQUENCY_LOAD]
    }

    #[inline(always)]
    pub fn form(self) -> Form {
        match self.flags() & FORM_MASK {
            0 => Form::Vacant,
            1 => Form::Ascii,
            2 => Form::Unicode,
            _ => Form::Outside,
        }
    }

    #[inline(always)]
    pub fn has_payload(self) -> bool {
        self.flags() & HAS_PAYLOAD != 0
    }

    #[inline(always)]
    pub fn no_suggest(self) -> bool {
        self.flags() & NO_SUGGEST != 0
    }

    /// The length of a text that is in the slot.
    #[inline(always)]
    pub fn inline_len(self) -> usize {
        self.bytes[FREQUENCY_LOAD + 1].into()
    }

    /// Whether its text is in the slot, as up to `len` characters of one byte each in `alphabet`.
    #[inline(always)]
    pub fn is_narrow_within(self, alphabet: Alphabet, len: usize) -> bool {
        let is_alike = self.is_narrowed() & (self.table.alphabet == alphabet);
        ((self.form() == Form::Ascii) | is_alike) & (self.inline_len() <= len)
    }

    #[inline(always)]
    fn is_narrowed(self) -> bool {
        (self.form() == Form::Unicode) & (self.table.alphabet != Alphabet::ONLY_ASCII)
    }

    /// The length of the spelling, if all of it is in [`Slot::window`] as UTF-8.
    #[inline(always)]
    pub fn len_in_window(self) -> Option<usize> {
        let is_plain = self.form() != Form::Outside && !self.is_narrowed();
        Some(self.inline_len()).filter(|&len| is_plain && len <= WINDOW_BYTES)
    }

    /// The start of a text that is in the slot, and whatever follows it.
    #[inline(always)]
    pub fn window(self) -> &'a [u8; WINDOW_BYTES] {
        self.bytes.last_chunk().unwrap_or(&[0; _])
    }

    #[inline(always)]
    pub fn frequency(self) -> u64 {
        let eight = self
            .bytes
            .first_chunk()
            .map_or(0, |it| u64::from_le_bytes(*it));
        eight >> (u64::BITS - 8 * u32::from(self.table.frequency_bytes))
    }

    /// The key, up to ASCII case, and the spelling, as UTF-8.
    #[inline(always)]
    pub fn texts(self, room: &'a mut TextRoom) -> (&'a [u8], &'a [u8]) {
        let texts = self.kept_texts();
        if !self.is_narrowed() {
            return texts;
        }
        let text = self.table.alphabet.widen(texts.1, &mut room.0);
        (text, text)
    }

    #[inline(always)]
    pub fn prefetch_key(self) {
        prefetch_all(self.kept_texts().0);
    }

    #[inline(always)]
    fn kept_texts(self) -> (&'a [u8], &'a [u8]) {
        let text = |start, len| self.table.bytes.get(start..start + len).unwrap_or_default();
        if self.form() != Form::Outside {
            let text = text(self.place + FREQUENCY_LOAD + LEAD_BYTES, self.inline_len());
            return (text, text);
        }
        let place = self
            .window()
            .first_chunk()
            .map_or(0, |it| u64::from_le_bytes(*it));
        let (start, key_len) = (place as u32 as usize, usize::from((place >> 32) as u16));
        let word = text(start + key_len, (place >> 48) as usize);
        match self.flags() & KEY_IS_SPELLING {
            0 => (text(start, key_len), word),
            _ => (word, word),
        }
    }
}
