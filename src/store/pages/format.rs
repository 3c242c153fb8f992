//! Reads redb's file format, version 3, without trusting a byte of it.
//!
//! The file is a Merkle tree: the header names two catalogs, their leaves name the tables, and
//! every pointer carries the XXH3-128 of the page that it leads to. redb's `docs/design.md` gives
//! the layouts.

use std::ops::Range;
use twox_hash::XxHash3_128;

pub(crate) const PAGE_BYTES: usize = 4096;
pub(crate) const HEADER_BYTES: usize = 320;
const MAGIC: &[u8] = b"redb\x1a\x0a\xa9\x0d\x0a";

/// The header's byte of flags, and its bits.
pub(crate) const FLAGS_AT: usize = 9;
const SECOND_SLOT_IS_PRIMARY: u8 = 1;
pub(crate) const RECOVERY_REQUIRED: u8 = 2;
const TWO_PHASE: u8 = 4;
pub(crate) const PRIMARY_UNFLUSHED: u8 = 8;

/// redb locks this byte for the length of a write transaction.
pub(crate) const WRITER_BYTE: u64 = 1 << 62;
/// The first and last of the bytes of which every open handle, reading or writing, locks one.
pub(crate) const OPEN_HANDLE_BYTES: [u64; 2] = [WRITER_BYTE + 1, WRITER_BYTE + 2];
/// redb locks this byte for as long as a writer has a recovered file open.
pub(crate) const CONSISTENT_BYTE: u64 = WRITER_BYTE + 4;

const FORMAT_VERSION: u8 = 3;
const REGION_PAGES: u64 = 1 << 20;
const LEAF: u8 = 1;
const BRANCH: u8 = 2;
const NORMAL_TABLE: u8 = 3;

fn array<const N: usize>(bytes: &[u8], at: usize) -> Option<[u8; N]> {
    bytes.get(at..)?.first_chunk().copied()
}

fn u32_at(bytes: &[u8], at: usize) -> Option<u32> {
    array(bytes, at).map(u32::from_le_bytes)
}

fn offset_at(bytes: &[u8], at: usize) -> Option<usize> {
    usize::try_from(u32_at(bytes, at)?).ok()
}

/// The low 32 bits of redb's checksum: as strong as a row's CRC, and a quarter of the memory.
pub(crate) fn checksum(bytes: &[u8]) -> u32 {
    XxHash3_128::oneshot(bytes) as u32
}

/// What a tree holds, which its pages do not say themselves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tree {
    /// Table names and their definitions.
    Catalog,
    /// Rows, with the width of a key and of a value where that is fixed.
    Table { key: Width, value: Width },
}

/// A fixed width in bytes, or none, in one byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Width(u8);

impl Width {
    const VARIABLE: Self = Self(u8::MAX);

    fn parse(definition: &[u8], at: usize) -> Option<Self> {
        if *definition.get(at)? == 0 {
            return Some(Self::VARIABLE);
        }
        let width = Self(u8::try_from(u32_at(definition, at + 1)?).ok()?);
        (width != Self::VARIABLE).then_some(width)
    }

    fn fixed(self) -> Option<usize> {
        (self != Self::VARIABLE).then_some(usize::from(self.0))
    }
}

impl Tree {
    /// The shape of each of our own tables.
    pub(crate) const ROWS: Self = Self::Table {
        key: Width(4),
        value: Width::VARIABLE,
    };
    /// The shape of redb's record of free pages, which no other table shares.
    pub(crate) const ALLOCATOR: Self = Self::Table {
        key: Width(5),
        value: Width::VARIABLE,
    };

    fn widths(self) -> (Option<usize>, Option<usize>) {
        match self {
            Self::Catalog => (None, None),
            Self::Table { key, value } => (key.fixed(), value.fixed()),
        }
    }
}

/// Where a page lies, and what its parent knows about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pointer {
    pub(crate) offset: u64,
    pub(crate) bytes: u64,
    pub(crate) checksum: u32,
    pub(crate) tree: Tree,
}

