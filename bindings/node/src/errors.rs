//! The library's errors as JavaScript's, with the kind as their `code`.

use nearword::foreign::{self, ErrorKind};

pub type Result<T> = napi::Result<T, &'static str>;

pub fn thrown(error: foreign::Error) -> napi::Error<&'static str> {
    napi::Error::new(error.kind().name(), error)
}

/// Runs the body of a method, so that neither an error nor a panic is lost or escapes.
pub fn call<T>(body: impl FnOnce() -> foreign::Result<T>) -> Result<T> {
    foreign::guarded(body).map_err(thrown)
}

pub fn wrong_type(message: impl Into<String>) -> foreign::Error {
    foreign::Error::new(ErrorKind::WrongType, message)
}

pub fn invalid(message: impl Into<String>) -> foreign::Error {
    foreign::Error::new(ErrorKind::InvalidArgument, message)
}
