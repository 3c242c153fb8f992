//! Completion: walking the order tree as if it were a trie, then taking the best of what matched.
//!
//! Neighbouring labels share the automaton's states for their common prefix. Once a prefix settles
//! the distance, everything that starts with it is taken or skipped unread.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::ops::Range;
use std::sync::Arc;

use super::found::Found;
use super::needle::Needle;
use super::sieve::Sieve;
use crate::logic::distance::prefix::{PrefixAutomaton, PrefixState};
use crate::logic::text::bytes::shared_prefix;
use crate::logic::text::label;
use crate::store::blocks::header::NONE;
use crate::store::blocks::node::{Fork, Node};
use crate::store::reading::view::{Nodes, View};
use crate::types::error::Result;
use crate::types::matches::SearchStats;

/// Neighbouring items of a node, all of which match, and the best of them.
struct Span {
    node: Arc<Node>,
    items: Range<usize>,
    best: usize,
}

impl Ord for Span {
    fn cmp(&self, other: &Self) -> Ordering {
        other
            .node
            .item(other.best)
            .rank()
            .cmp(&self.node.item(self.best).rank())
    }
}

impl PartialOrd for Span {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Span {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Span {}

fn span(node: &Arc<Node>, items: Range<usize>) -> Option<Span> {
    node.best_in(items.clone()).map(|best| Span {
        node: Arc::clone(node),
        items,
        best,
    })
}

/// The search of one layer for completions at exactly one distance.
pub(super) struct Walk<'a> {
    pub view: &'a View<'a>,
    pub layer: u32,
    pub needle: &'a Needle,
    pub distance: u8,
}

impl Walk<'_> {
    /// Adds the best `wanted` completions that the sieve keeps.
    pub fn collect(
        &self,
        wanted: usize,
        sieve: &mut Sieve<'_>,
        found: &mut Found,
        stats: &mut SearchStats,
    ) -> Result<()> {
        let root = self.view.header.contents.order_root;
        if root == NONE {
            return Ok(());
        }
        let automaton = PrefixAutomaton::new(
            &self.needle.chars,
            &self.needle.pattern,
            self.distance,
            self.needle.metric,
        );
        // The distance is settled by the time that the key is `distance` + 1 characters ahead.
        let states =
            vec![automaton.start(); 4 * (self.needle.chars.len() + usize::from(self.distance) + 2)];
        let mut descent = Descent {
            walk: self,
            automaton,
            states,
            spans: Vec::new(),
            nodes: 0,
        };
        descent.visit(&self.view.node(root)?, 0, "")?;
        stats.probes += descent.nodes;

        let mut spans = BinaryHeap::from(descent.spans);
        let earlier = found.len();
        while found.len() - earlier < wanted
            && let Some(Span { node, items, best }) = spans.pop()
        {
            spans.extend(
                [items.start..best, best + 1..items.end]
                    .into_iter()
                    .filter_map(|rest| span(&node, rest)),
            );
            if node.level == 0 {
                stats.candidates += 1;
                found.push_item(node.item(best), self.layer, self.distance.into());
                sieve.retain(found, found.len() - 1)?;
            } else {
                stats.probes += 1;
                let child = self.view.child(&node, best)?;
                spans.extend(span(&child, 0..child.len()));
            }
        }
        Ok(())
    }
}

struct Descent<'a> {
    walk: &'a Walk<'a>,
    automaton: PrefixAutomaton<'a>,
    /// The state after each byte offset of the current label at which a character ends.
    states: Vec<PrefixState>,
    spans: Vec<Span>,
    nodes: u64,
}

impl Descent<'_> {
    /// Finds the matching items in and below `node`. All of its labels are before `upper`, unless
    /// that is empty, and the states hold for their first `known` bytes.
    fn visit(&mut self, node: &Arc<Node>, mut known: usize, upper: &str) -> Result<()> {
        self.nodes += 1;
        node.prefetch();
        let forks = node.forks();
        let Range {
            start: mut index,
            end,
        } = self.worth_visiting(node);
        while index < end {
            let label = node.label(index);
            // What every label in the item starts with.
            let common = match forks.get(index + 1) {
                _ if node.level == 0 => label.len(),
                Some(next) => next.offset.into(),
                None => shared_prefix(label.as_bytes(), upper.as_bytes()),
            };
            let (state, is_settled);
            // A state from beyond `common` would hold for the item's first label alone.
            (known, state, is_settled) = self.advance(label, known.min(common), common);
            let mut after = index + 1;
            if is_settled {
                after += forks[after..]
                    .iter()
                    .take_while(|fork| usize::from(fork.offset) >= known)
                    .count();
                // A child may reach beyond the prefix that its first label has.
                after -= usize::from(node.level > 0 && after > index + 1);
            }
            if is_settled || node.level == 0 {
                if state.distance() == self.walk.distance {
                    self.spans.extend(span(node, index..after));
                }
            } else if self.automaton.may_match(state, node.letters(index)) {
                let next = if after < node.len() {
                    node.label(after)
                } else {
                    upper
                };
                self.visit(&self.walk.view.child(node, index)?, known, next)?;
            }
            index = after;
            if node.level == 0 {
                index += self.count_rejected(&forks[index..], &mut known);
            }
            known = known.min(forks.get(index).map_or(0, |fork| fork.offset.into()));
        }
        Ok(())
    }

    /// How many of a leaf's next labels cannot match, as their forks alone show.
    #[inline]
    fn count_rejected(&self, forks: &[Fork], known: &mut usize) -> usize {
        let mut is_dead_end = false;
        let rejected = forks.iter().take_while(|fork| {
            if usize::from(fork.offset) <= *known {
                *known = fork.offset.into();
                is_dead_end = self.states[*known].rejects(fork.class_number);
            }
            is_dead_end
        });
        rejected.count()
    }

    /// With no edit allowed, bisection finds the items that can match.
    fn worth_visiting(&self, node: &Node) -> Range<usize> {
        if self.walk.distance > 0 {
            return 0..node.len();
        }
        let key = &self.walk.needle.key;
        let start = node.position(key).unwrap_or(0);
        start
            ..(start + 1..node.len())
                .find(|&index| !node.label(index).starts_with(key))
                .unwrap_or(node.len())
    }

    /// Runs the automaton over `label` from byte `from` to at most byte `to`. Returns where it
    /// stopped, its state, and whether that holds for every label that starts alike.
    #[inline]
    fn advance(&mut self, label: &str, mut from: usize, to: usize) -> (usize, PrefixState, bool) {
        while !label.is_char_boundary(from) {
            from -= 1;
        }
        let mut state = self.states[from];
        let mut chars = label[from..].chars();
        while !state.is_settled() {
            let Some(c) = chars.next().filter(|c| from + c.len_utf8() <= to) else {
                return (from, state, false);
            };
            from += c.len_utf8();
            state = if label::ends_key(c) {
                state.ended()
            } else {
                self.automaton.step(&state, c)
            };
            self.states[from] = state;
        }
        (from, state, true)
    }
}
