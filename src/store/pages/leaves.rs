//! Reads a row with one read of the file, past redb and its cache.
//!
//! A search that misses our cache would otherwise pay for redb's too, whose leaves push out the
//! branches above them. Here the branches are kept, in 16 bytes for each leaf, and the leaves never
//! are. Each page is checked against its parent, as the guard does for redb.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use redb::StorageBackend;

use super::format::{PAGE_BYTES, Page, Pointer, Tree};
use super::raw_file::{MAX_LEAF_BYTES, tables_in};
use super::storage::Storage;
use crate::store::blocks::rows::RowSink;
use crate::store::blocks::table::Table;

/// For the branches of all commits of one handle, which is enough for a file of 2 GiB. Further
/// branches are read each time.
const MAX_BRANCH_BYTES: usize = 8 << 20;
/// No tree of 2^32 rows is deeper.
const MAX_DEPTH: usize = 32;

/// A [`Pointer`] to a page of one of our tables, in less memory.
#[derive(Clone, Copy)]
struct Child {
    /// The last row that it may have.
    last: u32,
    page: u32,
    pages: u32,
    checksum: u32,
}

impl Child {
    fn new(pointer: Pointer, last: u32) -> Option<Self> {
        let pages = |bytes: u64| u32::try_from(bytes / PAGE_BYTES as u64).ok();
        (pointer.bytes <= MAX_LEAF_BYTES).then_some(Self {
            last,
            page: pages(pointer.offset)?,
            pages: pages(pointer.bytes)?,
            checksum: pointer.checksum,
        })
    }
}

struct Branch {
    /// The last rows of the first child and of the last but one.
    span: [u32; 2],
    children: Box<[Child]>,
    /// The children that have been read, if they are branches too.
    below: OnceLock<Box<[OnceLock<Branch>]>>,
    kept_bytes: Arc<AtomicUsize>,
}

impl Branch {
    fn new(page: Page<'_>, kept_bytes: &Arc<AtomicUsize>) -> Option<Self> {
        let lasts = page.row_numbers_between().chain([u32::MAX]);
        let children = page
            .children()
            .zip(lasts)
            .map(|(pointer, last)| Child::new(pointer, last));
        Some(Self::of(children.collect::<Option<_>>()?, kept_bytes))
    }

    fn of(children: Box<[Child]>, kept_bytes: &Arc<AtomicUsize>) -> Self {
        let last_of = |index: usize| children.get(index).map_or(0, |child| child.last);
        let branch = Self {
            span: [0, children.len().saturating_sub(2)].map(last_of),
            children,
            below: OnceLock::new(),
            kept_bytes: Arc::clone(kept_bytes),
        };
        kept_bytes.fetch_add(branch.bytes(), Ordering::Relaxed);
        branch
    }

    fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&*self.children)
    }

    /// The index of the child that may have a row. Rows are numbered densely and are about equally
    /// large, so a guess in proportion is close, and touches less memory than bisection.
    #[inline]
    fn index_of(&self, number: u32) -> usize {
        let ([first, last], children) = (self.span, &self.children);
        let share = u64::from(number.min(last).saturating_sub(first)) * children.len() as u64;
        let mut index = (share / (u64::from(last.saturating_sub(first)) + 1)) as usize;
        while index > 0 && number <= children[index - 1].last {
            index -= 1;
        }
        while children.get(index).is_some_and(|child| child.last < number) {
            index += 1;
        }
        index
    }

    #[inline]
    fn kept_child(&self, index: usize) -> Option<&Self> {
        self.below.get()?.get(index)?.get()
    }

    fn keep_child(&self, index: usize, child: Self) -> Option<&Self> {
        let empty = || self.children.iter().map(|_| OnceLock::new()).collect();
        let place = self.below.get_or_init(empty).get(index)?;
        Some(place.get_or_init(|| child))
    }
}

impl Drop for Branch {
    fn drop(&mut self) {
        self.kept_bytes.fetch_sub(self.bytes(), Ordering::Relaxed);
    }
}

/// The way to the leaves of one commit. Use it only while a snapshot keeps writers off its pages.
pub(in crate::store) struct Leaves {
    storage: Storage,
    /// By table, a made-up branch whose only child is the root.
    tops: [Option<Branch>; Table::ALL.len()],
    header: Vec<u8>,
}

