//! The library's errors as JavaScript's, with the kind and the system's number as their `code`.

use nearword::foreign::{self, ErrorKind};

pub type Result<T> = napi::Result<T, String>;

fn thrown(error: foreign::Error) -> napi::Error<String> {
    let number = error.os_code().map(|number| format!(" {number}"));
    napi::Error::new(
        error.kind().name().to_owned() + &number.unwrap_or_default(),
        error,
    )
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
