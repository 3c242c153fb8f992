//! A word block as the cache keeps it: 32 slots of one width, so that a word is one memory access away.
//!
//! The slots are as wide as this block's words need. With `cat` (frequency 9) and `horse` (300),
//! each has 2 bytes of frequency, a form, a length and 5 bytes of text. A word that is too long, or whose
//! key is another text, lies after the slots, and its slot says where.

use std::sync::Arc;

use super::codec::{Decoded, shared_bytes};
use super::word_block::{BlockReader, Key, RawRecord, WORDS_PER_BLOCK};
use crate::logic::cpu::prefetch;
use crate::logic::distance::bit_parallel::CodePoints;
use crate::logic::distance::prefix::Letters;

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
    /// In the slot, and the same as the key.
    Unicode = 2,
    /// Key and spelling are after the slots.
    Outside = 3,
}

#[inline(always)]
fn is_inline(record: &RawRecord<'_>) -> bool {
    record.word_len() <= MAX_INLINE_BYTES && !matches!(record.key(), Key::Other(_))
}

/// The length of the key, unless the spelling can stand for it.
fn own_key_len(record: &RawRecord<'_>) -> usize {
    match record.key() {
        Key::Other(key) => key.len(),
        Key::Spelling => 0,
        Key::AsciiLowercase => record.word_len(),
    }
}

/// As much of the last record's spelling as the next can repeat, and room for one more step.
struct Spelling([u8; u8::MAX as usize + STEP]);

impl Default for Spelling {
    fn default() -> Self {
        Self([0; _])
    }
}

impl Spelling {
    #[inline(always)]
    fn advance(&mut self, record: &RawRecord<'_>) {
        let (rest, ending) = (&mut self.0[record.repeated.into()..], record.ending());
        match record.ending_and_more::<STEP>() {
            Some(step) => rest[..STEP].copy_from_slice(step),
            None => {
                let len = ending.len().min(rest.len());
                rest[..len].copy_from_slice(&ending[..len]);
            }
        }
    }
}

/// Its texts are not known to be UTF-8. Checking only those of matches is much cheaper.
#[derive(Clone)]
pub(crate) struct WordTable {
    bytes: Arc<[u8]>,
    slot_bytes: u8,
    frequency_bytes: u8,
}

impl WordTable {
    pub fn decode(body: &[u8]) -> Decoded<Self> {
        let (mut reader, mut records) = (BlockReader::new(body)?, [RawRecord::default(); SLOTS]);
        let mut len = 0;
        while let (Some(record), Some(place)) = (reader.next_raw()?, records.get_mut(len)) {
            *place = record;
            len += 1;
        }
        Ok(Self::of(&records[..len], SLOTS, Spelling::default()))
    }

    /// A table with one slot, that of `id`, which it gives for any id.
    pub fn decode_one(body: &[u8], id: u32) -> Decoded<Self> {
        let (mut reader, mut spelling) = (BlockReader::new(body)?, Spelling::default());
        for _ in 0..id % WORDS_PER_BLOCK {
            spelling.advance(&reader.next_raw()?.unwrap_or_default());
        }
        Ok(Self {
            slot_bytes: 0,
            ..Self::of(reader.next_raw()?.as_slice(), 1, spelling)
        })
    }

