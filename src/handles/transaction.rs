//! Changes to an index, which take effect together or not at all.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use ahash::AHashMap;

use crate::logic::text::label;
use crate::operations::search::run::run;
use crate::operations::update::updater::Updater;
use crate::store::blocks::node::Item;
use crate::store::blocks::table::Table;
use crate::store::filing::Filing;
use crate::store::open::{Store, Update};
use crate::store::reading::view::{Finder, Uncached, View, entry_of};
use crate::types::batch::Batch;
use crate::types::changes::{Action, Changes, Values};
use crate::types::entry::{Entry, check_payload, label_of};
use crate::types::entry_change::{EntryChange, Outcome};
use crate::types::error::{DamageKind, Error, Result};
use crate::types::load::{LoadMode, LoadReport};
use crate::types::matches::Matches;
use crate::types::payloads::Payloads;
use crate::types::progress::Monitor;
use crate::types::query::{Query, Scope};
use crate::types::settings::Settings;
use crate::types::settings_change::SettingsChange;
use crate::types::work::WorkOptions;

/// Changes wait in memory, to be written in order, until they take about this many bytes.
const MAX_PENDING_BYTES: usize = 32 << 20;
const BYTES_PER_PENDING_CHANGE: usize = 100;

struct Pending {
    action: Action,
    frequency: u64,
    payload: Option<Vec<u8>>,
    no_suggest: bool,
}

impl Pending {
    fn values(&self) -> Values<'_> {
        Values {
            action: self.action,
            frequency: self.frequency,
            payload: self.payload.as_deref(),
            no_suggest: self.no_suggest,
        }
    }
}

/// A set of changes. Nobody else sees them before [`Transaction::commit`], and dropping the
/// transaction discards them. Its own reads see them at once.
///
/// A word or payload that breaks a limit is refused and leaves the transaction as it was. After a
/// failed write, or a cancelled load or flush, every call gives [`Error::TransactionFailed`].
#[must_use = "changes are discarded unless the transaction is committed"]
pub struct Transaction {
    update: Update,
    store: Arc<Store>,
    work: Arc<WorkOptions>,
    /// By label.
    pending: BTreeMap<String, Pending>,
    pending_bytes: usize,
    len: u64,
    finder: RefCell<Finder>,
    has_failed: bool,
}

impl Transaction {
    pub(super) fn new(store: Arc<Store>, work: Arc<WorkOptions>, update: Update) -> Self {
        let len = update.header.contents.words;
        Self {
            update,
            store,
            work,
            pending: BTreeMap::new(),
            pending_bytes: 0,
            len,
            finder: RefCell::default(),
            has_failed: false,
        }
    }

    /// Adds a word, or replaces its entry, payload and mark included. Returns whether the word is new.
    pub fn insert(&mut self, word: &str, frequency: u64) -> Result<bool> {
        self.put(word, Values::put(frequency, None, false))
    }

    /// As [`Transaction::insert`], with a payload.
    pub fn insert_with_payload(
        &mut self,
        word: &str,
        frequency: u64,
        payload: &[u8],
    ) -> Result<bool> {
        check_payload(payload)?;
        self.put(word, Values::put(frequency, Some(payload), false))
    }

    /// Adds a word or changes its entry, and keeps what `change` does not give.
    pub fn add(&mut self, word: &str, change: EntryChange<'_>) -> Result<Outcome> {
        change.payload.flatten().map_or(Ok(()), check_payload)?;
        if change.no_suggest == Some(true) && !Filing::of(&self.update.header).has_marks() {
            return Err(Error::OlderFormat);
        }
        let entry = self.get(word)?;
        let old =
            (entry.as_ref()).map(|old| Values::put(old.frequency, old.payload(), old.no_suggest));
        let kept = old.unwrap_or(Values::put(EntryChange::NEW_WORD_FREQUENCY, None, false));
        let new = Values::put(
            change.frequency.unwrap_or(kept.frequency),
            change.payload.unwrap_or(kept.payload),
            change.no_suggest.unwrap_or(kept.no_suggest),
        );
        if old == Some(new) {
            return Ok(Outcome::Unchanged);
        }
        self.put(word, new)?;
        Ok(old.map_or(Outcome::Added, |_| Outcome::Changed))
    }

