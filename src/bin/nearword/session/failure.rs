//! Why a command stopped, and what the user can do next.

use std::fmt::Display;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use nearword::Error;

use crate::args::settings::flags_between;
use crate::output::text::shell_word;

pub type Result<T = (), E = Failure> = std::result::Result<T, E>;

#[derive(Debug)]
pub enum Failure {
    /// Whatever read our output has gone, as `head` does.
    ClosedPipe,
    /// Ctrl-C stopped the work, and at most an empty index was `created`.
    Interrupted { created: Option<PathBuf> },
    Error {
        message: String,
        hint: Option<String>,
    },
}

impl Failure {
    pub fn new(message: impl Display) -> Self {
        Self::Error {
            message: message.to_string(),
            hint: None,
        }
    }

    pub fn with_hint(message: impl Display, hint: impl Display) -> Self {
        Self::Error {
            message: message.to_string(),
            hint: Some(hint.to_string()),
        }
    }

    /// A failed write to standard output.
    pub fn output(error: io::Error) -> Self {
        match error.kind() {
            ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::new(format!("cannot write to standard output: {error}")),
        }
    }

    /// An error from the index at `path`.
    pub fn index(path: &Path, error: Error) -> Self {
        let message = match &error {
            Error::Cancelled => return Self::Interrupted { created: None },
            Error::SettingsConflict {
                stored, requested, ..
            } => format!(
                "{} has the settings ({stored}), but the flags ask for ({requested})",
                path.display()
            ),
            Error::Io(cause) if cause.to_string().contains(&format!("{}: ", path.display())) => {
                error.to_string()
            }
            Error::NotFound { .. }
            | Error::AlreadyExists { .. }
            | Error::NotAnIndex { .. }
            | Error::Replaced { .. }
            | Error::InUse { .. } => error.to_string(),
            _ => format!("{}: {error}", path.display()),
        };
        let hint = next_step(path, &error);
        Self::Error { message, hint }
    }
}

fn next_step(path: &Path, error: &Error) -> Option<String> {
    let index = shell_word(path);
    Some(match error {
        Error::NotFound { path: missing, .. } if path.parent() == Some(missing) => "create that folder first".to_owned(),
        Error::NotFound { .. } => format!(
            "the index is the first argument; to create this one, run `nearword import {index} FILE`"
        ),
        Error::NotAnIndex { .. } => {
            "the index is the first argument, as in `nearword import words.nw words.txt`; the file was not changed"
                .to_owned()
        }
        Error::AlreadyExists { .. } => {
            "nothing was overwritten; choose another name, or remove that file first".to_owned()
        }
        Error::NewerFormat { .. } => {
            "upgrade nearword, or export with the newer version and import with this one".to_owned()
        }
        Error::DistanceTooLarge { requested, .. } => return Some(raise_distance(path, *requested)),
        Error::SettingsConflict { stored, requested, .. } => format!(
            "leave out the flags, or change the index with `nearword rebuild {index} {}`",
            flags_between(*stored, *requested)
        ),
        Error::Busy => "try again later, or leave out --no-wait to wait for your turn".to_owned(),
        Error::InUse { .. } => {
            "close the programs that have it open, then run the command again".to_owned()
        }
        Error::NoRangeLocks => {
            "to read an index that nothing writes, add --immutable; to write one, use another disk"
                .to_owned()
        }
        Error::Corrupt(_) => return Some(repair(path)),
        Error::CommitUncertain(_) => {
            "once the cause is gone, search for one of the words to see whether the change was made"
                .to_owned()
        }
        Error::Io(cause) => match cause.kind() {
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
                "free some space, then run the command again".to_owned()
            }
            ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => {
                "check the permissions of the file and its folder".to_owned()
            }
            _ => return None,
        },
        _ => return None,
    })
}

pub fn raise_distance(path: &Path, distance: u8) -> String {
    let index = shell_word(path);
    format!("to search that far, run `nearword rebuild {index} --max-distance {distance}`")
}

pub fn repair(path: &Path) -> String {
    let index = shell_word(path);
    format!(
        "run `nearword rebuild {index}`; if that fails, restore a backup, or copy the file and \
         run `nearword rebuild {index} --salvage` to keep every readable word"
    )
}

/// Names the index that a library call failed on.
pub trait OnIndex<T> {
    fn on(self, path: &Path) -> Result<T>;
}

impl<T> OnIndex<T> for Result<T, Error> {
    fn on(self, path: &Path) -> Result<T> {
        self.map_err(|error| Failure::index(path, error))
    }
}
