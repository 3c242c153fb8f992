//! Checking that the posting lists have what the words call for, and no more.

use std::ops::Range;

use ahash::RandomState;

use super::claims::Claims;
use super::report::VerifyReport;
use crate::logic::keys::format::Keys;
use crate::logic::keys::scheme::Sides;
use crate::store::blocks::header::{Header, NONE};
use crate::store::blocks::postings::bucket::list_bytes;
use crate::store::blocks::postings::chunk::Chunk;
use crate::store::blocks::postings::encoding::Posting;
use crate::store::blocks::postings::list::{ChunkRef, List, Postings};
use crate::store::blocks::postings::lookup::Bucket;
use crate::store::blocks::rows::Rows;
use crate::store::blocks::table::Table;
use crate::store::filing::Filing;
use crate::types::error::{Damage, DamageKind, Result};

/// Fingerprints are added for each word, and subtracted for each posting that is found.
pub(super) struct PostingCheck {
    filing: Filing,
    hasher: RandomState,
    by_id: Vec<u64>,
    /// One sum for all pieces. A piece's posting counts as often as it says that it has words.
    of_pieces: u64,
    /// How many postings were found.
    pub count: u64,
    chars: Vec<char>,
    keys: Keys,
}

impl PostingCheck {
    pub fn new(header: &Header) -> Self {
        Self {
            filing: Filing::of(header),
            hasher: RandomState::new(),
            by_id: vec![0; header.contents.ids.end as usize],
            of_pieces: 0,
            count: 0,
            chars: Vec::new(),
            keys: Keys::default(),
        }
    }

    pub fn expect_word(&mut self, id: u32, key: &str, shared_sides: Sides) {
        self.chars.clear();
        self.chars.extend(key.chars());
        self.filing.file(&self.chars, shared_sides, &mut self.keys);
        let sum = &mut self.by_id[id as usize];
        for &posting in &self.keys.postings {
            *sum = sum.wrapping_add(self.hasher.hash_one(posting));
        }
        for piece in &self.keys.pieces {
            piece.postings(|hash, deletions| {
                let fingerprint = self.hasher.hash_one((hash, deletions));
                self.of_pieces = self.of_pieces.wrapping_add(fingerprint);
            });
        }
    }

    /// Accounts for a bucket and its chunks. Returns the bucket's size.
    pub fn bucket(&mut self, rows: &dyn Rows, number: u32, claims: &mut Claims) -> Result<usize> {
        let encoding = self.filing.encoding();
        let (bucket, bytes) = rows.decode(Table::Buckets, number, |body| {
            Ok((Bucket::decode(body, number, encoding)?, list_bytes(body)))
        })?;
        for (hash, list) in bucket.lists(number) {
            let directory = match list {
                List::Inline(postings) => {
                    self.list(hash, postings, 0..NONE)
                        .ok_or_else(|| Table::Buckets.damage(number, DamageKind::Inconsistent))?;
                    continue;
                }
                List::Chunked(directory) => directory,
            };
            for (index, entry) in directory.iter().enumerate() {
                let ChunkRef { first_id, number } = ChunkRef::decode(entry);
                let end = directory
                    .get(index + 1)
                    .map_or(NONE, |next| ChunkRef::decode(next).first_id);
                claims.claim(number)?;
                let chunk = rows.decode(Table::Chunks, number, |it| Chunk::decode(it, encoding))?;
                self.list(hash, chunk.postings(), first_id..end)
                    .ok_or_else(|| Table::Chunks.damage(number, DamageKind::Inconsistent))?;
            }
        }
        Ok(bytes)
    }

    /// Accounts for postings, which must ascend within `ids`.
    fn list(&mut self, hash: u32, postings: Postings<'_>, mut ids: Range<u32>) -> Option<()> {
        let encoding = self.filing.encoding();
        for Posting { id, tag } in postings.iter().map(|it| encoding.packing(hash).unpack(it)) {
            ids.contains(&id).then_some(())?;
            ids.start = id + 1;
            if encoding.is_piece_list(hash) {
                let words = Some(u64::from(tag)).filter(|&words| words > 0)?;
                let fingerprints = self.hasher.hash_one((hash, id)).wrapping_mul(words);
                self.of_pieces = self.of_pieces.wrapping_sub(fingerprints);
            } else {
                let sum = self.by_id.get_mut(id as usize)?;
                *sum = sum.wrapping_sub(self.hasher.hash_one((hash, tag)));
            }
        }
        self.count += postings.len() as u64;
        Some(())
    }

    /// Call it once every word and every bucket has been read.
    pub fn compare(&self, report: &mut VerifyReport) {
        report.expect_zeros(&self.by_id, "does not have the postings that it should");
        if self.of_pieces != 0 {
            report.add(Damage::inconsistent(
                "the pieces of the words do not have the postings that they should",
            ));
        }
    }
}
