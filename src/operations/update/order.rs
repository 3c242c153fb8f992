//! Changes to the order tree, or to the tree of word starts.
//!
//! The changed part of the tree is taken apart, left to right, into a stream of items for each
//! level, and each stream is cut into nodes again.

use super::updater::Updater;
use crate::logic::distance::prefix::Letters;
use crate::store::blocks::header::{NONE, Numbers};
use crate::store::blocks::node::{Item, Node, Tree};
use crate::store::blocks::table::Table;
use crate::store::tables::write::TableWriter;
use crate::types::changes::{Action, Change, Changes, Texts};
use crate::types::error::{DamageKind, Result};
use crate::types::progress::{Monitor, Stage};

// Node sizes by weight. An ordinary item weighs 1.
const MIN_WEIGHT: usize = 16;
const PACKED_WEIGHT: usize = 56;
const MAX_WEIGHT: usize = 64;

/// Long labels weigh more, so that their nodes stay small.
fn weight(label: &str) -> usize {
    (1 + label.len() / 64).min(8)
}

/// Items of one level that are not in a node yet.
struct Stream {
    items: Node,
    weight: usize,
}

struct Merger<'a> {
    tree: Tree,
    table: TableWriter<'a>,
    numbers: &'a mut Numbers,
    texts: &'a Texts,
    streams: Vec<Stream>,
    /// Nodes that were taken apart, with their bytes. New nodes take their numbers first, and are
    /// not written if nothing in them changed.
    vacated: Vec<(u32, Vec<u8>)>,
    encoded: Vec<u8>,
    monitor: &'a Monitor,
    /// How many changes were merged, and how many entries are changing.
    done: u64,
    entries: u64,
}

/// Merges `changes` into a tree, as part of a change to this many `entries`.
pub(super) fn merge(
    updater: &mut Updater<'_>,
    tree: Tree,
    changes: &Changes,
    entries: usize,
) -> Result<()> {
    let contents = &mut updater.header.contents;
    let root = match tree {
        Tree::Entries => &mut contents.order_root,
        Tree::WordStarts => &mut contents.word_starts_root,
    };
    let mut merger = Merger {
        tree,
        table: updater.rows.table(Table::Order)?,
        numbers: &mut contents.nodes,
        texts: &changes.texts,
        streams: Vec::new(),
        vacated: Vec::new(),
        encoded: Vec::new(),
        monitor: updater.monitor,
        done: 0,
        entries: entries as u64,
    };
    match *root {
        NONE => merger.merge_leaf(&Node::new(tree, 0), &changes.list)?,
        root => merger.take_apart(root, None, &changes.list)?,
    }
    *root = merger.finish()?;
    Ok(())
}