impl Leaves {
    fn open(storage: &Storage, catalog: Pointer, kept_bytes: &Arc<AtomicUsize>) -> Option<Self> {
        let mut leaves = Self {
            storage: storage.clone(),
            tops: Default::default(),
            header: Vec::new(),
        };
        leaves.tops = leaves.with_page(Child::new(catalog, u32::MAX)?, Tree::Catalog, |page| {
            let mut tops: [Option<Branch>; _] = Default::default();
            for (table, root) in tables_in(page).filter(|(_, root)| root.tree == Tree::ROWS) {
                let top = Branch::of(Box::new([Child::new(root, u32::MAX)?]), kept_bytes);
                tops[table as usize] = Some(top);
            }
            Some(tops)
        })?;
        let mut header = HeaderRow(Vec::new());
        leaves.visit_around(Table::Header, 0, &mut header)?;
        leaves.header = header.0;
        Some(leaves)
    }

    #[inline]
    fn with_page<T>(
        &self,
        child: Child,
        tree: Tree,
        read: impl FnOnce(Page<'_>) -> Option<T>,
    ) -> Option<T> {
        let (mut one_page, mut more_pages);
        let bytes: &mut [u8] = if child.pages == 1 {
            one_page = [0; PAGE_BYTES];
            &mut one_page
        } else {
            more_pages = vec![0; child.pages as usize * PAGE_BYTES];
            &mut more_pages
        };
        let offset = u64::from(child.page) * PAGE_BYTES as u64;
        self.storage.read(offset, bytes).ok()?;
        read(Page::verified(bytes, tree, child.checksum)?)
    }

    /// As [`Rows::visit_around`](crate::store::blocks::rows::Rows::visit_around). It gives `None`,
    /// whatever the cause, unless `sink` got the row.
    pub fn visit_around(&self, table: Table, number: u32, sink: &mut dyn RowSink) -> Option<()> {
        let mut passing;
        let mut branch = self.tops[table as usize].as_ref()?;
        for _ in 0..MAX_DEPTH {
            let index = branch.index_of(number);
            if let Some(kept) = branch.kept_child(index) {
                branch = kept;
                continue;
            }
            let below = self.with_page(*branch.children.get(index)?, Tree::ROWS, |page| {
                if page.is_leaf() {
                    offer_rows(page, table, number, sink).then_some(None)
                } else {
                    Branch::new(page, &branch.kept_bytes).map(Some)
                }
            })?;
            let Some(below) = below else {
                return Some(());
            };
            branch = if below.kept_bytes.load(Ordering::Relaxed) <= MAX_BRANCH_BYTES {
                branch.keep_child(index, below)?
            } else {
                passing = below;
                &passing
            };
        }
        None
    }
}

/// Returns whether the leaf has the row `number`, and it is sound.
#[inline]
fn offer_rows(leaf: Page<'_>, table: Table, number: u32, sink: &mut dyn RowSink) -> bool {
    let mut is_found = false;
    for (other, row) in leaf.numbered_rows() {
        if (other == number || sink.wants(other))
            && let Ok(body) = table.checked_body(other, row)
        {
            sink.take(other, body);
            is_found |= other == number;
        }
    }
    is_found
}

struct HeaderRow(Vec<u8>);

impl RowSink for HeaderRow {
    fn wants(&self, _: u32) -> bool {
        false
    }

    fn take(&mut self, _: u32, body: &[u8]) {
        body.clone_into(&mut self.0);
    }
}

/// The [`Leaves`] of a handle's latest commit, so that a new snapshot need not read branches again.
#[derive(Default)]
pub(in crate::store) struct SharedLeaves {
    latest: Mutex<Option<Arc<Leaves>>>,
    kept_bytes: Arc<AtomicUsize>,
}

impl SharedLeaves {
    /// Those of the commit with this `header`, whose random stamp tells it from all others.
    pub fn of_commit(
        &self,
        storage: &Storage,
        header: &[u8],
        catalogs: [Option<Pointer>; 2],
    ) -> Option<Arc<Leaves>> {
        let mut latest = self.latest.lock().unwrap_or_else(PoisonError::into_inner);
        if latest.as_ref().is_none_or(|known| known.header != header) {
            let catalogs = catalogs.into_iter().flatten();
            let mut opened = catalogs.filter_map(|it| Leaves::open(storage, it, &self.kept_bytes));
            *latest = Some(Arc::new(opened.find(|leaves| leaves.header == header)?));
        }
        latest.clone()
    }
}
