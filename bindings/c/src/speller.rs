//! Checking, correcting and segmenting texts.

use std::ffi::c_char;
use std::ptr;

use nearword::foreign::{Cursor, Speller, Suggestion, Unknown};

use crate::arguments::{self, answer, give, handle, required};
use crate::dictionary::nearword_dictionary;
use crate::results::{free, kept, nearword_text, owned};
use crate::status::{Result, nearword_status};

/// A spell checker. It sees each new commit of the indexes in its dictionary, and remembers words
/// between commits, so keep it. Any number of threads may use one.
pub struct nearword_speller(Speller);

/// A walk through the unknown words of a text.
pub struct nearword_unknowns(Cursor<Unknown>);

/// An unknown word, from `start` to `end` of the text. Lines and columns count from 1, and columns
/// count characters.
#[repr(C)]
pub struct nearword_unknown {
    pub word: nearword_text,
    pub start: usize,
    pub end: usize,
    pub line: u64,
    pub column: u64,
}

/// What to put in place of the text from `start` to `end`, which may take in a neighbouring word.
#[repr(C)]
pub struct nearword_suggestion {
    pub word: nearword_text,
    pub start: usize,
    pub end: usize,
    pub distance: u32,
    pub frequency: u64,
}

/// Suggestions, the likeliest first.
#[repr(C)]
pub struct nearword_suggestions {
    pub items: *const *const nearword_suggestion,
    pub count: usize,
}

/// One change of a correction, with its place in the given and in the corrected text.
#[repr(C)]
pub struct nearword_edit {
    pub original: nearword_text,
    pub replacement: nearword_text,
    pub start: usize,
    pub end: usize,
    pub corrected_start: usize,
    pub corrected_end: usize,
}

/// A corrected text, and what was changed in it.
#[repr(C)]
pub struct nearword_correction {
    pub text: nearword_text,
    pub edits: *const *const nearword_edit,
    pub edit_count: usize,
}

/// Makes a speller. The caller frees it, and may free a snapshot or layers sooner. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_speller_new(
    dictionary: Option<&nearword_dictionary>,
    speller: *mut *mut nearword_speller,
) -> nearword_status {
    let body = || {
        let speller = Speller::new(&required("dictionary", dictionary)?.0)?;
        Ok(handle(nearword_speller(speller)))
    };
    // SAFETY: The header's contract for pointers.
    unsafe { give(speller, body) }
}

/// Frees a speller. Any thread.
#[unsafe(no_mangle)]
pub extern "C" fn nearword_speller_free(speller: Option<Box<nearword_speller>>) {
    drop(speller);
}

/// # Safety
/// As for [`arguments::text`].
unsafe fn with_text<T>(
    speller: Option<&nearword_speller>,
    text: *const c_char,
    size: usize,
    work: impl FnOnce(&Speller, &str) -> nearword::foreign::Result<T>,
) -> Result<T> {
    // SAFETY: The same contract.
    let text = unsafe { arguments::text("the text", text, size) }?;
    Ok(work(&required("speller", speller)?.0, text)?)
}

/// Whether nearword_check finds nothing in a word. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_is_known(
    speller: Option<&nearword_speller>,
    word: *const c_char,
    word_size: usize,
    is_known: *mut bool,
) -> nearword_status {
    // SAFETY: The header's contract for text and pointers.
    unsafe {
        answer(is_known, false, || {
            with_text(speller, word, word_size, Speller::is_known)
        })
    }
}

/// Starts a walk through the unknown words of a copy of the text. URLs, mail addresses, paths, words
/// with digits and other scripts are passed over. The caller frees it. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_check(
    speller: Option<&nearword_speller>,
    text: *const c_char,
    text_size: usize,
    unknowns: *mut *mut nearword_unknowns,
) -> nearword_status {
    // SAFETY: The header's contract for text and pointers.
    unsafe {
        give(unknowns, || {
            let cursor = with_text(speller, text, text_size, Speller::check)?;
            Ok(handle(nearword_unknowns(cursor)))
        })
    }
}

