//! The kinds of block that the cache keeps.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, AtomicU64, Ordering};

use crate::logic::distance::prefix::Letters;
use crate::logic::keys::piece::PIECE_LIST_BIT;
use crate::store::blocks::codec::Decoded;
use crate::store::blocks::node::Node;
use crate::store::blocks::postings::chunk::Chunk;
use crate::store::blocks::postings::encoding::Encoding;
use crate::store::blocks::postings::lookup::Bucket;
use crate::store::blocks::table::Table;
use crate::store::blocks::word_block::WORDS_PER_BLOCK;
use crate::store::blocks::word_table::WordTable;

pub(crate) trait Cached: Clone {
    const TABLE: Table;
    /// How many ids a block has, if its items are asked for by id.
    const ITEMS: u32 = 1;
    /// What a slot knows of its block even while it does not have it.
    type Summary: Clone + Default;
    /// The same, if it is only of use when the block is missing. It lies apart from the slots, so
    /// that it takes no room in the processor's cache while all is warm.
    type Sketch: Clone + Default;

    fn load(body: &[u8], number: u32, encoding: &Encoding) -> Decoded<Self>;
    fn bytes(&self) -> usize;

    /// As much of a block as the item with this id needs, for one use.
    fn load_item(body: &[u8], id: u32, encoding: &Encoding) -> Decoded<Self> {
        Self::load(body, id / Self::ITEMS, encoding)
    }

    /// The block in the form that is worth making only for many uses.
    fn for_keeping(self) -> Self {
        self
    }

    fn summarise(&self, _: &Self::Summary) {}

    fn sketch(&self, _: &Self::Sketch) {}

    fn is_blank(_: &Self::Sketch) -> bool {
        false
    }
}

/// A Bloom filter of a bucket's hashes, which spares nine in ten reads for a hash that it lacks.
/// The bits are inverted, so that a new filter rules out nothing.
#[derive(Default)]
pub(crate) struct AbsentHashes([AtomicU64; 4]);

impl AbsentHashes {
    /// The word, and the two bits in it, for the last 24 bits of a hash. A list of pieces has
    /// those of the list of words beside it, since the two are looked for together.
    #[inline(always)]
    fn place(end_of_hash: u32) -> (usize, u64) {
        let mixed = ((end_of_hash & !PIECE_LIST_BIT) << u8::BITS).wrapping_mul(0x9E37_79B1);
        (
            (mixed >> 30) as usize,
            1 << (mixed >> 24 & 63) | 1 << (mixed >> 18 & 63),
        )
    }

    #[inline(always)]
    pub fn includes(&self, hash: u32) -> bool {
        let (word, bits) = Self::place(hash);
        self.0[word].load(Ordering::Relaxed) & bits != 0
    }
}

impl Clone for AbsentHashes {
    fn clone(&self) -> Self {
        Self(
            self.0
                .each_ref()
                .map(|it| it.load(Ordering::Relaxed).into()),
        )
    }
}

impl Cached for Bucket {
    const TABLE: Table = Table::Buckets;
    type Summary = AbsentHashes;
    type Sketch = ();

    fn load(body: &[u8], number: u32, encoding: &Encoding) -> Decoded<Self> {
        Self::decode(body, number, encoding)
    }

    fn bytes(&self) -> usize {
        self.heap_bytes()
    }

    fn summarise(&self, summary: &AbsentHashes) {
        if summary.0[0].load(Ordering::Relaxed) != 0 {
            return;
        }
        let mut absent = [u64::MAX; 4];
        for (word, bits) in self.ends_of_hashes().map(AbsentHashes::place) {
            absent[word] &= !bits;
        }
        for (word, absent) in summary.0.iter().zip(absent) {
            word.store(absent, Ordering::Relaxed);
        }
    }
}

impl Cached for Chunk {
    const TABLE: Table = Table::Chunks;
    type Summary = ();
    type Sketch = ();

    fn load(body: &[u8], _: u32, encoding: &Encoding) -> Decoded<Self> {
        Self::decode(body, encoding)
    }

    fn bytes(&self) -> usize {
        self.heap_bytes()
    }
}

/// The letters that no key of a word block has, at each of the first positions.
///
/// An import numbers its words in order, so a block's keys start alike. If all start with `przes`,
/// no candidate in it is within two edits of `domowa`, and the block need not be read. The bits are
/// inverted, so that a new sketch rules out nothing, and a half-written one nothing wrongly.
#[derive(Default)]
pub(crate) struct AbsentLetters([AtomicU32; Letters::POSITIONS]);

impl AbsentLetters {
    #[inline]
    pub fn possible(&self) -> Letters {
        Letters(self.0.each_ref().map(|it| !it.load(Ordering::Relaxed)))
    }
}

impl Clone for AbsentLetters {
    fn clone(&self) -> Self {
        Self(self.possible().0.map(|present| AtomicU32::new(!present)))
    }
}

impl Cached for WordTable {
    const TABLE: Table = Table::Words;
    const ITEMS: u32 = WORDS_PER_BLOCK;
    type Summary = ();
    type Sketch = AbsentLetters;

    fn load(body: &[u8], _: u32, _: &Encoding) -> Decoded<Self> {
        Self::decode(body)
    }

    fn load_item(body: &[u8], id: u32, _: &Encoding) -> Decoded<Self> {
        Self::decode_one(body, id)
    }

    fn for_keeping(self) -> Self {
        self.narrowed().unwrap_or(self)
    }

    fn sketch(&self, sketch: &AbsentLetters) {
        for (absent, present) in sketch.0.iter().zip(self.letters().0) {
            absent.store(!present, Ordering::Relaxed);
        }
    }

    fn is_blank(sketch: &AbsentLetters) -> bool {
        (sketch.0.iter()).all(|absent| absent.load(Ordering::Relaxed) == 0)
    }

    fn bytes(&self) -> usize {
        self.heap_bytes()
    }
}

impl Cached for Arc<Node> {
    const TABLE: Table = Table::Order;
    type Summary = ();
    type Sketch = ();

    fn load(body: &[u8], _: u32, _: &Encoding) -> Decoded<Self> {
        Node::decode(body).map(Arc::new)
    }

    fn bytes(&self) -> usize {
        /// What the allocator adds to a node's own lists.
        const LIST_OVERHEAD: usize = 48;
        self.heap_bytes() + LIST_OVERHEAD
    }
}
