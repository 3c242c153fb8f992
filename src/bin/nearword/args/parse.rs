//! Reading the arguments.

use clap::Parser;
use nearword::wordlist::printable;

use crate::args::commands::Cli;

/// Returns the arguments, or prints the help or a complaint and exits.
pub fn parse_or_exit() -> Cli {
    Cli::try_parse().unwrap_or_else(|error| {
        // clap quotes a wrong argument as it is, with any code in it that steers a terminal. So
        // it gets to complain of a copy in which those are spelt out.
        let spelt_out = std::env::args_os().map(|it| printable(&it.to_string_lossy()).into_owned());
        let complaint = Cli::try_parse_from(spelt_out).err();
        complaint.unwrap_or(error).exit()
    })
}
