//! The flag for each option that the library's messages name.

use nearword::LoadMode;
use nearword::wordlist::{Column, OptionHint};

use crate::args::settings::split_name;

pub fn flag_for(option: &OptionHint) -> String {
    let with_column = |flag: &str, column: &Option<Column>| match column {
        Some(column) => format!("{flag} {column}"),
        None => flag.to_owned(),
    };
    match option {
        OptionHint::Format(format) => format!("--format {format}"),
        OptionHint::Encoding => "--encoding".to_owned(),
        OptionHint::Header(true) => "--header".to_owned(),
        OptionHint::Header(false) => "--no-header".to_owned(),
        OptionHint::WordColumn => "--word-column".to_owned(),
        OptionHint::FrequencyColumn(column) => with_column("--frequency-column", column),
        OptionHint::PayloadColumn(column) => with_column("--payload-column", column),
        OptionHint::Mode(LoadMode::Sync) => "--sync".to_owned(),
        OptionHint::Mode(LoadMode::AddFrequencies) => "--add-frequencies".to_owned(),
        OptionHint::Split(split) => format!("--split {}", split_name(*split)),
        OptionHint::Stems => "--stems".to_owned(),
        OptionHint::Frequencies => "--frequencies".to_owned(),
        other => other.to_string(),
    }
}
