//! Walking an ordered tree as if it were a trie, for the labels that start near the typed text.
//!
//! Neighbouring labels share the automaton's states for their common prefix. Once a prefix settles
//! the distance, everything that starts with it is taken or skipped unread.

use std::cmp::Ordering;
use std::ops::Range;
use std::sync::Arc;

use crate::logic::distance::prefix::{PrefixAutomaton, PrefixState};
use crate::logic::text::bytes::shared_prefix;
use crate::logic::text::label;
use crate::store::blocks::node::{Fork, Node};
use crate::store::reading::view::{Nodes, View};
use crate::types::error::Result;

/// Neighbouring items of a node, all of which match, and the best of them.
pub(super) struct Span {
    pub node: Arc<Node>,
    pub items: Range<usize>,
    pub best: usize,
}

impl Span {
    /// There is none if no item is visible.
    pub fn new(node: &Arc<Node>, items: Range<usize>) -> Option<Self> {
        node.best_in(items.clone()).map(|best| Self {
            node: Arc::clone(node),
            items,
            best,
        })
    }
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

/// The search of one tree for labels that start at exactly one distance.
pub(super) struct Walk<'a> {
    pub view: &'a View<'a>,
    pub automaton: PrefixAutomaton<'a>,
    pub distance: u8,
    /// The first and the last text that match with no edit.
    pub from: &'a str,
    pub up_to: &'a str,
}

impl Walk<'_> {
    /// Adds the spans that match. Returns how many nodes it read.
    pub fn add_spans(self, root: u32, spans: &mut Vec<Span>) -> Result<u64> {
        let root = self.view.node(root)?;
        let mut descent = Descent {
            states: vec![self.automaton.start(); 4 * (self.automaton.horizon() + 1)],
            walk: self,
            spans,
            nodes: 0,
        };
        descent.visit(&root, 0, "")?;
        Ok(descent.nodes)
    }
}

struct Descent<'a> {
    walk: Walk<'a>,
    /// The state after each byte offset of the current label at which a character ends.
    states: Vec<PrefixState>,
    spans: &'a mut Vec<Span>,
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
                    self.spans.extend(Span::new(node, index..after));
                }
            } else if self.walk.automaton.may_match(state, node.letters(index)) {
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
        let Walk { from, up_to, .. } = self.walk;
        let is_past = |label: &str| label.bytes().take(up_to.len()).gt(up_to.bytes());
        let start = node.position(from).unwrap_or(0);
        let end = (start + 1..node.len()).find(|&index| is_past(node.label(index)));
        start..end.unwrap_or(node.len())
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
                self.walk.automaton.step(&state, c)
            };
            self.states[from] = state;
        }
        (from, state, true)
    }
}
