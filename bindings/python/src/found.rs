//! `nearword.Match`. It is written here because a search may make thousands.

use nearword::foreign::Found;
use pyo3::prelude::*;
use pyo3::types::PyString;

/// An entry that matches a query.
#[pyclass(frozen, eq, hash, module = "nearword")]
#[derive(PartialEq, Hash)]
pub struct Match(pub Found);

#[pymethods]
impl Match {
    /// The word as it is stored or, for a suggestion, in the query's capitals.
    #[getter]
    fn word(&self) -> &str {
        &self.0.word
    }

    /// The word as it is stored, whatever a suggestion's capitals.
    #[getter]
    fn stored_word(&self) -> &str {
        self.0.stored_word()
    }

    /// The edits between the query and the word or, for a completion, its closest beginning.
    #[getter]
    fn distance(&self) -> u32 {
        self.0.distance
    }

    /// The entry's frequency.
    #[getter]
    fn frequency(&self) -> u64 {
        self.0.frequency
    }

    /// The entry's payload, if it has one.
    #[getter]
    fn payload(&self) -> Option<&[u8]> {
        self.0.payload.as_deref()
    }

    /// Which layer it is from. The top one is 0.
    #[getter]
    fn layer(&self) -> usize {
        self.0.layer
    }

    /// The start and end of the part of the word that a completion's query stands for.
    #[getter]
    fn matched(&self) -> (usize, usize) {
        (self.0.matched.start, self.0.matched.end)
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let word = PyString::new(py, self.word()).repr()?;
        let (distance, frequency) = (self.distance(), self.frequency());
        Ok(format!(
            "Match(word={word}, distance={distance}, frequency={frequency})"
        ))
    }
}
