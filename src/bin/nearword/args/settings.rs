//! The flags for an index's stored settings.

use clap::{Args, value_parser};
use nearword::{MAX_DISTANCE, Settings, SettingsChange, Split};

#[derive(Args)]
#[command(next_help_heading = "Settings (kept in the index; those not given stay as they are)")]
pub struct SettingsFlags {
    /// The largest distance that a search may ask for [new index: 2]
    #[arg(long, value_name = "0..4", value_parser = value_parser!(u8).range(0..=i64::from(MAX_DISTANCE)))]
    max_distance: Option<u8>,
    /// Index words longer than N characters in pieces; also auto or never. A whole word costs up to about 120 KB, as one of 25 letters does at distance 4 [new index: auto]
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
    /// Match whatever the kind of apostrophe, dash or space, the width, or invisible characters; the default for a new index
    #[arg(long, overrides_with = "keep_typography")]
    ignore_typography: bool,
    /// The opposite of --ignore-typography, as in an index of format 1
    #[arg(long)]
    keep_typography: bool,
    /// Match names without their punctuation, as "st louis" for "St. Louis"
    #[arg(long, overrides_with = "keep_punctuation")]
    ignore_punctuation: bool,
    /// The opposite of --ignore-punctuation, and the default for a new index
    #[arg(long)]
    keep_punctuation: bool,
    /// Pair the capital I with the dotless i, and the dotted capital with i, as Turkish does
    #[arg(long, overrides_with = "no_turkic_case")]
    turkic_case: bool,
    /// The opposite of --turkic-case, and the default for a new index
    #[arg(long)]
    no_turkic_case: bool,
    /// Also complete from each later word of a phrase, as "angeles" to "Los Angeles"
    #[arg(long, overrides_with = "no_word_starts")]
    word_starts: bool,
    /// The opposite of --word-starts, and the default for a new index
    #[arg(long)]
    no_word_starts: bool,
}

/// A setting that is on or off.
pub struct Switch {
    /// Its field in the JSON of `info`.
    pub name: &'static str,
    /// Its label in the text of `info`, and the values for on and off.
    pub shown: (&'static str, [&'static str; 2]),
    pub is_on: fn(&Settings) -> bool,
    set: fn(SettingsChange, bool) -> SettingsChange,
    /// The flag that turns it on, and the one that turns it off.
    flags: [&'static str; 2],
    are_given: fn(&SettingsFlags) -> [bool; 2],
}

pub const SWITCHES: [Switch; 6] = [
    Switch {
        name: "case_sensitive",
        shown: ("case sensitive", ["yes", "no"]),
        is_on: Settings::case_sensitive,
        set: SettingsChange::case_sensitive,
        flags: ["--case-sensitive", "--ignore-case"],
        are_given: |flags| [flags.case_sensitive, flags.ignore_case],
    },
    Switch {
        name: "ignore_accents",
        shown: ("ignore accents", ["yes", "no"]),
        is_on: Settings::ignore_accents,
        set: SettingsChange::ignore_accents,
        flags: ["--ignore-accents", "--keep-accents"],
        are_given: |flags| [flags.ignore_accents, flags.keep_accents],
    },
    Switch {
        name: "ignore_typography",
        shown: ("typography", ["ignored", "kept"]),
        is_on: Settings::ignore_typography,
        set: SettingsChange::ignore_typography,
        flags: ["--ignore-typography", "--keep-typography"],
        are_given: |flags| [flags.ignore_typography, flags.keep_typography],
    },
    Switch {
        name: "ignore_punctuation",
        shown: ("punctuation", ["ignored", "kept"]),
        is_on: Settings::ignore_punctuation,
        set: SettingsChange::ignore_punctuation,
        flags: ["--ignore-punctuation", "--keep-punctuation"],
        are_given: |flags| [flags.ignore_punctuation, flags.keep_punctuation],
    },
    Switch {
        name: "turkic_case",
        shown: ("Turkic case", ["yes", "no"]),
        is_on: Settings::turkic_case,
        set: SettingsChange::turkic_case,
        flags: ["--turkic-case", "--no-turkic-case"],
        are_given: |flags| [flags.turkic_case, flags.no_turkic_case],
    },
    Switch {
        name: "word_starts",
        shown: ("word starts", ["yes", "no"]),
        is_on: Settings::word_starts,
        set: SettingsChange::word_starts,
        flags: ["--word-starts", "--no-word-starts"],
        are_given: |flags| [flags.word_starts, flags.no_word_starts],
    },
];

impl SettingsFlags {
    pub fn change(&self) -> SettingsChange {
        let mut change = SettingsChange::new();
        if let Some(distance) = self.max_distance {
            change = change.max_distance(distance);
        }
        if let Some(split) = self.split {
            change = change.split(split);
        }
        for switch in &SWITCHES {
            let [on, off] = (switch.are_given)(self);
            if on || off {
                change = (switch.set)(change, on);
            }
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
    for switch in &SWITCHES {
        let is_on = (switch.is_on)(&to);
        if is_on != (switch.is_on)(&from) {
            flags.push(switch.flags[usize::from(!is_on)].to_owned());
        }
    }
    flags.join(" ")
}
