//! The `nearword` command. It uses only the library's public API.

mod args;
mod batch;
mod edit;
mod failure;
mod help;
mod import;
mod inspect;
mod lists;
mod lookup;
mod maintain;
mod manual;
mod messages;
mod progress;
mod render;
mod session;
mod settings;
mod text;
mod values;

use std::process::ExitCode;

use clap::Parser;

use args::{Cli, Command};
use failure::{Failure, Result};
use session::Session;

const NO_MATCH: u8 = 1;
const ERROR: u8 = 2;
/// What a shell reports for a command that Ctrl-C ended.
const INTERRUPTED: u8 = 130;

fn main() -> ExitCode {
    let cli = Cli::parse();
    match run(cli.command, &Session::new(cli.common)) {
        Ok(status) => status,
        Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(Failure::Interrupted) => {
            messages::note("Interrupted. Nothing was changed.");
            ExitCode::from(INTERRUPTED)
        }
        Err(Failure::Error { message, hint }) => {
            messages::error(&message);
            if let Some(hint) = hint {
                messages::hint(&hint);
            }
            ExitCode::from(ERROR)
        }
    }
}

fn run(command: Command, session: &Session) -> Result<ExitCode> {
    match command {
        Command::Search(args) => return lookup::search(session, args),
        Command::Complete(args) => return lookup::complete(session, args),
        Command::Suggest(args) => return lookup::suggest(session, args),
        Command::Import(args) => import::import(session, &args),
        Command::Add(args) => edit::add(session, &args),
        Command::Remove(args) => edit::remove(session, &args),
        Command::Hide(args) => edit::hide(session, &args),
        Command::Unhide(args) => edit::unhide(session, &args),
        Command::Export(args) => inspect::export(session, &args.index),
        Command::Info(args) => inspect::info(session, &args.index),
        Command::Verify(args) => inspect::verify(session, &args.index),
        Command::Compact(args) => maintain::compact(session, &args.index),
        Command::Rebuild(args) => maintain::rebuild(session, &args),
        Command::Backup(args) => maintain::backup(session, &args),
        Command::Completions { shell } => manual::completions(shell),
        Command::Man { dir } => manual::man(dir.as_deref()),
    }?;
    Ok(ExitCode::SUCCESS)
}
