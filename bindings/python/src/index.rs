//! Opening an index, and its long operations.

use std::path::PathBuf;

use nearword::foreign;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert;
use crate::dictionary::Dictionary;
use crate::errors::call;
use crate::transaction::Transaction;
use crate::watch::watched;

/// The fields of `nearword.ImportReport`.
type ReportFields = (u64, u64, u64, u64, u64, u64, u64, Vec<String>, Vec<String>);

#[pyclass(frozen, module = "nearword._native")]
pub struct Index(foreign::Index);

fn opened(
    options: &Bound<'_, PyDict>,
    open: impl FnOnce(&foreign::Options) -> foreign::Result<foreign::Index> + Send,
) -> PyResult<Index> {
    let (py, options) = (options.py(), convert::options(options)?);
    call(py, || open(&options)).map(Index)
}

#[pymethods]
impl Index {
    #[staticmethod]
    fn open(path: PathBuf, options: &Bound<'_, PyDict>) -> PyResult<Self> {
        opened(options, |options| foreign::Index::open(&path, options))
    }

    #[staticmethod]
    fn create(path: PathBuf, options: &Bound<'_, PyDict>) -> PyResult<Self> {
        opened(options, |options| foreign::Index::create(&path, options))
    }

    #[staticmethod]
    fn open_bytes(data: &Bound<'_, PyAny>, options: &Bound<'_, PyDict>) -> PyResult<Self> {
        let data = convert::bytes("data", data)?;
        opened(options, |options| foreign::Index::open_bytes(data, options))
    }

    #[staticmethod]
    fn in_memory(options: &Bound<'_, PyDict>) -> PyResult<Self> {
        opened(options, foreign::Index::in_memory)
    }

    fn close(&self, py: Python<'_>) {
        py.detach(|| self.0.close());
    }

    fn is_closed(&self) -> bool {
        self.0.is_closed()
    }

    fn dictionary(&self) -> Dictionary {
        Dictionary(self.0.dictionary().clone())
    }

    fn write(&self, py: Python<'_>) -> PyResult<Transaction> {
        watched(py, None, |watch| self.0.write(watch)).map(Transaction)
    }

    fn import_words(
        &self,
        source: &Bound<'_, PyAny>,
        options: &Bound<'_, PyDict>,
        on_step: Option<Py<PyAny>>,
    ) -> PyResult<ReportFields> {
        let (py, source) = (source.py(), convert::value("the source", source)?);
        let options = convert::options(options)?;
        let report = watched(py, on_step, |it| self.0.import(&source, &options, it))?;
        let load = report.load;
        Ok((
            report.rows,
            report.skipped,
            load.repeated(),
            load.added(),
            load.changed(),
            load.removed(),
            load.unchanged(),
            report.notes,
            report.warnings,
        ))
    }

    fn verify(&self, py: Python<'_>, on_step: Option<Py<PyAny>>) -> PyResult<Vec<String>> {
        watched(py, on_step, |watch| self.0.verify(watch))
    }

    fn compact(&self, py: Python<'_>, on_step: Option<Py<PyAny>>) -> PyResult<()> {
        watched(py, on_step, |watch| self.0.compact(watch))
    }

    fn rebuild(&self, settings: &Bound<'_, PyDict>, on_step: Option<Py<PyAny>>) -> PyResult<()> {
        let (py, settings) = (settings.py(), convert::options(settings)?);
        watched(py, on_step, |watch| self.0.rebuild(&settings, watch))
    }

    fn backup(&self, py: Python<'_>, path: PathBuf, on_step: Option<Py<PyAny>>) -> PyResult<()> {
        watched(py, on_step, |watch| self.0.backup(&path, watch))
    }
}
