//! The `nearword` command. It uses only the library's public API.

mod args;
mod commands;
mod lookup;
mod output;
mod session;
mod texts;

use std::process::ExitCode;

use args::commands::Command;
use commands::{add, hide, import, inspect, maintain, manual, remove};
use output::messages;
use session::context::Session;
use session::failure::{Failure, Result};
use session::interrupt;
use session::status::{ERROR, INTERRUPTED};

fn main() -> ExitCode {
    let cli = args::parse::parse_or_exit();
    if cli.common.immutable && cli.command.changes_its_only_index() {
        messages::warning("--immutable has no effect on an index that is being changed");
    }
    let status = match run(cli.command, &Session::new(cli.common)) {
        Ok(status) => {
            if interrupt::was_pressed() {
                messages::note("Interrupted too late to stop: the command was carried out.");
            }
            status
        }
        Err(failure) => explain(failure),
    };
    interrupt::die_if_pressed();
    status
}

fn explain(failure: Failure) -> ExitCode {
    match failure {
        Failure::ClosedPipe => ExitCode::SUCCESS,
        Failure::Interrupted { created } => {
            messages::note(&match created {
                Some(path) => format!(
                    "Interrupted. {} was created, but nothing was put into it.",
                    path.display()
                ),
                None => "Interrupted. Nothing was changed.".to_owned(),
            });
            ExitCode::from(INTERRUPTED)
        }
        Failure::Error { message, hint } => {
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
        Command::Search(args) => return lookup::commands::search(session, args),
        Command::Complete(args) => return lookup::commands::complete(session, args),
        Command::Suggest(args) => return lookup::commands::suggest(session, args),
        Command::Check(args) => return texts::check::check(session, args),
        Command::Correct(args) => texts::correct::correct(session, &args),
        Command::Segment(args) => texts::segment::segment(session, &args),
        Command::Import(args) => import::import(session, &args),
        Command::Add(args) => add::add(session, &args),
        Command::Remove(args) => remove::remove(session, &args),
        Command::Hide(args) => hide::hide(session, &args),
        Command::Unhide(args) => hide::unhide(session, &args),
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
