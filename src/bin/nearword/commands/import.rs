//! `import`.

use nearword::{Batch, Error, Index, LoadMode, LoadReport, Settings};
use serde_json::json;

use crate::args::commands::Import;
use crate::commands::lists::{self, RowCounts};
use crate::output::messages;
use crate::output::text::{count, grouped};
use crate::session::context::Session;
use crate::session::failure::{Failure, OnIndex, Result};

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
    let (report, loss) = session.write(&index, path, |tx| {
        let report = tx.load(batch, mode).on(path)?;
        let loss = loss(&index, args, &rows, &report);
        Ok((report, loss))
    })?;
    if let Some(loss) = loss {
        messages::warning(&loss);
    }
    finish(session, args, &rows, &report, false)
}

/// What the import takes away that the user may not expect. Call it before the commit.
fn loss(index: &Index, args: &Import, rows: &RowCounts, report: &LoadReport) -> Option<String> {
    if rows.read == 0 && report.removed() > 0 {
        return Some(format!(
            "the input has no rows, so --sync removed every word: {} is now empty",
            args.index.display()
        ));
    }
    if args.add_frequencies || report.changed() == 0 {
        return None;
    }
    let had_payloads = || {
        index.snapshot().is_ok_and(|before| {
            let mut entries = before.iter().map_while(Result::ok);
            entries.any(|entry| entry.payload().is_some())
        })
    };
    let lacking = match (
        rows.lacks_frequencies,
        rows.lacks_payloads && had_payloads(),
    ) {
        (true, true) => "frequencies or payloads",
        (true, false) => "frequencies",
        (false, true) => "payloads",
        (false, false) => return None,
    };
    Some(format!(
        "a list without {lacking} resets those of the words that it names ({} changed); \
         --add-frequencies{} keeps payloads and adds to frequencies",
        count(report.changed(), "word"),
        if args.sync {
            ", in place of --sync,"
        } else {
            ""
        }
    ))
}

fn read(session: &Session, args: &Import) -> Result<(Batch, RowCounts)> {
    let mut batch = Batch::new();
    let rows = lists::read(session, &args.files, &args.list, !args.sync, |row| {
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
    if report.repeated() > 0 && rows.has_payloads {
        messages::warning(&format!(
            "a word on several rows keeps only its last payload ({})",
            count(report.repeated(), "repeat")
        ));
    }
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
