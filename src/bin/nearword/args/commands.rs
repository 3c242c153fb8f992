//! The commands and their flags. The comments here are the text of `--help` and the man pages.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueHint, value_parser};

use crate::args::help;
use crate::args::lists::ListFlags;
use crate::args::settings::SettingsFlags;
use crate::args::texts::{Check, Correct, Segment};
use crate::args::values::{Distance, MetricName};

/// A dictionary in one file that finds every word within a few edits of a query
#[derive(Parser)]
#[command(name = "nearword", version, max_term_width = 100, after_help = help::MAIN)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Common {
    /// Print JSON, one object a line
    #[arg(long, global = true)]
    pub json: bool,
    /// Memory for cached parts of each index, in MiB
    #[arg(long, global = true, value_name = "N", default_value_t = 128)]
    pub cache_mib: usize,
    /// Threads for imports, rebuilds and queries from standard input
    #[arg(long, global = true, value_name = "N", default_value_t = 2, value_parser = value_parser!(u16).range(1..=256))]
    pub threads: u16,
    /// Fail as "busy" if another process is writing, instead of waiting for it
    #[arg(long, global = true)]
    pub no_wait: bool,
    /// Check the whole index before using it; for files from elsewhere
    #[arg(long, global = true)]
    pub verify: bool,
    /// Take no locks on the indexes that are only read; for shipped files, which nothing may write meanwhile
    #[arg(long, global = true)]
    pub immutable: bool,
    /// Print no progress or summary, only warnings and errors
    #[arg(short, long, global = true)]
    pub quiet: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Read word lists into an index in one transaction, creating it if it is missing
    #[command(after_help = help::IMPORT)]
    Import(Import),
    /// Add words or change them, creating the index if it is missing
    #[command(after_help = help::ADD)]
    Add(Add),
    /// Remove words
    #[command(after_help = help::REMOVE)]
    Remove(Remove),
    /// Find every word within a few edits of each query
    #[command(after_help = help::SEARCH)]
    Search(Search),
    /// Find the best words that begin with roughly what was typed
    #[command(after_help = help::COMPLETE)]
    Complete(Complete),
    /// Suggest corrections, the likeliest first, in the query's capitalisation
    #[command(after_help = help::SUGGEST)]
    Suggest(Suggest),
    /// List the unknown words of texts, with their places and suggestions
    #[command(after_help = help::CHECK)]
    Check(Check),
    /// Print a text with its clear misspellings corrected, and nothing else changed
    #[command(after_help = help::CORRECT)]
    Correct(Correct),
    /// Put spaces between words that are run together
    #[command(after_help = help::SEGMENT)]
    Segment(Segment),
    /// Hide words of the indexes under this one, creating it if it is missing
    #[command(after_help = help::HIDE)]
    Hide(Hide),
    /// Show hidden words again
    #[command(after_help = help::UNHIDE)]
    Unhide(Unhide),
    /// Print every entry, in a form that import reads back
    #[command(after_help = help::EXPORT)]
    Export(Target),
    /// Show the settings, the counts and where the bytes go
    #[command(after_help = help::INFO)]
    Info(Target),
    /// Check every checksum, and that all parts of the index agree
    #[command(after_help = help::VERIFY)]
    Verify(Target),
    /// Return free space to the file system
    #[command(after_help = help::COMPACT)]
    Compact(Target),
    /// Make the index anew from its words, to change its settings or repair it
    #[command(after_help = help::REBUILD)]
    Rebuild(Rebuild),
    /// Write a consistent copy, even while another process writes
    #[command(after_help = help::BACKUP)]
    Backup(Backup),
    /// Print a completion script for a shell
    #[command(after_help = help::COMPLETIONS)]
    Completions {
        /// The shell that will load the script
        shell: clap_complete::Shell,
    },
    /// Print the man page, or write one for each command
    #[command(after_help = help::MAN)]
    Man {
        /// Write all the pages into this folder
        #[arg(long, value_hint = ValueHint::DirPath)]
        dir: Option<PathBuf>,
    },
}

impl Command {
    pub fn changes_its_only_index(&self) -> bool {
        match self {
            Self::Add(args) => args.base.is_empty(),
            Self::Hide(args) => args.base.is_empty(),
            Self::Import(_) | Self::Remove(_) | Self::Unhide(_) => true,
            Self::Compact(_) | Self::Rebuild(_) => true,
            _ => false,
        }
    }
}

#[derive(Args)]
pub struct Target {
    /// The index file
    pub index: PathBuf,
}

#[derive(Args)]
pub struct Import {
    /// The index file
    pub index: PathBuf,
    /// Word lists; - is standard input
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    /// Make the index equal to the lists: also remove every word that they lack
    #[arg(long, conflicts_with_all = ["add_frequencies", "skip_invalid"])]
    pub sync: bool,
    /// Add to the frequencies of words already in the index, instead of replacing them
    #[arg(long)]
    pub add_frequencies: bool,
    #[command(flatten)]
    pub list: ListFlags,
    #[command(flatten)]
    pub settings: SettingsFlags,
}

