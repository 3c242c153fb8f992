//! The one record that says what the index is, and how much of everything it has.

use std::time::SystemTime;

use serde::{Deserialize, Serialize};

use super::codec::{Decoded, Input, Malformed, ensure};
use super::postings::encoding::MAX_IDS;
use super::postings::layout::Layout;
use super::rows::Rows;
use super::table::Table;
use crate::logic::keys::scheme::KeyScheme;
use crate::logic::limits::MAX_DISTANCE;
use crate::types::error::{Error, Result};
use crate::types::settings::{Settings, Split};
use crate::types::settings_change::{SettingsChange, scheme_of};

const MAGIC: &[u8; 8] = b"nearword";
/// Stands for "no block" or "no id".
pub(crate) const NONE: u32 = u32::MAX;

/// The switches that have a byte of their own in the record. The others follow it.
const FIRST_SWITCHES: u32 = 0b11;

/// The version of a file's format. An index keeps its own until it is rebuilt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    One = 1,
    Two = 2,
}

impl Format {
    pub const LATEST: Self = Self::Two;
}

fn newer_format(found: u32) -> Error {
    Error::NewerFormat {
        found,
        supported: Format::LATEST as u32,
    }
}

/// Hands out dense numbers. Each freed one holds the number of the one freed before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Numbers {
    /// Every number below this is in use or on the free list.
    pub end: u32,
    pub last_freed: u32,
}

impl Numbers {
    const EMPTY: Self = Self {
        end: 0,
        last_freed: NONE,
    };

    /// A number that was never used.
    pub fn extend(&mut self) -> Result<u32> {
        if self.end >= MAX_IDS {
            return Err(Error::Full);
        }
        self.end += 1;
        Ok(self.end - 1)
    }

    fn is_valid(self) -> bool {
        self.end <= MAX_IDS && (self.last_freed == NONE || self.last_freed < self.end)
    }
}

/// What changes as words come and go.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Contents {
    pub words: u64,
    pub hidden: u64,
    pub postings: u64,
    /// The size of all buckets together, which decides how many there should be.
    pub bucket_bytes: u64,
    pub buckets: u32,
    pub order_root: u32,
    pub ids: Numbers,
    pub chunks: Numbers,
    /// Those of both trees.
    pub nodes: Numbers,
    /// It follows the record, and only in an index with word starts.
    #[serde(skip)]
    pub word_starts_root: u32,
}

impl Contents {
    pub const EMPTY: Self = Self {
        words: 0,
        hidden: 0,
        postings: 0,
        bucket_bytes: 0,
        buckets: Layout::SMALLEST.buckets(),
        order_root: NONE,
        ids: Numbers::EMPTY,
        chunks: Numbers::EMPTY,
        nodes: Numbers::EMPTY,
        word_starts_root: NONE,
    };
}

#[derive(Serialize, Deserialize)]
struct Record {
    max_distance: u8,
    case_sensitive: bool,
    ignore_accents: bool,
    split_kind: u8,
    split_above: u16,
    threshold: u16,
    generation: u64,
    stamp: u64,
    contents: Contents,
}

fn encoding() -> impl bincode::config::Config {
    bincode::config::legacy().with_limit::<256>()
}

#[derive(Clone, Debug)]
pub(crate) struct Header {
    pub format: Format,
    pub settings: Settings,
    pub scheme: KeyScheme,
    /// Counts commits.
    pub generation: u64,
    /// Random for each commit. It tells caches which state this is, even if the file was swapped.
    pub stamp: u64,
    pub contents: Contents,
}

impl Header {
    /// The header of an index that has no blocks yet.
    pub fn new(settings: Settings) -> Result<Self> {
        let mut header = Self {
            format: Format::LATEST,
            settings,
            scheme: scheme_of(settings)?,
            generation: 0,
            stamp: 0,
            contents: Contents::EMPTY,
        };
        header.advance();
        Ok(header)
    }

