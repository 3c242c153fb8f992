//! `remove`.

use std::collections::HashSet;
use std::path::Path;

use nearword::Index;
use nearword::wordlist::{Lists, ReadOptions, Removal, RemovalReport};
use serde_json::json;

use crate::args::commands::Remove;
use crate::commands::{lists, words};
use crate::output::messages;
use crate::output::text::{count, grouped, quoted, shell_word};
use crate::session::context::Session;
use crate::session::failure::{OnIndex, Result};
use crate::session::interrupt;

pub fn remove(session: &Session, args: &Remove) -> Result {
    let path = &args.index;
    let named = words::checked(&args.words)?;
    let lists = if args.from.is_empty() {
        warn_of_idle_flags(&args.list.given());
        Lists::new(ReadOptions::new())
    } else {
        // A wrong path should fail before the lists are read.
        Index::open_read_only(path).on(path)?;
        lists::of(session, &args.from, &args.list)
    };
    let mut removal = Removal::read(lists).map_err(|error| lists::failure(&error, true))?;
    for word in &named {
        removal.add(word).on(path)?;
    }
    let skipped = removal.skipped_rows();
    let report = session.work(path, |options| {
        let index = options.open(path).on(path)?;
        let progress = |done, total| {
            if done > 0 {
                session.progress(|| "removing".to_owned(), done, total);
            }
            interrupt::poll()
        };
        let report = removal.apply(&index, progress).on(path)?;
        warn_of_absent_words(&index, path, &named, &report);
        Ok(report)
    })?;
    warn_of_hidden_words(path, report.hidden_words());

    let removed = report.removed();
    let absent = (report.absent_words().len() + report.hidden_words().len()) as u64;
    let mut summary = format!("Removed {}", count(removed, "word"));
    if absent > 0 {
        summary += &format!("; {} not found", grouped(absent));
    }
    session.report(
        json!({ "removed": removed, "absent": absent, "skipped": skipped }),
        &(summary + "."),
    )
}

fn warn_of_idle_flags(flags: &[&str]) {
    let subject = match flags {
        [] => return,
        [flag] => format!("{flag} is"),
        [others @ .., last] => format!("{} and {last} are", others.join(", ")),
    };
    messages::warning(&format!("{subject} ignored without --from"));
}

/// Only those that were typed are named, since a list may well have thousands.
fn warn_of_absent_words(index: &Index, path: &Path, named: &[&str], report: &RemovalReport) {
    let named: HashSet<_> = named.iter().copied().collect();
    let absent = report.absent_words().iter();
    for word in absent.filter(|word| named.contains(word.as_str())) {
        // The change is made, so a failure to find a spelling must not fail the command.
        let spellings = index
            .snapshot()
            .and_then(|now| words::other_spellings(&now, word));
        words::warn_absent(
            word,
            &path.display().to_string(),
            &spellings.unwrap_or_default(),
        );
    }
}

fn warn_of_hidden_words(path: &Path, hidden: &[String]) {
    let subject = match hidden {
        [] => return,
        [word] => format!("{} is", quoted(word)),
        [word, others @ ..] => {
            let others = count(others.len() as u64, "other word");
            format!("{} and {others} are", quoted(word))
        }
    };
    messages::warning(&format!(
        "{subject} hidden, which `remove` does not undo; use `nearword unhide {} WORD`",
        shell_word(path)
    ));
}
