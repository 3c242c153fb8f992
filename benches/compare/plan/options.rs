//! The command line.

use std::num::{NonZeroUsize, ParseIntError};
use std::path::{Path, PathBuf};

use clap::{Parser, ValueEnum};
use nearword::Split;

use super::suite::{Suite, Workload};
use crate::engines::Peer;
use crate::inputs::lists::known_names;

const EXAMPLES: &str = "\
Lists are looked for in the folder named by NEARWORD_DATA, then in /usr/share/dict.

Examples, each after `cargo bench --bench compare --`:
  all
  search closest --lists web2 -d 2 --peers symspell
  import size --lists my-words.txt
  sweep --lists towns -d 3 --sweep 6,7,8,auto
  profile --lists web2 -d 2 --seconds 10";

/// Measures nearword. With no arguments: all matches at distance 2, against every peer.
#[derive(Parser)]
#[command(name = "compare", after_help = EXAMPLES)]
pub struct Options {
    /// What to measure
    suites: Vec<Suite>,
    /// Word-list files, or of: en-frequencies, towns, web2, wamerican, english, wukrainian,
    /// wpolish, part-numbers, urls, dna, chinese, titles [default: each suite's own]
    #[arg(short, long, value_delimiter = ',')]
    lists: Vec<String>,
    /// Edit distances; each gets an index and peers built for it [default: each suite's own]
    #[arg(short, long, value_delimiter = ',', value_parser = clap::value_parser!(u8).range(0..=4))]
    distances: Vec<u8>,
    /// Peers to time [default: all in `search`, symspell elsewhere]
    #[arg(short, long, value_delimiter = ',')]
    pub peers: Vec<Peer>,
    /// Split threshold: a length, auto or never
    #[arg(long, default_value = "auto", value_parser = parse_split)]
    pub split: Split,
    /// The split thresholds that `sweep` tries
    #[arg(long, value_delimiter = ',', value_parser = parse_split)]
    #[arg(default_value = "4,5,6,7,8,9,10,12,14,16,never")]
    pub sweep: Vec<Split>,
    /// Distinct queries [default: 10000 up to distance 2, then 2000]
    #[arg(short, long)]
    queries: Option<NonZeroUsize>,
    /// Turns that each engine takes
    #[arg(short, long, default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    pub rounds: u32,
    /// Use an even sample of at most this many words of each list
    #[arg(long)]
    words: Option<NonZeroUsize>,
    /// nearword's cache [default: large enough for the list]
    #[arg(long)]
    pub cache_mib: Option<usize>,
    /// What `profile` repeats
    #[arg(long, default_value = "all")]
    pub workload: Workload,
    /// How long `profile` runs
    #[arg(long, default_value_t = 5)]
    pub seconds: u64,
    /// The index that `profile` searches; made from the list if missing, and kept
    #[arg(long)]
    pub index: Option<PathBuf>,
    /// Folder for tables, charts and, during the run, the indexes [default: target/compare]
    #[arg(long, default_value_os_t = default_out(), hide_default_value = true)]
    pub out: PathBuf,
    /// Passed by `cargo bench`.
    #[arg(long = "bench", hide = true)]
    _bench: bool,
}

impl Options {
    /// The chosen suites, in the order in which they run.
    pub fn suites(&self) -> Vec<Suite> {
        if self.suites.is_empty() {
            return vec![Suite::Search];
        }
        let all = self.suites.contains(&Suite::All);
        let chosen = |suite: &Suite| self.suites.contains(suite) || all && suite.is_part_of_all();
        let suites = Suite::value_variants().iter().copied();
        suites.filter(chosen).collect()
    }

    /// Every list that some chosen suite runs on.
    pub fn list_names(&self) -> Vec<&str> {
        if !self.lists.is_empty() {
            return self.lists.iter().map(String::as_str).collect();
        }
        let wanted = |name: &&str| {
            let mut suites = self.suites().into_iter();
            suites.any(|suite| self.default_lists(suite).contains(name))
        };
        known_names().filter(wanted).collect()
    }

    pub fn selects(&self, suite: Suite, list: &str, distance: u8) -> bool {
        if self.lists.is_empty() && !self.default_lists(suite).contains(&list) {
            return false;
        }
        if !self.distances.is_empty() {
            self.distances.contains(&distance)
        } else if self.suites.is_empty() {
            distance == 2
        } else {
            suite.default_distances(list).contains(&distance)
        }
    }

    pub fn most_words(&self) -> usize {
        self.words.map_or(usize::MAX, NonZeroUsize::get)
    }

    pub fn query_count(&self, distance: u8) -> usize {
        self.query_count_or(if distance <= 2 { 10_000 } else { 2_000 })
    }

    pub fn query_count_or(&self, usual: usize) -> usize {
        self.queries.map_or(usual, NonZeroUsize::get)
    }

    pub fn wants(&self, peer: Peer) -> bool {
        self.peers.is_empty() || self.peers.contains(&peer)
    }

    fn default_lists(&self, suite: Suite) -> &'static [&'static str] {
        if self.suites.is_empty() {
            &["en-frequencies", "towns", "web2"]
        } else {
            suite.default_lists()
        }
    }
}

fn default_out() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("compare")
}

pub fn parse_split(text: &str) -> Result<Split, ParseIntError> {
    match text {
        "auto" => Ok(Split::Auto),
        "never" => Ok(Split::Never),
        length => length.parse().map(Split::Above),
    }
}

pub fn split_name(split: Split) -> String {
    match split {
        Split::Above(length) => length.to_string(),
        Split::Never => "never".into(),
        _ => "auto".into(),
    }
}