impl Pointer {
    fn parse(page: &[u8], number_at: usize, checksum_at: usize, tree: Tree) -> Option<Self> {
        let number = u64::from_le_bytes(array(page, number_at)?);
        let order = number >> 59;
        let index = (number & ((REGION_PAGES - 1) >> order)) << order;
        let region = (number >> 20) & (REGION_PAGES - 1);
        Some(Self {
            offset: (1 + region * REGION_PAGES + index) * PAGE_BYTES as u64,
            bytes: (PAGE_BYTES as u64) << order,
            checksum: u32_at(page, checksum_at)?,
            tree,
        })
    }

    fn root(bytes: &[u8], present_at: usize, at: usize, tree: Tree) -> Option<Self> {
        (*bytes.get(present_at)? != 0).then(|| Self::parse(bytes, at, at + 8, tree))?
    }

    /// The root of the table that a catalog's value defines, unless the table is empty or of a
    /// kind that no index has.
    pub(crate) fn of_table(definition: &[u8]) -> Option<Self> {
        if *definition.first()? != NORMAL_TABLE {
            return None;
        }
        let key = Width::parse(definition, 42)?;
        let value = Width::parse(definition, 47)?;
        Self::root(definition, 9, 10, Tree::Table { key, value })
    }
}

/// One of the header's two commit slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Commit {
    pub(crate) id: u64,
    pub(crate) data: Option<Pointer>,
    pub(crate) system: Option<Pointer>,
    version: u8,
}

impl Commit {
    fn parse(slot: &[u8]) -> Option<Self> {
        if XxHash3_128::oneshot(slot.get(..112)?) != u128::from_le_bytes(array(slot, 112)?) {
            return None;
        }
        Some(Self {
            id: u64::from_le_bytes(array(slot, 104)?),
            data: Pointer::root(slot, 1, 8, Tree::Catalog),
            system: Pointer::root(slot, 2, 40, Tree::Catalog),
            version: *slot.first()?,
        })
    }

    pub(crate) fn roots(&self) -> impl Iterator<Item = Pointer> + use<> {
        self.data.into_iter().chain(self.system)
    }
}

/// The start of the file. A slot that fails its checksum is `None`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FileHeader {
    pub(crate) primary: Option<Commit>,
    pub(crate) secondary: Option<Commit>,
    pub(crate) has_magic: bool,
    two_phase: bool,
    primary_unflushed: bool,
    constants_intact: bool,
    /// Full regions and further pages. They count only in a file that was closed.
    stated_size: Option<[u64; 2]>,
}

impl FileHeader {
    pub(crate) fn parse(bytes: &[u8; HEADER_BYTES]) -> Self {
        let flags = bytes[FLAGS_AT];
        let mut slots = [&bytes[64..192], &bytes[192..]];
        if flags & SECOND_SLOT_IS_PRIMARY != 0 {
            slots.reverse();
        }
        // No checksum covers the geometry, and every page's address depends on it.
        let geometry = [12, 16, 20].map(|at| u32_at(bytes, at).map(u64::from));
        Self {
            primary: Commit::parse(slots[0]),
            secondary: Commit::parse(slots[1]),
            stated_size: (flags & RECOVERY_REQUIRED == 0)
                .then(|| [24, 28].map(|at| u32_at(bytes, at).map_or(0, u64::from))),
            has_magic: bytes.starts_with(MAGIC),
            two_phase: flags & TWO_PHASE != 0,
            primary_unflushed: flags & PRIMARY_UNFLUSHED != 0,
            constants_intact: bytes.starts_with(MAGIC)
                && geometry == [PAGE_BYTES as u64, 0, REGION_PAGES].map(Some)
                && slots.iter().all(|slot| slot[0] == FORMAT_VERSION),
        }
    }

    /// Whether a checksum shows that redb wrote this header in the format that we read.
    pub(crate) fn is_recognised(&self) -> bool {
        let mut commits = self.primary.iter().chain(&self.secondary);
        commits.any(|commit| commit.version == FORMAT_VERSION)
    }

    /// A damaged spare slot is no fault: a power cut in mid-commit leaves one.
    pub(crate) fn is_sound(&self) -> bool {
        self.constants_intact && self.primary.is_some()
    }

    /// Whether redb will write to a file of this length. It reads from any.
    pub(crate) fn fits(&self, file_bytes: u64) -> bool {
        let is_there = |[regions, pages]: [u64; 2]| {
            pages <= REGION_PAGES
                && (1..file_bytes / PAGE_BYTES as u64).contains(&(regions * REGION_PAGES + pages))
        };
        file_bytes.is_multiple_of(PAGE_BYTES as u64) && self.stated_size.is_none_or(is_there)
    }

