//! The options of opening, and the stored settings, by name.

use super::error::Result;
use super::language::Language;
use super::options::{Reader, Value, choice, integer};
use crate::{OpenOptions, Settings, SettingsChange, Split};

type Getter = fn(&Settings) -> bool;
type Setter = fn(SettingsChange, bool) -> SettingsChange;

#[rustfmt::skip]
const SWITCHES: [(&str, Getter, Setter); 6] = [
    ("case_sensitive", Settings::case_sensitive, SettingsChange::case_sensitive),
    ("ignore_accents", Settings::ignore_accents, SettingsChange::ignore_accents),
    ("ignore_typography", Settings::ignore_typography, SettingsChange::ignore_typography),
    ("ignore_punctuation", Settings::ignore_punctuation, SettingsChange::ignore_punctuation),
    ("turkic_case", Settings::turkic_case, SettingsChange::turkic_case),
    ("word_starts", Settings::word_starts, SettingsChange::word_starts),
];

pub(super) fn read_settings(options: &mut Reader<'_>) -> Result<SettingsChange> {
    let mut change = SettingsChange::new();
    if let Some(max_distance) = options.count("max_distance")? {
        change = change.max_distance(max_distance);
    }
    let expected = r#""auto", "never" or a length"#;
    let split = options.take("split", expected, |value| match value {
        Value::Integer(_) => integer(value).map(Split::Above),
        _ => choice(value, &[("auto", Split::Auto), ("never", Split::Never)]),
    })?;
    if let Some(split) = split {
        change = change.split(split);
    }
    for (name, _, set) in SWITCHES {
        if let Some(is_on) = options.switch(name)? {
            change = set(change, is_on);
        }
    }
    Ok(change)
}

pub(super) fn read_open_options(options: &mut Reader<'_>) -> Result<OpenOptions> {
    let mut open = OpenOptions::new()
        .read_only(options.switch("read_only")?.unwrap_or(false))
        .immutable(options.switch("immutable")?.unwrap_or(false))
        .verify(options.switch("verify")?.unwrap_or(false))
        .wait_for_writer(options.switch("wait_for_writer")?.unwrap_or(true))
        .threads(options.count("threads")?.unwrap_or(0));
    if let Some(cache_bytes) = options.count("cache_bytes")? {
        open = open.cache_bytes(cache_bytes);
    }
    Ok(open)
}

/// The options that would create an index with these settings.
pub fn settings_by_name(settings: Settings, language: Language) -> Vec<(String, Value)> {
    let values = [
        (
            "max_distance",
            Value::Integer(settings.max_distance().into()),
        ),
        ("split", describe_split(settings.split())),
    ];
    let switches = SWITCHES.map(|(name, get, _)| (name, Value::Bool(get(&settings))));
    let all = values.into_iter().chain(switches);
    all.map(|(name, value)| (language.spell(name).into_owned(), value))
        .collect()
}

pub(super) fn describe_split(split: Split) -> Value {
    match split {
        Split::Auto => Value::Text("auto".into()),
        Split::Never => Value::Text("never".into()),
        Split::Above(length) => Value::Integer(length.into()),
    }
}
