//! The stored bytes of a bucket: a heading for each list, the short lists, and the directories of
//! the long ones.

use super::encoding::{Encoding, POSTING_WIDTHS};
use super::layout::Layout;
use super::list::{Directory, List, put_directory, read_directory};
use crate::store::blocks::codec::{Decoded, Input, ensure};

/// A bucket starts with the number of its lists and, above these bits, its postings' width.
const COUNT_BITS: u32 = 24;
const START_BYTES: usize = size_of::<u32>();

/// The heading of one list: the last 24 bits of its hash, then a byte that counts its postings.
/// Headings therefore sort as their hashes do.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Heading(pub u32);

impl Heading {
    const LEN_BITS: u32 = u8::BITS;
    /// In place of a count, for a list that lies in chunks.
    pub const CHUNKED: u8 = 0;
    /// After every real heading, whose list has no more than 254 postings.
    pub const PADDING: Self = Self(u32::MAX);

    #[inline(always)]
    pub fn new(hash: u32, len: u8) -> Self {
        Self(hash << Self::LEN_BITS | u32::from(len))
    }

    #[inline(always)]
    pub fn len(self) -> u8 {
        self.0 as u8
    }

    #[inline(always)]
    pub fn end_of_hash(self) -> u32 {
        self.0 >> Self::LEN_BITS
    }
}

/// A bucket whose parts have been found. Its headings are checked as they are read.
pub(super) struct StoredBucket<'a> {
    body: &'a [u8],
    encoding: &'a Encoding,
    number: u32,
    pub lists: usize,
    pub posting_width: usize,
    /// Where the postings start.
    start: usize,
}

impl<'a> StoredBucket<'a> {
    #[inline]
    pub fn new(body: &'a [u8], number: u32, encoding: &'a Encoding) -> Decoded<Self> {
        let mut input = Input(body);
        let first = input.u32()?;
        let (lists, posting_width) = match encoding.fixed_widths {
            Some(widths) => (first as usize, widths.posting),
            None => (
                first as usize % (1 << COUNT_BITS),
                (first >> COUNT_BITS) as usize,
            ),
        };
        ensure(POSTING_WIDTHS.contains(&posting_width))?;
        let headings = input.take(lists.saturating_mul(encoding.heading_width(number)))?;
        Ok(Self {
            body,
            encoding,
            number,
            lists,
            posting_width,
            start: START_BYTES + headings.len(),
        })
    }

    /// The postings, and then the directories.
    pub fn contents(&self) -> &'a [u8] {
        &self.body[self.start..]
    }

    /// Calls `visit` with the hash and the count of each list. Then checks that the rest of the
    /// bucket is what they say.
    #[inline(always)]
    pub fn read_headings(&self, mut visit: impl FnMut(u32, u8)) -> Decoded<()> {
        let width = self.encoding.heading_width(self.number);
        let (hashes, unused) = (
            Layout::hashes_of(self.number),
            self.encoding.unused_hash_bits,
        );
        let implied = hashes.start & u64::MAX << (8 * (width as u32 - 1) + unused);
        let (mut least, mut is_sound, mut postings, mut chunked) = (hashes.start, true, 0, 0);
        // Each load takes the four bytes that end with the heading, and drops any before it.
        for bytes in self.body[width..self.start].windows(4).step_by(width) {
            let four = bytes.try_into().map_or(0, u32::from_le_bytes);
            let stored = Heading(four >> (u32::BITS - 8 * width as u32));
            let hash = implied | u64::from(stored.end_of_hash()) << unused;
            is_sound &= (least <= hash) & (stored.len() != Heading::PADDING.len());
            least = hash + 1;
            postings += usize::from(stored.len());
            chunked += usize::from(stored.len() == Heading::CHUNKED);
            visit(hash as u32, stored.len());
        }
        let mut rest = Input(self.contents());
        rest.take(postings.saturating_mul(self.posting_width))?;
        for _ in 0..chunked {
            read_directory(&mut rest)?;
        }
        ensure(is_sound && least <= hashes.end && rest.0.is_empty())
    }
}

/// Writes a bucket, list by list in order of hash. An empty list is left out.
pub(crate) struct BucketBuilder<'a> {
    encoding: &'a Encoding,
    headings: Vec<Heading>,
    postings: Vec<u64>,
    directories: Vec<u8>,
}

impl<'a> BucketBuilder<'a> {
    pub fn new(encoding: &'a Encoding) -> Self {
        Self {
            encoding,
            headings: Vec::new(),
            postings: Vec::new(),
            directories: Vec::new(),
        }
    }

    #[inline]
    pub fn push(&mut self, hash: u32, list: List<'_>) {
        match list {
            List::Inline(postings) => self.push_inline(hash, postings.iter()),
            List::Chunked([]) => {}
            List::Chunked(directory) => self.push_chunked(hash, directory),
        }
    }

    /// An inline list has at most 254 postings.
    #[inline]
    pub fn push_inline(&mut self, hash: u32, postings: impl Iterator<Item = u64>) {
        let before = self.postings.len();
        self.postings.extend(postings);
        if self.postings.len() > before {
            self.push_heading(hash, (self.postings.len() - before) as u8);
        }
    }

    fn push_chunked(&mut self, hash: u32, directory: &Directory) {
        self.push_heading(hash, Heading::CHUNKED);
        put_directory(&mut self.directories, directory);
    }

    #[inline]
    fn push_heading(&mut self, hash: u32, len: u8) {
        let stored_hash = hash >> self.encoding.unused_hash_bits;
        self.headings.push(Heading::new(stored_hash, len));
    }

    /// Appends the bucket `number` to `out`, and starts a new one.
    pub fn finish(&mut self, number: u32, out: &mut Vec<u8>) {
        let width = self.encoding.posting_width(&self.postings);
        let stated_width = self.encoding.fixed_widths.map_or(width as u32, |_| 0);
        out.extend((stated_width << COUNT_BITS | self.headings.len() as u32).to_le_bytes());
        let excess = size_of::<Heading>() - self.encoding.heading_width(number);
        for heading in &self.headings {
            out.extend_from_slice(&heading.0.to_le_bytes());
            out.truncate(out.len() - excess);
        }
        let mut rest = &self.postings[..];
        for heading in self.headings.drain(..) {
            let list = rest.split_off(..usize::from(heading.len()));
            self.encoding.put_list(out, list.unwrap_or_default(), width);
        }
        self.postings.clear();
        out.append(&mut self.directories);
    }
}

/// The bytes that a stored bucket's lists take.
pub(crate) fn list_bytes(body: &[u8]) -> usize {
    body.len().saturating_sub(START_BYTES)
}
