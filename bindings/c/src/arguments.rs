//! The caller's pointers, checked as far as they can be.

use std::ffi::{CStr, c_char};
use std::path::Path;
use std::{ptr, slice};

use crate::status::nearword_status::{self, *};
use crate::status::{Failure, Result, run};

/// `NEARWORD_TERMINATED` in the header.
const TERMINATED: usize = usize::MAX;

fn null(name: &str) -> Failure {
    Failure(NEARWORD_NULL_ARGUMENT, format!("{name} is null"))
}

pub fn required<T>(name: &str, argument: Option<T>) -> Result<T> {
    argument.ok_or_else(|| null(name))
}

/// # Safety
/// `items` is null, or points to `count` items that stay as they are for `'a`.
pub unsafe fn array<'a, T>(name: &str, items: *const T, count: usize) -> Result<&'a [T]> {
    if items.is_null() {
        return Err(null(name));
    }
    if count > isize::MAX as usize / size_of::<T>() {
        let message = format!("{name} cannot have the size {count}");
        return Err(Failure(NEARWORD_INVALID_ARGUMENT, message));
    }
    // SAFETY: The pointer is not null, the size fits, and the caller vouches for the rest.
    Ok(unsafe { slice::from_raw_parts(items, count) })
}

/// # Safety
/// As for [`array`]. With the size [`TERMINATED`], a zero ends the text.
pub unsafe fn text<'a>(name: &str, data: *const c_char, size: usize) -> Result<&'a str> {
    // SAFETY: A null pointer goes to `array`, which refuses it. The caller vouches for the rest.
    let bytes = unsafe {
        match size == TERMINATED && !data.is_null() {
            true => CStr::from_ptr(data).to_bytes(),
            false => array(name, data.cast(), size)?,
        }
    };
    str::from_utf8(bytes).map_err(|error| {
        let message = format!("{name} is not UTF-8, from byte {}", error.valid_up_to());
        Failure(NEARWORD_INVALID_UTF8, message)
    })
}

/// # Safety
/// `data` is null, or ends in a zero and stays as it is for `'a`.
pub unsafe fn terminated<'a>(name: &str, data: *const c_char) -> Result<&'a str> {
    // SAFETY: The caller's promise is the one that `text` needs.
    unsafe { text(name, data, TERMINATED) }
}

/// # Safety
/// As for [`terminated`].
pub unsafe fn path<'a>(data: *const c_char) -> Result<&'a Path> {
    // SAFETY: The same contract.
    unsafe { terminated("the path", data) }.map(Path::new)
}

/// Runs a function that gives a new handle or result, which is null after a failure.
///
/// # Safety
/// `out` is null or can be written. What it points to need not be initialised.
pub unsafe fn give<T>(out: *mut *mut T, body: impl FnOnce() -> Result<*mut T>) -> nearword_status {
    // SAFETY: The same contract.
    unsafe { answer(out, ptr::null_mut(), body) }
}

/// Runs a function whose point is its answer, which is `fallback` after a failure.
///
/// # Safety
/// As for [`give`].
pub unsafe fn answer<T>(
    out: *mut T,
    fallback: T,
    body: impl FnOnce() -> Result<T>,
) -> nearword_status {
    if out.is_null() {
        return run(|| Err(null("the place for the result")));
    }
    // SAFETY: The same contract.
    unsafe { tell(out, fallback, body) }
}

/// As [`answer`], for an answer that the caller may do without.
///
/// # Safety
/// As for [`give`].
pub unsafe fn tell<T>(
    out: *mut T,
    fallback: T,
    body: impl FnOnce() -> Result<T>,
) -> nearword_status {
    let mut value = fallback;
    let status = run(|| body().map(|outcome| value = outcome));
    if !out.is_null() {
        // SAFETY: It is not null, so the caller vouches that it can be written.
        unsafe { out.write(value) };
    }
    status
}

/// A handle, which the caller gives back as a `Box`.
pub fn handle<T>(value: T) -> *mut T {
    Box::into_raw(Box::new(value))
}
