//! `add`, `remove`, `hide` and `unhide`.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use nearword::{Batch, Error, Index, Query, Snapshot, Transaction};
use serde_json::json;

use crate::args::commands::{Add, Hide, Remove, Unhide};
use crate::args::settings::SettingsFlags;
use crate::commands::lists;
use crate::output::messages;
use crate::output::text::{count, grouped, quoted, shell_word};
use crate::session::context::Session;
use crate::session::failure::{Failure, OnIndex, Result};
use crate::session::interrupt;

pub fn add(session: &Session, args: &Add) -> Result {
    let path = &args.index;
    let words = distinct(&args.words);
    let given_payload = args.payload.as_deref().map(str::as_bytes);
    check_words(&words, given_payload)?;
    let bases = open_bases(session, &args.base)?;
    let index = open_or_create(session, path, &args.settings, &bases)?;
    let (mut added, mut changed, mut unchanged) = (0, 0, 0);
    session.write(&index, path, |tx| {
        for word in words {
            let old = tx.get(word).on(path)?;
            let old = old.as_ref().map(|old| (old.frequency(), old.payload()));
            let (old_frequency, old_payload) = old.unwrap_or((1, None));
            let frequency = args.frequency.unwrap_or(old_frequency);
            let payload = given_payload.or(old_payload).filter(|_| !args.no_payload);
            match old {
                None => added += 1,
                Some(old) if old != (frequency, payload) => changed += 1,
                Some(_) => {
                    unchanged += 1;
                    continue;
                }
            }
            match payload {
                Some(payload) => tx.insert_with_payload(word, frequency, payload),
                None => tx.insert(word, frequency),
            }
            .on(path)?;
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

pub fn remove(session: &Session, args: &Remove) -> Result {
    let path = &args.index;
    // A wrong path should fail before the lists are read.
    if !args.from.is_empty() {
        session.open_read_only(path)?;
    }
    let mut words = args.words.clone();
    let rows = lists::read(session, &args.from, &args.list, true, |row| {
        words.push(row.word().to_owned());
        Ok(())
    })?;
    let named = distinct(&args.words).len();
    let words = distinct(&words);
    let total = words.len() as u64;

    let index = session.options().open(path).on(path)?;
    let (mut removed, mut hidden) = (0, Vec::new());
    session.write(&index, path, |tx| {
        for (done, word) in words.iter().enumerate() {
            if tx.remove(word).on(path)? {
                removed += 1;
            } else if is_hidden(tx, word).on(path)? {
                hidden.push(word);
            } else if done < named {
                warn_absent(
                    word,
                    &path.display().to_string(),
                    other_spellings(tx, word).on(path)?,
                );
            }
            if done % 1024 == 1023 {
                interrupt::check_interrupt()?;
                session.progress(|| "removing".to_owned(), done as u64, total);
            }
        }
        Ok(())
    })?;
    if let Some(word) = hidden.first() {
        let subject = match hidden.len() as u64 - 1 {
            0 => format!("{} is", quoted(word)),
            others => format!("{} and {} are", quoted(word), count(others, "other word")),
        };
        messages::warning(&format!(
            "{subject} hidden, which `remove` does not undo; use `nearword unhide {} WORD`",
            shell_word(path)
        ));
    }
    let absent = total - removed;
    let mut summary = format!("Removed {}", count(removed, "word"));
    if absent > 0 {
        summary += &format!("; {} not found", grouped(absent));
    }
    session.report(
        json!({ "removed": removed, "absent": absent, "skipped": rows.skipped }),
        &(summary + "."),
    )
}

pub fn hide(session: &Session, args: &Hide) -> Result {
    let path = &args.index;
    let words = distinct(&args.words);
    check_words(&words, None)?;
    let bases = open_bases(session, &args.base)?;
    if !bases.is_empty() {
        for word in &words {
            warn_unless_in_bases(word, &bases)?;
        }
    }
    let index = open_or_create(session, path, &args.settings, &bases)?;
    let mut hidden = 0;
    let mut replaced = Vec::new();
    session.write(&index, path, |tx| {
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
    let words = distinct(&args.words);
    let index = session.options().open(path).on(path)?;
    let mut unhidden = 0;
    session.write(&index, path, |tx| {
        for word in &words {
            match tx.unhide(word).on(path)? {
                true => unhidden += 1,
                false => messages::warning(&format!("{} was not hidden", quoted(word))),
            }
        }
        Ok(())
    })?;
    session.report(
        json!({ "unhidden": unhidden, "unchanged": words.len() as u64 - unhidden }),
        &format!("Unhid {}.", count(unhidden, "word")),
    )
}

fn distinct(words: &[String]) -> Vec<&str> {
    let mut seen = HashSet::new();
    words
        .iter()
        .map(String::as_str)
        .filter(|word| seen.insert(*word))
        .collect()
}

/// Refuses a bad word before an index is created for it.
fn check_words(words: &[&str], payload: Option<&[u8]>) -> Result {
    for word in words {
        Batch::new()
            .add_with_payload(word, 1, payload.unwrap_or_default())
            .map_err(|error| Failure::new(format!("{}: {error}", quoted(word))))?;
    }
    Ok(())
}

fn open_bases<'a>(session: &Session, paths: &'a [PathBuf]) -> Result<Vec<(&'a Path, Snapshot)>> {
    let open = |path: &'a PathBuf| {
        let snapshot = session.open_read_only(path)?.snapshot().on(path)?;
        Ok((path.as_path(), snapshot))
    };
    paths.iter().map(open).collect()
}

/// A new index takes the settings of the first base, except those that `flags` give.
fn open_or_create(
    session: &Session,
    path: &Path,
    flags: &SettingsFlags,
    bases: &[(&Path, Snapshot)],
) -> Result<Index> {
    let defaults = bases
        .first()
        .map(|(_, base)| base.settings())
        .unwrap_or_default();
    match session.options().create(path, flags.over(defaults)) {
        Err(Error::AlreadyExists { .. }) => session.open(path, flags),
        created => {
            let index = created.on(path)?;
            session.note(&format!("Created {}.", path.display()));
            Ok(index)
        }
    }
}

/// Only `unhide` tells whether there is a marker, so the marker is put back.
fn is_hidden(tx: &mut Transaction, word: &str) -> Result<bool, Error> {
    Ok(tx.unhide(word)? && tx.hide(word)?)
}

fn other_spellings(tx: &mut Transaction, word: &str) -> Result<Vec<String>, Error> {
    let matches = tx.search(Query::new(word).distance(0))?;
    Ok(matches.iter().map(|found| quoted(found.word())).collect())
}

fn warn_unless_in_bases(word: &str, bases: &[(&Path, Snapshot)]) -> Result {
    let mut spellings = Vec::new();
    for (path, base) in bases {
        if base.contains(word).on(path)? {
            return Ok(());
        }
        let matches = base.search(Query::new(word).distance(0)).on(path)?;
        spellings.extend(matches.iter().map(|found| quoted(found.word())));
    }
    warn_absent(word, "any base index", spellings);
    Ok(())
}

fn warn_absent(word: &str, place: &str, spellings: Vec<String>) {
    let mut text = format!("{} is not in {place}", quoted(word));
    if !spellings.is_empty() {
        text += &format!("; did you mean {}?", spellings.join(" or "));
    }
    messages::warning(&text);
}
