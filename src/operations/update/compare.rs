//! Which changes really change something, and the ids that they concern.

use super::updater::Updater;
use super::words::IdAllocator;
use crate::store::blocks::node::Item;
use crate::store::blocks::rows::Rows;
use crate::store::filing::Filing;
use crate::store::reading::view::{Finder, Leaves, Uncached};
use crate::types::changes::{Action, Change, Changes, Texts, Values};
use crate::types::error::{Damage, Result};
use crate::types::load::{LoadMode, LoadReport};
use crate::types::progress::Stage;

/// Drops the changes that the index already reflects, completes the others, and updates the counts.
pub(super) fn keep_differences(
    updater: &mut Updater<'_>,
    changes: &mut Changes,
    mode: LoadMode,
) -> Result<LoadReport> {
    let rows: &dyn Rows = updater.rows;
    let has_marks = Filing::of(updater.header).has_marks();
    let contents = &mut updater.header.contents;
    if mode == LoadMode::Sync {
        remove_all_others(rows, contents.order_root, changes)?;
    }
    let Changes { texts, list } = changes;
    let (mut finder, mut ids, mut report) = (
        Finder::default(),
        IdAllocator::default(),
        LoadReport::default(),
    );
    let mut kept = 0;
    for index in 0..list.len() {
        updater
            .monitor
            .tick(Stage::Sorting, index as u64, list.len() as u64)?;
        let mut change = list[index];
        if change.no_suggest && !has_marks {
            change.no_suggest = false;
            report.dropped_marks += 1;
        }
        match finder.find(&Uncached(rows), contents.order_root, texts.label(&change))? {
            None if change.action == Action::Remove => continue,
            None => {
                change.id = ids.allocate(rows, &mut contents.ids)?;
                report.added += 1;
                report.added_markers += u64::from(change.action == Action::Hide);
            }
            Some(stored) if !differs(&mut change, stored, mode, texts, rows)? => {
                report.unchanged += 1;
                continue;
            }
            Some(_) if change.action == Action::Remove => report.removed += 1,
            Some(_) => {
                report.changed += 1;
                let is_dropped = change.had_payload && !change.has_payload();
                report.dropped_payloads += u64::from(is_dropped && change.action == Action::Put);
            }
        }
        for (count, kind) in [
            (&mut contents.words, Action::Put),
            (&mut contents.hidden, Action::Hide),
        ] {
            *count = (*count + u64::from(change.action == kind))
                .checked_sub(u64::from(change.before == kind))
                .ok_or_else(|| Damage::inconsistent("the header counts too few words"))?;
        }
        list[kept] = change;
        kept += 1;
    }
    list.truncate(kept);
    Ok(report)
}

/// Completes a change to a stored entry, and tells whether it leaves the entry different.
fn differs(
    change: &mut Change,
    stored: Item<'_>,
    mode: LoadMode,
    texts: &Texts,
    rows: &dyn Rows,
) -> Result<bool> {
    change.id = stored.number;
    change.before = if stored.hidden {
        Action::Hide
    } else {
        Action::Put
    };
    change.had_payload = stored.has_payload;
    if (change.before, change.action) != (Action::Put, Action::Put) {
        return Ok(change.before != change.action);
    }
    let adds = mode == LoadMode::AddFrequencies;
    if adds {
        change.frequency = change.frequency.saturating_add(stored.frequency);
        change.no_suggest |= stored.no_suggest;
    }
    let same_payload = match texts.payload(change) {
        Some(payload) => stored.has_payload && rows.payload(stored.number)? == payload,
        None => adds || !stored.has_payload,
    };
    if same_payload {
        change.keep_payload();
    }
    Ok(!same_payload
        || (change.frequency, change.no_suggest) != (stored.frequency, stored.no_suggest))
}

/// Adds, in order, a removal for each stored label that no change has.
fn remove_all_others(rows: &dyn Rows, root: u32, changes: &mut Changes) -> Result<()> {
    let Changes { texts, list } = changes;
    let mut given = std::mem::take(list).into_iter().peekable();
    let mut leaves = Leaves::new(root);
    while let Some(leaf) = leaves.next(&Uncached(rows))? {
        for stored in leaf.items() {
            while let Some(change) = given.next_if(|change| texts.label(change) < stored.label) {
                list.push(change);
            }
            list.push(
                match given.next_if(|change| texts.label(change) == stored.label) {
                    Some(change) => change,
                    None => texts.change(stored.label, Values::REMOVE),
                },
            );
        }
    }
    list.extend(given);
    Ok(())
}
