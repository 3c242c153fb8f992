//! Finding whole keys at any distance, by going through the order tree from left to right.
//!
//! It needs no postings, so the index's maximum distance does not bind it. Three things spare most
//! of a full scan's work: a subtree is skipped if the start that its keys share is already too far,
//! a key is skipped if it lacks too many of the query's letters, and neighbouring keys share the
//! columns of the distance table.

use std::ops::RangeInclusive;

use super::choice::{Choice, Hopefuls};
use super::found::Found;
use super::needle::Needle;
use crate::logic::cpu::{self, LINE_BYTES, prefetch, prefetch_all};
use crate::logic::distance::table::{Group, Table, TooFar};
use crate::logic::distance::tally::Bounds;
use crate::logic::text::bytes::shared_prefix;
use crate::logic::text::label;
use crate::store::blocks::header::NONE;
use crate::store::blocks::node::Node;
use crate::store::blocks::table;
use crate::store::reading::view::{Nodes, View};
use crate::types::error::{DamageKind, Result};
use crate::types::matches::{Precedence, SearchStats};

/// The leaves lie all over memory, so each stage of the work on them runs this many leaves ahead
/// of the next, and asks for the memory that the next will read.
const AHEAD: usize = 2;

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
            bounds: Bounds::new(&needle.chars),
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
    bounds: Bounds,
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
        cpu::accelerated(
            #[inline(always)]
            || match node.level {
                0 => self.measure_leaves(&[node], &[usize::MAX]),
                1 => self.visit_leaves(node, upper),
                _ => self.visit_children(node, upper),
            },
        )
    }

    /// Counts a node's items as steps. Returns whether the budget allows them.
    #[inline(always)]
    fn may_read(&mut self, items: usize) -> bool {
        self.stats.probes += 1;
        self.items += items as u64;
        self.items + self.table.steps() <= self.sweep.budget
    }

    #[inline(always)]
    fn visit_children(&mut self, node: &Node, upper: &str) -> Result<bool> {
        if !self.may_read(node.len()) {
            return Ok(false);
        }
        for index in 0..node.len() {
            let (group, next) = child_group(node, index, upper);
            if self.table.may_reach(&group, self.limit)
                && !self.visit(&*self.sweep.view.child(node, index)?, next)?
            {
                return Ok(false);
            }
            self.table.rewind(group.prefix.len());
        }
        Ok(true)
    }

    /// As [`Pass::visit_children`], but it chooses all the leaves first, so that it can ask for
    /// each while it measures earlier ones.
    #[inline(always)]
    fn visit_leaves(&mut self, node: &Node, upper: &str) -> Result<bool> {
        node.prefetch();
        prefetch_all(node.text());
        if !self.may_read(node.len()) {
            return Ok(false);
        }
        let mut choice = Choice::with_capacity(node.len());
        for index in 0..node.len() {
            let group = child_group(node, index, upper).0;
            let (is_chosen, bytes) = (self.table.may_reach(&group, self.limit), group.prefix.len());
            choice.offer(is_chosen.then(|| (node.number(index), group)));
            choice.narrow(bytes);
            self.table.rewind(bytes);
        }
        let shared_by_all = choice.shared_by_all;
        self.table.rewind(shared_by_all);
        let numbers = Vec::from_iter(choice.chosen.iter().map(|(number, _)| *number));
        let is_done = self.sweep.view.with_nodes(
            &numbers,
            #[inline(always)]
            |leaves| {
                let leaves = self.choose_by_length(leaves, choice)?;
                self.table.rewind(shared_by_all);
                self.measure_leaves(&leaves.chosen, &leaves.shares)
            },
        )?;
        self.table.rewind(shared_by_all);
        Ok(is_done)
    }

    /// Only a leaf itself tells how long its keys are. Where they are all about as long, as part
    /// numbers are, that rules out most of the leaves that their parent could not.
    #[inline(always)]
    fn choose_by_length<'n>(
        &mut self,
        leaves: &[&'n Node],
        earlier: Choice<(u32, Group<'_>)>,
    ) -> Result<Choice<&'n Node>> {
        for &leaf in leaves {
            prefetch_all(std::slice::from_ref(leaf));
        }
        let mut choice = Choice::with_capacity(leaves.len());
        let groups = earlier.chosen.into_iter().zip(earlier.shares);
        for (&leaf, ((number, mut group), shared)) in leaves.iter().zip(groups) {
            if leaf.level > 0 {
                return Err(table::Table::Order
                    .damage(number, DamageKind::Inconsistent)
                    .into());
            }
            let (outline, chars) = (leaf.outline(), self.sweep.needle.chars.len());
            let (shortest, longest) = (outline.shortest.into(), outline.longest.into());
            group.lengths = shortest..=longest;
            self.table.rewind(shared);
            let is_chosen = chars.abs_diff(chars.clamp(shortest, longest)) <= self.limit
                && (longest - shortest > self.limit || self.table.may_reach(&group, self.limit));
            choice.narrow(shared);
            choice.offer(is_chosen.then_some(leaf));
        }
        Ok(choice)
    }

    #[inline(always)]
    fn measure_leaves(&mut self, leaves: &[&Node], shares: &[usize]) -> Result<bool> {
        let mut hopefuls = [Hopefuls::default(); 2 * AHEAD];
        for turn in 0..leaves.len() + 2 * AHEAD {
            if let Some(leaf) = leaves.get(turn) {
                prefetch_all(&leaf.outline().keys);
            }
            if let Some(leaf) = leaves.get(turn.wrapping_sub(AHEAD)) {
                hopefuls[(turn - AHEAD) % (2 * AHEAD)] = self.sift(leaf);
            }
            if let Some(due) = turn.checked_sub(2 * AHEAD) {
                if !self.may_read(leaves[due].len()) {
                    return Ok(false);
                }
                self.table.rewind(shares[due]);
                self.measure(leaves[due], hopefuls[due % (2 * AHEAD)])?;
            }
        }
        Ok(true)
    }

    /// The keys of a leaf that their tallies do not rule out. It does not branch on its data.
    #[inline(always)]
    fn sift(&self, leaf: &Node) -> Hopefuls {
        let mut hopefuls = Hopefuls::default();
        let outline = leaf.outline();
        let (bound, limit) = (self.bounds.among(outline.kinds), self.limit);
        for (bits, keys) in hopefuls.0.iter_mut().zip(outline.keys.chunks(64)) {
            *bits = keys.iter().rev().fold(0, |bits, key| {
                2 * bits + u64::from(bound.of(key.tally, key.chars.into()) <= limit)
            });
        }
        let keys_a_line = (LINE_BYTES * leaf.len() / leaf.text().len().max(1)).max(1);
        let mut asked_for = 0;
        while let Some(index) = hopefuls.first_from(asked_for) {
            let key = outline.keys[index];
            prefetch(
                leaf.text()
                    .as_ptr()
                    .wrapping_add(key.start as usize + usize::from(key.shared)),
            );
            asked_for = index + keys_a_line;
        }
        hopefuls
    }

    #[inline(always)]
    fn measure(&mut self, leaf: &Node, hopefuls: Hopefuls) -> Result<()> {
        let keys = &leaf.outline().keys[..];
        // The table holds for the key at `last`, and those before `next` are done with.
        let (mut last, mut next) = (0, 0);
        while let Some(index) = hopefuls.first_from(next) {
            let key = keys[index];
            let shared = keys[last + 1..index + 1].iter().map(|key| key.shared).min();
            self.table.rewind(shared.map_or(usize::MAX, usize::from));
            self.stats.candidates += 1;
            (last, next) = (index, index + 1);
            match self.table.distance(
                &leaf.text()[key.start as usize..],
                key.chars.into(),
                self.limit,
            ) {
                Ok(distance) => self.add(leaf, index, distance)?,
                Err(TooFar { bytes }) => {
                    let alike = keys[next..].iter().take_while(|other| {
                        usize::from(other.shared) >= bytes && other.chars == key.chars
                    });
                    next += alike.count();
                    last = next - 1;
                }
            }
        }
        Ok(())
    }

    fn add(&mut self, leaf: &Node, index: usize, distance: usize) -> Result<()> {
        leaf.prefetch_item(index + 4);
        let (item, distance) = (leaf.item(index), distance.try_into().unwrap_or(u32::MAX));
        if !item.hidden && distance >= *self.sweep.distances.start() {
            self.found
                .push_item(item, self.sweep.layer, distance, Precedence::Usual);
            self.limit = self.limit.min((self.on_match)(self.found)? as usize);
        }
        Ok(())
    }
}

/// What `node` tells of the keys in a child, and the label that they are all before. That label
/// has their prefix too.
#[inline(always)]
fn child_group<'a>(node: &'a Node, index: usize, upper: &'a str) -> (Group<'a>, &'a str) {
    /// So many characters would match most of a query anyway.
    const TOO_MANY: u8 = 12;
    let first = node.label(index);
    let (after, mut shared) = match node.forks().get(index + 1) {
        Some(fork) => (node.label(index + 1), fork.offset.into()),
        None => (upper, shared_prefix(first.as_bytes(), upper.as_bytes())),
    };
    while !first.is_char_boundary(shared) {
        shared -= 1;
    }
    let prefix = label::key(&first[..shared]);
    let next = match [first, after].map(|label| label.as_bytes().get(prefix.len()).copied()) {
        [Some(low), Some(high @ ..0x80)] if !label::ends_key(low.into()) => {
            (high.wrapping_sub(low) < TOO_MANY).then_some(low..=high)
        }
        _ => None,
    };
    let lengths = 0..=usize::MAX;
    (
        Group {
            prefix,
            next,
            lengths,
        },
        after,
    )
}
