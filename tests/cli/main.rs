//! The `nearword` binary, run as a user runs it.

mod batch;
#[cfg(target_os = "linux")]
mod cost;
mod editing;
mod hunspell;
mod immutable;
mod importing;
// Windows has no signal to send to one process.
#[cfg(unix)]
mod interrupts;
mod layers;
mod maintenance;
mod manual;
mod matching;
mod processes;
mod sandbox;
mod searching;
#[path = "../support/system.rs"]
mod system;
mod texts;
