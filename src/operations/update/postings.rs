//! Changes to the table of posting buckets, which grows and shrinks in the same sweep.

use std::ops::Range;

use super::lists::{ListEditor, estimated_bytes};
use super::partitions::{self, PostingChange};
use super::updater::Updater;
use crate::store::blocks::codec::Malformed;
use crate::store::blocks::postings::bucket::{BucketBuilder, list_bytes};
use crate::store::blocks::postings::encoding::{Encoding, Posting, Widths};
use crate::store::blocks::postings::layout::Layout;
use crate::store::blocks::postings::list::List;
use crate::store::blocks::postings::lookup::Bucket;
use crate::store::blocks::table::Table;
use crate::store::filing::Filing;
use crate::store::tables::write::TableWriter;
use crate::types::error::{DamageKind, Result};
use crate::types::progress::Stage;

/// Buckets are split when they are larger than this on average, and merged below a third of it.
const BUCKET_BYTES: u64 = 512;
/// Hashes are uniform, so this many partitions tell how large all are.
const SAMPLED_PARTITIONS: usize = 16;

/// The layout nearest to `current` that suits buckets of `bytes` in all.
fn layout_for(current: Layout, bytes: u64) -> Layout {
    let fewest = bytes
        .div_ceil(BUCKET_BYTES)
        .min(Layout::LARGEST.buckets().into()) as u32;
    Layout::with_buckets(current.buckets().clamp(fewest, 3 * fewest))
}

/// Merges all 256 partitions, in order, into the buckets.
pub(super) fn merge(
    updater: &mut Updater<'_>,
    mut partitions: impl Iterator<Item = Vec<PostingChange>>,
) -> Result<()> {
    let sample: Vec<_> = partitions.by_ref().take(SAMPLED_PARTITIONS).collect();
    let lists = sample
        .iter()
        .flat_map(|partition| partition.chunk_by(|a, b| a.hash == b.hash));
    let encoding = Filing::of(updater.header).encoding();
    let widest = Posting {
        id: updater.header.contents.ids.end,
        tag: 0,
    };
    let widths = Widths {
        heading: encoding.heading_width(Layout::LARGEST.buckets()),
        posting: encoding.posting_width(&[encoding.words.pack(widest)]),
    };
    let growth: usize = lists
        .filter(|list| !list[0].is_removal())
        .map(|list| estimated_bytes(list.len(), widths))
        .sum();
    let growth = growth as u64 * (partitions::COUNT / SAMPLED_PARTITIONS) as u64;

    // Much growth is provided for beforehand. A power of two puts the buckets in order of hash,
    // so that they are appended and their pages are full.
    let current = updater.header.layout();
    let needed = layout_for(
        current,
        updater.header.contents.bucket_bytes + growth + growth / 16,
    )
    .buckets();
    let layout = if needed >= 2 * current.buckets() {
        Layout::with_buckets(needed.next_power_of_two())
    } else {
        current
    };
    sweep(updater, layout, sample.into_iter().chain(partitions), true)?;

    let fitting = layout_for(layout, updater.header.contents.bucket_bytes);
    if fitting != layout {
        sweep(
            updater,
            fitting,
            std::iter::repeat_n(Vec::new(), partitions::COUNT),
            false,
        )?;
    }
    Ok(())
}

/// Rewrites the buckets that have changes, and those that are not buckets of the `new` layout.
fn sweep(
    updater: &mut Updater<'_>,
    new: Layout,
    partitions: impl Iterator<Item = Vec<PostingChange>>,
    is_reported: bool,
) -> Result<()> {
    let (old, encoding) = (
        updater.header.layout(),
        Filing::of(updater.header).encoding(),
    );
    let contents = &mut updater.header.contents;
    let mut sweep = Sweep {
        buckets: updater.rows.table(Table::Buckets)?,
        bytes: contents.bucket_bytes,
        lists: ListEditor::new(updater.rows.table(Table::Chunks)?, contents, encoding),
        builder: BucketBuilder::new(encoding),
        encoding,
        old,
        new,
        unwritten: 0..0,
        last_read: (0, Vec::new()),
        encoded: Vec::new(),
    };
    // A bucket of the coarser layout covers whole buckets of both.
    let (coarse, fine) = (old.min(new), old.max(new));
    let mut reshaped: Vec<u32> = (coarse.buckets()..fine.buckets().min(2 * coarse.buckets()))
        .map(|bucket| Layout::hashes_of(bucket).start as u32)
        .collect();
    reshaped.sort_unstable();
    let mut reshaped = reshaped.into_iter().peekable();
    for (index, partition) in (0u32..).zip(partitions) {
        if is_reported {
            updater.monitor.report(
                Stage::Indexing,
                u64::from(index) + 1,
                partitions::COUNT as u64,
            )?;
        }
        let mut changes = &partition[..];
        loop {
            let next_reshaped = reshaped.peek().copied().filter(|hash| hash >> 24 == index);
            let Some(hash) = next_reshaped
                .into_iter()
                .chain(changes.first().map(|change| change.hash))
                .min()
            else {
                break;
            };
            let hashes = Layout::hashes_of(coarse.bucket_of(hash));
            reshaped.next_if(|&start| hashes.contains(&start.into()));
            let (here, later) = changes
                .split_at(changes.partition_point(|change| u64::from(change.hash) < hashes.end));
            changes = later;
            sweep.rewrite(hashes, here)?;
        }
    }
    let bytes = sweep.finish()?;
    (contents.buckets, contents.bucket_bytes) = (new.buckets(), bytes);
    Ok(())
}

