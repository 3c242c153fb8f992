//! The `nearword` binary, run as a user runs it.

mod batch;
mod editing;
mod importing;
mod layers;
mod maintenance;
mod manual;
#[cfg(unix)]
mod processes;
mod sandbox;
mod searching;
