//! Changes to one posting list, which lies in its bucket or, when long, in chunks.

use super::partitions::PostingChange;
use crate::store::blocks::bucket::{
    BucketBuilder, Chunk, ChunkRef, GROUP_BYTES, List, POSTING_BYTES, Posting, Postings,
};
use crate::store::blocks::header::Numbers;
use crate::store::tables::write::TableWriter;
use crate::types::error::{Damage, Result};

/// A longer list moves to chunks.
const MAX_INLINE: usize = 100;
/// Four such chunks fill a page.
const CHUNK_POSTINGS: usize = 144;

/// How many postings a chunk may hold in a list of this length.
///
/// A change rewrites one chunk, and the directory that names all the list's chunks. For a million
/// postings in chunks of 144, that directory would have 7,000 entries. With chunks of the square
/// root, both have 1,000, and their sum is least.
fn chunk_capacity(postings: usize) -> usize {
    CHUNK_POSTINGS.max(postings.isqrt())
}

/// About how many bytes of its bucket a list of this length takes.
pub(super) fn estimated_bytes(postings: usize) -> usize {
    GROUP_BYTES
        + match postings {
            ..=MAX_INLINE => postings * POSTING_BYTES,
            _ => (1 + postings / chunk_capacity(postings)) * ChunkRef::BYTES,
        }
}

pub(super) struct ListEditor<'a> {
    chunks: TableWriter<'a>,
    numbers: &'a mut Numbers,
    /// Merged postings that are not stored yet.
    merged: Vec<[u8; POSTING_BYTES]>,
    directory: Vec<[u8; ChunkRef::BYTES]>,
    /// Chunks that were taken apart. New chunks take their numbers first.
    vacated: Vec<u32>,
}

impl<'a> ListEditor<'a> {
    pub fn new(chunks: TableWriter<'a>, numbers: &'a mut Numbers) -> Self {
        Self {
            chunks,
            numbers,
            merged: Vec::new(),
            directory: Vec::new(),
            vacated: Vec::new(),
        }
    }

    pub fn finish(mut self) -> Result<()> {
        for number in self.vacated {
            self.chunks.free(number, self.numbers)?;
        }
        self.chunks.flush()
    }

    /// Adds to `bucket` what `changes`, all for `hash`, make of the `old` list.
    #[inline]
    pub fn merge(
        &mut self,
        hash: u32,
        old: List<'_>,
        changes: &[PostingChange],
        bucket: &mut BucketBuilder,
    ) -> Result<()> {
        self.merged.clear();
        self.directory.clear();
        let capacity = match old {
            List::Inline(postings) => {
                merge_postings(postings, changes, &mut self.merged)?;
                if self.merged.len() <= MAX_INLINE {
                    bucket.push(hash, List::Inline(&self.merged));
                    return Ok(());
                }
                chunk_capacity(self.merged.len())
            }
            List::Chunked(directory) => {
                let capacity = chunk_capacity(changes.len()).max(directory.len());
                self.merge_chunks(directory, changes, capacity)?;
                if self.directory.is_empty() && self.merged.len() <= MAX_INLINE / 2 {
                    bucket.push(hash, List::Inline(&self.merged));
                    return Ok(());
                }
                capacity
            }
        };
        self.store_merged(capacity)?;
        bucket.push(hash, List::Chunked(&self.directory));
        Ok(())
    }

    fn merge_chunks(
        &mut self,
        directory: &[[u8; ChunkRef::BYTES]],
        mut changes: &[PostingChange],
        capacity: usize,
    ) -> Result<()> {
        for (index, entry) in directory.iter().enumerate() {
            let end = directory
                .get(index + 1)
                .map_or(u32::MAX, |next| ChunkRef::decode(next).first_id);
            let (here, later) = changes.split_at(changes.partition_point(|change| change.id < end));
            changes = later;
            let needs_neighbour = (1..capacity / 4).contains(&self.merged.len());
            if !needs_neighbour {
                self.store_merged(capacity)?;
            }
            if needs_neighbour || !here.is_empty() {
                let number = ChunkRef::decode(entry).number;
                self.chunks.decode(number, |body| {
                    Ok(merge_postings(Chunk::read(body)?, here, &mut self.merged))
                })??;
                self.vacated.push(number);
            } else {
                self.directory.push(*entry);
            }
        }
        Ok(())
    }

    /// Cuts the merged postings into chunks of about equal size.
    fn store_merged(&mut self, capacity: usize) -> Result<()> {
        if self.merged.is_empty() {
            return Ok(());
        }
        let size = self
            .merged
            .len()
            .div_ceil(self.merged.len().div_ceil(capacity));
        for postings in self.merged.chunks(size) {
            let number = match self.vacated.pop() {
                Some(number) => number,
                None => self.chunks.allocate(self.numbers)?,
            };
            self.chunks
                .put(number, |out| out.extend_from_slice(postings.as_flattened()))?;
            self.directory.push(
                ChunkRef {
                    first_id: Posting::decode(&postings[0]).id,
                    number,
                }
                .encode(),
            );
        }
        self.merged.clear();
        Ok(())
    }
}

#[inline]
fn merge_postings(
    mut old: &Postings,
    changes: &[PostingChange],
    out: &mut Vec<[u8; POSTING_BYTES]>,
) -> Result<()> {
    for change in changes {
        let mut is_present = false;
        if !old.is_empty() {
            let (before, rest) = old
                .split_at(old.partition_point(|posting| Posting::decode(posting).id < change.id));
            out.extend_from_slice(before);
            is_present = rest
                .first()
                .is_some_and(|posting| Posting::decode(posting).id == change.id);
            old = &rest[usize::from(is_present)..];
        }
        if is_present != change.is_removal() {
            return Err(Damage::inconsistent(format!(
                "the postings of word {} disagree with it",
                change.id
            ))
            .into());
        }
        if !is_present {
            out.push(
                Posting {
                    id: change.id,
                    tag: change.tag,
                }
                .encode(),
            );
        }
    }
    if !old.is_empty() {
        out.extend_from_slice(old);
    }
    Ok(())
}
