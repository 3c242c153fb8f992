//! A bucket as it is read, arranged for finding one list quickly.

use std::hint::select_unpredictable;
use std::sync::Arc;

use super::bucket::{Heading, StoredBucket};
use super::encoding::Encoding;
use super::layout::Layout;
use super::list::{Directory, GROUP, List, Postings, read_directory};
use crate::logic::cpu::prefetch;
use crate::store::blocks::codec::{Decoded, Input, shared_bytes};

const HEADING_BYTES: usize = size_of::<Heading>();
/// Headings are compared this many at a time.
const RUN: usize = 16;
const RUN_BYTES: usize = RUN * HEADING_BYTES;

/// A checked copy of a bucket: headings of four bytes, padded to whole runs, and the rest as stored.
#[derive(Clone)]
pub(crate) struct Bucket {
    bytes: Arc<[u8]>,
    /// Where the postings start.
    start: u32,
    posting_width: u8,
}

#[inline(always)]
fn heading(bytes: &[u8; HEADING_BYTES]) -> Heading {
    Heading(u32::from_le_bytes(*bytes))
}

impl Bucket {
    pub fn decode(body: &[u8], number: u32, encoding: &Encoding) -> Decoded<Self> {
        let stored = StoredBucket::new(body, number, encoding)?;
        let start = stored.lists.div_ceil(RUN).max(1) * RUN_BYTES;
        let mut outcome = Ok(());
        let bytes = shared_bytes(start + stored.contents().len() + GROUP, |bytes| {
            let (headings, rest) = bytes.split_at_mut(start);
            rest[..stored.contents().len()].copy_from_slice(stored.contents());
            let mut places = headings.as_chunks_mut().0.iter_mut();
            outcome = stored.read_headings(|hash, len| {
                if let Some(place) = places.next() {
                    *place = Heading::new(hash, len).0.to_le_bytes();
                }
            });
            places.for_each(|place| *place = Heading::PADDING.0.to_le_bytes());
            if let (Some(rearrange), Ok(())) = (encoding.after_reading, outcome) {
                let mut rest = rest;
                for heading in headings
                    .as_chunks()
                    .0
                    .iter()
                    .take(stored.lists)
                    .map(heading)
                {
                    let list =
                        rest.split_off_mut(..usize::from(heading.len()) * stored.posting_width);
                    rearrange(list.unwrap_or_default());
                }
            }
        });
        outcome.map(|()| Self {
            bytes,
            start: start as u32,
            posting_width: stored.posting_width as u8,
        })
    }

    pub fn heap_bytes(&self) -> usize {
        self.bytes.len()
    }

    #[inline(always)]
    fn headings(&self) -> &[[u8; HEADING_BYTES]] {
        let bytes = self.bytes.get(..self.start as usize);
        bytes.unwrap_or_default().as_chunks().0
    }

    /// The last 24 bits of each list's hash.
    pub fn ends_of_hashes(&self) -> impl Iterator<Item = u32> {
        let headings = self.headings().iter().map(heading);
        headings
            .take_while(|&it| it != Heading::PADDING)
            .map(Heading::end_of_hash)
    }

    /// The lists of this bucket, whose `number` it is, each with its hash and in that order.
    pub fn lists(&self, number: u32) -> impl Iterator<Item = (u32, List<'_>)> {
        let first_byte = Layout::hashes_of(number).start as u32 & !Heading::PADDING.end_of_hash();
        let mut cursor = self.seek(0);
        let hashes = self.ends_of_hashes().map(move |end| first_byte | end);
        hashes.map(move |hash| (hash, cursor.take(hash)))
    }

    #[inline(always)]
    pub fn prefetch(&self) {
        for line in 0..4 {
            prefetch(self.bytes.as_ptr().wrapping_add(64 * line));
        }
    }

    /// The place of the first list whose hash is not below `hash`.
    ///
    /// Say the headings are (hash 3, 2 postings), (hash 8, 5) and (hash 9, 1), and hash 9 is wanted.
    /// Two come before it, with 7 postings. So if there is such a list, it has heading 2, and its
    /// postings start at 7. One sum gives both numbers, in its upper and its lower half, and needs no
    /// branch, so the compiler compares many headings at once.
    #[inline(always)]
    pub fn seek(&self, hash: u32) -> Cursor<'_> {
        let wanted = Heading::new(hash, Heading::CHUNKED);
        let (mut index, mut postings) = (0, 0);
        // So many at a time cannot overflow the lower half.
        for headings in self.headings().as_chunks::<RUN>().0.chunks(256 / RUN) {
            let mut sums = [0u32; RUN / 2];
            for run in headings {
                for (lane, heading) in run.iter().map(heading).enumerate() {
                    let is_earlier = u32::from(heading < wanted).wrapping_neg();
                    sums[lane % (RUN / 2)] += (1 << 16 | u32::from(heading.len())) & is_earlier;
                }
            }
            let both: u32 = sums.iter().sum();
            index += (both >> 16) as usize;
            postings += (both & 0xFFFF) as usize;
        }
        Cursor {
            bucket: self,
            index,
            postings,
        }
    }

    /// The directory of the list at `index`.
    #[inline(never)]
    fn directory(&self, index: usize) -> Decoded<&Directory> {
        let headings = || self.headings().iter().map(heading);
        let postings: usize = headings()
            .map(|it| usize::from(it.len()) * usize::from(it != Heading::PADDING))
            .sum();
        let mut input = Input(&self.bytes);
        input.take(self.start as usize + postings * usize::from(self.posting_width))?;
        for _ in headings()
            .take(index)
            .filter(|it| it.len() == Heading::CHUNKED)
        {
            read_directory(&mut input)?;
        }
        read_directory(&mut input)
    }
}

/// A place among the lists of a bucket.
pub(crate) struct Cursor<'a> {
    bucket: &'a Bucket,
    index: usize,
    /// How many inline postings come before it.
    postings: usize,
}

impl<'a> Cursor<'a> {
    /// The list here, which it moves past, if that is of `hash`. Otherwise an empty one.
    #[inline(always)]
    pub fn take(&mut self, hash: u32) -> List<'a> {
        let (bucket, index, first) = (self.bucket, self.index, self.postings);
        let here = bucket
            .headings()
            .get(index)
            .map_or(Heading::PADDING, heading);
        // Its count, if it has this hash, and otherwise more than any list has.
        let count = here.0 ^ Heading::new(hash, 0).0;
        if count == u32::from(Heading::CHUNKED) {
            self.index += 1;
            return bucket.directory(index).map_or(List::EMPTY, List::Chunked);
        }
        let is_found = count < u32::from(Heading::PADDING.len());
        self.index += usize::from(is_found);
        let count = select_unpredictable(is_found, count as usize, 0);
        self.postings += count;
        let width = usize::from(bucket.posting_width);
        List::Inline(Postings::within(
            &bucket.bytes,
            bucket.start as usize + first * width,
            count,
            width,
        ))
    }
}
