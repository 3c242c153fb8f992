//! `compact`, `rebuild` and `backup`.

use std::fs;
use std::path::Path;

use nearword::{Error, OpenOptions};
use serde_json::json;

use crate::args::commands::{Backup, Rebuild};
use crate::output::messages;
use crate::output::text::{byte_size, count, grouped, shell_word};
use crate::session::context::Session;
use crate::session::failure::{Failure, OnIndex, Result};

pub fn compact(session: &Session, path: &Path) -> Result {
    let before = session.work(path, |options| {
        let index = options.open(path).on(path)?;
        let before = file_bytes(path)?;
        index.compact().on(path)?;
        Ok(before)
    })?;
    let after = file_bytes(path)?;
    session.report(
        json!({ "bytes_before": before, "bytes_after": after }),
        &format!(
            "Compacted {} from {} to {}.",
            path.display(),
            byte_size(before),
            byte_size(after)
        ),
    )
}

pub fn rebuild(session: &Session, args: &Rebuild) -> Result {
    if args.salvage {
        return salvage(session, args);
    }
    let path = &args.index;
    let run = |options: &OpenOptions| {
        let index = options.open(path)?;
        index.rebuild_with(args.settings.change())?;
        let snapshot = index.snapshot()?;
        Ok((snapshot.len(), snapshot.settings()))
    };
    let (words, settings) = session.work(path, |options| {
        let hint = format!(
            "restore a backup, or copy the file and run `nearword rebuild {} --salvage` \
             to keep every readable word",
            shell_word(path)
        );
        with_damage_hint(run(options), path, &hint)
    })?;
    session.report(
        json!({ "words": words }),
        &format!(
            "Rebuilt {} with {} ({settings}).",
            path.display(),
            count(words, "word")
        ),
    )
}

fn salvage(session: &Session, args: &Rebuild) -> Result {
    let path = &args.index;
    let report = session.work(path, |options| {
        with_damage_hint(
            options.salvage_with(path, args.settings.change()),
            path,
            "nothing could be salvaged; restore a backup, or import the word lists into a new index",
        )
    })?;
    let problems: Vec<String> = report.problems().iter().map(ToString::to_string).collect();
    for problem in &problems {
        messages::warning(problem);
    }
    let kept = format!(
        "Salvaged {} in {}",
        count(report.words_kept(), "word"),
        path.display()
    );
    let summary = match report.words_lost() {
        Some(0) => format!("{kept}; no word was lost."),
        Some(lost) => format!("{kept}; {} lost.", grouped(lost)),
        None => format!("{kept}; words may be missing or out of date."),
    };
    session.report(
        json!({
            "words": report.words_kept(),
            "words_lost": report.words_lost(),
            "problems": problems,
        }),
        &summary,
    )
}

pub fn backup(session: &Session, args: &Backup) -> Result {
    let (path, dest) = (&args.index, &args.dest);
    session.work(path, |options| {
        let index = session.for_reading(options).open(path).on(path)?;
        match index.backup(dest) {
            Err(error @ Error::Corrupt(_)) => Err(Failure::index(path, error)),
            other => other.on(dest),
        }
    })?;
    let bytes = file_bytes(dest)?;
    session.report(
        json!({ "bytes": bytes }),
        &format!(
            "Copied {} to {} ({}).",
            path.display(),
            dest.display(),
            byte_size(bytes)
        ),
    )
}

/// The usual hint for damage would advise the very command that has just failed.
fn with_damage_hint<T>(outcome: Result<T, Error>, path: &Path, hint: &str) -> Result<T> {
    match outcome {
        Err(error @ Error::Corrupt(_)) => Err(Failure::with_hint(
            format!("{}: {error}", path.display()),
            hint,
        )),
        other => other.on(path),
    }
}

fn file_bytes(path: &Path) -> Result<u64> {
    fs::metadata(path)
        .map(|metadata| metadata.len())
        .map_err(|error| Failure::new(format!("{}: {error}", path.display())))
}
