//! Checking, correcting and segmenting texts.

use nearword::foreign::{self, Cursor, Suggestion};
use pyo3::prelude::*;

use crate::convert;
use crate::dictionary::Dictionary;
use crate::errors::call;

/// The fields of `nearword.Suggestion`.
type SuggestionFields = (String, usize, usize, u32, u64);
/// The fields of `nearword.Edit`.
type EditFields = (String, String, usize, usize, usize, usize);

fn suggestions(
    limit: &Bound<'_, PyAny>,
    suggest: impl FnOnce(usize) -> foreign::Result<Vec<Suggestion>> + Send,
) -> PyResult<Vec<SuggestionFields>> {
    let (py, limit) = (limit.py(), convert::count("limit", limit)?);
    let fields = |it: Suggestion| {
        (
            it.word,
            it.range.start,
            it.range.end,
            it.distance,
            it.frequency,
        )
    };
    Ok(call(py, || suggest(limit))?
        .into_iter()
        .map(fields)
        .collect())
}

#[pyclass(frozen, module = "nearword._native")]
pub struct Speller(foreign::Speller);

#[pymethods]
impl Speller {
    #[new]
    fn new(py: Python<'_>, dictionary: &Dictionary) -> PyResult<Self> {
        call(py, || foreign::Speller::new(&dictionary.0)).map(Self)
    }

    fn close(&self, py: Python<'_>) {
        py.detach(|| self.0.close());
    }

    fn is_known(&self, py: Python<'_>, word: &str) -> PyResult<bool> {
        call(py, || self.0.is_known(word))
    }

    fn suggest(&self, word: &str, limit: &Bound<'_, PyAny>) -> PyResult<Vec<SuggestionFields>> {
        suggestions(limit, |limit| self.0.suggest(word, limit))
    }

    fn check(&self, py: Python<'_>, text: &str) -> PyResult<Unknowns> {
        call(py, || self.0.check(text)).map(Unknowns)
    }

    fn correct(&self, py: Python<'_>, text: &str) -> PyResult<(String, Vec<EditFields>)> {
        let (text, edits) = call(py, || self.0.correct(text))?;
        let edits = edits.into_iter().map(|edit| {
            let (old, new) = (edit.range, edit.corrected_range);
            (
                edit.original,
                edit.replacement,
                old.start,
                old.end,
                new.start,
                new.end,
            )
        });
        Ok((text, edits.collect()))
    }

    fn segment(&self, py: Python<'_>, text: &str) -> PyResult<String> {
        call(py, || self.0.segment(text))
    }
}

#[pyclass(frozen, module = "nearword._native")]
pub struct Unknowns(Cursor<foreign::Unknown>);

#[pymethods]
impl Unknowns {
    fn next(&self, py: Python<'_>) -> PyResult<Option<Unknown>> {
        Ok(call(py, || self.0.next_item())?.map(Unknown))
    }
}

#[pyclass(frozen, module = "nearword._native")]
pub struct Unknown(foreign::Unknown);

#[pymethods]
impl Unknown {
    /// The fields of `nearword.Unknown`.
    fn fields(&self) -> (&str, usize, usize, u64, u64) {
        let it = &self.0;
        (&it.word, it.range.start, it.range.end, it.line, it.column)
    }

    fn suggestions(&self, limit: &Bound<'_, PyAny>) -> PyResult<Vec<SuggestionFields>> {
        suggestions(limit, |limit| self.0.suggestions(limit))
    }
}
