//! Which blocks a transaction changed, so that the cache can keep all the others.

use super::table::Table;

/// Past this many changed blocks, a commit counts as large and starts with an empty cache.
const MAX_TRACKED_BLOCKS: usize = 20_000;

/// The blocks that a transaction wrote or removed.
#[derive(Default)]
pub(crate) struct ChangedBlocks {
    blocks: Vec<(Table, u32)>,
    is_large: bool,
}

impl ChangedBlocks {
    pub fn note(&mut self, table: Table, numbers: impl Iterator<Item = u32>) {
        if !self.is_large {
            self.blocks.extend(numbers.map(|number| (table, number)));
            self.is_large = self.blocks.len() > MAX_TRACKED_BLOCKS;
        }
    }

    pub fn note_all(&mut self) {
        self.is_large = true;
    }

    pub fn is_empty(&self) -> bool {
        self.blocks.is_empty() && !self.is_large
    }

    /// Whether there were too many to list.
    pub fn is_large(&self) -> bool {
        self.is_large
    }

    pub fn of(&self, table: Table) -> impl Iterator<Item = u32> {
        self.blocks
            .iter()
            .filter(move |block| block.0 == table)
            .map(|block| block.1)
    }
}
