//! Python's values as the library's, and back.

use nearword::Entry;
use nearword::foreign::{Error, ErrorKind, Language, Options, Value};
use pyo3::exceptions::{PyOverflowError, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyByteArray, PyBytes, PyDict, PyList, PyMemoryView, PyString, PyTuple};
use pyo3::{IntoPyObjectExt, intern};

use crate::errors::raise;

/// The fields of `nearword.Entry`.
pub type EntryFields = (String, u64, Option<Vec<u8>>, bool);

pub fn entry_fields(entry: Entry) -> EntryFields {
    let payload = entry.payload().map(<[u8]>::to_vec);
    (
        entry.word().to_owned(),
        entry.frequency(),
        payload,
        entry.is_suggestible(),
    )
}

/// Keyword arguments as options. One that is `None` is not given.
pub fn options(given: &Bound<'_, PyDict>) -> PyResult<Options> {
    let mut options = Options::new(Language::Python);
    // A copy, since converting a value can run code that changes the dict.
    for (name, given) in Vec::from_iter(given.iter().filter(|(_, it)| !it.is_none())) {
        let name = name.cast::<PyString>()?.to_str()?;
        options.set(name, value(name, &given)?);
    }
    Ok(options)
}

pub fn value(name: &str, given: &Bound<'_, PyAny>) -> PyResult<Value> {
    if given.is_instance_of::<PyList>() || given.is_instance_of::<PyTuple>() {
        let items = given.try_iter()?.map(|item| single_value(name, &item?));
        return items.collect::<PyResult<_>>().map(Value::List);
    }
    single_value(name, given)
}

fn single_value(name: &str, given: &Bound<'_, PyAny>) -> PyResult<Value> {
    let py = given.py();
    if let Ok(switch) = given.cast::<PyBool>() {
        return Ok(Value::Bool(switch.is_true()));
    }
    if let Ok(text) = given.cast::<PyString>() {
        // A file name that is not Unicode comes with lone surrogates.
        return (text.extract().map(Value::Text)).or_else(|_| given.extract().map(Value::Path));
    }
    match given.extract::<i128>() {
        Ok(number) => return Ok(Value::Integer(number)),
        // Too large for any option, as this is.
        Err(error) if error.is_instance_of::<PyOverflowError>(py) => {
            return Ok(Value::Integer(i128::MAX));
        }
        Err(error) if !error.is_instance_of::<PyTypeError>(py) => return Err(error),
        Err(_) => {}
    }
    if given.hasattr(intern!(py, "__fspath__"))? {
        return given.extract().map(Value::Path);
    }
    bytes(name, given).map(Value::Bytes)
}

pub fn bytes(name: &str, given: &Bound<'_, PyAny>) -> PyResult<Vec<u8>> {
    let py = given.py();
    if let Ok(bytes) = given.cast::<PyBytes>() {
        return Ok(bytes.as_bytes().to_vec());
    }
    if PyMemoryView::from(given).is_ok() {
        return Ok(PyByteArray::from(given)?.to_vec());
    }
    let message = format!("{name} cannot be of type {}", given.get_type().name()?);
    Err(raise(py, &Error::new(ErrorKind::WrongType, message)))
}

pub fn count<T: TryFrom<i128>>(name: &str, given: &Bound<'_, PyAny>) -> PyResult<T> {
    (single_value(name, given)?.to_count(name)).map_err(|error| raise(given.py(), &error))
}

/// A setting's value.
pub fn setting(py: Python<'_>, value: Value) -> PyResult<Bound<'_, PyAny>> {
    match value {
        Value::Bool(is_on) => is_on.into_bound_py_any(py),
        Value::Integer(number) => number.into_bound_py_any(py),
        Value::Text(name) => name.into_bound_py_any(py),
        _ => py.None().into_bound_py_any(py),
    }
}
