//! The stored bytes of the entries by id, 32 to a block.

use super::codec::{Decoded, Input, Malformed, ensure, put_bytes, put_varint};
use super::rows::Rows;
use super::table::Table;
use crate::logic::keys::scheme::Sides;
use crate::logic::text::bytes::shared_prefix;
use crate::types::error::{DamageKind, Result};

pub(crate) const WORDS_PER_BLOCK: u32 = 32;

const FREE: u8 = 0;
const IN_USE: u8 = 1;
/// A byte before the flags of an entry that is never suggested. Flags are odd, so other even
/// bytes are left for later marks.
const NO_SUGGEST: u8 = 2;
const HIDDEN: u8 = 1 << 1;
const HAS_PAYLOAD: u8 = 1 << 2;
/// The key is the spelling, which is ASCII, in small letters.
const KEY_IS_LOWERCASE: u8 = 1 << 3;
const KEY_FOLLOWS: u8 = 1 << 4;
/// Two bits from here say which halves are filed as shared pieces.
const SHARED_SIDES_SHIFT: u32 = 5;
/// The spelling starts as the one before it in the block does, and a byte says for how long.
const REPEATS_A_START: u8 = 1 << 7;

/// How a record has its key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key<T> {
    Spelling,
    AsciiLowercase,
    Other(T),
}

impl<'a> Key<&'a str> {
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
    pub key: Key<&'a str>,
    pub frequency: u64,
    pub hidden: bool,
    pub no_suggest: bool,
    /// The CRC-32 of the payload, if there is one.
    pub payload: Option<u32>,
    pub shared_sides: Sides,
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

/// A record as it lies in its block. Its texts are not checked.
#[derive(Clone, Copy, Default)]
pub(super) struct RawRecord<'a> {
    flags: u8,
    pub no_suggest: bool,
    /// How many bytes of the spelling are those of the one before.
    pub repeated: u8,
    /// The payload's checksum or, for a free id, the one freed before it.
    number: u32,
    ending_len: u16,
    /// The rest of the spelling, and of the block.
    from_ending: &'a [u8],
    own_key: &'a [u8],
    pub frequency: u64,
}

impl<'a> RawRecord<'a> {
    #[inline(always)]
    pub fn decode(input: &mut Input<'a>) -> Decoded<Self> {
        let mut record = Self {
            flags: input.byte()?,
            ..Self::default()
        };
        if record.flags & IN_USE == 0 {
            if record.is_free() {
                record.number = input.u32()?;
                return Ok(record);
            }
            ensure(record.flags == NO_SUGGEST)?;
            (record.no_suggest, record.flags) = (true, input.byte()?);
            ensure(record.is_visible())?;
        }
        if record.flags & REPEATS_A_START != 0 {
            record.repeated = input.byte()?;
        }
        record.ending_len = input.number()?;
        record.from_ending = input.0;
        input.take(record.ending_len.into())?;
        if record.flags & KEY_FOLLOWS != 0 {
            ensure(record.flags & KEY_IS_LOWERCASE == 0)?;
            record.own_key = input.bytes()?;
        }
        record.frequency = input.varint()?;
        if record.has_payload() {
            record.number = input.u32()?;
        }
        ensure((1..=u16::MAX.into()).contains(&record.word_len())).map(|()| record)
    }

    #[inline(always)]
    pub fn word_len(&self) -> usize {
        usize::from(self.repeated) + usize::from(self.ending_len)
    }

    /// The rest of the spelling.
    #[inline(always)]
    pub fn ending(&self) -> &'a [u8] {
        &self.from_ending[..self.ending_len.into()]
    }

    /// `N` bytes that start with all of that, if it can be had so.
    #[inline(always)]
    pub fn ending_and_more<const N: usize>(&self) -> Option<&'a [u8; N]> {
        (self.from_ending.first_chunk()).filter(|_| usize::from(self.ending_len) <= N)
    }

    #[inline(always)]
    pub fn is_free(&self) -> bool {
        self.flags == FREE
    }

    /// Whether it is an entry, and so neither free nor a marker.
    #[inline(always)]
    pub fn is_visible(&self) -> bool {
        self.flags & (IN_USE | HIDDEN) == IN_USE
    }

    #[inline(always)]
    pub fn has_payload(&self) -> bool {
        self.flags & HAS_PAYLOAD != 0
    }

    #[inline(always)]
    pub fn key(&self) -> Key<&'a [u8]> {
        match self.flags & (KEY_IS_LOWERCASE | KEY_FOLLOWS) {
            0 => Key::Spelling,
            KEY_IS_LOWERCASE => Key::AsciiLowercase,
            _ => Key::Other(self.own_key),
        }
    }
}

/// Writes a block, record by record in order of id.
#[derive(Default)]
pub(crate) struct BlockWriter {
    bytes: Vec<u8>,
    /// The last spelling, unless every one is to be written whole.
    previous: Option<Vec<u8>>,
}

