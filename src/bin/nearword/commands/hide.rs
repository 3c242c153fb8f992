//! `hide` and `unhide`.

use std::path::Path;

use nearword::Snapshot;
use serde_json::json;

use crate::args::commands::{Hide, Unhide};
use crate::commands::upper::Upper;
use crate::commands::words;
use crate::output::messages;
use crate::output::text::{count, grouped, quoted};
use crate::session::context::{Session, transact};
use crate::session::failure::{OnIndex, Result};

pub fn hide(session: &Session, args: &Hide) -> Result {
    let path = &args.index;
    let words = words::checked(&args.words)?;
    let upper = Upper::over(session, path, args.settings.change(), &args.base)?;
    if !upper.bases.is_empty() {
        for word in &words {
            warn_unless_in_bases(word, &upper.bases)?;
        }
    }
    let mut hidden = 0;
    let mut replaced = Vec::new();
    upper.write(|tx| {
        for word in &words {
            replaced.extend(tx.get(word).on(path)?);
            hidden += u64::from(tx.hide(word).on(path)?);
        }
        Ok(())
    })?;
    for entry in replaced {
        messages::warning(&format!(
            "{} had its own entry for {} (frequency {}), which is now removed",
            path.display(),
            quoted(entry.word()),
            entry.frequency()
        ));
    }
    let unchanged = words.len() as u64 - hidden;
    let mut summary = format!("Hid {}", count(hidden, "word"));
    if unchanged > 0 {
        summary += &format!("; {} already hidden", grouped(unchanged));
    }
    session.report(
        json!({ "hidden": hidden, "unchanged": unchanged }),
        &(summary + "."),
    )
}

pub fn unhide(session: &Session, args: &Unhide) -> Result {
    let path = &args.index;
    let words = words::checked(&args.words)?;
    let mut unhidden = 0;
    session.work(path, |options| {
        transact(&options.open(path).on(path)?, path, |tx| {
            for word in &words {
                match tx.unhide(word).on(path)? {
                    true => unhidden += 1,
                    false => messages::warning(&format!("{} was not hidden", quoted(word))),
                }
            }
            Ok(())
        })
    })?;
    session.report(
        json!({ "unhidden": unhidden, "unchanged": words.len() as u64 - unhidden }),
        &format!("Unhid {}.", count(unhidden, "word")),
    )
}

fn warn_unless_in_bases(word: &str, bases: &[(&Path, Snapshot)]) -> Result {
    let mut spellings = Vec::new();
    for (path, base) in bases {
        if base.contains(word).on(path)? {
            return Ok(());
        }
        spellings.extend(words::other_spellings(base, word).on(path)?);
    }
    words::warn_absent(word, "any base index", &spellings);
    Ok(())
}
