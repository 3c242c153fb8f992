//! How a batch is loaded, and the report of what that did.

use super::changes::Repeats;

/// What loading a [`Batch`](crate::Batch) does with the entries that the index has already.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LoadMode {
    /// A word in both gets the batch's frequency, payload and mark. Other entries stay.
    #[default]
    Replace,
    /// A word in both gets the sum of the frequencies, and keeps its payload and mark unless the
    /// batch has one.
    AddFrequencies,
    /// The index becomes equal to the batch. Only the difference is written.
    Sync,
}

/// What loading a [`Batch`](crate::Batch) did, in entries and markers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LoadReport {
    pub(crate) added: u64,
    pub(crate) changed: u64,
    pub(crate) removed: u64,
    pub(crate) unchanged: u64,
    pub(crate) repeats: Repeats,
    pub(crate) added_markers: u64,
    pub(crate) dropped_payloads: u64,
    pub(crate) dropped_marks: u64,
    created_index: bool,
}

impl LoadReport {
    /// Those that were new to the index.
    pub fn added(&self) -> u64 {
        self.added
    }

    /// Those that got another frequency, payload or mark, or were hidden or shown.
    pub fn changed(&self) -> u64 {
        self.changed
    }

    /// Those that [`LoadMode::Sync`] removed.
    pub fn removed(&self) -> u64 {
        self.removed
    }

    /// Those that the index already had as they are in the batch.
    pub fn unchanged(&self) -> u64 {
        self.unchanged
    }

    /// Those that repeated a word within the batch, and were merged into one.
    pub fn repeated(&self) -> u64 {
        self.repeats.merged
    }

    /// How many of those [`added`](Self::added) are markers that hide a word.
    pub fn added_markers(&self) -> u64 {
        self.added_markers
    }

    /// The stored payloads that are gone because the batch gave their word none.
    pub fn dropped_payloads(&self) -> u64 {
        self.dropped_payloads
    }

    /// The payloads in the batch that lost to a later repeat of their word, which had a different
    /// one or hid it.
    pub fn overridden_payloads(&self) -> u64 {
        self.repeats.overridden_payloads
    }

    /// The words that were stored as [suggestible](crate::EntryChange::suggestible) though the batch
    /// said otherwise, because an index in format 1 has no room for that. A rebuild upgrades it.
    pub fn dropped_marks(&self) -> u64 {
        self.dropped_marks
    }

    /// Whether there was no index before.
    pub fn created_index(&self) -> bool {
        self.created_index
    }

    pub(crate) fn of_new_index(mut self) -> Self {
        self.created_index = true;
        self
    }

    /// Adds the repeats that an `earlier` load of the same batch has merged already.
    pub(crate) fn with_repeats_of(mut self, earlier: Self) -> Self {
        self.repeats.merged += earlier.repeats.merged;
        self.repeats.overridden_payloads += earlier.repeats.overridden_payloads;
        self
    }
}
