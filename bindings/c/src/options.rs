//! Options by name.

use std::borrow::Cow;
use std::ffi::c_char;

use nearword::foreign::{Language, Options, Value};

use crate::arguments::{array, handle, required, terminated};
use crate::status::{Result, nearword_status, run};

/// Options by name, for opening, looking up, importing or rebuilding. The function that gets them
/// checks them, and says which it has. Any thread may pass them while none sets one.
pub struct nearword_options(Options);

/// The options that a function was given, or none.
pub(crate) fn given(options: Option<&nearword_options>) -> Cow<'_, Options> {
    let none = || Cow::Owned(Options::new(Language::C));
    options.map_or_else(none, |options| Cow::Borrowed(&options.0))
}

/// Makes an empty set of options, which the caller frees. Any thread.
#[unsafe(no_mangle)]
pub extern "C" fn nearword_options_new() -> *mut nearword_options {
    handle(nearword_options(Options::new(Language::C)))
}

/// Frees options. Any thread.
#[unsafe(no_mangle)]
pub extern "C" fn nearword_options_free(options: Option<Box<nearword_options>>) {
    drop(options);
}

/// # Safety
/// `name` is null or ends in a zero.
unsafe fn set(
    options: Option<&mut nearword_options>,
    name: *const c_char,
    value: Result<Value>,
) -> nearword_status {
    run(|| {
        // SAFETY: The same contract.
        let name = unsafe { terminated("the name", name) }?;
        required("options", options)?.0.set(name, value?);
        Ok(())
    })
}

/// Sets an option to true or false. One thread at a time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_options_set_bool(
    options: Option<&mut nearword_options>,
    name: *const c_char,
    value: bool,
) -> nearword_status {
    // SAFETY: The header's contract for names.
    unsafe { set(options, name, Ok(Value::Bool(value))) }
}

/// Sets an option to a number. One thread at a time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_options_set_number(
    options: Option<&mut nearword_options>,
    name: *const c_char,
    value: u64,
) -> nearword_status {
    // SAFETY: The header's contract for names.
    unsafe { set(options, name, Ok(Value::Integer(value.into()))) }
}

/// Sets an option to a copy of a name or a path. One thread at a time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_options_set_text(
    options: Option<&mut nearword_options>,
    name: *const c_char,
    value: *const c_char,
) -> nearword_status {
    // SAFETY: The header's contract for names.
    unsafe {
        let value = terminated("the value", value).map(|text| Value::Text(text.to_owned()));
        set(options, name, value)
    }
}

/// Sets an option to a copy of the content of a file. One thread at a time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_options_set_bytes(
    options: Option<&mut nearword_options>,
    name: *const c_char,
    data: *const u8,
    size: usize,
) -> nearword_status {
    // SAFETY: The header's contract for names and pointers.
    unsafe {
        let value = array("data", data, size).map(|bytes| Value::Bytes(bytes.to_vec()));
        set(options, name, value)
    }
}
