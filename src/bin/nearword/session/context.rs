//! What the common flags decide: how an index is opened and how a result is reported.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use nearword::{Error, Index, OpenOptions, Settings, Split, Transaction};

use crate::args::commands::Common;
use crate::args::settings::{SettingsFlags, flags_between};
use crate::output::text::shell_word;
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

    pub fn threads(&self) -> usize {
        self.flags.threads.into()
    }

    fn silent_options(&self) -> OpenOptions {
        OpenOptions::new()
            .cache_bytes(self.flags.cache_mib.saturating_mul(1 << 20))
            .threads(self.threads())
            .verify(self.flags.verify)
            .wait_for_writer(!self.flags.no_wait)
    }

    /// Options whose long operations show a progress bar and stop at Ctrl-C.
    pub fn options(&self) -> OpenOptions {
        let visible = self.shows_progress;
        self.silent_options()
            .on_progress(move |step| interrupt::observe(step, visible))
    }

    /// Opens an index for a command that has nothing to clean up, so Ctrl-C may simply end it.
    pub fn open_read_only(&self, path: &Path) -> Result<Index> {
        self.silent_options().read_only(true).open(path).on(path)
    }

    /// Opens an index for writing, and checks that `flags` agree with it.
    pub fn open(&self, path: &Path, flags: &SettingsFlags) -> Result<Index> {
        checked(self.options(), path, flags)
    }

    /// Fails as `open` would on the wrong file or settings, but not on a missing file.
    pub fn check_early(&self, path: &Path, flags: &SettingsFlags) -> Result {
        if path.exists() {
            checked(
                self.silent_options().read_only(true).verify(false),
                path,
                flags,
            )?;
        }
        Ok(())
    }

    /// Runs `change` in a transaction and commits it, unless Ctrl-C came first.
    pub fn write<T>(
        &self,
        index: &Index,
        path: &Path,
        change: impl FnOnce(&mut Transaction) -> Result<T>,
    ) -> Result<T> {
        let mut transaction = match index.try_write() {
            Err(Error::Busy) if !self.flags.no_wait => {
                self.note(&format!(
                    "Waiting for another writer of {}...",
                    path.display()
                ));
                index.write()
            }
            other => other,
        }
        .on(path)?;
        interrupt::catch_interrupts();
        let outcome = change(&mut transaction)?;
        interrupt::check_interrupt()?;
        transaction.commit().on(path)?;
        Ok(outcome)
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
            return print(&format!("{json}\n"));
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

fn checked(options: OpenOptions, path: &Path, flags: &SettingsFlags) -> Result<Index> {
    let index = options.open(path).on(path)?;
    let stored = index.snapshot().on(path)?.settings();
    let requested = flags.over(stored);
    if requested != stored && !only_names_the_split(&index, stored, requested).on(path)? {
        return Err(Failure::with_hint(
            format!(
                "{} has the settings ({stored}), but the flags ask for ({requested})",
                path.display()
            ),
            format!(
                "leave out the flags, or change the index with `nearword rebuild {} {}`",
                shell_word(path),
                flags_between(stored, requested)
            ),
        ));
    }
    Ok(index)
}

/// Whether `requested` differs only in giving the number that `auto` stands for.
fn only_names_the_split(
    index: &Index,
    stored: Settings,
    requested: Settings,
) -> Result<bool, Error> {
    Ok(match requested.split() {
        Split::Above(length) if requested.with_split(Split::Auto) == stored => {
            index.info()?.split_threshold() == length
        }
        _ => false,
    })
}
