//! Loads lists into an index, and warns of what that costs or takes away.

use std::path::Path;

use crate::wordlist::transfer::lists::Lists;
use crate::wordlist::transfer::notice::{NoticeKind, counted};
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::hint::OptionHint;
use crate::wordlist::types::message::Message;
use crate::{Batch, Index, LoadMode, LoadReport, OpenOptions, Settings, SettingsChange, Split};

/// A split gets a warning if the words will take this much, and this many times what they need.
const LARGE_BYTES: u64 = 64 << 20;
const LARGE_FACTOR: u64 = 4;

/// What the entries of one list have held.
#[derive(Clone, Copy, Debug, Default)]
struct Contents {
    entries: bool,
    /// A frequency other than 1, which is what a row without one gets.
    frequencies: bool,
    payloads: bool,
}

/// Word lists that have been read, to be loaded in one transaction.
///
/// Reading comes first and touches no index. So a bad row changes nothing, and slow input never
/// holds up another writer.
///
/// ```
/// use nearword::wordlist::{Import, Lists, ReadOptions};
/// use nearword::{LoadMode, OpenOptions, SettingsChange};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("towns.nw");
/// let lists = Lists::new(ReadOptions::new())
///     .stream("towns.tsv", &b"Bern\t135000\nBonn\t330000\n"[..])
///     .on_notice(|notice| eprintln!("{notice}"));
/// let import = Import::read(lists, LoadMode::Replace)?;
/// let (index, report) = import.load(&OpenOptions::new(), path, SettingsChange::new())?;
/// assert_eq!((report.created_index(), report.added()), (true, 2));
/// assert!(index.snapshot()?.contains("Bonn")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
#[must_use = "nothing is imported until it is loaded"]
pub struct Import<'a> {
    lists: Lists<'a>,
    mode: LoadMode,
    batch: Batch,
    /// For each list.
    contents: Vec<Contents>,
}

impl<'a> Import<'a> {
    /// Reads all of `lists` into memory.
    ///
    /// [`LoadMode::Sync`] is refused together with [`Lists::skip_invalid`], because it would remove
    /// the words of the skipped rows.
    pub fn read(mut lists: Lists<'a>, mode: LoadMode) -> Result<Self, Error> {
        if mode == LoadMode::Sync && lists.reading.skips_invalid {
            let cause = Message::from("bad rows cannot be skipped, because ")
                .option(OptionHint::Mode(mode))
                .then(" would remove their words");
            return Err(Error::new(ErrorKind::InvalidOption, cause));
        }
        let mut batch = Batch::new();
        let mut contents = vec![Contents::default(); lists.len()];
        lists.read(|list, row| {
            row.add_to(&mut batch)?;
            if !row.is_hidden() {
                let has = &mut contents[list];
                has.entries = true;
                has.frequencies |= row.frequency() != 1;
                has.payloads |= row.payload().is_some();
            }
            Ok(())
        })?;
        Ok(Self {
            lists,
            mode,
            batch,
            contents,
        })
    }

    /// How many rows were read, not counting those that were skipped.
    pub fn rows(&self) -> u64 {
        self.lists.reading.rows_read
    }

    /// How many bad rows were left out.
    pub fn skipped_rows(&self) -> u64 {
        self.lists.reading.rows_skipped
    }

    /// Loads the rows into the index at `path`, or creates it, as [`OpenOptions::load`] does.
    pub fn load(
        mut self,
        options: &OpenOptions,
        path: impl AsRef<Path>,
        settings: impl Into<SettingsChange>,
    ) -> crate::Result<(Index, LoadReport)> {
        let (path, settings) = (path.as_ref(), settings.into());
        // Only the warning rests on this. If a file is there but does not open, the load says why.
        let stored = Index::open_read_only(path).and_then(|index| Ok(index.snapshot()?.settings()));
        self.warn_of_size(stored.unwrap_or(settings.applied_to(Settings::default())));
        let batch = std::mem::take(&mut self.batch);
        let (index, report) = options.load(path, settings, batch, self.mode)?;
        self.warn_of_losses(&report, &path.display().to_string());
        Ok((index, report))
    }

    /// Loads the rows into an index that is open, and commits them.
    pub fn load_into(mut self, index: &Index) -> crate::Result<LoadReport> {
        self.warn_of_size(index.snapshot()?.settings());
        let mut transaction = index.write()?;
        let report = transaction.load(std::mem::take(&mut self.batch), self.mode)?;
        transaction.commit()?;
        self.warn_of_losses(&report, "the index");
        Ok(report)
    }

    fn warn_of_size(&mut self, settings: Settings) {
        if settings.split() == Split::Auto {
            return;
        }
        let chosen = self.batch.estimated_bytes(settings);
        let needed = self.batch.estimated_bytes(settings.with_split(Split::Auto));
        if chosen < LARGE_BYTES.max(LARGE_FACTOR * needed) {
            return;
        }
        let [chosen, needed] = [chosen, needed].map(|bytes| bytes.div_ceil(1 << 20));
        let message = Message::from(format!("at distance {}, ", settings.max_distance()))
            .option(OptionHint::Split(settings.split()))
            .then(format!(" makes these words take about {chosen} MiB; "))
            .option(OptionHint::Split(Split::Auto))
            .then(format!(" finds the same matches in about {needed} MiB"));
        self.lists.reading.notify(NoticeKind::LargeIndex, message);
    }

    fn warn_of_losses(&mut self, report: &LoadReport, index_name: &str) {
        if self.rows() == 0 && report.removed() > 0 {
            let message = Message::from("the input has no rows, so ")
                .option(OptionHint::Mode(LoadMode::Sync))
                .then(format!(" removed every word: {index_name} is now empty"));
            self.lists.reading.notify(NoticeKind::IndexEmptied, message);
        }
        if let Some(values) = self.reset_values(report) {
            let words = counted(report.changed(), "word");
            let mut message = Message::from(format!(
                "a list without {values} resets those of the words that it names ({words} changed); "
            ))
            .option(OptionHint::Mode(LoadMode::AddFrequencies));
            if self.mode == LoadMode::Sync {
                message = message
                    .then(", in place of ")
                    .option(OptionHint::Mode(self.mode))
                    .then(",");
            }
            let message = message.then(" keeps payloads and adds to frequencies");
            self.lists.reading.notify(NoticeKind::ValuesReset, message);
        }
        if report.dropped_marks() > 0 {
            let words = counted(report.dropped_marks(), "word");
            let message = format!(
                "{index_name} is in format 1, which cannot keep {words} out of suggestions; \
                 `rebuild` it, and import again"
            );
            self.lists.reading.notify(NoticeKind::MarksDropped, message);
        }
        if report.overridden_payloads() > 0 {
            let repeats = counted(report.overridden_payloads(), "repeat");
            let message = format!("a word on several rows keeps only its last payload ({repeats})");
            self.lists
                .reading
                .notify(NoticeKind::PayloadsOverridden, message);
        }
    }

    /// What stored entries lost because one of the lists has no such column.
    fn reset_values(&self, report: &LoadReport) -> Option<&'static str> {
        if self.mode == LoadMode::AddFrequencies || report.changed() == 0 {
            return None;
        }
        let lists = || self.contents.iter().filter(|has| has.entries);
        let frequencies = lists().any(|has| !has.frequencies);
        let payloads = lists().any(|has| !has.payloads) && report.dropped_payloads() > 0;
        match (frequencies, payloads) {
            (true, true) => Some("frequencies or payloads"),
            (true, false) => Some("frequencies"),
            (false, true) => Some("payloads"),
            (false, false) => None,
        }
    }
}
