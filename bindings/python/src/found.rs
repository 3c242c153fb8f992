//! `nearword.Match`. It is written here because a search may make thousands.

use nearword::foreign::Found;
use pyo3::prelude::*;
use pyo3::types::PyString;

/// An entry that matches a query.
#[pyclass(frozen, eq, hash, module = "nearword")]
#[derive(PartialEq, Hash)]
pub struct Match {
    /// The word as it is stored or, for a suggestion, in the query's capitals.
    #[pyo3(get)]
    word: String,
    recased_from: Option<String>,
    /// The edits between the query and the word or, for a completion, its closest beginning.
    #[pyo3(get)]
    distance: u32,
    /// The entry's frequency.
    #[pyo3(get)]
    frequency: u64,
    /// The entry's payload, if it has one.
    #[pyo3(get)]
    payload: Option<Vec<u8>>,
    /// Which layer it is from. The top one is 0.
    #[pyo3(get)]
    layer: usize,
    /// The start and end of the part of the word that a completion's query stands for.
    #[pyo3(get)]
    matched: (usize, usize),
}

type Fields = (
    String,
    Option<String>,
    u32,
    u64,
    Option<Vec<u8>>,
    usize,
    (usize, usize),
);

impl From<Found> for Match {
    fn from(found: Found) -> Self {
        Self {
            word: found.word,
            recased_from: found.recased_from,
            distance: found.distance,
            frequency: found.frequency,
            payload: found.payload,
            layer: found.layer,
            matched: (found.matched.start, found.matched.end),
        }
    }
}

#[pymethods]
impl Match {
    /// For `pickle` and `copy`.
    #[new]
    #[pyo3(signature = (state, /))]
    fn new(state: Fields) -> Self {
        let (word, recased_from, distance, frequency, payload, layer, matched) = state;
        Self {
            word,
            recased_from,
            distance,
            frequency,
            payload,
            layer,
            matched,
        }
    }

    fn __getnewargs__(&self) -> (Fields,) {
        let (word, stored, payload) = (
            self.word.clone(),
            self.recased_from.clone(),
            self.payload.clone(),
        );
        ((
            word,
            stored,
            self.distance,
            self.frequency,
            payload,
            self.layer,
            self.matched,
        ),)
    }

    /// The word as it is stored, whatever a suggestion's capitals.
    #[getter]
    fn stored_word(&self) -> &str {
        self.recased_from.as_ref().unwrap_or(&self.word)
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let word = PyString::new(py, &self.word).repr()?;
        let (distance, frequency) = (self.distance, self.frequency);
        Ok(format!(
            "Match(word={word}, distance={distance}, frequency={frequency})"
        ))
    }
}