#[derive(Args)]
pub struct Add {
    /// The index file
    pub index: PathBuf,
    /// Words or phrases
    #[arg(value_name = "WORD", required = true)]
    pub words: Vec<String>,
    /// How common each word is [default: as it was, or 1 for a new word]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub frequency: Option<u64>,
    /// Text to keep with each word [default: as it was]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub payload: Option<String>,
    /// Drop each word's payload
    #[arg(long, conflicts_with = "payload")]
    pub no_payload: bool,
    /// A lower index, to give a new index its settings; may be repeated
    #[arg(long, value_name = "INDEX")]
    pub base: Vec<PathBuf>,
    #[command(flatten)]
    pub settings: SettingsFlags,
}

#[derive(Args)]
pub struct Remove {
    /// The index file
    pub index: PathBuf,
    /// Words, spelt as they are stored
    #[arg(value_name = "WORD", required_unless_present = "from")]
    pub words: Vec<String>,
    /// Remove the words of this list; - is standard input; may be repeated
    #[arg(long, value_name = "FILE")]
    pub from: Vec<PathBuf>,
    #[command(flatten)]
    pub list: ListFlags,
}

#[derive(Args)]
pub struct Hide {
    /// The upper index, which keeps the record of what is hidden
    pub index: PathBuf,
    /// Words, spelt as the lower index stores them
    #[arg(value_name = "WORD", required = true)]
    pub words: Vec<String>,
    /// A lower index, to check the spellings against and to give a new index its settings; may be repeated
    #[arg(long, value_name = "INDEX")]
    pub base: Vec<PathBuf>,
    #[command(flatten)]
    pub settings: SettingsFlags,
}

#[derive(Args)]
pub struct Unhide {
    /// The upper index
    pub index: PathBuf,
    /// Hidden words
    #[arg(value_name = "WORD", required = true)]
    pub words: Vec<String>,
}

#[derive(Args)]
pub struct Search {
    /// The index file
    pub index: PathBuf,
    /// Without any, queries are read from standard input, one a line
    #[arg(value_name = "QUERY")]
    pub queries: Vec<String>,
    /// The most edits: a number, auto (by the query's length), auto:3,6 (one edit from 3 characters, two from 6), or any (the closest words however far, or with --limit N the N nearest) [default: the index's maximum]
    #[arg(short, long, value_name = "N|auto|any")]
    pub distance: Option<Distance>,
    /// What counts as one edit
    #[arg(long, value_enum, default_value_t)]
    pub metric: MetricName,
    /// Keep only the matches at the smallest distance that has any
    #[arg(long)]
    pub closest: bool,
    /// The most matches for each query [default: all]
    #[arg(long, value_name = "N")]
    pub limit: Option<usize>,
    #[command(flatten)]
    pub lookup: LookupFlags,
}

#[derive(Args)]
pub struct Complete {
    /// The index file
    pub index: PathBuf,
    /// Without any, prefixes are read from standard input, one a line
    #[arg(value_name = "PREFIX")]
    pub prefixes: Vec<String>,
    /// The most edits: a number, auto (by the prefix's length), or auto:3,6 (one edit from 3 characters, two from 6) [default: auto]
    #[arg(short, long, value_name = "N|auto", value_parser = Distance::bounded)]
    pub distance: Option<Distance>,
    /// What counts as one edit
    #[arg(long, value_enum, default_value_t)]
    pub metric: MetricName,
    /// Put an entry that is just what was typed above longer ones, however frequent
    #[arg(long)]
    pub exact_first: bool,
    /// The most matches for each prefix [default: 10]
    #[arg(long, value_name = "N")]
    pub limit: Option<usize>,
    #[command(flatten)]
    pub lookup: LookupFlags,
}

#[derive(Args)]
pub struct Suggest {
    /// The index file
    pub index: PathBuf,
    /// Without any, queries are read from standard input, one a line
    #[arg(value_name = "QUERY")]
    pub queries: Vec<String>,
    /// Also reach far misspellings, weigh how words sound, split words, and see through a wrong keyboard layout
    #[arg(long, conflicts_with = "stats")]
    pub thorough: bool,
    /// The most suggestions for each query [default: 10]
    #[arg(long, value_name = "N")]
    pub limit: Option<usize>,
    #[command(flatten)]
    pub lookup: LookupFlags,
}

#[derive(Args)]
pub struct LookupFlags {
    /// Also look in this index, as a layer under those named before it; may be repeated
    #[arg(long, value_name = "INDEX")]
    pub base: Vec<PathBuf>,
    /// Report the probes, postings and candidates that the queries took
    #[arg(long)]
    pub stats: bool,
}

#[derive(Args)]
pub struct Rebuild {
    /// The index file
    pub index: PathBuf,
    /// Keep every readable word of a damaged index, and report what is lost
    #[arg(long)]
    pub salvage: bool,
    #[command(flatten)]
    pub settings: SettingsFlags,
}

#[derive(Args)]
pub struct Backup {
    /// The index file
    pub index: PathBuf,
    /// The copy, which must not exist yet
    pub dest: PathBuf,
}
