//! Postings as stored: which bucket a hash is in, and the bytes of buckets and chunks.

use std::hint::select_unpredictable;
use std::ops::Range;
use std::sync::Arc;

use super::codec::{Decoded, Input, ensure};
use crate::logic::cpu::prefetch;
use crate::logic::keys::tags::TAG_BITS;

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
        // Two overlapping loads.
        let word = |bytes: Option<&[u8; 4]>| bytes.map_or(0, |bytes| u32::from_le_bytes(*bytes));
        Self {
            id: word(bytes.first_chunk()) & (MAX_IDS - 1),
            tag: word(bytes.last_chunk()) >> (u32::BITS - TAG_BITS),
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

/// The heading of one list: the last 24 bits of its hash, then a byte that counts its postings.
/// Groups therefore sort as their hashes do.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Group(u32);

impl Group {
    const LEN_BITS: u32 = u8::BITS;
    /// In place of a count, for a list that lies in chunks.
    const CHUNKED: u8 = 0;
    /// After every real group, which has no more than 254 postings.
    const PADDING: Self = Self(u32::MAX);

    #[inline(always)]
    fn new(hash: u32, len: u8) -> Self {
        Self(hash << Self::LEN_BITS | u32::from(len))
    }

    #[inline(always)]
    fn decode(bytes: &[u8; GROUP_BYTES]) -> Self {
        Self(u32::from_le_bytes(*bytes))
    }

    #[inline(always)]
    fn encode(self) -> [u8; GROUP_BYTES] {
        self.0.to_le_bytes()
    }

    #[inline(always)]
    fn len(self) -> u8 {
        self.0 as u8
    }

    /// The whole hash, whose first bits are those of any `neighbour` in the same bucket.
    #[inline(always)]
    fn hash(self, neighbour: u32) -> u32 {
        neighbour & !(u32::MAX >> Self::LEN_BITS) | self.0 >> Self::LEN_BITS
    }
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
    let inline: usize = groups
        .iter()
        .map(|group| usize::from(Group::decode(group).len()))
        .sum();
    let mut postings = Input(input.take(inline.saturating_mul(POSTING_BYTES))?);
    let mut unseen = Layout::hashes_of(number);
    let first_hash = unseen.start as u32;
    for group in groups.iter().map(Group::decode) {
        let hash = group.hash(first_hash);
        ensure(unseen.contains(&hash.into()) && group.len() != Group::PADDING.len())?;
        unseen.start = u64::from(hash) + 1;
        match group.len() {
            Group::CHUNKED => visit(hash, read_directory(&mut input)?),
            len => visit(
                hash,
                List::Inline(
                    postings
                        .take(usize::from(len) * POSTING_BYTES)?
                        .as_chunks()
                        .0,
                ),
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
    /// An inline list has at most 254 postings. An empty list is left out.
    #[inline]
    pub fn push(&mut self, hash: u32, list: List<'_>) {
        match list {
            List::Inline([]) | List::Chunked([]) => {}
            List::Inline(postings) => {
                self.groups
                    .push(Group::new(hash, postings.len() as u8).encode());
                self.postings.extend_from_slice(postings);
            }
            List::Chunked(chunks) => {
                self.groups.push(Group::new(hash, Group::CHUNKED).encode());
                self.directories.extend((chunks.len() as u32).to_le_bytes());
                self.directories.extend(chunks.as_flattened());
            }
        }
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

/// A checked copy of a bucket, arranged for look-up: the number of runs of groups, where the
/// directories start, the groups padded to whole runs, and the rest as stored.
#[derive(Clone)]
pub(crate) struct Bucket {
    bytes: Arc<[u8]>,
    /// A bit for the end of each hash. Most probes that find nothing need not leave the slot.
    present: u64,
}

impl Bucket {
    pub fn decode(body: &[u8], number: u32) -> Decoded<Self> {
        let (mut groups, mut inline, mut present) = (0usize, 0, 0);
        read_lists(body, number, |hash, list| {
            groups += 1;
            present |= 1 << (hash % 64);
            if let List::Inline(postings) = list {
                inline += size_of_val(postings);
            }
        })?;
        let (stored_groups, rest) = body[size_of::<u32>()..].split_at(groups * GROUP_BYTES);
        let runs = groups.div_ceil(GROUP_RUN);
        let padding = runs * GROUP_RUN * GROUP_BYTES - stored_groups.len();
        let filler = [Group::PADDING.encode(); GROUP_RUN];
        let parts = [
            &(runs as u32).to_le_bytes()[..],
            &(inline as u32).to_le_bytes(),
            stored_groups,
            &filler.as_flattened()[..padding],
            rest,
        ];
        Ok(Self {
            bytes: parts.concat().into(),
            present,
        })
    }

    pub fn heap_bytes(&self) -> usize {
        self.bytes.len()
    }

    #[inline(always)]
    pub fn may_have(&self, hash: u32) -> bool {
        self.present >> (hash % 64) & 1 != 0
    }

    #[inline(always)]
    pub fn prefetch(&self) {
        for line in 0..3 {
            prefetch(self.bytes.as_ptr().wrapping_add(64 * line));
        }
    }

    /// The list of `hash`, which is empty if there is none.
    #[inline(always)]
    pub fn find(&self, hash: u32) -> List<'_> {
        self.try_find(hash).unwrap_or(List::Inline(&[]))
    }

    /// Say the groups are (hash 3, 2 postings), (hash 8, 5) and (hash 9, 1), and hash 9 is wanted.
    /// Two groups come before it, with 7 postings. So if there is such a list, it has group 2, and
    /// its postings start at 7. One sum gives both numbers, in its upper and its lower half, and
    /// needs no branch, so the compiler compares many groups at once.
    #[inline(always)]
    fn try_find(&self, hash: u32) -> Decoded<List<'_>> {
        let wanted = Group::new(hash, Group::CHUNKED);
        let mut input = Input(&self.bytes);
        let (runs, inline) = (input.u32()? as usize, input.u32()? as usize);
        let groups = input
            .take(runs * GROUP_RUN * GROUP_BYTES)?
            .as_chunks::<GROUP_BYTES>()
            .0;
        let (mut index, mut skipped) = (0, 0);
        for run in groups.as_chunks::<GROUP_RUN>().0 {
            let both = run.iter().fold(0u32, |both, group| {
                let group = Group::decode(group);
                both + ((1 << 16 | u32::from(group.len()))
                    & u32::from(group < wanted).wrapping_neg())
            });
            index += (both >> 16) as usize;
            skipped += (both & 0xFFFF) as usize;
        }
        let group = groups.get(index).map_or(Group::PADDING, Group::decode);
        if group == wanted {
            input.take(inline)?;
            return directory(input, &groups[..index]);
        }
        let is_found = group < Group::new(hash, Group::PADDING.len());
        let count = select_unpredictable(is_found, usize::from(group.len()), 0);
        input.take(skipped * POSTING_BYTES)?;
        Ok(List::Inline(
            input.take(count * POSTING_BYTES)?.as_chunks().0,
        ))
    }
}

/// The directory that follows those of the `earlier` groups.
#[inline(never)]
fn directory<'a>(mut directories: Input<'a>, earlier: &[[u8; GROUP_BYTES]]) -> Decoded<List<'a>> {
    for _ in 0..earlier
        .iter()
        .filter(|group| Group::decode(group).len() == Group::CHUNKED)
        .count()
    {
        read_directory(&mut directories)?;
    }
    read_directory(&mut directories)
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
