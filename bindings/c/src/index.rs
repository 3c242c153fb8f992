//! Opening and closing an index.

use std::ffi::c_char;

use nearword::foreign::{Index, Options};

use crate::arguments::{self, array, give, handle};
use crate::dictionary::nearword_dictionary;
use crate::options::{given, nearword_options};
use crate::status::{Result, nearword_status, run};

/// A dictionary in one file, or in memory. Any number of threads and processes may use one.
pub struct nearword_index {
    pub(crate) index: Index,
    dictionary: nearword_dictionary,
}

/// # Safety
/// `out` is null or can be written.
unsafe fn opened(
    options: Option<&nearword_options>,
    out: *mut *mut nearword_index,
    open: impl FnOnce(&Options) -> Result<Index>,
) -> nearword_status {
    let body = || {
        let index = open(&given(options))?;
        let dictionary = nearword_dictionary(index.dictionary().clone());
        Ok(handle(nearword_index { index, dictionary }))
    };
    // SAFETY: The same contract.
    unsafe { give(out, body) }
}

/// Opens an index, at once whatever its size. The caller closes it. Any thread.
///
/// The options, which are optional:
///
///   create           bool    Create the index if there is no file.
///   read_only        bool    Refuse every change.
///   immutable        bool    Promise that nothing writes to the file, which then needs no locks.
///   verify           bool    Read the whole file first, and fail if it is damaged.
///   wait_for_writer  bool    If false, give NEARWORD_BUSY where a writer would wait for another.
///   cache_bytes      number  The most memory for cached blocks. The default is 128 MiB.
///   threads          number  The most threads for an import or a rebuild.
///
/// Each field of nearword_settings is an option too, with "split" as "auto", "never" or a length.
/// A new index gets the settings that are given, and one that exists must have them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_open(
    path: *const c_char,
    options: Option<&nearword_options>,
    index: *mut *mut nearword_index,
) -> nearword_status {
    // SAFETY: The header's contract for paths and pointers.
    unsafe {
        opened(options, index, |it| {
            Ok(Index::open(arguments::path(path)?, it)?)
        })
    }
}

/// Creates an empty index, and never overwrites a file. The options are those of nearword_open,
/// but for "create". The caller closes it. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_create(
    path: *const c_char,
    options: Option<&nearword_options>,
    index: *mut *mut nearword_index,
) -> nearword_status {
    // SAFETY: The header's contract for paths and pointers.
    unsafe {
        opened(options, index, |it| {
            Ok(Index::create(arguments::path(path)?, it)?)
        })
    }
}

/// The caller's bytes. They are no reference, since they may be freed once the index is closed.
struct Lent(*const [u8]);

// SAFETY: The bytes are only read, and stay as they are until the index is closed.
unsafe impl Send for Lent {}
// SAFETY: As above.
unsafe impl Sync for Lent {}

impl AsRef<[u8]> for Lent {
    fn as_ref(&self) -> &[u8] {
        // SAFETY: Closing waits for every read and drops every reader, so the index is still open.
        unsafe { &*self.0 }
    }
}

/// Opens the bytes of an index file where they lie, read-only, with the options of nearword_create.
/// They must stay as they are until the caller has closed the index. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_open_bytes(
    data: *const u8,
    size: usize,
    options: Option<&nearword_options>,
    index: *mut *mut nearword_index,
) -> nearword_status {
    // SAFETY: The header's contract for pointers, and this function's for the bytes.
    unsafe {
        opened(options, index, |options| {
            Ok(Index::open_bytes(
                Lent(array("data", data, size)?),
                options,
            )?)
        })
    }
}

/// Creates an index that has no file, with the options of nearword_create. The caller closes it.
/// Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_in_memory(
    options: Option<&nearword_options>,
    index: *mut *mut nearword_index,
) -> nearword_status {
    // SAFETY: The header's contract for pointers.
    unsafe { opened(options, index, |it| Ok(Index::in_memory(it)?)) }
}

/// Releases the file at once, rolls back an open transaction, and frees the index. The handles that
/// were made from it are still the caller's to free. Any thread.
#[unsafe(no_mangle)]
pub extern "C" fn nearword_close(index: Option<Box<nearword_index>>) {
    run(|| {
        if let Some(handle) = index {
            handle.index.close();
        }
        Ok(())
    });
}

/// The words of an index, as of the latest commit at each call, or null for null. The index owns
/// it, so do not free it. Any thread.
#[unsafe(no_mangle)]
pub extern "C" fn nearword_words(index: Option<&nearword_index>) -> Option<&nearword_dictionary> {
    index.map(|index| &index.dictionary)
}
