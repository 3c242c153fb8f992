//! Completion: taking the best entries out of the spans that match, one distance at a time.

use std::collections::BinaryHeap;

use ahash::AHashSet;

use super::found::Found;
use super::needle::Needle;
use super::prefix_walk::{Span, Walk};
use super::sieve::Sieve;
use crate::logic::distance::prefix::PrefixAutomaton;
use crate::store::blocks::header::NONE;
use crate::store::reading::view::{Nodes, View};
use crate::types::error::Result;
use crate::types::matches::{Precedence, SearchStats};
use crate::types::query::DEFAULT_SHORTLIST;

/// The entries that a completion has come across, by layer and id.
///
/// One entry can match in several ways: by two of its words, or by two readings of a Korean
/// syllable. The better way is always tried first, so any later one is dropped.
pub(super) type Seen = Option<AHashSet<(u32, u32)>>;

/// The search of one layer for completions at exactly one distance.
pub(super) struct Round<'a> {
    pub view: &'a View<'a>,
    pub layer: u32,
    pub needle: &'a Needle,
    pub distance: u8,
    pub precedence: Precedence,
    /// How many entries to add at most.
    pub wanted: usize,
}

impl Round<'_> {
    /// Adds the best completions that the sieve keeps.
    pub fn collect(
        &self,
        seen: &mut Seen,
        sieve: &mut Sieve<'_>,
        found: &mut Found,
        stats: &mut SearchStats,
    ) -> Result<()> {
        let header = self.view.header;
        if header.settings.word_starts() || !self.needle.readings.is_empty() {
            seen.get_or_insert_with(|| AHashSet::with_capacity(2 * DEFAULT_SHORTLIST));
        }
        let root = match self.precedence {
            Precedence::LaterWord => header.contents.word_starts_root,
            Precedence::Exact | Precedence::Usual => header.contents.order_root,
        };
        if root == NONE {
            return Ok(());
        }
        let mut spans = BinaryHeap::from(self.matching_spans(root, stats)?);
        let earlier = found.len();
        while found.len() - earlier < self.wanted
            && let Some(Span { node, items, best }) = spans.pop()
        {
            spans.extend(
                [items.start..best, best + 1..items.end]
                    .into_iter()
                    .filter_map(|rest| Span::new(&node, rest)),
            );
            if node.level > 0 {
                stats.probes += 1;
                let child = self.view.child(&node, best)?;
                spans.extend(Span::new(&child, 0..child.len()));
                continue;
            }
            let item = node.item(best);
            if seen
                .as_mut()
                .is_none_or(|seen| seen.insert((self.layer, item.number)))
            {
                stats.candidates += 1;
                found.push_item(item, self.layer, self.distance.into(), self.precedence);
                sieve.retain(found, found.len() - 1)?;
            }
        }
        Ok(())
    }

    fn matching_spans(&self, root: u32, stats: &mut SearchStats) -> Result<Vec<Span>> {
        let (needle, distance, mut spans) = (self.needle, self.distance, Vec::new());
        let mut walk = |automaton, from: &str, up_to: &str| -> Result<()> {
            let walk = Walk {
                view: self.view,
                automaton,
                distance,
                from,
                up_to,
            };
            stats.probes += walk.add_spans(root, &mut spans)?;
            Ok(())
        };
        let as_typed =
            PrefixAutomaton::new(&needle.chars, &needle.pattern, distance, needle.metric);
        walk(as_typed, &needle.key, &needle.key)?;
        for reading in &needle.readings {
            let from = String::from_iter(&reading.chars);
            let mut up_to = from.clone();
            up_to.pop();
            up_to.push(reading.last_up_to);
            walk(
                PrefixAutomaton::of_reading(reading, distance, needle.metric),
                &from,
                &up_to,
            )?;
        }
        Ok(spans)
    }
}
