//! Verifying, compacting, rebuilding and backing up.

use std::ffi::{c_char, c_void};

use crate::arguments::{self, give, required};
use crate::index::nearword_index;
use crate::options::{given, nearword_options};
use crate::progress::{nearword_progress, watch};
use crate::results::{nearword_texts, owned};
use crate::status::{nearword_status, run};

/// Reads the whole file and gives what is wrong with it, which is nothing if it is sound. The caller
/// frees the problems. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_verify(
    index: Option<&nearword_index>,
    progress: nearword_progress,
    context: *mut c_void,
    problems: *mut *mut nearword_texts,
) -> nearword_status {
    // SAFETY: The header's contract for pointers.
    unsafe {
        give(problems, || {
            let problems = (required("index", index)?.index).verify(&watch(progress, context))?;
            Ok(owned(|arena| arena.texts(&problems)))
        })
    }
}

/// Returns the file's free space to the system. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_compact(
    index: Option<&nearword_index>,
    progress: nearword_progress,
    context: *mut c_void,
) -> nearword_status {
    // SAFETY: The header's contract for pointers.
    let watch = unsafe { watch(progress, context) };
    run(|| Ok(required("index", index)?.index.compact(&watch)?))
}

/// Makes the index anew from its words, in the newest format. The optional settings are as for
/// nearword_open, and those that are not given stay. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_rebuild(
    index: Option<&nearword_index>,
    settings: Option<&nearword_options>,
    progress: nearword_progress,
    context: *mut c_void,
) -> nearword_status {
    // SAFETY: The header's contract for pointers.
    let watch = unsafe { watch(progress, context) };
    run(|| Ok((required("index", index)?.index).rebuild(&given(settings), &watch)?))
}

/// Writes the latest commit to a new file, while writers go on. It never overwrites one. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_backup(
    index: Option<&nearword_index>,
    path: *const c_char,
    progress: nearword_progress,
    context: *mut c_void,
) -> nearword_status {
    // SAFETY: The header's contract for paths and pointers.
    let (path, watch) = unsafe { (arguments::path(path), watch(progress, context)) };
    run(|| Ok(required("index", index)?.index.backup(path?, &watch)?))
}
