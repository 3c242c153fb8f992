//! The flags that say how to read a word list.

use std::path::PathBuf;

use clap::Args;
use nearword::wordlist::{Column, Format, Lists, ReadOptions};

#[derive(Args)]
#[command(next_help_heading = "Word lists")]
pub struct ListFlags {
    /// The form of the lists: plain, word-count, count-word, tsv, csv, columns, json, aspell, cspell, vim, hunspell or text [default: auto]
    #[arg(long)]
    pub format: Option<Format>,
    /// Count the words of running text
    #[arg(long, conflicts_with_all = ["format", "word_column", "frequency_column", "payload_column", "header"])]
    pub text: bool,
    /// The character encoding, such as utf-8, utf-16le or windows-1250 [default: detected]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
    /// The first row is a header [default: detected]
    #[arg(long, overrides_with = "no_header")]
    pub header: bool,
    /// The first row is an entry
    #[arg(long)]
    pub no_header: bool,
    /// The column of words: its header, or its number from 1
    #[arg(long, value_name = "COLUMN")]
    pub word_column: Option<Column>,
    /// The column of frequencies, or none
    #[arg(long, value_name = "COLUMN")]
    pub frequency_column: Option<Column>,
    /// The column of payloads, or none
    #[arg(long, value_name = "COLUMN")]
    pub payload_column: Option<Column>,
    /// Leave out bad rows and report them, instead of failing
    #[arg(long)]
    pub skip_invalid: bool,
    /// A word list with counts for a Hunspell dictionary's forms; it also admits the compounds that it names; may be repeated
    #[arg(long, value_name = "LIST")]
    pub frequencies: Vec<PathBuf>,
    /// Take only the stems of a Hunspell dictionary, and not the forms that its .aff file makes
    #[arg(long, conflicts_with = "max_forms")]
    pub stems: bool,
    /// Do not expand a Hunspell dictionary that has more forms
    #[arg(long, value_name = "N", default_value_t = Lists::DEFAULT_MAX_FORMS)]
    pub max_forms: u64,
}

impl ListFlags {
    /// The names of those that were given.
    pub fn given(&self) -> Vec<&'static str> {
        let flags = [
            ("--format", self.format.is_some()),
            ("--text", self.text),
            ("--encoding", self.encoding.is_some()),
            ("--header", self.header),
            ("--no-header", self.no_header),
            ("--word-column", self.word_column.is_some()),
            ("--frequency-column", self.frequency_column.is_some()),
            ("--payload-column", self.payload_column.is_some()),
            ("--skip-invalid", self.skip_invalid),
            ("--frequencies", !self.frequencies.is_empty()),
            ("--stems", self.stems),
            ("--max-forms", self.max_forms != Lists::DEFAULT_MAX_FORMS),
        ];
        let given = flags.into_iter().filter(|&(_, is_given)| is_given);
        given.map(|(name, _)| name).collect()
    }

    pub fn read_options(&self) -> ReadOptions {
        let mut options = ReadOptions::new();
        if let Some(format) = self.format.or(self.text.then_some(Format::Text)) {
            options = options.format(format);
        }
        if let Some(encoding) = &self.encoding {
            options = options.encoding(encoding);
        }
        if self.header || self.no_header {
            options = options.header(self.header);
        }
        if let Some(column) = &self.word_column {
            options = options.word_column(column.clone());
        }
        if let Some(column) = &self.frequency_column {
            options = options.frequency_column(column.clone());
        }
        if let Some(column) = &self.payload_column {
            options = options.payload_column(column.clone());
        }
        options
    }
}
