//! The tables, and what all their rows have in common: a number and a checksum.

use super::codec::{Decoded, Input, ensure};
use crate::types::error::{Damage, DamageKind, Result};

const CHECKSUM_BYTES: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Table {
    Header = 0,
    Buckets = 1,
    Chunks = 2,
    Words = 3,
    Order = 4,
    Payloads = 5,
}

impl Table {
    pub const ALL: [Self; 6] = [
        Self::Header,
        Self::Buckets,
        Self::Chunks,
        Self::Words,
        Self::Order,
        Self::Payloads,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Header => "nearword",
            Self::Buckets => "buckets",
            Self::Chunks => "chunks",
            Self::Words => "words",
            Self::Order => "order",
            Self::Payloads => "payloads",
        }
    }

    pub fn named(name: &[u8]) -> Option<Self> {
        let mut tables = Self::ALL.into_iter();
        tables.find(|table| table.name().as_bytes() == name)
    }

    /// What messages call one of its rows.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Header => "header",
            Self::Buckets => "posting bucket",
            Self::Chunks => "posting chunk",
            Self::Words => "word block",
            Self::Order => "order node",
            Self::Payloads => "payload",
        }
    }

    #[cold]
    pub fn damage(self, number: u32, kind: DamageKind) -> Damage {
        let fault = match kind {
            DamageKind::Checksum => "fails its checksum",
            DamageKind::Missing => "is missing",
            DamageKind::Malformed => "is malformed",
            DamageKind::Inconsistent => "disagrees with the rest of the index",
            DamageKind::Storage => "cannot be read",
        };
        Damage::new(kind, format!("{} {number} {fault}", self.noun()))
    }

    /// It covers the table and the number, so that a block in the wrong place fails it.
    #[inline]
    pub fn checksum(self, number: u32, body: &[u8]) -> [u8; CHECKSUM_BYTES] {
        let [a, b, c, d] = number.to_le_bytes();
        let mut hasher = crc32fast::Hasher::new();
        hasher.update(&[self as u8, a, b, c, d]);
        hasher.update(body);
        hasher.finalize().to_le_bytes()
    }

    /// The body of a stored row, if its checksum holds.
    pub fn checked_body(self, number: u32, row: &[u8]) -> Result<&[u8], Damage> {
        match row.split_last_chunk() {
            Some((body, checksum)) if *checksum == self.checksum(number, body) => Ok(body),
            _ => Err(self.damage(number, DamageKind::Checksum)),
        }
    }
}

/// A chunk or order node that is on its table's free list.
pub(crate) struct FreeBlock {
    pub freed_before: u32,
}

impl FreeBlock {
    const MARK: u8 = 0xFF;

    pub fn encode(&self, out: &mut Vec<u8>) {
        out.push(Self::MARK);
        out.extend(self.freed_before.to_le_bytes());
    }

    pub fn decode(body: &[u8]) -> Decoded<Self> {
        let mut input = Input(body);
        let (mark, freed_before) = (input.byte()?, input.u32()?);
        ensure(mark == Self::MARK && input.0.is_empty())?;
        Ok(Self { freed_before })
    }
}
