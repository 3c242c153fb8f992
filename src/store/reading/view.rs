//! One state of the index for reading, and walks over its order tree.

use std::sync::Arc;

use super::cache::shelf::Passing;
use super::cache::{Directory, Generation};
use crate::store::blocks::header::{Header, NONE};
use crate::store::blocks::node::{Item, Node};
use crate::store::blocks::rows::Rows;
use crate::store::blocks::table::Table;
use crate::types::entry::Entry;
use crate::types::error::{DamageKind, Result};
use crate::types::payloads::Payloads;

#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub header: &'a Header,
    pub rows: &'a dyn Rows,
    pub cache: &'a Generation,
}

/// The cache of a [`View`], held for one piece of work, and where its misses are read.
#[derive(Clone, Copy)]
pub(crate) struct Blocks<'a> {
    pub cache: &'a Directory,
    pub rows: &'a dyn Rows,
}

impl Payloads for View<'_> {
    fn payload(&self, id: u32) -> Result<Vec<u8>> {
        self.rows.payload(id)
    }
}

impl View<'_> {
    /// Lends `read` the nodes with these numbers. Unlike [`Nodes::node`] it does not touch them to
    /// count a reference, so the caller can ask for their memory ahead of time.
    #[inline(always)]
    pub fn with_nodes<T>(
        &self,
        numbers: &[u32],
        read: impl FnOnce(&[&Node]) -> Result<T>,
    ) -> Result<T> {
        let cache = self.cache.pin();
        let (passing, mut nodes) = (Passing::default(), vec![None; numbers.len()]);
        cache
            .nodes
            .fetch(numbers, self.rows, &passing, &mut nodes)?;
        read(&Vec::from_iter(
            nodes.into_iter().flatten().map(Arc::as_ref),
        ))
    }
}

/// Where order nodes come from.
pub(crate) trait Nodes {
    fn node(&self, number: u32) -> Result<Arc<Node>>;

    /// The child at `index`. Levels must descend, so that no damage can make a walk endless.
    #[inline]
    fn child(&self, parent: &Node, index: usize) -> Result<Arc<Node>> {
        let number = parent.number(index);
        let child = self.node(number)?;
        if (child.tree, child.level + 1) != (parent.tree, parent.level) {
            return Err(Table::Order.damage(number, DamageKind::Inconsistent).into());
        }
        Ok(child)
    }
}

impl Nodes for View<'_> {
    #[inline]
    fn node(&self, number: u32) -> Result<Arc<Node>> {
        self.cache.pin().nodes.get(number, self.rows)
    }
}

/// Nodes straight from the rows, for walks that would only flush the cache.
pub(crate) struct Uncached<'a>(pub &'a dyn Rows);

impl Nodes for Uncached<'_> {
    fn node(&self, number: u32) -> Result<Arc<Node>> {
        self.0
            .decode(Table::Order, number, Node::decode)
            .map(Arc::new)
    }
}

/// The entry of a leaf's item, with its payload.
pub(crate) fn entry_of(item: Item<'_>, rows: &dyn Rows) -> Result<Entry> {
    let payload = item
        .has_payload
        .then(|| rows.payload(item.number))
        .transpose()?;
    Ok(Entry {
        word: item.word.to_owned(),
        frequency: item.frequency,
        payload,
        no_suggest: item.no_suggest,
    })
}

/// Looks up labels in one tree. It keeps its last path, so that near labels cost no reads.
#[derive(Default)]
pub(crate) struct Finder {
    path: Vec<(u32, Arc<Node>)>,
}

impl Finder {
    /// The entry or marker with this label.
    pub fn find(&mut self, nodes: &impl Nodes, root: u32, label: &str) -> Result<Option<Item<'_>>> {
        if root == NONE {
            return Ok(None);
        }
        if self.path.is_empty() {
            self.path.push((root, nodes.node(root)?));
        }
        let mut depth = 0;
        loop {
            let node = &self.path[depth].1;
            let Some(index) = node.position(label) else {
                return Ok(None);
            };
            if node.level == 0 {
                return Ok(Some(self.path[depth].1.item(index)).filter(|item| item.label == label));
            }
            let number = node.item(index).number;
            depth += 1;
            if self.path.get(depth).is_none_or(|known| known.0 != number) {
                let child = nodes.child(node, index)?;
                self.path.truncate(depth);
                self.path.push((number, child));
            }
        }
    }
}

/// The leaves of a tree in order. It ends after an error.
pub(crate) struct Leaves {
    root: u32,
    /// Inner nodes, each with its next child.
    stack: Vec<(Arc<Node>, usize)>,
}

impl Leaves {
    pub fn new(root: u32) -> Self {
        Self {
            root,
            stack: Vec::new(),
        }
    }

    pub fn next(&mut self, nodes: &impl Nodes) -> Result<Option<Arc<Node>>> {
        loop {
            let node = match (
                std::mem::replace(&mut self.root, NONE),
                self.stack.last_mut(),
            ) {
                (NONE, None) => return Ok(None),
                (NONE, Some((parent, next))) if *next == parent.len() => {
                    self.stack.pop();
                    continue;
                }
                (NONE, Some((parent, next))) => {
                    *next += 1;
                    nodes.child(parent, *next - 1)
                }
                (root, _) => nodes.node(root),
            };
            let node = node.inspect_err(|_| self.stack.clear())?;
            if node.level == 0 {
                return Ok(Some(node));
            }
            self.stack.push((node, 0));
        }
    }
}
