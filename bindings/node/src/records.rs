//! The plain objects that JavaScript gets. `lib/types.ts` describes them.

use napi::bindgen_prelude::{BigInt, Buffer};
use napi_derive::napi;
use nearword::foreign;

#[napi(object, object_from_js = false)]
pub struct Match {
    pub word: String,
    pub stored_word: String,
    pub distance: u32,
    pub frequency: BigInt,
    pub payload: Option<Buffer>,
    pub layer: f64,
    pub matched_start: f64,
    pub matched_end: f64,
}

impl From<foreign::Found> for Match {
    fn from(found: foreign::Found) -> Self {
        Self {
            stored_word: found.stored_word().to_owned(),
            word: found.word,
            distance: found.distance,
            frequency: found.frequency.into(),
            payload: found.payload.map(Buffer::from),
            layer: found.layer as f64,
            matched_start: found.matched.start as f64,
            matched_end: found.matched.end as f64,
        }
    }
}

#[napi(object, object_from_js = false)]
pub struct Entry {
    pub word: String,
    pub frequency: BigInt,
    pub payload: Option<Buffer>,
    pub suggestible: bool,
}

impl From<nearword::Entry> for Entry {
    fn from(entry: nearword::Entry) -> Self {
        Self {
            word: entry.word().to_owned(),
            frequency: entry.frequency().into(),
            payload: entry.payload().map(|bytes| bytes.to_vec().into()),
            suggestible: entry.is_suggestible(),
        }
    }
}

#[napi(object, object_from_js = false)]
pub struct Progress {
    pub stage: String,
    pub done: f64,
    pub total: Option<f64>,
}

impl From<foreign::Step> for Progress {
    fn from(step: foreign::Step) -> Self {
        Self {
            stage: step.stage.to_string(),
            done: step.done as f64,
            total: (step.total > 0).then_some(step.total as f64),
        }
    }
}

#[napi(object, object_from_js = false)]
pub struct ImportReport {
    pub rows: f64,
    pub skipped: f64,
    pub repeated: f64,
    pub added: f64,
    pub changed: f64,
    pub removed: f64,
    pub unchanged: f64,
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
}

impl From<foreign::ImportReport> for ImportReport {
    fn from(report: foreign::ImportReport) -> Self {
        Self {
            rows: report.rows as f64,
            skipped: report.skipped as f64,
            repeated: report.load.repeated() as f64,
            added: report.load.added() as f64,
            changed: report.load.changed() as f64,
            removed: report.load.removed() as f64,
            unchanged: report.load.unchanged() as f64,
            notes: report.notes,
            warnings: report.warnings,
        }
    }
}

#[napi(object, object_from_js = false)]
pub struct Suggestion {
    pub word: String,
    pub start: f64,
    pub end: f64,
    pub distance: u32,
    pub frequency: BigInt,
}

impl From<foreign::Suggestion> for Suggestion {
    fn from(suggestion: foreign::Suggestion) -> Self {
        Self {
            word: suggestion.word,
            start: suggestion.range.start as f64,
            end: suggestion.range.end as f64,
            distance: suggestion.distance,
            frequency: suggestion.frequency.into(),
        }
    }
}

#[napi(object, object_from_js = false)]
pub struct Place {
    pub word: String,
    pub start: f64,
    pub end: f64,
    pub line: f64,
    pub column: f64,
}

impl From<&foreign::Unknown> for Place {
    fn from(unknown: &foreign::Unknown) -> Self {
        Self {
            word: unknown.word.clone(),
            start: unknown.range.start as f64,
            end: unknown.range.end as f64,
            line: unknown.line as f64,
            column: unknown.column as f64,
        }
    }
}

#[napi(object, object_from_js = false)]
pub struct Edit {
    pub original: String,
    pub replacement: String,
    pub start: f64,
    pub end: f64,
    pub corrected_start: f64,
    pub corrected_end: f64,
}

impl From<foreign::Edit> for Edit {
    fn from(edit: foreign::Edit) -> Self {
        Self {
            original: edit.original,
            replacement: edit.replacement,
            start: edit.range.start as f64,
            end: edit.range.end as f64,
            corrected_start: edit.corrected_range.start as f64,
            corrected_end: edit.corrected_range.end as f64,
        }
    }
}

#[napi(object, object_from_js = false)]
pub struct Correction {
    pub text: String,
    pub edits: Vec<Edit>,
}

pub(crate) fn all<T: Into<Record>, Record>(items: Vec<T>) -> Vec<Record> {
    items.into_iter().map(Into::into).collect()
}
