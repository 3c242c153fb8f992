//! `import`.

use std::path::Path;

use nearword::wordlist::Import;
use nearword::{Error, Index, LoadMode, LoadReport};
use serde_json::json;

use crate::args::commands as args;
use crate::commands::lists;
use crate::output::text::{count, grouped};
use crate::session::context::Session;
use crate::session::failure::{OnIndex, Result};

pub fn import(session: &Session, args: &args::Import) -> Result {
    let (path, settings) = (&args.index, args.settings.change());
    // The wrong file or settings should fail before the lists are read.
    match Index::open(path).and_then(|index| index.snapshot()) {
        Err(Error::NotFound { .. }) => {}
        snapshot => snapshot.on(path)?.check_settings(settings).on(path)?,
    }
    let mode = match (args.sync, args.add_frequencies) {
        (true, _) => LoadMode::Sync,
        (_, true) => LoadMode::AddFrequencies,
        _ => LoadMode::Replace,
    };
    let import = Import::read(lists::of(session, &args.files, &args.list), mode)
        .map_err(|error| lists::failure(&error, !args.sync))?;
    let (rows, skipped) = (import.rows(), import.skipped_rows());
    let report = session.work(path, |options| {
        let (_, report) = import.load(options, path, settings).on(path)?;
        Ok(report)
    })?;
    session.report(
        json!({
            "created": report.created_index(),
            "rows": rows,
            "skipped": skipped,
            "repeated": report.repeated(),
            "added": report.added(),
            "changed": report.changed(),
            "removed": report.removed(),
            "unchanged": report.unchanged(),
        }),
        &summary(path, rows, &report),
    )
}

fn summary(path: &Path, rows: u64, report: &LoadReport) -> String {
    let index = path.display();
    let mut source = count(rows, "row");
    if report.repeated() > 0 {
        source += &format!(" ({} added up)", count(report.repeated(), "repeat"));
    }
    let words = report.added() - report.added_markers();
    let and_hidden = match report.added_markers() {
        0 => String::new(),
        markers => format!(" and {}", count(markers, "hidden word")),
    };
    if report.created_index() {
        let words = count(words, "word");
        return format!("Created {index} with {words}{and_hidden} from {source}.");
    }
    let hidden = match report.added_markers() {
        0 => String::new(),
        markers => format!(", {} hidden", grouped(markers)),
    };
    format!(
        "Imported {source} into {index}: {} added{hidden}, {} changed, {} removed, {} unchanged.",
        grouped(words),
        grouped(report.changed()),
        grouped(report.removed()),
        grouped(report.unchanged()),
    )
}