impl BlockWriter {
    pub fn new(shortens_spellings: bool) -> Self {
        Self {
            bytes: Vec::new(),
            previous: shortens_spellings.then(Vec::new),
        }
    }

    /// Starts a block, for the commit after `generation`.
    pub fn start(&mut self, generation: u64) {
        self.bytes.clear();
        self.previous.iter_mut().for_each(Vec::clear);
        put_varint(&mut self.bytes, generation);
    }

    #[inline]
    pub fn push(&mut self, record: &Record<'_>) {
        let out = &mut self.bytes;
        let record = match record {
            Record::Free { freed_before } => {
                out.push(FREE);
                return out.extend(freed_before.to_le_bytes());
            }
            Record::Word(record) => record,
        };
        let word = record.word.as_bytes();
        let repeated = self.previous.as_mut().map_or(0, |previous| {
            let repeated = shared_prefix(previous, word).min(u8::MAX.into());
            word.clone_into(previous);
            repeated
        });
        let key_form = match record.key {
            Key::Spelling => 0,
            Key::AsciiLowercase => KEY_IS_LOWERCASE,
            Key::Other(_) => KEY_FOLLOWS,
        };
        out.extend(record.no_suggest.then_some(NO_SUGGEST));
        out.push(
            IN_USE
                | key_form
                | (HIDDEN * u8::from(record.hidden))
                | (HAS_PAYLOAD * u8::from(record.payload.is_some()))
                | record.shared_sides.0 << SHARED_SIDES_SHIFT
                | (REPEATS_A_START * u8::from(repeated > 0)),
        );
        out.extend((repeated > 0).then_some(repeated as u8));
        put_bytes(out, &word[repeated..]);
        if let Key::Other(key) = record.key {
            put_bytes(out, key.as_bytes());
        }
        put_varint(out, record.frequency);
        if let Some(checksum) = record.payload {
            out.extend(checksum.to_le_bytes());
        }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }
}

/// Reads a block, record by record.
pub(crate) struct BlockReader<'a> {
    /// The generation that the block's writer started from, by which salvage tells copies apart.
    pub generation: u64,
    input: Input<'a>,
    records_read: u32,
    last_word_len: usize,
    word: Vec<u8>,
}

impl<'a> BlockReader<'a> {
    pub fn new(body: &'a [u8]) -> Decoded<Self> {
        let mut input = Input(body);
        let generation = input.varint()?;
        ensure(!input.0.is_empty())?;
        Ok(Self {
            generation,
            input,
            ..Self::without_records()
        })
    }

    /// In place of a block that does not exist yet.
    pub fn without_records() -> Self {
        Self {
            generation: 0,
            input: Input(&[]),
            records_read: 0,
            last_word_len: 0,
            word: Vec::new(),
        }
    }

    #[inline(always)]
    pub(super) fn next_raw(&mut self) -> Decoded<Option<RawRecord<'a>>> {
        if self.input.0.is_empty() {
            return Ok(None);
        }
        self.records_read += 1;
        ensure(self.records_read <= WORDS_PER_BLOCK)?;
        let record = RawRecord::decode(&mut self.input)?;
        ensure(usize::from(record.repeated) <= self.last_word_len)?;
        if !record.is_free() {
            self.last_word_len = record.word_len();
        }
        Ok(Some(record))
    }

    #[inline]
    pub fn next_record(&mut self) -> Decoded<Option<Record<'_>>> {
        let Some(raw) = self.next_raw()? else {
            return Ok(None);
        };
        if raw.is_free() {
            let freed_before = raw.number;
            return Ok(Some(Record::Free { freed_before }));
        }
        self.word.truncate(raw.repeated.into());
        self.word.extend_from_slice(raw.ending());
        let text = |bytes| str::from_utf8(bytes).map_err(|_| Malformed);
        Ok(Some(Record::Word(WordRecord {
            word: text(&self.word)?,
            key: match raw.key() {
                Key::Spelling => Key::Spelling,
                Key::AsciiLowercase => {
                    ensure(self.word.is_ascii()).map(|()| Key::AsciiLowercase)?
                }
                Key::Other(key) => Key::Other(text(key)?),
            },
            frequency: raw.frequency,
            hidden: !raw.is_visible(),
            no_suggest: raw.no_suggest,
            payload: raw.has_payload().then_some(raw.number),
            shared_sides: Sides(raw.flags >> SHARED_SIDES_SHIFT & Sides::BOTH.0),
        })))
    }
}

/// Calls `visit` with each record and its place in the block. Returns the block's generation.
#[inline]
pub(crate) fn read_records(body: &[u8], mut visit: impl FnMut(u32, Record<'_>)) -> Decoded<u64> {
    let (mut reader, mut place) = (BlockReader::new(body)?, 0);
    while let Some(record) = reader.next_record()? {
        visit(place, record);
        place += 1;
    }
    Ok(reader.generation)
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
