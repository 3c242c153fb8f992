//! Making a sound index of what can still be read in a damaged one.
//!
//! Each entry is stored twice, in a word block and in a leaf of the order tree. Rows that the
//! checksums tie to the last commit are taken first. Only if words are then missing is the whole
//! file scanned, which also turns up outdated copies of rows.

mod entries;

use std::path::Path;

use self::entries::Entries;
use crate::operations::maintenance::rewrite;
use crate::store::blocks::table::Table;
use crate::store::file::location::Location;
use crate::store::file::replacement::Replacement;
use crate::store::pages::survey::Survey;
use crate::types::error::{Damage, DamageKind, MAX_PROBLEMS, Result};
use crate::types::settings_change::SettingsChange;
use crate::types::work::WorkOptions;

/// What [`OpenOptions::salvage`](crate::OpenOptions::salvage) kept, and what it could not.
#[derive(Clone, Debug)]
pub struct SalvageReport {
    words_kept: u64,
    words_lost: Option<u64>,
    problems: Vec<Damage>,
}

impl SalvageReport {
    /// How many entries the new index has.
    pub fn words_kept(&self) -> u64 {
        self.words_kept
    }

    /// How many entries of the last commit are gone. With a number, every word that was kept is
    /// as that commit left it, unless [`problems`](Self::problems) names its payload as lost.
    /// With `None`, the file no longer shows what the last commit held: words may be missing, out
    /// of date, or back after their removal.
    pub fn words_lost(&self) -> Option<u64> {
        self.words_lost
    }

    /// What was lost, and then what was damaged: the first 100 problems.
    pub fn problems(&self) -> &[Damage] {
        &self.problems
    }
}

pub(crate) fn salvage(
    path: &Path,
    change: SettingsChange,
    options: &WorkOptions,
) -> Result<SalvageReport> {
    let location = Location::of_file(path)?;
    let replacement = options.writers_turn(|wait| Replacement::begin(&location, wait))?;
    let mut survey = Survey::of_last_commit(replacement.raw_file()?, path, &options.monitor)?;
    let mut entries = Entries::current(&survey)?;
    if !entries.is_complete(&survey) {
        survey.scan(path)?;
        entries = Entries::current(&survey)?;
        entries.add_leftovers(&survey)?;
    }

    let mut problems = Vec::new();
    let mut note = |kind, detail: String| problems.push(Damage::new(kind, detail));
    let stored_settings = survey.header.as_ref().map(|header| header.settings);
    if stored_settings.is_none() && !change.is_whole() {
        note(
            DamageKind::Missing,
            "the settings are lost; the defaults were used for those not given".into(),
        );
    }
    let kept = entries.into_batch(&survey)?;
    let counts = survey.header.as_ref().map(|header| header.contents);
    let mut words_lost = None;
    if kept.unconfirmed > 0 {
        let detail = format!(
            "{} of the entries come from copies that may be out of date",
            kept.unconfirmed
        );
        note(DamageKind::Inconsistent, detail);
    }
    if let Some(counts) = counts {
        for (what, stated, found) in [
            ("words", counts.words, kept.words),
            ("hidden words", counts.hidden, kept.hidden),
        ] {
            if stated > found {
                note(
                    DamageKind::Missing,
                    format!("only {found} of {stated} {what} could be read"),
                );
            }
        }
        if kept.unconfirmed == 0 && survey.is_current(Table::Header, 0) {
            words_lost = counts.words.checked_sub(kept.words);
        }
    }
    if kept.lost_payloads.len() > MAX_PROBLEMS / 2 {
        note(
            DamageKind::Missing,
            format!("{} payloads are lost", kept.lost_payloads.len()),
        );
    }
    for word in kept.lost_payloads.iter().take(MAX_PROBLEMS / 2) {
        note(
            DamageKind::Missing,
            format!("the payload of {word:?} is lost"),
        );
    }
    problems.append(&mut survey.problems);
    problems.truncate(MAX_PROBLEMS);
    drop(survey);
    if kept.batch.is_empty() && words_lost != Some(0) {
        // An empty index is of no use, and other tools may yet make something of the file.
        let detail = "no word can be read, so the file was left as it is";
        return Err(Damage::new(DamageKind::Missing, detail).into());
    }

    let settings =
        stored_settings.map_or(change.for_new_index(), |stored| change.applied_to(stored));
    let (staged, _) = rewrite::build(&location, settings, kept.batch, options)?;
    replacement.finish(staged)?;
    Ok(SalvageReport {
        words_kept: kept.words,
        words_lost,
        problems,
    })
}