    /// A table of so many `slots`, whose first have these records. `spelling` is the one before them.
    fn of(records: &[RawRecord<'_>], slots: usize, mut spelling: Spelling) -> Self {
        let (mut text_bytes, mut outside_bytes, mut frequency_bits) = (0, 0, 1);
        for record in records {
            if is_inline(record) {
                text_bytes = text_bytes.max(record.word_len());
            } else {
                text_bytes = text_bytes.max(PLACE_BYTES);
                outside_bytes += own_key_len(record) + record.word_len();
            }
            frequency_bits |= record.frequency;
        }
        let frequency_bytes = frequency_bits.ilog2() as usize / 8 + 1;
        let slot_bytes = LEAD_BYTES + text_bytes + frequency_bytes;
        let mut outside = FREQUENCY_LOAD + slots * slot_bytes + LEAD_BYTES + WINDOW_BYTES;
        let bytes = shared_bytes(outside + outside_bytes, |bytes| {
            let mut start = FREQUENCY_LOAD;
            for record in records {
                bytes[start - frequency_bytes..][..FREQUENCY_LOAD]
                    .copy_from_slice(&record.frequency.to_le_bytes());
                spelling.advance(record);
                let form = if is_inline(record) {
                    put_inline(
                        &mut bytes[start..],
                        &spelling.0,
                        record.word_len(),
                        text_bytes,
                    )
                } else {
                    let repeated = &spelling.0[..record.repeated.into()];
                    put_outside(bytes, start, repeated, record, &mut outside)
                };
                bytes[start] = (form as u8 * u8::from(record.is_visible()))
                    | (NO_SUGGEST * u8::from(record.no_suggest))
                    | (KEY_IS_SPELLING * u8::from(record.key() == Key::Spelling))
                    | (HAS_PAYLOAD * u8::from(record.has_payload()));
                start += slot_bytes;
            }
            for place in records.len()..slots {
                bytes[FREQUENCY_LOAD + place * slot_bytes] = Form::Vacant as u8;
            }
        });
        Self {
            bytes,
            slot_bytes: slot_bytes as u8,
            frequency_bytes: frequency_bytes as u8,
        }
    }

    pub fn heap_bytes(&self) -> usize {
        self.bytes.len()
    }

    /// The letters of all its keys. Their classes do not tell ASCII's cases apart.
    pub fn letters(&self) -> Letters {
        let mut letters = Letters::default();
        let slots = (0..WORDS_PER_BLOCK).map(|id| self.slot(id));
        for slot in slots.filter(|slot| slot.form() != Form::Vacant) {
            letters.add_key(CodePoints(slot.texts().0).filter_map(char::from_u32));
        }
        letters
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

/// Writes the length and the first `len` bytes of `word` into a slot with room for `text_bytes`.
#[inline(always)]
fn put_inline(slot: &mut [u8], word: &[u8], len: usize, text_bytes: usize) -> Form {
    const HIGH_BITS: u128 = u128::from_le_bytes([0x80; STEP]);
    slot[1] = len as u8;
    let mut high_bits = 0;
    let steps = slot[LEAD_BYTES..]
        .as_chunks_mut::<STEP>()
        .0
        .iter_mut()
        .zip(word.as_chunks().0);
    for (step, (to, from)) in steps.take(text_bytes.div_ceil(STEP)).enumerate() {
        *to = *from;
        let beyond = u128::MAX.unbounded_shl(8 * len.saturating_sub(step * STEP) as u32);
        high_bits |= u128::from_le_bytes(*from) & HIGH_BITS & !beyond;
    }
    if high_bits == 0 {
        Form::Ascii
    } else {
        Form::Unicode
    }
}

/// Writes the key and the spelling at `outside`, which it moves on, and their place into the slot
/// at `start`.
fn put_outside(
    bytes: &mut [u8],
    start: usize,
    repeated: &[u8],
    record: &RawRecord<'_>,
    outside: &mut usize,
) -> Form {
    let (key_len, word_len) = (own_key_len(record), record.word_len());
    let place = *outside as u64 | (key_len as u64) << 32 | (word_len as u64) << 48;
    bytes[start + LEAD_BYTES..][..PLACE_BYTES].copy_from_slice(&place.to_le_bytes());
    let (key, word) = bytes[*outside..][..key_len + word_len].split_at_mut(key_len);
    word[..repeated.len()].copy_from_slice(repeated);
    word[repeated.len()..].copy_from_slice(record.ending());
    match record.key() {
        Key::Other(own) => key.copy_from_slice(own),
        Key::Spelling => {}
        Key::AsciiLowercase => {
            key.copy_from_slice(word);
            key.make_ascii_lowercase();
        }
    }
    *outside += key_len + word_len;
    Form::Outside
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

    #[inline(always)]
    pub fn is_ascii_within(self, len: usize) -> bool {
        (self.form() == Form::Ascii) & (self.inline_len() <= len)
    }

    /// The length of the spelling, if all of it is in [`Slot::window`].
    #[inline(always)]
    pub fn len_in_window(self) -> Option<usize> {
        Some(self.inline_len()).filter(|&len| self.form() != Form::Outside && len <= WINDOW_BYTES)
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

    /// The key, up to ASCII case, and the spelling.
    #[inline(always)]
    pub fn texts(self) -> (&'a [u8], &'a [u8]) {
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
