//! What the common flags decide: how an index is opened and how a result is reported.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use nearword::{Index, OpenOptions, Transaction};

use crate::args::commands::Common;
use crate::output::text::json_line;
use crate::output::{messages, progress};
use crate::session::failure::{Failure, OnIndex, Result};
use crate::session::interrupt;

pub struct Session {
    flags: Common,
    shows_progress: bool,
}

impl Session {
    pub fn new(flags: Common) -> Self {
        let shows_progress = !flags.quiet && io::stderr().is_terminal();
        Self {
            flags,
            shows_progress,
        }
    }

    pub fn json(&self) -> bool {
        self.flags.json
    }

    pub fn cache_bytes(&self) -> usize {
        self.flags.cache_mib.saturating_mul(1 << 20)
    }

    pub fn threads(&self) -> usize {
        self.flags.threads.into()
    }

    fn silent_options(&self) -> OpenOptions {
        OpenOptions::new()
            .cache_bytes(self.cache_bytes())
            .threads(self.threads())
            .verify(self.flags.verify)
            .wait_for_writer(!self.flags.no_wait)
    }

    /// Runs `work` on the index at `path`, with options that show progress, announce a wait and
    /// stop at Ctrl-C. It should not return a handle, which Ctrl-C would then find open.
    pub fn work<T>(&self, path: &Path, work: impl FnOnce(&OpenOptions) -> Result<T>) -> Result<T> {
        let (shows_progress, quiet) = (self.shows_progress, self.flags.quiet);
        let waiting = format!("Waiting for another writer of {}...", path.display());
        let options = self
            .silent_options()
            .on_progress(move |step| {
                if shows_progress {
                    progress::show(step.stage().to_string(), step.done(), step.total());
                }
                interrupt::poll()
            })
            .on_wait(move || {
                progress::clear();
                // A wait cannot be cancelled, and nothing has been written yet.
                interrupt::die_if_pressed();
                if !quiet {
                    messages::note(&waiting);
                }
            });
        interrupt::deferring(|| work(&options))
    }

    /// Opens an index for a command that has nothing to clean up, so Ctrl-C may simply end it.
    pub fn open_read_only(&self, path: &Path) -> Result<Index> {
        self.for_reading(&self.silent_options()).open(path).on(path)
    }

    /// `options`, for an index that the command does not change.
    pub fn for_reading(&self, options: &OpenOptions) -> OpenOptions {
        options
            .clone()
            .read_only(true)
            .immutable(self.flags.immutable)
    }

    pub fn progress(&self, stage: impl FnOnce() -> String, done: u64, total: u64) {
        if self.shows_progress {
            progress::show(stage(), done, total);
        }
    }

    pub fn note(&self, text: &str) {
        if !self.flags.quiet {
            messages::note(text);
        }
    }

    /// Says what a command did: as JSON on standard output, or in words on standard error.
    pub fn report(&self, json: serde_json::Value, summary: &str) -> Result {
        if self.json() {
            return print(&json_line(&json));
        }
        self.note(summary);
        Ok(())
    }
}

pub fn print(text: &str) -> Result {
    progress::clear();
    let mut out = anstream::stdout().lock();
    out.write_all(text.as_bytes())
        .and_then(|()| out.flush())
        .map_err(Failure::output)
}

/// Runs `change` in a transaction and commits it, unless Ctrl-C came first. It belongs inside
/// [`Session::work`].
pub fn transact<T>(
    index: &Index,
    path: &Path,
    change: impl FnOnce(&mut Transaction) -> Result<T>,
) -> Result<T> {
    let stop_if_pressed = || match interrupt::poll().is_break() {
        true => Err(Failure::Interrupted { created: None }),
        false => Ok(()),
    };
    stop_if_pressed()?;
    let mut transaction = index.write().on(path)?;
    stop_if_pressed()?;
    let outcome = change(&mut transaction)?;
    transaction.flush().on(path)?;
    stop_if_pressed()?;
    transaction.commit().on(path)?;
    Ok(outcome)
}
