//! From a stored word block to its slots.

use super::{
    FREQUENCY_LOAD, Form, HAS_PAYLOAD, KEY_IS_SPELLING, LEAD_BYTES, MAX_INLINE_BYTES, NO_SUGGEST,
    PLACE_BYTES, SLOTS, STEP, WordTable, end_of_slots,
};
use crate::logic::text::alphabet::Alphabet;
use crate::store::blocks::codec::{Decoded, shared_bytes};
use crate::store::blocks::word_block::{BlockReader, Key, RawRecord, WORDS_PER_BLOCK};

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
        let mut outside = end_of_slots(slots, slot_bytes);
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
            alphabet: Alphabet::ONLY_ASCII,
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
