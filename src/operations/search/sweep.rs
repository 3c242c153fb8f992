//! Finding whole keys at any distance, by going through the order tree from left to right.
//!
//! It needs no postings, so the index's maximum distance does not bind it. Three things spare most
//! of a full scan's work: a subtree is skipped if the start that its keys share is already too far,
//! a key is skipped if it lacks too many of the query's letters, and neighbouring keys share the
//! columns of the distance table.

use std::ops::RangeInclusive;

use super::found::Found;
use super::needle::Needle;
use crate::logic::cpu;
use crate::logic::distance::table::{Table, TooFar};
use crate::logic::distance::tally::Tally;
use crate::logic::text::bytes::shared_prefix;
use crate::logic::text::label;
use crate::store::blocks::header::NONE;
use crate::store::blocks::node::Node;
use crate::store::reading::view::{Nodes, View};
use crate::types::error::Result;
use crate::types::matches::{Precedence, SearchStats};

/// The search of one layer for the words whose distance is in a range.
pub(super) struct Sweep<'a> {
    pub view: &'a View<'a>,
    pub layer: u32,
    pub needle: &'a Needle,
    pub distances: RangeInclusive<u32>,
    /// The steps after which it gives up. A step is one item of a node, or 64 cells of the table.
    pub budget: u64,
}

impl Sweep<'_> {
    /// Adds the words to `found`. Over budget it returns `false`, and takes them out again.
    ///
    /// `on_match` is called after each is added, and returns the farthest distance that is still
    /// of use: `u32::MAX` to get them all.
    pub fn collect(
        &self,
        found: &mut Found,
        stats: &mut SearchStats,
        on_match: &mut dyn FnMut(&mut Found) -> Result<u32>,
    ) -> Result<bool> {
        let root = self.view.header.contents.order_root;
        if root == NONE {
            return Ok(true);
        }
        let (needle, earlier) = (self.needle, found.len());
        let mut pass = Pass {
            sweep: self,
            table: Table::new(&needle.chars, &needle.pattern, needle.metric),
            tally: Tally::of(needle.chars.iter().copied()),
            limit: *self.distances.end() as usize,
            items: 0,
            found,
            stats,
            on_match,
        };
        let is_done = pass.visit(&*self.view.node(root)?, "")?;
        if !is_done {
            found.truncate(earlier);
        }
        Ok(is_done)
    }
}

struct Pass<'a> {
    sweep: &'a Sweep<'a>,
    table: Table<'a>,
    tally: Tally,
    limit: usize,
    /// How many there are in the nodes that were visited.
    items: u64,
    found: &'a mut Found,
    stats: &'a mut SearchStats,
    on_match: &'a mut dyn FnMut(&mut Found) -> Result<u32>,
}

impl Pass<'_> {
    /// Goes through all that is in and below `node`, unless the budget runs out. All of its labels
    /// are before `upper`, unless that is empty.
    fn visit(&mut self, node: &Node, upper: &str) -> Result<bool> {
        self.stats.probes += 1;
        self.items += node.len() as u64;
        if self.items + self.table.steps() > self.sweep.budget {
            return Ok(false);
        }
        cpu::accelerated(
            #[inline(always)]
            || match node.level {
                0 => self.measure_leaf(node).map(|()| true),
                _ => self.visit_children(node, upper),
            },
        )
    }

    #[inline(always)]
    fn visit_children(&mut self, node: &Node, upper: &str) -> Result<bool> {
        for index in 0..node.len() {
            let first = node.label(index);
            let (next, mut shared) = match node.forks().get(index + 1) {
                Some(fork) => (node.label(index + 1), fork.offset.into()),
                None => (upper, shared_prefix(first.as_bytes(), upper.as_bytes())),
            };
            while !first.is_char_boundary(shared) {
                shared -= 1;
            }
            // Every key in the child starts with this, and so does the first of the next child.
            let common = label::key(&first[..shared]);
            if self.table.may_lead_within(common, self.limit)
                && !self.visit(&*self.sweep.view.child(node, index)?, next)?
            {
                return Ok(false);
            }
            self.table.rewind(common.len());
        }
        Ok(true)
    }

    #[inline(always)]
    fn measure_leaf(&mut self, leaf: &Node) -> Result<()> {
        let (forks, tallies) = (leaf.forks(), leaf.tallies());
        let (query, query_chars) = (self.tally, self.sweep.needle.chars.len());
        // How many bytes the key in hand shares with the last one that was measured.
        let (mut index, mut shared) = (0, usize::MAX);
        let offset = |index: usize| forks.get(index).map(|fork| usize::from(fork.offset));
        while let Some(&tally) = tallies.get(index) {
            let chars = tally.chars();
            if chars.max(query_chars) - tally.most_in_common(query) <= self.limit {
                self.stats.candidates += 1;
                self.table
                    .rewind(std::mem::replace(&mut shared, usize::MAX));
                match self.table.distance(leaf.label(index), chars, self.limit) {
                    Ok(distance) => self.add(leaf, index, distance)?,
                    Err(TooFar { bytes }) => {
                        while offset(index + 1) >= Some(bytes)
                            && tallies[index + 1].chars() == chars
                        {
                            index += 1;
                        }
                    }
                }
            }
            index += 1;
            shared = shared.min(offset(index).unwrap_or(0));
        }
        Ok(())
    }

    fn add(&mut self, leaf: &Node, index: usize, distance: usize) -> Result<()> {
        let (item, distance) = (leaf.item(index), distance.try_into().unwrap_or(u32::MAX));
        if !item.hidden && distance >= *self.sweep.distances.start() {
            self.found
                .push_item(item, self.sweep.layer, distance, Precedence::Usual);
            self.limit = self.limit.min((self.on_match)(self.found)? as usize);
        }
        Ok(())
    }
}