struct Sweep<'a> {
    buckets: TableWriter<'a>,
    lists: ListEditor<'a>,
    builder: BucketBuilder<'static>,
    encoding: &'static Encoding,
    old: Layout,
    new: Layout,
    /// The hashes of the new bucket that is being built.
    unwritten: Range<u64>,
    /// The old bucket last read, and its number. A change inside a chunk leaves it as it is.
    last_read: (u32, Vec<u8>),
    encoded: Vec<u8>,
    bytes: u64,
}

impl Sweep<'_> {
    /// Returns the size of all buckets.
    fn finish(mut self) -> Result<u64> {
        self.buckets.flush()?;
        self.lists.finish()?;
        Ok(self.bytes)
    }

    fn rewrite(&mut self, hashes: Range<u64>, changes: &[PostingChange]) -> Result<()> {
        let mut changed = changes.chunk_by(|a, b| a.hash == b.hash).peekable();
        self.unwritten = Layout::hashes_of(self.new.bucket_of(hashes.start as u32));
        let mut unread = hashes.start;
        while unread < hashes.end {
            let number = self.old.bucket_of(unread as u32);
            unread = Layout::hashes_of(number).end;
            let body = self.buckets.decode(number, |body| Ok(body.to_vec()))?;
            if !self.new.numbers().contains(&number) {
                self.buckets.remove(number)?;
            }
            self.bytes = self.bytes.saturating_sub(list_bytes(&body) as u64);
            let stored = Bucket::decode(&body, number, self.encoding)
                .map_err(|Malformed| Table::Buckets.damage(number, DamageKind::Malformed))?;
            for (hash, list) in stored.lists(number) {
                while let Some(changes) = changed.next_if(|changes| changes[0].hash < hash) {
                    self.add(changes[0].hash, List::EMPTY, changes)?;
                }
                self.add(
                    hash,
                    list,
                    changed
                        .next_if(|changes| changes[0].hash == hash)
                        .unwrap_or_default(),
                )?;
            }
            self.last_read = (number, body);
        }
        for changes in changed {
            self.add(changes[0].hash, List::EMPTY, changes)?;
        }
        self.write_up_to(hashes.end)
    }

    #[inline]
    fn add(&mut self, hash: u32, stored: List<'_>, changes: &[PostingChange]) -> Result<()> {
        if self.unwritten.end <= hash.into() {
            self.write_up_to(hash.into())?;
        }
        if changes.is_empty() {
            self.builder.push(hash, stored);
            return Ok(());
        }
        self.lists.merge(hash, stored, changes, &mut self.builder)
    }

    /// Writes the new buckets whose hashes are all below `end`.
    fn write_up_to(&mut self, end: u64) -> Result<()> {
        while self.unwritten.end <= end {
            let number = self.new.bucket_of(self.unwritten.start as u32);
            self.encoded.clear();
            self.builder.finish(number, &mut self.encoded);
            self.bytes += list_bytes(&self.encoded) as u64;
            if (number, &self.encoded) != (self.last_read.0, &self.last_read.1) {
                self.buckets
                    .put(number, |out| out.extend_from_slice(&self.encoded))?;
            }
            match u32::try_from(self.unwritten.end) {
                Ok(next) => self.unwritten = Layout::hashes_of(self.new.bucket_of(next)),
                Err(_) => break,
            }
        }
        Ok(())
    }
}
