//! Postings as stored: which bucket a hash is in, and the bytes of buckets and chunks.

use std::ops::Range;
use std::sync::Arc;

use super::codec::{Decoded, Input, ensure};
use crate::cpu::prefetch;
use crate::keys::TAG_BITS;

pub(crate) const POSTING_BYTES: usize = 7;
pub(crate) const GROUP_BYTES: usize = 4;
const ID_BITS: u32 = 8 * POSTING_BYTES as u32 - TAG_BITS;
/// How many ids a posting can tell apart.
pub(crate) const MAX_IDS: u32 = 1 << ID_BITS;
/// Groups are compared this many at a time.
const GROUP_RUN: usize = 16;

/// Linear hashing on the leading bits of a hash. Buckets are numbered as the nodes of a binary
/// heap: with `n` buckets they are `n..2n`, and the next split turns `n` into `2n` and `2n + 1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Layout(u32);

impl Layout {
    /// A bucket's number implies the first 8 bits of its hashes, so only 24 are stored.
    pub const SMALLEST: Self = Self(1 << 8);
    pub const LARGEST: Self = Self(1 << 28);

    #[inline]
    pub fn with_buckets(buckets: u32) -> Self {
        Self(buckets.clamp(Self::SMALLEST.0, Self::LARGEST.0))
    }

    pub const fn buckets(self) -> u32 {
        self.0
    }

    pub fn numbers(self) -> Range<u32> {
        self.0..2 * self.0
    }

    #[inline(always)]
    pub fn bucket_of(self, hash: u32) -> u32 {
        let deeper = ((1 << 32 | u64::from(hash)) >> self.0.leading_zeros()) as u32;
        deeper >> u32::from(deeper >= 2 * self.0)
    }

    /// The hashes that a bucket holds.
    pub fn hashes_of(bucket: u32) -> Range<u64> {
        let free_bits = 32 - bucket.max(1).ilog2();
        let start = (u64::from(bucket) << free_bits) & u64::from(u32::MAX);
        start..start + (1 << free_bits)
    }
}

/// A word's id, and the tag by which a search may skip it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Posting {
    pub id: u32,
    pub tag: u32,
}

impl Posting {
    #[inline(always)]
    pub fn decode(bytes: &[u8; POSTING_BYTES]) -> Self {
        let [a, b, c, d, e, f, g] = *bytes;
        Self {
            id: u32::from_le_bytes([a, b, c, d]) & (MAX_IDS - 1),
            tag: u32::from_le_bytes([d, e, f, g]) >> 4,
        }
    }

    #[inline(always)]
    pub fn encode(self) -> [u8; POSTING_BYTES] {
        let [bytes @ .., _] = (u64::from(self.tag) << ID_BITS | u64::from(self.id)).to_le_bytes();
        bytes
    }
}

/// Encoded postings, in order of id.
pub(crate) type Postings = [[u8; POSTING_BYTES]];

/// One chunk of a long list. It has the ids from its own `first_id` to the next chunk's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ChunkRef {
    pub first_id: u32,
    pub number: u32,
}

impl ChunkRef {
    pub const BYTES: usize = 8;

    #[inline]
    pub fn decode(bytes: &[u8; Self::BYTES]) -> Self {
        let both = u64::from_le_bytes(*bytes);
        Self {
            first_id: both as u32,
            number: (both >> 32) as u32,
        }
    }

    pub fn encode(self) -> [u8; Self::BYTES] {
        (u64::from(self.number) << 32 | u64::from(self.first_id)).to_le_bytes()
    }
}

/// The postings of one hash.
#[derive(Clone, Copy)]
pub(crate) enum List<'a> {
    Inline(&'a Postings),
    Chunked(&'a [[u8; ChunkRef::BYTES]]),
}

fn read_directory<'a>(input: &mut Input<'a>) -> Decoded<List<'a>> {
    let chunks = input.u32()? as usize;
    ensure(chunks > 0)?;
    Ok(List::Chunked(
        input
            .take(chunks.saturating_mul(ChunkRef::BYTES))?
            .as_chunks()
            .0,
    ))
}

/// Calls `visit` with each list of the bucket `number` and its hash, in order of hash.
pub(crate) fn read_lists<'a>(
    body: &'a [u8],
    number: u32,
    mut visit: impl FnMut(u32, List<'a>),
) -> Decoded<()> {
    let mut input = Input(body);
    let count = input.u32()? as usize;
    let groups = input
        .take(count.saturating_mul(GROUP_BYTES))?
        .as_chunks::<GROUP_BYTES>()
        .0;
    let inline: usize = groups.iter().map(|group| usize::from(group[0])).sum();
    let mut postings = Input(input.take(inline.saturating_mul(POSTING_BYTES))?);
    let mut unseen = Layout::hashes_of(number);
    let leading = unseen.start as u32 & 0xFF00_0000;
    for group in groups {
        let hash = leading | u32::from_le_bytes(*group) >> 8;
        ensure(unseen.contains(&hash.into()))?;
        unseen.start = u64::from(hash) + 1;
        match usize::from(group[0]) {
            0 => visit(hash, read_directory(&mut input)?),
            len => visit(
                hash,
                List::Inline(postings.take(len * POSTING_BYTES)?.as_chunks().0),
            ),
        }
    }
    ensure(input.0.is_empty())
}

/// Writes a bucket, list by list in order of hash.
#[derive(Default)]
pub(crate) struct BucketBuilder {
    groups: Vec<[u8; GROUP_BYTES]>,
    postings: Vec<[u8; POSTING_BYTES]>,
    directories: Vec<u8>,
}