    /// The commit that recovery keeps. If the flags cannot be believed, the newer of the two.
    pub(crate) fn last_commit(&self) -> Option<Commit> {
        if self.constants_intact && self.two_phase {
            return self.primary;
        }
        let (primary, secondary) = self.primary.zip(self.secondary)?;
        Some(if secondary.id > primary.id {
            secondary
        } else {
            primary
        })
    }

    /// The commits that redb may go on to read. Otherwise the secondary slot names pages that have
    /// been reused, or are not yet written.
    pub(crate) fn live_commits(&self) -> impl Iterator<Item = Commit> + use<> {
        let id = |commit: Option<Commit>| commit.map(|commit| commit.id);
        let repair_prefers_it = !self.two_phase && id(self.secondary) > id(self.primary);
        let secondary = self
            .secondary
            .filter(|_| self.primary_unflushed || repair_prefers_it);
        secondary.into_iter().chain(self.primary)
    }
}

/// A branch or a leaf, read as part of a given tree.
#[derive(Clone, Copy)]
pub(crate) struct Page<'a> {
    bytes: &'a [u8],
    tree: Tree,
    /// Rows in a leaf, keys in a branch; never zero.
    count: usize,
}

impl<'a> Page<'a> {
    pub(crate) fn parse(bytes: &'a [u8], tree: Tree) -> Option<Self> {
        let count = usize::from(u16::from_le_bytes(array(bytes, 2)?));
        (matches!(bytes[0], LEAF | BRANCH) && count > 0).then_some(Self { bytes, tree, count })
    }

    /// The page, if it has the checksum that its parent records.
    pub(crate) fn verified(bytes: &'a [u8], tree: Tree, expected: u32) -> Option<Self> {
        let page = Self::parse(bytes, tree)?;
        (page.checksum()? == expected).then_some(page)
    }

    pub(crate) fn checksum(&self) -> Option<u32> {
        Some(checksum(self.bytes.get(..self.used_bytes()?)?))
    }