    /// Adds to a word's frequency, up to `u64::MAX`, and returns the sum. A missing word is added.
    pub fn add_frequency(&mut self, word: &str, amount: u64) -> Result<u64> {
        let (frequency, payload, no_suggest) = (self.get(word)?).map_or((0, None, false), |old| {
            (old.frequency, old.payload, old.no_suggest)
        });
        let frequency = frequency.saturating_add(amount);
        self.put(word, Values::put(frequency, payload.as_deref(), no_suggest))?;
        Ok(frequency)
    }

    /// Removes the entry with exactly this spelling. Returns whether there was one.
    pub fn remove(&mut self, word: &str) -> Result<bool> {
        self.take_out(word, Action::Put)
    }

    /// Hides a word of the [`Layers`](crate::Layers) below this index. A marker takes the place of
    /// this index's own entry, if it has one. Returns whether the word was not hidden before.
    ///
    /// Inserting the word replaces the marker, while [`Transaction::remove`] leaves it.
    pub fn hide(&mut self, word: &str) -> Result<bool> {
        Ok(self.stage(self.label(word)?, Values::HIDE)? != Action::Hide)
    }

    /// Takes away the marker that hides a word. Returns whether there was one.
    pub fn unhide(&mut self, word: &str) -> Result<bool> {
        self.take_out(word, Action::Hide)
    }

    /// Removes every entry and marker.
    pub fn clear(&mut self) -> Result<()> {
        self.pending.clear();
        self.write(&Monitor::default(), |updater| {
            updater.rows.reset(updater.header)
        })
    }

    /// Loads many entries at once, into an index of any size.
    pub fn load(&mut self, batch: Batch, mode: LoadMode) -> Result<LoadReport> {
        let monitor = self.work.monitor.clone();
        self.write(&monitor, |updater| updater.load(batch, mode))
    }

    /// The entry with exactly this spelling.
    pub fn get(&self, word: &str) -> Result<Option<Entry>> {
        self.ensure_sound()?;
        let Ok(label) = self.label(word) else {
            return Ok(None);
        };
        match self.pending.get(&label) {
            Some(Pending {
                action: Action::Put,
                frequency,
                payload,
                no_suggest,
            }) => Ok(Some(Entry {
                word: label::word(&label).to_owned(),
                frequency: *frequency,
                payload: payload.clone(),
                no_suggest: *no_suggest,
            })),
            Some(_) => Ok(None),
            None => self.written(&label, |item| {
                item.filter(|item| !item.hidden)
                    .map(|item| entry_of(item, &self.update.rows))
                    .transpose()
            }),
        }
    }

    /// Whether there is an entry with exactly this spelling.
    pub fn contains(&self, word: &str) -> Result<bool> {
        self.has(word, Action::Put)
    }

    /// Whether there is a marker that hides exactly this spelling.
    pub fn is_hidden(&self, word: &str) -> Result<bool> {
        self.has(word, Action::Hide)
    }

    /// How many entries there are. Hidden words do not count.
    pub fn len(&self) -> u64 {
        self.len
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The settings that the index was built with.
    pub fn settings(&self) -> Settings {
        self.update.header.settings
    }

    /// As [`Snapshot::check_settings`](crate::Snapshot::check_settings). The answer holds until
    /// the commit, since nobody can rebuild the index meanwhile.
    pub fn check_settings(&self, wanted: impl Into<SettingsChange>) -> Result<()> {
        self.update.header.check_settings(wanted.into())
    }

    /// As [`Snapshot::search`](crate::Snapshot::search), with this transaction's changes. It has
    /// no cache to draw on, so it is many times slower.
    pub fn search<'a>(&mut self, query: impl Into<Query<'a>>) -> Result<Matches> {
        self.write_pending()?;
        let Update { header, rows, .. } = &self.update;
        let cache = self.store.private_cache(header);
        let view = View {
            header,
            rows,
            cache: &cache,
        };
        let mut matches = run(&[view], &query.into(), Scope::Whole)?;
        let payloads = matches
            .hits
            .iter()
            .filter(|hit| hit.has_payload)
            .map(|hit| Ok((hit.id, view.rows.payload(hit.id)?)));
        matches
            .payload_sources
            .push(Arc::new(CopiedPayloads(payloads.collect::<Result<_>>()?)));
        Ok(matches)
    }

    /// Writes the changes that still wait in memory, without committing them. Unlike the commit, it
    /// [reports its progress](crate::OpenOptions::on_progress) and can be cancelled, so call it
    /// first after very many changes.
    pub fn flush(&mut self) -> Result<()> {
        let monitor = self.work.monitor.clone();
        self.write(&monitor, |_| Ok(()))
    }

