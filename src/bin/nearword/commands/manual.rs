//! `completions` and `man`.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use clap::CommandFactory;
use clap_complete::Shell;

use crate::args::commands::Cli;
use crate::session::failure::{Failure, Result};

pub fn completions(shell: Shell) -> Result {
    // Into a buffer, because the generator panics if a write fails.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "nearword", &mut script);
    io::stdout().write_all(&script).map_err(Failure::output)
}

pub fn man(dir: Option<&Path>) -> Result {
    let command = Cli::command().disable_help_subcommand(true);
    match dir {
        Some(dir) => fs::create_dir_all(dir)
            .and_then(|()| clap_mangen::generate_to(command, dir))
            .map_err(|error| Failure::new(format!("{}: {error}", dir.display()))),
        None => clap_mangen::Man::new(command)
            .render(&mut io::stdout().lock())
            .map_err(Failure::output),
    }
}
