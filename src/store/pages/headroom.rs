//! Grows a file in small steps, before redb runs out of pages and doubles it.
//!
//! Small commits leave a packed file's pages half full. One doubling on top of that would make the
//! file four times its compacted size. redb adopts a longer file at the start of a transaction.

use super::format::{PAGE_BYTES, Page, Tree, WRITER_BYTE};
use super::raw_file::RawFile;
use crate::types::error::Result;

/// More than a commit of a few words takes.
const PAGES_PER_COMMIT: u64 = 64;
/// Up to this many pages, a file is simply doubled.
const SMALL_FILE_PAGES: u64 = 256;

/// Makes room for a small commit. Returns how many more can follow before it is worth another look.
pub(in crate::store) fn ensure(file: &mut RawFile) -> Result<u64> {
    // Another process may be closing the file, which resizes it too.
    file.while_locked(WRITER_BYTE, |file| {
        let pages = file.len() / PAGE_BYTES as u64;
        // Each commit needs runs of pages, for redb's own record of them, which grows with the
        // file. Without one it doubles the file, however many single pages are free.
        let least_order = (pages / 4096).max(8).ilog2() as usize;
        let Some(used) = pages_outside_free_runs(file, least_order)? else {
            return Ok(0);
        };
        let free = pages.saturating_sub(used);
        let reserve = (pages / 32).max(PAGES_PER_COMMIT);
        if free < reserve {
            let wanted = (used + reserve + pages / 16).max(pages);
            let rounded = wanted <= SMALL_FILE_PAGES;
            file.try_extend(if rounded {
                trimmable(wanted)
            } else {
                bytes_of(wanted)
            })?;
        }
        Ok(free.saturating_sub(reserve / 2) / PAGES_PER_COMMIT)
    })
}

/// Prepares a new file, which no other process has open, for being filled.
pub(in crate::store) fn prepare_new(file: &RawFile) -> Result<()> {
    file.try_extend(trimmable(
        (file.len() / PAGE_BYTES as u64).saturating_sub(1),
    ))
}

/// The length of a file of at least `pages` whose free space will gather at its end, where closing
/// can cut it off.
///
/// redb keeps free pages in runs whose lengths are powers of two, and takes from the shortest
/// first. A file of 21 pages has runs of 16, 4 and 1, in that order, so the very first page to be
/// used is the last of the file, and nothing before it can be cut off. A file of 32 pages is one
/// run, and fills from the front.
fn trimmable(pages: u64) -> u64 {
    bytes_of(pages.next_power_of_two())
}

/// The file's first page is redb's header.
fn bytes_of(pages: u64) -> u64 {
    (1 + pages) * PAGE_BYTES as u64
}

/// `None` for a damaged file, on which the transaction itself will report.
fn pages_outside_free_runs(file: &mut RawFile, least_order: usize) -> Result<Option<u64>> {
    let root = file.header()?.primary.and_then(|commit| commit.system);
    let (mut stack, mut bytes, mut used) = (Vec::from_iter(root), Vec::new(), None);
    while let Some(pointer) = stack.pop() {
        file.read(pointer.offset, pointer.bytes, &mut bytes)?;
        let Some(page) = Page::verified(&bytes, pointer.tree, pointer.checksum) else {
            return Ok(None);
        };
        stack.extend(
            page.pointers()
                .filter(|next| matches!(next.tree, Tree::Catalog | Tree::ALLOCATOR)),
        );
        if pointer.tree == Tree::ALLOCATOR {
            *used.get_or_insert(0) += page.unavailable_from(0, least_order);
        }
    }
    Ok(used)
}
