//! Entries by id, 32 to a block: their bytes, and the form in which a search reads them.

use super::codec::{Decoded, Input, Malformed, ensure, put_bytes, put_varint};
use super::rows::Rows;
use super::table::Table;
use crate::types::error::{DamageKind, Result};

pub(crate) const WORDS_PER_BLOCK: u32 = 32;

const FREE: u8 = 0;
const IN_USE: u8 = 1;
const HIDDEN: u8 = 1 << 1;
const HAS_PAYLOAD: u8 = 1 << 2;
/// The key is the spelling, which is ASCII, in small letters.
const KEY_IS_LOWERCASE: u8 = 1 << 3;
const KEY_FOLLOWS: u8 = 1 << 4;

/// How a record has its key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key<'a> {
    Spelling,
    AsciiLowercase,
    Other(&'a str),
}

impl<'a> Key<'a> {
    #[inline]
    pub fn new(key: &'a str, word: &str) -> Self {
        if key == word {
            Self::Spelling
        } else if key.eq_ignore_ascii_case(word)
            && key
                .bytes()
                .all(|byte| byte.is_ascii() && !byte.is_ascii_uppercase())
        {
            Self::AsciiLowercase
        } else {
            Self::Other(key)
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct WordRecord<'a> {
    pub word: &'a str,
    pub key: Key<'a>,
    pub frequency: u64,
    pub hidden: bool,
    /// The CRC-32 of the payload, if there is one.
    pub payload: Option<u32>,
}

impl WordRecord<'_> {
    pub fn append_key(&self, out: &mut String) {
        let start = out.len();
        out.push_str(if let Key::Other(key) = self.key {
            key
        } else {
            self.word
        });
        if self.key == Key::AsciiLowercase {
            out[start..].make_ascii_lowercase();
        }
    }
}

/// What a block holds for one id.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Record<'a> {
    Free { freed_before: u32 },
    Word(WordRecord<'a>),
}

impl<'a> Record<'a> {
    #[inline]
    pub fn encode(&self, out: &mut Vec<u8>) {
        let record = match self {
            Self::Free { freed_before } => {
                out.push(FREE);
                return out.extend(freed_before.to_le_bytes());
            }
            Self::Word(record) => record,
        };
        let key_form = match record.key {
            Key::Spelling => 0,
            Key::AsciiLowercase => KEY_IS_LOWERCASE,
            Key::Other(_) => KEY_FOLLOWS,
        };
        out.push(
            IN_USE
                | key_form
                | (HIDDEN * u8::from(record.hidden))
                | (HAS_PAYLOAD * u8::from(record.payload.is_some())),
        );
        put_bytes(out, record.word.as_bytes());
        if let Key::Other(key) = record.key {
            put_bytes(out, key.as_bytes());
        }
        put_varint(out, record.frequency);
        if let Some(checksum) = record.payload {
            out.extend(checksum.to_le_bytes());
        }
    }

