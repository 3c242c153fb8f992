//! Importing word lists and Hunspell dictionaries.

use std::ffi::{c_char, c_void};

use nearword::foreign::{Value, Watch};

use crate::arguments::{array, give, path, required};
use crate::index::nearword_index;
use crate::options::{given, nearword_options};
use crate::progress::{nearword_progress, watch};
use crate::results::{free, nearword_texts, owned};
use crate::status::{Result, nearword_status};

/// What an import did.
#[repr(C)]
pub struct nearword_import_report {
    /// The rows that were read, not counting those that were skipped.
    pub rows: u64,
    /// The bad rows that "skip_invalid" left out.
    pub skipped: u64,
    /// The rows that repeated a word, and were added up.
    pub repeated: u64,
    pub added: u64,
    pub changed: u64,
    pub removed: u64,
    pub unchanged: u64,
    /// How each list was read.
    pub notes: nearword_texts,
    /// Why the result may not be what the user meant. Show them.
    pub warnings: nearword_texts,
}

fn import(
    index: Option<&nearword_index>,
    source: &Value,
    options: Option<&nearword_options>,
    watch: &Watch,
) -> Result<*mut nearword_import_report> {
    let report = (required("index", index)?.index).import(source, &given(options), watch)?;
    Ok(owned(|arena| nearword_import_report {
        rows: report.rows,
        skipped: report.skipped,
        repeated: report.load.repeated(),
        added: report.load.added(),
        changed: report.load.changed(),
        removed: report.load.removed(),
        unchanged: report.load.unchanged(),
        notes: arena.texts(&report.notes),
        warnings: arena.texts(&report.warnings),
    }))
}

/// Imports word lists or Hunspell dictionaries, in one transaction. A .dic file gives every form
/// that the .aff file beside it makes. The caller frees the report. Any thread.
///
/// The options, which are optional:
///
///   mode              text            For a word that is there already, "replace" its values or
///                                     "add" the frequencies. "sync" also removes all other words.
///   format, encoding  text            As on the command line. By default they are detected.
///   header            bool            Whether the first row is a header.
///   word_column, frequency_column, payload_column
///                     text or number  A heading, a number from 1, or "none".
///   skip_invalid      bool            Leave out bad rows, with a warning.
///   frequencies       text or bytes   A word list with counts for a Hunspell dictionary's forms.
///   stems             bool            Take only its stems.
///   max_forms         number          Do not expand it if it has more forms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_import(
    index: Option<&nearword_index>,
    paths: *const *const c_char,
    count: usize,
    options: Option<&nearword_options>,
    progress: nearword_progress,
    context: *mut c_void,
    report: *mut *mut nearword_import_report,
) -> nearword_status {
    // SAFETY: The header's contract for paths and pointers.
    unsafe {
        give(report, || {
            let paths = array("paths", paths, count)?.iter();
            let paths = paths.map(|&it| Ok(Value::Path(path(it)?.to_owned())));
            let source = Value::List(paths.collect::<Result<_>>()?);
            import(index, &source, options, &watch(progress, context))
        })
    }
}

/// As nearword_import, for the content of one file. With that of a .dic file, set the option
/// "affixes" to the bytes of the .aff file. The caller frees the report. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_import_bytes(
    index: Option<&nearword_index>,
    data: *const u8,
    size: usize,
    options: Option<&nearword_options>,
    progress: nearword_progress,
    context: *mut c_void,
    report: *mut *mut nearword_import_report,
) -> nearword_status {
    // SAFETY: The header's contract for pointers.
    unsafe {
        give(report, || {
            let source = Value::Bytes(array("data", data, size)?.to_vec());
            import(index, &source, options, &watch(progress, context))
        })
    }
}

/// Frees a report. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_import_report_free(report: *mut nearword_import_report) {
    // SAFETY: The library gives these only by `owned`.
    unsafe { free(report) }
}
