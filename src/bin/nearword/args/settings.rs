//! The flags for an index's stored settings.

use clap::{Args, value_parser};
use nearword::{MAX_DISTANCE, Settings, SettingsChange, Split};

#[derive(Args)]
#[command(next_help_heading = "Settings (kept in the index; those not given stay as they are)")]
pub struct SettingsFlags {
    /// The largest distance that a search may ask for [new index: 2]
    #[arg(long, value_name = "0..4", value_parser = value_parser!(u8).range(0..=i64::from(MAX_DISTANCE)))]
    max_distance: Option<u8>,
    /// Index words longer than N characters in pieces; also auto or never. A whole word costs up to about 160 KB, as one of 25 letters does at distance 4 [new index: auto]
    #[arg(long, value_name = "N", value_parser = parse_split)]
    split: Option<Split>,
    /// Count a difference in letter case as an edit
    #[arg(long, overrides_with = "ignore_case")]
    case_sensitive: bool,
    /// The opposite of --case-sensitive, and the default for a new index
    #[arg(long)]
    ignore_case: bool,
    /// Match letters whatever their accents
    #[arg(long, overrides_with = "keep_accents")]
    ignore_accents: bool,
    /// The opposite of --ignore-accents, and the default for a new index
    #[arg(long)]
    keep_accents: bool,
}

impl SettingsFlags {
    pub fn change(&self) -> SettingsChange {
        let mut change = SettingsChange::new();
        if let Some(distance) = self.max_distance {
            change = change.max_distance(distance);
        }
        if let Some(split) = self.split {
            change = change.split(split);
        }
        if self.case_sensitive || self.ignore_case {
            change = change.case_sensitive(self.case_sensitive);
        }
        if self.ignore_accents || self.keep_accents {
            change = change.ignore_accents(self.ignore_accents);
        }
        change
    }
}

fn parse_split(text: &str) -> Result<Split, &'static str> {
    match text {
        "auto" => Ok(Split::Auto),
        "never" => Ok(Split::Never),
        _ => text
            .parse()
            .map(Split::Above)
            .map_err(|_| "expected a length up to 65535, auto or never"),
    }
}

/// The value of `--split` that means `split`.
pub fn split_name(split: Split) -> String {
    match split {
        Split::Above(length) => length.to_string(),
        Split::Never => "never".to_owned(),
        _ => "auto".to_owned(),
    }
}

/// The flags that make `rebuild` turn `from` into `to`.
pub fn flags_between(from: Settings, to: Settings) -> String {
    let mut flags = Vec::new();
    if from.max_distance() != to.max_distance() {
        flags.push(format!("--max-distance {}", to.max_distance()));
    }
    if from.split() != to.split() {
        flags.push(format!("--split {}", split_name(to.split())));
    }
    match (from.case_sensitive(), to.case_sensitive()) {
        (false, true) => flags.push("--case-sensitive".to_owned()),
        (true, false) => flags.push("--ignore-case".to_owned()),
        _ => {}
    }
    match (from.ignore_accents(), to.ignore_accents()) {
        (false, true) => flags.push("--ignore-accents".to_owned()),
        (true, false) => flags.push("--keep-accents".to_owned()),
        _ => {}
    }
    flags.join(" ")
}
