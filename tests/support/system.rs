//! What tests need to know of the system that they run on.

#![allow(dead_code, reason = "each suite uses a part")]

use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::process::Command;
use std::sync::OnceLock;

/// The words that start `program`, which was built with these tests. Under an emulator, its
/// command line is in `NEARWORD_TEST_RUNNER` and comes first.
pub fn invocation(program: impl AsRef<OsStr>) -> Vec<OsString> {
    let runner = std::env::var("NEARWORD_TEST_RUNNER").unwrap_or_default();
    let runner = runner.split_whitespace().map(OsString::from);
    runner.chain([program.as_ref().to_owned()]).collect()
}

pub fn command(program: impl AsRef<OsStr>) -> Command {
    let words = invocation(program);
    let mut command = Command::new(&words[0]);
    command.args(&words[1..]);
    command
}

/// Whether a rename can take the place of an open file. Under Wine it cannot.
pub fn replaces_open_files() -> bool {
    static ANSWER: OnceLock<bool> = OnceLock::new();
    *ANSWER.get_or_init(|| {
        let folder = tempfile::tempdir().unwrap();
        let [from, to] = ["from", "to"].map(|name| folder.path().join(name));
        File::create(&from).unwrap();
        let _open = File::create(&to).unwrap();
        fs::rename(from, to).is_ok()
    })
}
