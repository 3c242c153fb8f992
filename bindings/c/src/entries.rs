//! What a dictionary holds: its entries, hidden words and settings.

use std::ffi::c_char;
use std::{iter, ptr};

use nearword::foreign::Cursor;
use nearword::{Entry, Split};

use crate::arguments::{answer, give, handle, required, text};
use crate::dictionary::nearword_dictionary;
use crate::results::{free, nearword_bytes, nearword_text, nearword_texts, owned};
use crate::status::nearword_status;

/// A word with what is stored for it.
#[repr(C)]
pub struct nearword_entry {
    pub word: nearword_text,
    pub frequency: u64,
    pub payload: nearword_bytes,
    /// Whether suggestions and completions may offer it.
    pub suggestible: bool,
}

/// A walk through the entries of one commit.
pub struct nearword_entries(Cursor<Entry>);

/// The choices that shape an index. They are stored in it, and nearword_rebuild changes them.
#[repr(C)]
pub struct nearword_settings {
    /// The most edits that a query may ask for, from 0 to 4. The default is 2.
    pub max_distance: u32,
    /// The length above which words are indexed in pieces, or -1 for "auto" and -2 for "never".
    /// It never changes an answer.
    pub split: i32,
    /// Whether a difference in case is an edit.
    pub case_sensitive: bool,
    /// Whether a difference in accents is no edit.
    pub ignore_accents: bool,
    /// Whether curly quotes, dashes and the like are as their plain forms. The default is true.
    pub ignore_typography: bool,
    /// Whether "st louis" is at distance 0 from "St. Louis".
    pub ignore_punctuation: bool,
    /// Whether case is folded as in Turkish.
    pub turkic_case: bool,
    /// Whether completion also matches from the later words of a phrase.
    pub word_starts: bool,
}

pub(crate) fn entry_or_null(entry: Option<Entry>) -> *mut nearword_entry {
    entry.map_or(ptr::null_mut(), |entry| {
        owned(|arena| nearword_entry {
            word: arena.text(entry.word()),
            frequency: entry.frequency(),
            payload: arena.bytes(entry.payload()),
            suggestible: entry.is_suggestible(),
        })
    })
}

/// The entry with exactly this spelling, which the caller frees, or null if there is none.
/// Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_get(
    dictionary: Option<&nearword_dictionary>,
    word: *const c_char,
    word_size: usize,
    entry: *mut *mut nearword_entry,
) -> nearword_status {
    // SAFETY: The header's contract for text and pointers.
    unsafe {
        give(entry, || {
            let word = text("word", word, word_size)?;
            Ok(entry_or_null(
                required("dictionary", dictionary)?.0.get(word)?,
            ))
        })
    }
}

/// Frees an entry. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_entry_free(entry: *mut nearword_entry) {
    // SAFETY: The library gives these only by `owned`.
    unsafe { free(entry) }
}

/// How many entries there are. It is not for layers. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_count(
    dictionary: Option<&nearword_dictionary>,
    count: *mut u64,
) -> nearword_status {
    // SAFETY: The header's contract for pointers.
    unsafe {
        answer(count, 0, || {
            Ok(required("dictionary", dictionary)?.0.count()?)
        })
    }
}

/// Starts a walk through the entries, in the order of their normalised spellings. It is not for
/// layers. The caller frees it. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_iterate(
    dictionary: Option<&nearword_dictionary>,
    entries: *mut *mut nearword_entries,
) -> nearword_status {
    let body = || {
        let cursor = required("dictionary", dictionary)?.0.entries()?;
        Ok(handle(nearword_entries(cursor)))
    };
    // SAFETY: The header's contract for pointers.
    unsafe { give(entries, body) }
}

/// The next entry, which the caller frees, or null after the last. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_entries_next(
    entries: Option<&nearword_entries>,
    entry: *mut *mut nearword_entry,
) -> nearword_status {
    let body = || Ok(entry_or_null(required("entries", entries)?.0.next_item()?));
    // SAFETY: The header's contract for pointers.
    unsafe { give(entry, body) }
}

/// Frees a walk through entries. Any thread.
#[unsafe(no_mangle)]
pub extern "C" fn nearword_entries_free(entries: Option<Box<nearword_entries>>) {
    drop(entries);
}

/// The words that nearword_set_hidden has hidden. It is not for layers. The caller frees them.
/// Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_hidden_words(
    dictionary: Option<&nearword_dictionary>,
    words: *mut *mut nearword_texts,
) -> nearword_status {
    let body = || {
        let cursor = required("dictionary", dictionary)?.0.hidden_words()?;
        let words = iter::from_fn(|| cursor.next_item().transpose());
        let words = words.collect::<Result<Vec<_>, _>>()?;
        Ok(owned(|arena| arena.texts(&words)))
    };
    // SAFETY: The header's contract for pointers.
    unsafe { give(words, body) }
}

/// The settings that the index was built with. It is not for layers. The caller frees them.
/// Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_get_settings(
    dictionary: Option<&nearword_dictionary>,
    settings: *mut *mut nearword_settings,
) -> nearword_status {
    let body = || {
        let stored = required("dictionary", dictionary)?.0.settings()?;
        Ok(owned(|_| nearword_settings {
            max_distance: stored.max_distance().into(),
            split: match stored.split() {
                Split::Above(length) => length.into(),
                Split::Never => -2,
                _ => -1,
            },
            case_sensitive: stored.case_sensitive(),
            ignore_accents: stored.ignore_accents(),
            ignore_typography: stored.ignore_typography(),
            ignore_punctuation: stored.ignore_punctuation(),
            turkic_case: stored.turkic_case(),
            word_starts: stored.word_starts(),
        }))
    };
    // SAFETY: The header's contract for pointers.
    unsafe { give(settings, body) }
}

/// Frees settings. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_settings_free(settings: *mut nearword_settings) {
    // SAFETY: The library gives these only by `owned`.
    unsafe { free(settings) }
}