impl BucketBuilder {
    /// An inline list has at most 255 postings. An empty list is left out.
    #[inline]
    pub fn push(&mut self, hash: u32, list: List<'_>) {
        match list {
            List::Inline([]) | List::Chunked([]) => {}
            List::Inline(postings) => self.push_inline(hash, postings.iter().copied()),
            List::Chunked(chunks) => {
                self.groups.push((hash << 8).to_le_bytes());
                self.directories.extend((chunks.len() as u32).to_le_bytes());
                self.directories.extend(chunks.as_flattened());
            }
        }
    }

    /// Takes 1 to 255 postings.
    #[inline]
    pub fn push_inline(
        &mut self,
        hash: u32,
        postings: impl ExactSizeIterator<Item = [u8; POSTING_BYTES]>,
    ) {
        self.groups
            .push((hash << 8 | postings.len() as u32).to_le_bytes());
        self.postings.extend(postings);
    }

    /// The bytes of the lists so far, which is all but the bucket's count.
    pub fn list_bytes(&self) -> usize {
        self.groups.as_flattened().len()
            + self.postings.as_flattened().len()
            + self.directories.len()
    }

    /// Appends the bucket to `out` and starts a new one.
    pub fn finish(&mut self, out: &mut Vec<u8>) {
        out.extend((self.groups.len() as u32).to_le_bytes());
        out.extend_from_slice(self.groups.as_flattened());
        out.extend_from_slice(self.postings.as_flattened());
        out.append(&mut self.directories);
        self.groups.clear();
        self.postings.clear();
    }
}

/// The bytes that a stored bucket's lists take.
pub(crate) fn list_bytes(body: &[u8]) -> usize {
    body.len().saturating_sub(size_of::<u32>())
}

/// A checked copy of a bucket, padded so that its groups can be read in whole runs.
#[derive(Clone)]
pub(crate) struct Bucket(Arc<[u8]>);

impl Bucket {
    pub fn decode(body: &[u8], number: u32) -> Decoded<Self> {
        let mut groups = 0usize;
        read_lists(body, number, |_, _| groups += 1)?;
        let padded = size_of::<u32>() + groups.next_multiple_of(GROUP_RUN) * GROUP_BYTES;
        Ok(Self(match padded.checked_sub(body.len()) {
            Some(padding) => body
                .iter()
                .copied()
                .chain(std::iter::repeat_n(0, padding))
                .collect(),
            None => body.into(),
        }))
    }

    pub fn heap_bytes(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    pub fn prefetch(&self) {
        prefetch(self.0.as_ptr());
        prefetch(self.0.as_ptr().wrapping_add(64));
    }

    /// The list of `hash`, which is empty if there is none.
    #[inline(always)]
    pub fn find(&self, hash: u32) -> List<'_> {
        const NOTHING: List<'_> = List::Inline(&[]);
        let Some((count, rest)) = self.0.split_first_chunk() else {
            return NOTHING;
        };
        let count = u32::from_le_bytes(*count);
        let groups = rest.as_chunks::<GROUP_BYTES>().0;
        // Counts the groups before the wanted one, and their postings, without a branch for each.
        let (mut index, mut skipped) = (0, 0);
        let runs = groups
            .as_chunks::<GROUP_RUN>()
            .0
            .iter()
            .take((count as usize).div_ceil(GROUP_RUN));
        for (run, first) in runs.zip((0..).step_by(GROUP_RUN)) {
            let mut both = 0;
            for (lane, group) in run.iter().enumerate() {
                let group = u32::from_le_bytes(*group);
                let before = (group < hash << 8) & ((lane as u32) < count - first);
                both += if before { 1 << 16 | group & 0xFF } else { 0 };
            }
            index += (both >> 16) as usize;
            skipped += (both & 0xFFFF) as usize;
        }
        let group = groups
            .get(index)
            .map_or(0, |group| u32::from_le_bytes(*group));
        let found = (index < count as usize) & ((group ^ hash << 8) < 0x100);
        let len = if found { (group & 0xFF) as usize } else { 0 };
        if found & (len == 0) {
            return directory(rest, count as usize, index).unwrap_or(NOTHING);
        }
        let start = count as usize * GROUP_BYTES + skipped * POSTING_BYTES;
        List::Inline(
            rest.get(start..start + len * POSTING_BYTES)
                .unwrap_or_default()
                .as_chunks()
                .0,
        )
    }
}

/// The directory of the group at `index`, in the bytes that follow a bucket's count.
#[inline(never)]
fn directory(bytes: &[u8], count: usize, index: usize) -> Decoded<List<'_>> {
    let mut input = Input(bytes);
    let groups = input
        .take(count * GROUP_BYTES)?
        .as_chunks::<GROUP_BYTES>()
        .0;
    input.take(
        groups
            .iter()
            .map(|group| usize::from(group[0]))
            .sum::<usize>()
            * POSTING_BYTES,
    )?;
    for _ in groups.iter().take(index).filter(|group| group[0] == 0) {
        read_directory(&mut input)?;
    }
    read_directory(&mut input)
}

/// A copy of a chunk: a run of postings from one long list.
#[derive(Clone)]
pub(crate) struct Chunk(Arc<Postings>);

impl Chunk {
    pub fn read(body: &[u8]) -> Decoded<&Postings> {
        let (postings, rest) = body.as_chunks();
        ensure(rest.is_empty() && !postings.is_empty())?;
        Ok(postings)
    }

    pub fn decode(body: &[u8]) -> Decoded<Self> {
        Ok(Self(Self::read(body)?.into()))
    }

    #[inline(always)]
    pub fn postings(&self) -> &Postings {
        &self.0
    }
}
