//! `add`.

use nearword::{EntryChange, Outcome, check_payload};
use serde_json::json;

use crate::args::commands::Add;
use crate::commands::upper::Upper;
use crate::commands::words;
use crate::output::text::{count, grouped};
use crate::session::context::Session;
use crate::session::failure::{Failure, OnIndex, Result};

pub fn add(session: &Session, args: &Add) -> Result {
    let path = &args.index;
    let (words, change) = (words::checked(&args.words)?, entry_change(args)?);
    let (mut added, mut changed, mut unchanged) = (0, 0, 0);
    Upper::over(session, path, args.settings.change(), &args.base)?.write(|tx| {
        for word in words {
            match tx.add(word, change).on(path)? {
                Outcome::Added => added += 1,
                Outcome::Unchanged => unchanged += 1,
                _ => changed += 1,
            }
        }
        Ok(())
    })?;
    let mut summary = format!("Added {}", count(added, "word"));
    for (number, what) in [(changed, "changed"), (unchanged, "already there")] {
        if number > 0 {
            summary += &format!("; {} {what}", grouped(number));
        }
    }
    session.report(
        json!({ "added": added, "changed": changed, "unchanged": unchanged }),
        &(summary + "."),
    )
}

fn entry_change(args: &Add) -> Result<EntryChange<'_>> {
    let mut change = EntryChange::new();
    if let Some(frequency) = args.frequency {
        change = change.frequency(frequency);
    }
    if let Some(payload) = &args.payload {
        check_payload(payload.as_bytes()).map_err(Failure::new)?;
        change = change.payload(payload.as_bytes());
    }
    Ok(if args.no_payload {
        change.no_payload()
    } else {
        change
    })
}