    /// Makes this the header of the next commit.
    pub fn advance(&mut self) {
        self.generation = self.generation.wrapping_add(1);
        self.stamp = ahash::RandomState::new().hash_one((self.stamp, SystemTime::now()));
    }

    pub fn check_settings(&self, wanted: SettingsChange) -> Result<()> {
        wanted.check_against(self.settings, self.scheme)
    }

    #[inline]
    pub fn layout(&self) -> Layout {
        Layout::with_buckets(self.contents.buckets)
    }

    pub fn read(rows: &dyn Rows) -> Result<Self> {
        rows.decode(Table::Header, 0, Self::decode)?
    }

    pub fn encode(&self) -> Result<Vec<u8>> {
        let (split_kind, split_above) = match self.settings.split() {
            Split::Auto => (0, 0),
            Split::Above(threshold) => (1, threshold),
            Split::Never => (2, 0),
        };
        let record = Record {
            max_distance: self.settings.max_distance(),
            case_sensitive: self.settings.case_sensitive(),
            ignore_accents: self.settings.ignore_accents(),
            split_kind,
            split_above,
            threshold: self.scheme.threshold(),
            generation: self.generation,
            stamp: self.stamp,
            contents: self.contents,
        };
        let mut out = [&MAGIC[..], &(self.format as u32).to_le_bytes()].concat();
        bincode::serde::encode_into_std_write(&record, &mut out, encoding())
            .map_err(std::io::Error::other)?;
        if self.format != Format::One {
            out.extend((self.settings.switches() & !FIRST_SWITCHES).to_le_bytes());
        }
        if self.settings.word_starts() {
            out.extend(self.contents.word_starts_root.to_le_bytes());
        }
        Ok(out)
    }

    /// The inner error is for a sound header of a later format, or with a later feature.
    pub fn decode(body: &[u8]) -> Decoded<Result<Self>> {
        let mut input = Input(body);
        ensure(input.take(MAGIC.len())? == MAGIC)?;
        let format = match input.u32()? {
            0 => return Err(Malformed),
            1 => Format::One,
            2 => Format::Two,
            found => return Ok(Err(newer_format(found))),
        };
        let (record, len): (Record, usize) =
            bincode::serde::decode_from_slice(input.0, encoding()).map_err(|_| Malformed)?;
        input.take(len)?;
        let features = match format {
            Format::One => 0,
            Format::Two => input.u32()?,
        };
        let switches =
            features | u32::from(record.case_sensitive) | u32::from(record.ignore_accents) << 1;
        // Before the length is checked, because a later feature may add fields.
        let Some(settings) = Settings::default().with_switches(switches) else {
            return Ok(Err(newer_format(format as u32)));
        };
        let word_starts_root = if settings.word_starts() {
            input.u32()?
        } else {
            NONE
        };
        ensure(input.0.is_empty() && features & FIRST_SWITCHES == 0)?;
        ensure(record.max_distance <= MAX_DISTANCE)?;
        let split = match record.split_kind {
            0 => Split::Auto,
            1 => Split::Above(record.split_above),
            2 => Split::Never,
            _ => return Err(Malformed),
        };
        let contents = Contents {
            word_starts_root,
            ..record.contents
        };
        ensure(
            [contents.ids, contents.chunks, contents.nodes]
                .into_iter()
                .all(Numbers::is_valid),
        )?;
        ensure(
            (Layout::SMALLEST.buckets()..=Layout::LARGEST.buckets()).contains(&contents.buckets),
        )?;
        ensure(contents.words.saturating_add(contents.hidden) <= contents.ids.end.into())?;
        ensure(contents.postings.max(contents.bucket_bytes) < 1 << 56)?;
        Ok(Ok(Self {
            format,
            settings: settings
                .with_max_distance(record.max_distance)
                .with_split(split),
            scheme: KeyScheme::new(record.max_distance, record.threshold),
            generation: record.generation,
            stamp: record.stamp,
            contents,
        }))
    }
}
