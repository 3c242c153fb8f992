//! Changes to one posting list, which lies in its bucket or, when long, in chunks.

use super::partitions::PostingChange;
use crate::store::blocks::header::Contents;
use crate::store::blocks::postings::bucket::BucketBuilder;
use crate::store::blocks::postings::chunk::Chunk;
use crate::store::blocks::postings::encoding::{Encoding, Posting, Widths};
use crate::store::blocks::postings::list::{ChunkRef, Directory, List, Postings};
use crate::store::tables::write::TableWriter;
use crate::types::error::{Damage, Result};

/// A longer list moves to chunks.
const MAX_INLINE: usize = 100;
/// Six such chunks fill a page, or five or four as postings get wider.
const CHUNK_POSTINGS: usize = 133;

/// How many postings a chunk may hold in a list of this length.
///
/// A change rewrites one chunk, and the directory that names all the list's chunks. For a million
/// postings in chunks of 133, that directory would have 7,500 entries. With chunks of the square
/// root, both have 1,000, and their sum is least.
fn chunk_capacity(postings: usize) -> usize {
    CHUNK_POSTINGS.max(postings.isqrt())
}

/// About how many bytes of its bucket a list of this length takes.
pub(super) fn estimated_bytes(postings: usize, widths: Widths) -> usize {
    widths.heading
        + match postings {
            ..=MAX_INLINE => postings * widths.posting,
            _ => (1 + postings / chunk_capacity(postings)) * ChunkRef::BYTES,
        }
}

pub(super) struct ListEditor<'a> {
    chunks: TableWriter<'a>,
    contents: &'a mut Contents,
    encoding: &'static Encoding,
    /// Merged postings that are not stored yet.
    merged: Vec<u64>,
    directory: Vec<[u8; ChunkRef::BYTES]>,
    /// Chunks that were taken apart. New chunks take their numbers first.
    vacated: Vec<u32>,
}

impl<'a> ListEditor<'a> {
    pub fn new(
        chunks: TableWriter<'a>,
        contents: &'a mut Contents,
        encoding: &'static Encoding,
    ) -> Self {
        Self {
            chunks,
            contents,
            encoding,
            merged: Vec::new(),
            directory: Vec::new(),
            vacated: Vec::new(),
        }
    }

    pub fn finish(mut self) -> Result<()> {
        for number in self.vacated {
            self.chunks.free(number, &mut self.contents.chunks)?;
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
                self.merge_postings(hash, postings, changes)?;
                if self.merged.len() <= MAX_INLINE {
                    bucket.push_inline(hash, self.merged.iter().copied());
                    return Ok(());
                }
                chunk_capacity(self.merged.len())
            }
            List::Chunked(directory) => {
                let capacity = chunk_capacity(changes.len()).max(directory.len());
                self.merge_chunks(hash, directory, changes, capacity)?;
                if self.directory.is_empty() && self.merged.len() <= MAX_INLINE / 2 {
                    bucket.push_inline(hash, self.merged.iter().copied());
                    return Ok(());
                }
                capacity
            }
        };
        self.store_merged(hash, capacity)?;
        bucket.push(hash, List::Chunked(&self.directory));
        Ok(())
    }

    fn merge_chunks(
        &mut self,
        hash: u32,
        directory: &Directory,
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
                self.store_merged(hash, capacity)?;
            }
            if needs_neighbour || !here.is_empty() {
                let number = ChunkRef::decode(entry).number;
                let chunk =
                    (self.chunks).decode(number, |body| Chunk::decode(body, self.encoding))?;
                self.merge_postings(hash, chunk.postings(), here)?;
                self.vacated.push(number);
            } else {
                self.directory.push(*entry);
            }
        }
        Ok(())
    }

    /// Cuts the merged postings into chunks of about equal size.
    fn store_merged(&mut self, hash: u32, capacity: usize) -> Result<()> {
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
                None => self.chunks.allocate(&mut self.contents.chunks)?,
            };
            self.chunks
                .put(number, |out| Chunk::encode(postings, self.encoding, out))?;
            self.directory.push(
                ChunkRef {
                    first_id: self.encoding.packing(hash).id.of(postings[0]),
                    number,
                }
                .encode(),
            );
        }
        self.merged.clear();
        Ok(())
    }

    /// Appends to the merged postings what `changes` make of the `old` ones.
    #[inline]
    fn merge_postings(
        &mut self,
        hash: u32,
        old: Postings<'_>,
        changes: &[PostingChange],
    ) -> Result<()> {
        let (packing, is_of_pieces) = (
            self.encoding.packing(hash),
            self.encoding.is_piece_list(hash),
        );
        let (mut old, mut count) = (old.iter().peekable(), self.contents.postings);
        for &PostingChange { id, amount, .. } in changes {
            while let Some(earlier) = old.next_if(|&posting| packing.id.of(posting) < id) {
                self.merged.push(earlier);
            }
            let before = old.next_if(|&posting| packing.id.of(posting) == id);
            let tag = match before.map(|posting| packing.tag.of(posting)) {
                // A piece's posting counts its words, so it comes with the first and goes with the last.
                words if is_of_pieces => (words.unwrap_or(0).checked_add_signed(amount))
                    .map(|words| Some(words).filter(|_| words > 0))
                    .ok_or_else(|| Damage::inconsistent("a piece has more words than it counts"))?,
                Some(_) if amount < 0 => None,
                None if amount >= 0 => Some(amount as u32),
                _ => {
                    let detail = format!("the postings of word {id} disagree with it");
                    return Err(Damage::inconsistent(detail).into());
                }
            };
            self.merged
                .extend(tag.map(|tag| packing.pack(Posting { id, tag })));
            count = (count + u64::from(tag.is_some())).saturating_sub(before.is_some().into());
        }
        self.merged.extend(old);
        self.contents.postings = count;
        Ok(())
    }
}
