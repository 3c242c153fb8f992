//! Lookups in an index, a snapshot or layers.

use nearword::Entry;
use nearword::foreign::{self, Cursor, Found, Language, Lookup, settings_by_name};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};

use crate::convert::{self, EntryFields, entry_fields};
use crate::errors::call;
use crate::found::Match;

/// So many queries are answered between two looks for Ctrl-C.
const QUERIES_A_RUN: usize = 32;

#[pyclass(frozen, module = "nearword._native")]
pub struct Dictionary(pub foreign::Dictionary);

fn lookup(name: &str) -> PyResult<Lookup> {
    match name {
        "search" => Ok(Lookup::Search),
        "complete" => Ok(Lookup::Complete),
        "suggest" => Ok(Lookup::Suggest),
        _ => Err(PyValueError::new_err("there is no such lookup")),
    }
}

fn matches(found: Vec<Found>) -> Vec<Match> {
    found.into_iter().map(Match::from).collect()
}

#[pymethods]
impl Dictionary {
    #[staticmethod]
    fn layers(py: Python<'_>, layers: Vec<Py<Self>>) -> PyResult<Self> {
        let layers = layers.iter().map(|layer| &layer.get().0);
        call(py, || foreign::Dictionary::layers(layers)).map(Self)
    }

    fn snapshot(&self, py: Python<'_>) -> PyResult<Self> {
        call(py, || self.0.snapshot()).map(Self)
    }

    fn close(&self, py: Python<'_>) {
        py.detach(|| self.0.close());
    }

    fn find(&self, kind: &str, query: &str, options: &Bound<'_, PyDict>) -> PyResult<Vec<Match>> {
        let (py, kind, options) = (options.py(), lookup(kind)?, convert::options(options)?);
        call(py, || self.0.find(kind, query, &options)).map(matches)
    }

    fn find_each(
        &self,
        kind: &str,
        queries: Vec<String>,
        options: &Bound<'_, PyDict>,
    ) -> PyResult<Vec<Py<PyList>>> {
        let (py, kind, options) = (options.py(), lookup(kind)?, convert::options(options)?);
        let snapshot = call(py, || self.0.snapshot())?;
        let mut answers = Vec::with_capacity(queries.len());
        for run in queries.chunks(QUERIES_A_RUN) {
            let find = |query: &String| snapshot.find(kind, query, &options);
            let found: Vec<_> = call(py, || run.iter().map(find).collect())?;
            for answer in found {
                answers.push(PyList::new(py, answer.into_iter().map(Match::from))?.unbind());
            }
            py.check_signals()?;
        }
        Ok(answers)
    }

    fn get(&self, py: Python<'_>, word: &str) -> PyResult<Option<EntryFields>> {
        Ok(call(py, || self.0.get(word))?.map(entry_fields))
    }

    fn contains(&self, py: Python<'_>, word: &str) -> PyResult<bool> {
        call(py, || self.0.contains(word))
    }

    fn count(&self, py: Python<'_>) -> PyResult<u64> {
        call(py, || self.0.count())
    }

    fn settings<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let settings = PyDict::new(py);
        for (name, value) in settings_by_name(call(py, || self.0.settings())?, Language::Python) {
            settings.set_item(name, convert::setting(py, value)?)?;
        }
        Ok(settings)
    }

    fn entries(&self, py: Python<'_>) -> PyResult<Entries> {
        call(py, || self.0.entries()).map(Entries)
    }

    fn hidden_words(&self, py: Python<'_>) -> PyResult<HiddenWords> {
        call(py, || self.0.hidden_words()).map(HiddenWords)
    }
}

#[pyclass(frozen, module = "nearword._native")]
pub struct Entries(Cursor<Entry>);

#[pymethods]
impl Entries {
    fn next(&self, py: Python<'_>) -> PyResult<Option<EntryFields>> {
        Ok(call(py, || self.0.next_item())?.map(entry_fields))
    }
}

#[pyclass(frozen, module = "nearword._native")]
pub struct HiddenWords(Cursor<String>);

#[pymethods]
impl HiddenWords {
    fn next(&self, py: Python<'_>) -> PyResult<Option<String>> {
        call(py, || self.0.next_item())
    }
}
