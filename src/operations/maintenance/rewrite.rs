//! The operations that write a whole new file: create, rebuild, compact and back up.

use std::path::Path;

use crate::operations::update::updater::Updater;
use crate::store::blocks::header::Header;
use crate::store::blocks::rows::Rows;
use crate::store::blocks::table::Table;
use crate::store::blocks::word_block::{Record, WORDS_PER_BLOCK, for_each_record};
use crate::store::file::location::Location;
use crate::store::file::new_name::free_location;
use crate::store::file::staging::StagedFile;
use crate::store::open::{Store, page_cache_bytes};
use crate::store::tables::write::WriteRows;
use crate::types::batch::Batch;
use crate::types::changes::Values;
use crate::types::error::{Damage, Result};
use crate::types::load::{LoadMode, LoadReport};
use crate::types::progress::{Monitor, Stage};
use crate::types::settings::Settings;
use crate::types::settings_change::SettingsChange;
use crate::types::work::WorkOptions;

/// The two copies of the words go to the two ends of the file, so that a cut tail spares one.
const COPY_ORDER: [Table; Table::ALL.len()] = [
    Table::Header,
    Table::Words,
    Table::Payloads,
    Table::Buckets,
    Table::Chunks,
    Table::Order,
];

/// Makes `rows` an index of `batch` alone.
fn fill(
    rows: &WriteRows,
    header: &mut Header,
    batch: Batch,
    options: &WorkOptions,
) -> Result<LoadReport> {
    rows.reset(header)?;
    Updater {
        rows,
        header,
        threads: options.thread_count(),
        monitor: &options.monitor,
    }
    .load(batch, LoadMode::Replace)
}

/// Writes an index of `batch` that is to go to `location`.
pub(crate) fn build(
    location: &Location,
    settings: Settings,
    batch: Batch,
    options: &WorkOptions,
) -> Result<(StagedFile, LoadReport)> {
    let (mut header, mut report) = (Header::new(settings)?, LoadReport::default());
    let staged = StagedFile::build(
        location,
        None,
        page_cache_bytes(options.cache_bytes),
        |rows| {
            report = fill(rows, &mut header, batch, options)?;
            Ok(header)
        },
    )?;
    Ok((staged, report))
}

pub(crate) fn rebuild(store: &Store, change: SettingsChange, options: &WorkOptions) -> Result<()> {
    if let Some(replacement) = options.writers_turn(|wait| store.begin_replacement(wait))? {
        let (header, rows) = store.latest_uncached()?;
        let batch = read_words(&header, &rows, &options.monitor)?;
        drop(rows);
        let settings = change.applied_to(header.settings);
        let (staged, _) = build(replacement.location(), settings, batch, options)?;
        return replacement.finish(staged);
    }
    let mut update = options.writers_turn(|wait| store.begin_update(wait))?;
    let batch = read_words(&update.header, &update.rows, &options.monitor)?;
    update.header = Header::new(change.applied_to(update.header.settings))?;
    fill(&update.rows, &mut update.header, batch, options)?;
    store.commit(update)
}

pub(crate) fn compact(store: &Store, options: &WorkOptions) -> Result<()> {
    let Some(replacement) = options.writers_turn(|wait| store.begin_replacement(wait))? else {
        return Ok(());
    };
    let staged = copy(store, replacement.location(), options)?;
    replacement.finish(staged)
}

pub(crate) fn backup(store: &Store, destination: &Path, options: &WorkOptions) -> Result<()> {
    copy(store, &free_location(destination)?, options)?.publish_new()
}

/// Every entry and marker of a file that [`build`] wrote.
pub(crate) fn words_of(staged: &StagedFile, options: &WorkOptions) -> Result<Batch> {
    let store = Store::open(staged.temporary_path(), true, options.cache_bytes)?;
    let (header, rows) = store.latest_uncached()?;
    read_words(&header, &rows, &options.monitor)
}

/// Every entry and marker in the word blocks.
fn read_words(header: &Header, rows: &dyn Rows, monitor: &Monitor) -> Result<Batch> {
    let mut batch = Batch::new();
    let ids = header.contents.ids.end;
    for number in 0..ids.div_ceil(WORDS_PER_BLOCK) {
        monitor.tick(
            Stage::Reading,
            (number * WORDS_PER_BLOCK).into(),
            ids.into(),
        )?;
        for_each_record(rows, number, |id, record| match record {
            Record::Free { .. } => Ok(()),
            Record::Word(entry) if entry.hidden => batch.hide(entry.word),
            Record::Word(entry) => {
                let payload = entry.payload.map(|_| rows.payload(id)).transpose()?;
                let values = Values::put(entry.frequency, payload.as_deref(), entry.no_suggest);
                batch.push(entry.word, values)
            }
        })?;
    }
    if batch.len() as u64 != header.contents.words + header.contents.hidden {
        return Err(Damage::inconsistent(
            "the word blocks and the header disagree on the number of words",
        )
        .into());
    }
    Ok(batch)
}

/// Writes the latest commit's blocks, checked and densely packed, to a file for `location`.
fn copy(store: &Store, location: &Location, options: &WorkOptions) -> Result<StagedFile> {
    let (header, source) = store.latest_uncached()?;
    let total = Table::ALL
        .into_iter()
        .map(|table| source.row_count(table))
        .sum::<Result<u64>>()?;
    // A caller that has waited for its turn learns that the wait is over before there is a file
    // to clean up.
    options.monitor.report(Stage::Copying, 0, total)?;
    StagedFile::build(
        location,
        store.location(),
        page_cache_bytes(options.cache_bytes),
        |rows| {
            let mut done = 0;
            for table in COPY_ORDER {
                let (mut writer, first) = (rows.table(table)?, done);
                source.scan(table, |number, body| {
                    options.monitor.tick(Stage::Copying, done, total)?;
                    done += 1;
                    let body = body?;
                    writer.put(number, |out| out.extend_from_slice(body))
                })?;
                writer.flush()?;
                if done - first != source.row_count(table)? {
                    return Err(
                        Damage::inconsistent(format!("a {} is missing", table.noun())).into(),
                    );
                }
            }
            Ok(header)
        },
    )
}
