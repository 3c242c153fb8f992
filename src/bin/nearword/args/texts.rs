//! The arguments of the commands that read running text.

use std::path::PathBuf;

use clap::Args;
use nearword::wordlist::ReadOptions;

#[derive(Args)]
pub struct Check {
    /// The index file
    pub index: PathBuf,
    /// Texts; without any, or for -, standard input is read
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// The most suggestions for each word; 0 is much the fastest
    #[arg(long, value_name = "N", default_value_t = 5)]
    pub limit: usize,
    #[command(flatten)]
    pub flags: TextFlags,
}

#[derive(Args)]
pub struct Correct {
    /// The index file
    pub index: PathBuf,
    /// A text, which is not changed; without one, or for -, standard input is read
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub flags: TextFlags,
}

#[derive(Args)]
pub struct Segment {
    /// The index file
    pub index: PathBuf,
    /// Without any, texts are read from standard input, one a line
    #[arg(value_name = "TEXT")]
    pub texts: Vec<String>,
    #[command(flatten)]
    pub flags: TextFlags,
}

#[derive(Args)]
pub struct TextFlags {
    /// Also look in this index, as a layer under those named before it; may be repeated
    #[arg(long, value_name = "INDEX")]
    pub base: Vec<PathBuf>,
    /// The character encoding of the input, such as utf-8, utf-16le or windows-1250 [default: detected]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
}

impl TextFlags {
    pub fn read_options(&self) -> ReadOptions {
        let options = ReadOptions::new();
        match &self.encoding {
            Some(label) => options.encoding(label),
            None => options,
        }
    }
}
