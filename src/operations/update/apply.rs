//! The steps of a change, in order.

use std::sync::mpsc;
use std::thread;

use super::partitions::Partitions;
use super::updater::Updater;
use super::{compare, order, postings, sharing, word_starts, words};
use crate::store::blocks::header::NONE;
use crate::store::blocks::node::Tree;
use crate::store::filing::Filing;
use crate::types::batch::Batch;
use crate::types::changes::Changes;
use crate::types::error::Result;
use crate::types::load::{LoadMode, LoadReport};
use crate::types::progress::Stage;

/// Fewer changes than this are not worth a thread.
const MIN_CHANGES_FOR_THREADS: usize = 2_000;

impl Updater<'_> {
    pub fn load(&mut self, batch: Batch, mode: LoadMode) -> Result<LoadReport> {
        self.monitor.report(Stage::Sorting, 0, batch.len() as u64)?;
        let (changes, repeats) = batch.into_sorted(self.header.settings.folding());
        let mut report = self.apply(changes, mode)?;
        report.repeats = repeats;
        Ok(report)
    }

    /// Applies changes that are in order of label, one to a label.
    pub fn apply(&mut self, mut changes: Changes, mode: LoadMode) -> Result<LoadReport> {
        let stored_ids = self.header.contents.ids.end;
        let report = compare::keep_differences(self, &mut changes, mode)?;
        if changes.list.is_empty() {
            return Ok(report);
        }
        let mut by_id: Vec<u32> = (0..changes.list.len() as u32).collect();
        by_id.sort_unstable_by_key(|&index| changes.list[index as usize].id);
        sharing::choose(self, &mut changes, &by_id)?;

        let count = changes.list.len();
        let partitions = Partitions::new(Filing::of(self.header), &changes, &by_id);
        thread::scope(|scope| {
            // One thread makes and sorts postings while this one writes.
            let (sender, receiver) = mpsc::sync_channel(partitions.most_waiting());
            let mut shared = partitions.clone();
            let produce = move || {
                shared
                    .try_for_each(|partition| sender.send(partition))
                    .is_ok()
            };
            let is_parallel = self.threads > 1
                && count >= MIN_CHANGES_FOR_THREADS
                && thread::Builder::new().spawn_scoped(scope, produce).is_ok();
            order::merge(self, Tree::Entries, &changes, count)?;
            word_starts::merge(self, &changes)?;
            words::merge(self, &changes, &by_id, stored_ids)?;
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