    /// Makes the changes durable, and visible to later snapshots in every process.
    ///
    /// After [`Error::CommitUncertain`] they may have been made. After any other error they were not.
    pub fn commit(mut self) -> Result<()> {
        self.write_pending()?;
        self.store.commit(self.update)
    }

    fn label(&self, word: &str) -> Result<String> {
        label_of(self.settings().folding(), word)
    }

    fn ensure_sound(&self) -> Result<()> {
        if self.has_failed {
            Err(Error::TransactionFailed)
        } else {
            Ok(())
        }
    }

    fn written<T>(
        &self,
        label: &str,
        read: impl FnOnce(Option<Item<'_>>) -> Result<T>,
    ) -> Result<T> {
        read(self.finder.borrow_mut().find(
            &Uncached(&self.update.rows),
            self.update.header.contents.order_root,
            label,
        )?)
    }

    /// What the index has under `label`, as the action that would leave it so.
    fn state(&self, label: &str) -> Result<Action> {
        self.ensure_sound()?;
        match self.pending.get(label) {
            Some(pending) => Ok(pending.action),
            None => self.written(label, |item| {
                Ok(item.map_or(Action::Remove, |item| {
                    if item.hidden {
                        Action::Hide
                    } else {
                        Action::Put
                    }
                }))
            }),
        }
    }

    fn has(&self, word: &str, kind: Action) -> Result<bool> {
        self.ensure_sound()?;
        self.label(word)
            .map_or(Ok(false), |label| Ok(self.state(&label)? == kind))
    }

    fn put(&mut self, word: &str, entry: Values<'_>) -> Result<bool> {
        Ok(self.stage(self.label(word)?, entry)? != Action::Put)
    }

    fn take_out(&mut self, word: &str, kind: Action) -> Result<bool> {
        let label = self.label(word)?;
        let is_there = self.state(&label)? == kind;
        if is_there {
            self.stage(label, Values::REMOVE)?;
        }
        Ok(is_there)
    }

    /// Returns the state before.
    fn stage(&mut self, label: String, change: Values<'_>) -> Result<Action> {
        let before = self.state(&label)?;
        self.len = (self.len + u64::from(change.action == Action::Put))
            .saturating_sub(u64::from(before == Action::Put));
        self.pending_bytes +=
            BYTES_PER_PENDING_CHANGE + label.len() + change.payload.map_or(0, <[u8]>::len);
        let pending = Pending {
            action: change.action,
            frequency: change.frequency,
            payload: change.payload.map(<[u8]>::to_vec),
            no_suggest: change.no_suggest,
        };
        self.pending.insert(label, pending);
        if self.pending_bytes > MAX_PENDING_BYTES {
            self.write_pending()?;
        }
        Ok(before)
    }

    fn write_pending(&mut self) -> Result<()> {
        self.write(&Monitor::default(), |_| Ok(()))
    }

    /// Writes the pending changes, and then does `work`.
    fn write<T>(
        &mut self,
        monitor: &Monitor,
        work: impl FnOnce(&mut Updater<'_>) -> Result<T>,
    ) -> Result<T> {
        self.ensure_sound()?;
        // Until all has gone well, which also covers a callback that panics.
        self.has_failed = true;
        self.finder = RefCell::default();
        let mut changes = Changes::default();
        for (label, pending) in std::mem::take(&mut self.pending) {
            let change = changes.texts.change(&label, pending.values());
            changes.list.push(change);
        }
        let Update { header, rows, .. } = &mut self.update;
        let mut updater = Updater {
            rows,
            header,
            threads: self.work.thread_count(),
            monitor,
        };
        updater.apply(changes, LoadMode::Replace)?;
        let outcome = work(&mut updater)?;
        (self.len, self.pending_bytes, self.has_failed) = (header.contents.words, 0, false);
        Ok(outcome)
    }
}

impl fmt::Debug for Transaction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Transaction")
            .field("len", &self.len)
            .finish_non_exhaustive()
    }
}

/// The payloads of a transaction's matches, which may outlive it.
struct CopiedPayloads(AHashMap<u32, Vec<u8>>);

impl Payloads for CopiedPayloads {
    fn payload(&self, id: u32) -> Result<Vec<u8>> {
        let missing = || Table::Payloads.damage(id, DamageKind::Missing).into();
        self.0.get(&id).cloned().ok_or_else(missing)
    }
}
