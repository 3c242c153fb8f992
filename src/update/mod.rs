//! The one way in which an index changes, whether by a word or by millions.
//!
//! Sorted changes are compared with the index, and what differs is merged into the order tree,
//! the word blocks and the posting lists.

pub(crate) mod changes;
mod compare;
mod lists;
mod order;
mod partitions;
mod postings;
mod words;

use std::sync::mpsc;
use std::thread;

use self::changes::{Change, Changes};
use self::partitions::Partitions;
use crate::batch::{Batch, LoadMode, LoadReport};
use crate::error::Result;
use crate::progress::{Monitor, Stage};
use crate::store::header::{Header, NONE};
use crate::store::writer::WriteRows;

/// Fewer changes than this are not worth a thread.
const MIN_CHANGES_FOR_THREADS: usize = 2_000;

pub(crate) struct Updater<'a> {
    pub rows: &'a WriteRows,
    pub header: &'a mut Header,
    pub threads: usize,
    pub monitor: &'a Monitor,
}

impl Updater<'_> {
    pub fn load(&mut self, batch: Batch, mode: LoadMode) -> Result<LoadReport> {
        let mut changes = batch.changes;
        self.monitor
            .report(Stage::Sorting, 0, changes.list.len() as u64)?;
        changes.label(self.header.settings.folding());
        let repeated = changes.sort();
        Ok(LoadReport {
            repeated,
            ..self.apply(changes, mode)?
        })
    }

    /// Applies changes that are in order of label, one to a label.
    pub fn apply(&mut self, mut changes: Changes, mode: LoadMode) -> Result<LoadReport> {
        let stored_ids = self.header.contents.ids.end;
        let report = compare::keep_differences(self, &mut changes, mode)?;
        if changes.list.is_empty() {
            return Ok(report);
        }
        let Changes { texts, list } = &changes;
        let mut by_id: Vec<&Change> = list.iter().collect();
        by_id.sort_by_key(|change| change.id);

        let partitions = Partitions::new(self.header.scheme, texts, &by_id);
        thread::scope(|scope| {
            // One thread makes and sorts postings while this one writes.
            let (sender, receiver) = mpsc::sync_channel(partitions::COUNT);
            let mut shared = partitions.clone();
            let produce = move || {
                shared
                    .try_for_each(|partition| sender.send(partition))
                    .is_ok()
            };
            let is_parallel = self.threads > 1
                && list.len() >= MIN_CHANGES_FOR_THREADS
                && thread::Builder::new().spawn_scoped(scope, produce).is_ok();
            order::merge(self, texts, list)?;
            words::merge(self, texts, &by_id, stored_ids)?;
            if is_parallel {
                postings::merge(self, receiver.into_iter())
            } else {
                postings::merge(self, partitions)
            }
        })?;
        if self.header.contents.order_root == NONE {
            // Nothing is left, so the free lists can go too.
            self.rows.reset(self.header)?;
        }
        Ok(report)
    }
}

#[cfg(test)]
mod tests;
