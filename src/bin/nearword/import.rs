//! `import`.

use nearword::{Batch, Error, LoadMode, LoadReport, Settings};
use serde_json::json;

use crate::args::Import;
use crate::failure::{Failure, OnIndex, Result};
use crate::lists::{self, RowCounts};
use crate::session::Session;
use crate::text::{count, grouped};

/// The largest batch from a pipe that is copied in case the index cannot be created from it.
const MAX_SPARE_ENTRIES: usize = 1 << 20;

pub fn import(session: &Session, args: &Import) -> Result {
    let path = &args.index;
    session.check_early(path, &args.settings)?;
    // The lists are read first, so that slow input never holds up another writer.
    let (mut batch, mut rows) = read(session, args)?;

    if !path.exists() {
        let rereadable = args
            .files
            .iter()
            .all(|file| !lists::is_stdin(file) && file.is_file());
        let spare = (!rereadable && batch.len() <= MAX_SPARE_ENTRIES).then(|| batch.clone());
        let settings = args.settings.over(Settings::default());
        match session.options().create_from(path, settings, batch) {
            // Another process was quicker, so this import goes into its index.
            Err(Error::AlreadyExists { .. }) if path.exists() => match spare {
                Some(spare) => batch = spare,
                None if rereadable => (batch, rows) = read(session, args)?,
                None => {
                    return Err(Failure::with_hint(
                        format!("another process created {} meanwhile", path.display()),
                        "nothing was imported; run the command again",
                    ));
                }
            },
            created => return finish(session, args, &rows, &created.on(path)?.1, true),
        }
    }
    let mode = match (args.sync, args.add_frequencies) {
        (true, _) => LoadMode::Sync,
        (_, true) => LoadMode::AddFrequencies,
        _ => LoadMode::Replace,
    };
    let index = session.open(path, &args.settings)?;
    let report = session.write(&index, path, |tx| tx.load(batch, mode).on(path))?;
    finish(session, args, &rows, &report, false)
}

fn read(session: &Session, args: &Import) -> Result<(Batch, RowCounts)> {
    let mut batch = Batch::new();
    let rows = lists::read(session, &args.files, &args.list, |row| {
        row.add_to(&mut batch)
    })?;
    Ok((batch, rows))
}

fn finish(
    session: &Session,
    args: &Import,
    rows: &RowCounts,
    report: &LoadReport,
    created: bool,
) -> Result {
    session.report(
        json!({
            "created": created,
            "rows": rows.read,
            "skipped": rows.skipped,
            "repeated": report.repeated(),
            "added": report.added(),
            "changed": report.changed(),
            "removed": report.removed(),
            "unchanged": report.unchanged(),
        }),
        &summary(args, rows, report, created),
    )
}

fn summary(args: &Import, rows: &RowCounts, report: &LoadReport, created: bool) -> String {
    let index = args.index.display();
    let mut source = count(rows.read, "row");
    if report.repeated() > 0 {
        source += &format!(" ({} added up)", count(report.repeated(), "repeat"));
    }
    if created {
        return format!(
            "Created {index} with {} from {source}.",
            count(report.added(), "word")
        );
    }
    format!(
        "Imported {source} into {index}: {} added, {} changed, {} removed, {} unchanged.",
        grouped(report.added()),
        grouped(report.changed()),
        grouped(report.removed()),
        grouped(report.unchanged()),
    )
}