impl Merger<'_> {
    /// Puts the items of a node, with the changes that fall into it, into the stream of its level.
    fn take_apart(&mut self, number: u32, level: Option<u8>, mut changes: &[Change]) -> Result<()> {
        let (node, bytes) = self
            .table
            .decode(number, |body| Ok((Node::decode(body)?, body.to_vec())))?;
        if node.tree != self.tree || level.is_some_and(|level| level != node.level) {
            return Err(Table::Order.damage(number, DamageKind::Inconsistent).into());
        }
        let Some(below) = node.level.checked_sub(1) else {
            self.vacated.push((number, bytes));
            return self.merge_leaf(&node, changes);
        };
        for (index, child) in node.items().enumerate() {
            let count = match index + 1 < node.len() {
                true => changes
                    .partition_point(|change| self.texts.label(change) < node.label(index + 1)),
                false => changes.len(),
            };
            let (here, later) = changes.split_at(count);
            changes = later;
            let needs_neighbour = (1..MIN_WEIGHT).contains(&self.stream(below).weight);
            if !needs_neighbour {
                self.drain(below)?;
            }
            if needs_neighbour || !here.is_empty() {
                self.take_apart(child.number, Some(below), here)?;
            } else {
                self.push(node.level, child)?;
            }
        }
        self.drain(below)?;
        self.vacated.push((number, bytes));
        Ok(())
    }

    fn merge_leaf(&mut self, leaf: &Node, changes: &[Change]) -> Result<()> {
        let mut stored = leaf.items().peekable();
        for change in changes {
            self.tick()?;
            let label = self.texts.label(change);
            while let Some(item) = stored.next_if(|item| item.label < label) {
                self.push(0, item)?;
            }
            stored.next_if(|item| item.label == label);
            if change.action != Action::Remove {
                let item = Item {
                    label,
                    number: change.id,
                    word: self.texts.word(change),
                    frequency: change.frequency,
                    hidden: change.action == Action::Hide,
                    has_payload: change.has_payload(),
                    no_suggest: change.no_suggest,
                    letters: Letters::default(),
                };
                self.push(0, item)?;
            }
        }
        stored.try_for_each(|item| self.push(0, item))
    }

    /// The order tree is the first half of the stage, and the word blocks are the second. Word
    /// starts come between, where they can be cancelled but do not count.
    #[inline]
    fn tick(&mut self) -> Result<()> {
        self.done += 1;
        match self.tree {
            Tree::Entries => self
                .monitor
                .tick(Stage::Storing, self.done - 1, 2 * self.entries),
            Tree::WordStarts if self.done.is_multiple_of(4096) => {
                self.monitor
                    .report(Stage::Storing, self.entries, 2 * self.entries)
            }
            Tree::WordStarts => Ok(()),
        }
    }

    #[inline]
    fn stream(&mut self, level: u8) -> &mut Stream {
        while self.streams.len() <= level.into() {
            self.streams.push(Stream {
                items: Node::new(self.tree, self.streams.len() as u8),
                weight: 0,
            });
        }
        &mut self.streams[usize::from(level)]
    }

    #[inline]
    fn push(&mut self, level: u8, item: Item<'_>) -> Result<()> {
        let stream = self.stream(level);
        stream.items.push(item);
        stream.weight += weight(item.label);
        if stream.weight >= PACKED_WEIGHT + MIN_WEIGHT {
            self.emit(level, PACKED_WEIGHT)
        } else {
            Ok(())
        }
    }

    /// Makes nodes of all that is in a stream.
    fn drain(&mut self, level: u8) -> Result<()> {
        let weight = self.stream(level).weight;
        if weight > MAX_WEIGHT {
            self.emit(level, weight / 2)?;
        }
        if weight > 0 {
            self.emit(level, usize::MAX)
        } else {
            Ok(())
        }
    }

    /// Makes a node of a stream's first items, up to about `wanted` weight.
    fn emit(&mut self, level: u8, wanted: usize) -> Result<()> {
        let stream = self.stream(level);
        let mut items = std::mem::take(&mut stream.items);
        let (mut len, mut taken) = (0, 0);
        while len < items.len() && taken < wanted {
            taken += weight(items.label(len));
            len += 1;
        }
        stream.weight -= taken;
        self.encoded.clear();
        items.encode(len, &mut self.encoded);
        let (number, old_bytes) = match self.vacated.pop() {
            Some(vacated) => vacated,
            None => (self.table.allocate(self.numbers)?, Vec::new()),
        };
        if old_bytes != self.encoded {
            self.table
                .put(number, |out| out.extend_from_slice(&self.encoded))?;
        }
        self.push(level + 1, items.summary(len, number))?;
        items.drop_first(len);
        self.stream(level).items = items;
        Ok(())
    }

    /// Returns the new root.
    fn finish(mut self) -> Result<u32> {
        let mut root = NONE;
        let mut level = 0;
        while let Some((stream, above)) = self
            .streams
            .get(usize::from(level)..)
            .and_then(<[Stream]>::split_first)
        {
            if level > 0 && stream.items.len() == 1 && above.iter().all(|stream| stream.weight == 0)
            {
                root = stream.items.item(0).number;
                break;
            }
            self.drain(level)?;
            level += 1;
        }
        for (number, _) in self.vacated {
            self.table.free(number, self.numbers)?;
        }
        self.table.flush()?;
        Ok(root)
    }
}