/// The next unknown word, which the caller frees, or null after the last. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_unknowns_next(
    unknowns: Option<&nearword_unknowns>,
    unknown: *mut *mut nearword_unknown,
) -> nearword_status {
    let body = || {
        let Some(next) = required("unknowns", unknowns)?.0.next_item()? else {
            return Ok(ptr::null_mut());
        };
        Ok(owned(|arena| {
            let view = nearword_unknown {
                word: arena.text(&next.word),
                start: next.range.start,
                end: next.range.end,
                line: next.line,
                column: next.column,
            };
            arena.keep(next);
            view
        }))
    };
    // SAFETY: The header's contract for pointers.
    unsafe { give(unknown, body) }
}

/// Frees a walk through unknown words. Any thread.
#[unsafe(no_mangle)]
pub extern "C" fn nearword_unknowns_free(unknowns: Option<Box<nearword_unknowns>>) {
    drop(unknowns);
}

/// Frees an unknown word. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_unknown_free(unknown: *mut nearword_unknown) {
    // SAFETY: The library gives these only by `owned`.
    unsafe { free(unknown) }
}

fn suggestions_of(all: Vec<Suggestion>) -> *mut nearword_suggestions {
    owned(|arena| nearword_suggestions {
        items: arena.pointers(&all, |arena, it| nearword_suggestion {
            word: arena.text(&it.word),
            start: it.range.start,
            end: it.range.end,
            distance: it.distance,
            frequency: it.frequency,
        }),
        count: all.len(),
    })
}

/// What an unknown word may stand for. The caller frees the suggestions. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_suggest_for(
    unknown: *const nearword_unknown,
    limit: usize,
    suggestions: *mut *mut nearword_suggestions,
) -> nearword_status {
    // SAFETY: The library gives unknown words only by `owned`. The header's contract for the rest.
    unsafe {
        give(suggestions, || {
            let unknown = (!unknown.is_null()).then(|| kept::<Unknown, _>(unknown));
            let unknown = required("unknown", unknown.flatten())?;
            Ok(suggestions_of(unknown.suggestions(limit)?))
        })
    }
}

/// What a word may stand for. Unlike nearword_suggest it reaches beyond the index's maximum
/// distance, weighs how words sound, splits words that were run together, and sees through a wrong
/// keyboard layout. The caller frees the suggestions. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_speller_suggest(
    speller: Option<&nearword_speller>,
    word: *const c_char,
    word_size: usize,
    limit: usize,
    suggestions: *mut *mut nearword_suggestions,
) -> nearword_status {
    let suggest = |speller: &Speller, word: &str| speller.suggest(word, limit).map(suggestions_of);
    // SAFETY: The header's contract for text and pointers.
    unsafe { give(suggestions, || with_text(speller, word, word_size, suggest)) }
}

/// Frees suggestions. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_suggestions_free(suggestions: *mut nearword_suggestions) {
    // SAFETY: The library gives these only by `owned`.
    unsafe { free(suggestions) }
}

/// Replaces the unknown words of which it is confident. Every other byte stays. The caller frees
/// the correction. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_correct(
    speller: Option<&nearword_speller>,
    text: *const c_char,
    text_size: usize,
    correction: *mut *mut nearword_correction,
) -> nearword_status {
    let correct = |speller: &Speller, text: &str| {
        let (text, edits) = speller.correct(text)?;
        Ok(owned(|arena| nearword_correction {
            text: arena.text(&text),
            edits: arena.pointers(&edits, |arena, edit| nearword_edit {
                original: arena.text(&edit.original),
                replacement: arena.text(&edit.replacement),
                start: edit.range.start,
                end: edit.range.end,
                corrected_start: edit.corrected_range.start,
                corrected_end: edit.corrected_range.end,
            }),
            edit_count: edits.len(),
        }))
    };
    // SAFETY: The header's contract for text and pointers.
    unsafe { give(correction, || with_text(speller, text, text_size, correct)) }
}

/// Frees a correction. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_correction_free(correction: *mut nearword_correction) {
    // SAFETY: The library gives these only by `owned`.
    unsafe { free(correction) }
}

/// The text with spaces between its words. The caller frees it. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_segment(
    speller: Option<&nearword_speller>,
    text: *const c_char,
    text_size: usize,
    spaced: *mut *mut nearword_text,
) -> nearword_status {
    // SAFETY: The header's contract for text and pointers.
    unsafe {
        give(spaced, || {
            let spaced = with_text(speller, text, text_size, Speller::segment)?;
            Ok(owned(|arena| arena.text(&spaced)))
        })
    }
}