    pub(crate) fn bytes(&self) -> &'a [u8] {
        self.bytes
    }

    pub(crate) fn is_leaf(&self) -> bool {
        self.bytes[0] == LEAF
    }

    /// How much of the page its checksum covers.
    pub(crate) fn used_bytes(&self) -> Option<usize> {
        let last = self.count - 1;
        if self.is_leaf() {
            return Some(self.value_range(last)?.end);
        }
        let after_children = 8 + 24 * (self.count + 1);
        match self.tree.widths().0 {
            Some(width) => Some(after_children + width * self.count),
            None => offset_at(self.bytes, after_children + 4 * last),
        }
    }

    fn key_range(&self, row: usize) -> Option<Range<usize>> {
        let (key, value) = self.tree.widths();
        let end_lists = usize::from(key.is_none()) + usize::from(value.is_none());
        self.item_range(row, key, 4, 4 + 4 * self.count * end_lists)
    }

    fn value_range(&self, row: usize) -> Option<Range<usize>> {
        let (key, value) = self.tree.widths();
        let ends_at = 4 + 4 * self.count * usize::from(key.is_none());
        self.item_range(row, value, ends_at, self.key_range(self.count - 1)?.end)
    }

    fn item_range(
        &self,
        row: usize,
        width: Option<usize>,
        ends_at: usize,
        first_at: usize,
    ) -> Option<Range<usize>> {
        let end_of = |rows: usize| match width {
            Some(width) => first_at.checked_add(width * rows),
            None if rows == 0 => Some(first_at),
            None => offset_at(self.bytes, ends_at + 4 * (rows - 1)),
        };
        Some(end_of(row)?..end_of(row + 1)?)
    }

    /// A leaf's keys and values, without those whose bounds make no sense.
    pub(crate) fn rows(self) -> impl Iterator<Item = (&'a [u8], &'a [u8])> {
        let rows = if self.is_leaf() { self.count } else { 0 };
        (0..rows).filter_map(move |row| {
            let key = self.bytes.get(self.key_range(row)?)?;
            Some((key, self.bytes.get(self.value_range(row)?)?))
        })
    }

    /// The rows of a leaf of [`Tree::ROWS`], each with its number.
    #[inline]
    pub(crate) fn numbered_rows(self) -> impl Iterator<Item = (u32, &'a [u8])> {
        let rows = if self.is_leaf() { self.count } else { 0 };
        let table = self.bytes.get(4..4 + 8 * rows).unwrap_or_default();
        let (ends, numbers) = table.as_chunks().0.split_at(table.len() / 8);
        let mut start = 4 + table.len();
        ends.iter().zip(numbers).filter_map(move |(end, number)| {
            let end = usize::try_from(u32::from_le_bytes(*end)).ok()?;
            let row = self.bytes.get(std::mem::replace(&mut start, end)..end)?;
            Some((u32::from_le_bytes(*number), row))
        })
    }

    /// A branch's children, in key order.
    pub(crate) fn children(self) -> impl Iterator<Item = Pointer> {
        let children = if self.is_leaf() { 0 } else { self.count + 1 };
        (0..children).map_while(move |child| {
            let number_at = 8 + 16 * children + 8 * child;
            Pointer::parse(self.bytes, number_at, 8 + 16 * child, self.tree)
        })
    }

    /// The keys of a branch of [`Tree::ROWS`]. Each is the last that its child may have.
    pub(crate) fn row_numbers_between(self) -> impl Iterator<Item = u32> {
        let keys_at = 8 + 24 * (self.count + 1);
        (0..self.count).map_while(move |key| u32_at(self.bytes, keys_at + 4 * key))
    }

    /// Every page that this one names: a branch's children, or the tables of a catalog's leaf.
    pub(crate) fn pointers(self) -> impl Iterator<Item = Pointer> {
        let definitions = (self.tree == Tree::Catalog).then(|| self.rows());
        let tables = definitions.into_iter().flatten();
        self.children()
            .chain(tables.filter_map(|(_, definition)| Pointer::of_table(definition)))
    }

    /// How many pages this page of [`Tree::ALLOCATOR`] lists as in use past the first `file_bytes`.
    /// redb panics on loading a record that has any past the end of the file.
    pub(crate) fn allocated_beyond(self, file_bytes: u64) -> u64 {
        self.unavailable_from((file_bytes / PAGE_BYTES as u64).saturating_sub(1), 0)
    }

    /// How many pages from `first` on this page of [`Tree::ALLOCATOR`] does not list in a free run
    /// of at least 2<sup>`least_order`</sup>.
    pub(crate) fn unavailable_from(self, first: u64, least_order: usize) -> u64 {
        const REGION_KEY: u8 = 3;
        let regions = self.rows().filter_map(|(key, state)| {
            let region = u32_at(key, 1).filter(|_| key[0] == REGION_KEY)?;
            pages_in_use_from(
                state,
                first.saturating_sub(u64::from(region) * REGION_PAGES),
                least_order,
            )
        });
        regions.sum()
    }
}

/// Counts the pages from `first` on that a region's buddy allocator does not list as free. It has
/// a bitmap for each order, in whose last layer a clear bit is a free block.
fn pages_in_use_from(state: &[u8], first: u64, least_order: usize) -> Option<u64> {
    let orders = usize::from(*state.first()?) + 1;
    let pages = u64::from(u32_at(state, 4)?);
    let mut in_use = pages.saturating_sub(first);
    for order in least_order..orders.min(32) {
        let bitmap_at = match order.checked_sub(1) {
            None => 8 + 4 * orders,
            Some(lower) => offset_at(state, 8 + 4 * lower)?,
        };
        let bitmap = state.get(bitmap_at..)?;
        let layer_at = match offset_at(bitmap, 0)?.checked_sub(1)? {
            0 => 8,
            above => offset_at(bitmap, above.checked_mul(4)?)?,
        };
        let bits = bitmap.get(layer_at..)?.get(4..)?;
        for block in first >> order..pages >> order {
            if bits.get(usize::try_from(block / 8).ok()?)? >> (block % 8) & 1 == 0 {
                let free = ((block + 1) << order).saturating_sub(first.max(block << order));
                in_use = in_use.checked_sub(free)?;
            }
        }
    }
    Some(in_use)
}
