//! Changes to the tree of word starts, which follow from those to the entries.
//!
//! `Rio de Janeiro` has the items `de janeiro␀Rio de Janeiro` and `janeiro␀Rio de Janeiro` there.
//! Each repeats the entry's id, frequency and flags, so completion reads them as it does entries.

use super::order;
use super::updater::Updater;
use crate::logic::text::{label, word_starts};
use crate::store::blocks::node::Tree;
use crate::types::changes::{Action, Changes, Repeats, Values};
use crate::types::error::Result;

/// `changes` have been compared with the index.
pub(super) fn merge(updater: &mut Updater<'_>, changes: &Changes) -> Result<()> {
    if !updater.header.settings.word_starts() {
        return Ok(());
    }
    let (mut starts, mut label) = (Changes::default(), String::new());
    for change in &changes.list {
        // A marker is never completed, so it has no items.
        let values = match (change.before, change.action) {
            (_, Action::Put) => Values::put(change.frequency, None, change.no_suggest),
            (Action::Put, _) => Values::REMOVE,
            _ => continue,
        };
        let (key, word) = (changes.texts.key(change), changes.texts.word(change));
        for offset in word_starts::offsets(key) {
            label.clear();
            label::append_with_key(&key[offset..], word, &mut label);
            let mut start = starts.texts.change(&label, values);
            (start.id, start.keeps_payload) = (change.id, change.has_payload());
            starts.list.push(start);
        }
    }
    if starts.list.is_empty() {
        return Ok(());
    }
    starts.sort(&mut Repeats::default());
    order::merge(updater, Tree::WordStarts, &starts, changes.list.len())
}
