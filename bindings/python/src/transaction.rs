//! Changes to an index.

use nearword::foreign;
use pyo3::prelude::*;

use crate::convert::{self, EntryFields, entry_fields};
use crate::errors::call;

#[pyclass(frozen, module = "nearword._native")]
pub struct Transaction(pub foreign::Transaction);

impl Transaction {
    fn with<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&mut nearword::Transaction) -> nearword::Result<T> + Send,
    ) -> PyResult<T> {
        call(py, || self.0.with(work))
    }
}

#[pymethods]
impl Transaction {
    fn insert(
        &self,
        word: &str,
        frequency: &Bound<'_, PyAny>,
        payload: Option<&Bound<'_, PyAny>>,
        suggestible: bool,
    ) -> PyResult<bool> {
        let (py, frequency) = (frequency.py(), convert::count("frequency", frequency)?);
        let payload = (payload.map(|it| convert::bytes("payload", it))).transpose()?;
        call(py, || {
            self.0
                .insert(word, frequency, payload.as_deref(), suggestible)
        })
    }

    fn add_frequency(&self, word: &str, amount: &Bound<'_, PyAny>) -> PyResult<u64> {
        let (py, amount) = (amount.py(), convert::count("amount", amount)?);
        self.with(py, |tx| tx.add_frequency(word, amount))
    }

    fn remove(&self, py: Python<'_>, word: &str) -> PyResult<bool> {
        self.with(py, |tx| tx.remove(word))
    }

    fn hide(&self, py: Python<'_>, word: &str) -> PyResult<bool> {
        self.with(py, |tx| tx.hide(word))
    }

    fn unhide(&self, py: Python<'_>, word: &str) -> PyResult<bool> {
        self.with(py, |tx| tx.unhide(word))
    }

    fn clear(&self, py: Python<'_>) -> PyResult<()> {
        self.with(py, |tx| tx.clear())
    }

    fn get(&self, py: Python<'_>, word: &str) -> PyResult<Option<EntryFields>> {
        Ok(self.with(py, |tx| tx.get(word))?.map(entry_fields))
    }

    fn count(&self, py: Python<'_>) -> PyResult<u64> {
        self.with(py, |tx| Ok(tx.len()))
    }

    fn has_ended(&self, py: Python<'_>) -> bool {
        py.detach(|| self.0.has_ended())
    }

    fn commit(&self, py: Python<'_>) -> PyResult<()> {
        call(py, || self.0.commit())
    }

    fn rollback(&self, py: Python<'_>) {
        py.detach(|| self.0.rollback());
    }
}