    #[inline]
    fn decode(input: &mut Input<'a>) -> Decoded<Self> {
        let flags = input.byte()?;
        if flags == FREE {
            return Ok(Self::Free {
                freed_before: input.u32()?,
            });
        }
        let word = input.text()?;
        ensure(flags & IN_USE != 0 && !word.is_empty())?;
        let key = match flags & !(IN_USE | HIDDEN | HAS_PAYLOAD) {
            0 => Key::Spelling,
            KEY_IS_LOWERCASE if word.is_ascii() => Key::AsciiLowercase,
            KEY_FOLLOWS => Key::Other(input.text()?),
            _ => return Err(Malformed),
        };
        let frequency = input.varint()?;
        let payload = if flags & HAS_PAYLOAD == 0 {
            None
        } else {
            Some(input.u32()?)
        };
        Ok(Self::Word(WordRecord {
            word,
            key,
            frequency,
            hidden: flags & HIDDEN != 0,
            payload,
        }))
    }
}

/// Starts a block. Its records follow, in order of id.
pub(crate) fn start_block(generation: u64, out: &mut Vec<u8>) {
    put_varint(out, generation);
}

/// Calls `visit` with each record and its place in the block. Returns the generation that the
/// block's writer started from, by which salvage tells copies of a block apart.
#[inline]
pub(crate) fn read_records<'a>(
    body: &'a [u8],
    mut visit: impl FnMut(u32, Record<'a>),
) -> Decoded<u64> {
    let mut input = Input(body);
    let generation = input.varint()?;
    for place in 0..WORDS_PER_BLOCK {
        visit(place, Record::decode(&mut input)?);
        if input.0.is_empty() {
            return Ok(generation);
        }
    }
    Err(Malformed)
}

/// Reads block `number`, and calls `visit` with each id and its record until one call fails.
pub(crate) fn for_each_record(
    rows: &dyn Rows,
    number: u32,
    mut visit: impl FnMut(u32, Record<'_>) -> Result<()>,
) -> Result<()> {
    // Copied out, so that `visit` may read other rows.
    let body = rows.decode(Table::Words, number, |body| Ok(body.to_vec()))?;
    let mut outcome = Ok(());
    read_records(&body, |place, record| {
        if outcome.is_ok() {
            outcome = visit(number * WORDS_PER_BLOCK + place, record);
        }
    })
    .map_err(|Malformed| Table::Words.damage(number, DamageKind::Malformed))?;
    outcome
}

/// A spelling of up to this many bytes lies in its slot.
pub(crate) const INLINE_BYTES: usize = 21;

/// Where a slot's text is.
#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub(crate) enum Form {
    /// Free or hidden: no posting leads here.
    #[default]
    Vacant,
    /// In the slot, and the same as the key but for ASCII case.
    Ascii,
    /// In the slot, and the same as the key.
    Unicode,
    /// Key and spelling are in the block's overflow.
    Overflow,
}

/// One entry in half a cache line, so that verifying a candidate costs one miss.
#[derive(Clone, Copy, Default)]
#[repr(C, align(32))]
pub(crate) struct Slot {
    pub frequency: u64,
    pub inline: [u8; INLINE_BYTES],
    pub inline_len: u8,
    pub form: Form,
    pub has_payload: bool,
}

/// A word block as the cache keeps it.
#[derive(Default)]
pub(crate) struct WordBlock {
    slots: [Slot; WORDS_PER_BLOCK as usize],
    overflow: String,
}

impl WordBlock {
    pub fn decode(body: &[u8]) -> Decoded<Self> {
        let mut block = Self::default();
        read_records(body, |place, record| match record {
            Record::Word(record) if !record.hidden => block.fill(place, &record),
            _ => {}
        })?;
        block.overflow.shrink_to_fit();
        Ok(block)
    }

    #[inline]
    fn fill(&mut self, place: u32, record: &WordRecord<'_>) {
        let slot = &mut self.slots[place as usize];
        slot.frequency = record.frequency;
        slot.has_payload = record.payload.is_some();
        if let (Some(inline), Key::Spelling | Key::AsciiLowercase) =
            (slot.inline.get_mut(..record.word.len()), record.key)
        {
            inline.copy_from_slice(record.word.as_bytes());
            slot.inline_len = record.word.len() as u8;
            slot.form = if record.word.is_ascii() {
                Form::Ascii
            } else {
                Form::Unicode
            };
            return;
        }
        let key_start = self.overflow.len();
        record.append_key(&mut self.overflow);
        let key_end = self.overflow.len();
        if record.key != Key::Spelling {
            self.overflow.push_str(record.word);
        }
        let word_start = self.overflow.len() - record.word.len();
        let bounds = [key_start, key_end, word_start, self.overflow.len()];
        for (bytes, bound) in slot.inline.as_chunks_mut().0.iter_mut().zip(bounds) {
            *bytes = (bound as u32).to_le_bytes();
        }
        slot.form = Form::Overflow;
    }

    pub fn heap_bytes(&self) -> usize {
        size_of::<Self>() + self.overflow.len()
    }

    #[inline(always)]
    pub fn slot(&self, id: u32) -> &Slot {
        &self.slots[(id % WORDS_PER_BLOCK) as usize]
    }

    /// The key, up to ASCII case, and the spelling in one of this block's slots. Both are UTF-8.
    #[inline(always)]
    pub fn texts<'a>(&'a self, slot: &'a Slot) -> (&'a [u8], &'a [u8]) {
        if slot.form != Form::Overflow {
            let text = slot
                .inline
                .get(..slot.inline_len.into())
                .unwrap_or_default();
            return (text, text);
        }
        let bound = |index: usize| u32::from_le_bytes(slot.inline.as_chunks().0[index]) as usize;
        let text = |index: usize| {
            self.overflow
                .as_bytes()
                .get(bound(index)..bound(index + 1))
                .unwrap_or_default()
        };
        (text(0), text(2))
    }
}
