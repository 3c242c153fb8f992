//! The names of the suites, and the lists and distances that each runs on unless told otherwise.

use std::fmt;

use clap::ValueEnum;

use crate::inputs::awkward_lists;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Suite {
    /// Every suite but profile and charts
    All,
    /// Import time against symspell_rs's load, and for ten times the words
    Import,
    /// All matches, against every peer
    Search,
    /// The closest matches, and the best one
    Closest,
    /// The nearest words beyond the maximum distance, against the scan
    Far,
    /// Opening and answering a first query, warm and cold
    Open,
    /// File size, beside fst's, and peak memory of an import, also with its rows repeated
    Size,
    /// Memory while searching, and speed with caches of 8, 32 and 128 MiB
    Memory,
    /// The search command from start to exit
    Command,
    /// One durable change against a one-row redb commit
    Change,
    /// Search on an index that was changed, or grown, in small commits
    Churn,
    /// Two threads against one: readers, import and the command's batch search
    Threads,
    /// Reopening after a kill against a full verify
    Recovery,
    /// Completion against fst, for prefixes of 1 to 8 characters
    Complete,
    /// Completion with word starts against plain completion
    WordStarts,
    /// Suggestions against search
    Suggest,
    /// Import, change and search on generated lists of awkward shapes
    Awkward,
    /// The tables of Karch, Luxen and Sanders beside ours
    Paper,
    /// Size and speed for each split threshold
    Sweep,
    /// Repeats one workload on nearword alone, for a profiler
    Profile,
    /// Redraws the charts from the tables of earlier runs
    Charts,
}

impl Suite {
    pub fn is_part_of_all(self) -> bool {
        !matches!(self, Suite::Profile | Suite::Charts)
    }

    pub fn default_lists(self) -> &'static [&'static str] {
        match self {
            Suite::Import | Suite::Search | Suite::Closest => {
                &["en-frequencies", "towns", "web2", "wpolish"]
            }
            Suite::Size => &["en-frequencies", "towns", "web2", "wukrainian", "wpolish"],
            Suite::Command => &["english", "wukrainian"],
            Suite::Open | Suite::Memory | Suite::Change | Suite::Complete => &["web2", "wpolish"],
            Suite::Churn | Suite::Suggest => &["en-frequencies"],
            Suite::Far | Suite::Threads | Suite::Profile => &["web2"],
            Suite::WordStarts => &["towns"],
            Suite::Recovery => &["wpolish"],
            Suite::Awkward => &awkward_lists::NAMES,
            Suite::Paper | Suite::Sweep => &["towns", "web2"],
            Suite::All | Suite::Charts => &[],
        }
    }

    pub fn default_distances(self, list: &str) -> &'static [u8] {
        match (self, list) {
            (Suite::All | Suite::Charts, _) => &[],
            (Suite::Import | Suite::Search, "wpolish") => &[1, 2],
            (Suite::Import | Suite::Search, _) => &[1, 2, 3, 4],
            (Suite::Closest | Suite::Size | Suite::Command, "wpolish" | "wukrainian") => &[2],
            (Suite::Closest | Suite::Size | Suite::Command, _) => &[2, 3],
            (Suite::Paper, _) => &[0, 1, 2, 3, 4],
            _ => &[2],
        }
    }
}

impl fmt::Display for Suite {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.to_possible_value()
            .map_or(Ok(()), |value| formatter.write_str(value.get_name()))
    }
}

/// What the profile suite repeats.
#[derive(Clone, Copy, ValueEnum)]
pub enum Workload {
    All,
    Closest,
    Best,
    Complete,
    Suggest,
    Import,
}
