//! Calling the library, and raising its errors.

use nearword::foreign;
use pyo3::prelude::*;

/// Runs `work` without the GIL.
pub fn call<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> foreign::Result<T> + Send,
) -> PyResult<T> {
    (py.detach(|| foreign::guarded(work))).map_err(|error| raise(py, &error))
}

pub fn raise(py: Python<'_>, error: &foreign::Error) -> PyErr {
    let parts = (error.kind().name(), error.to_string(), error.os_code());
    (py.import("nearword._errors"))
        .and_then(|module| module.call_method1("from_kind", parts))
        .map_or_else(|failure| failure, PyErr::from_value)
}
