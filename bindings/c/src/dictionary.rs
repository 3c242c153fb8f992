//! Snapshots, layers and lookups.

use std::ffi::c_char;

use nearword::foreign::{Dictionary, Found, Lookup};

use crate::arguments::{array, give, handle, required, text};
use crate::options::{given, nearword_options};
use crate::results::{Arena, free, nearword_bytes, nearword_text, owned};
use crate::status::{Result, nearword_status};

/// Whatever words can be looked up in: the words of an index, a snapshot, or layers. It closes with
/// any index that it is on. Any number of threads may use one.
pub struct nearword_dictionary(pub(crate) Dictionary);

/// An entry that matches a query.
#[repr(C)]
pub struct nearword_match {
    /// As it is stored or, for a suggestion, in the query's capitals.
    pub word: nearword_text,
    /// As it is stored.
    pub stored_word: nearword_text,
    /// The edits between the query and the word or, for a completion, its closest beginning.
    pub distance: u32,
    pub frequency: u64,
    pub payload: nearword_bytes,
    /// Which layer it is from. The top one is 0.
    pub layer: usize,
    /// The part of the word that a completion's query stands for.
    pub matched_start: usize,
    pub matched_end: usize,
}

/// Matches, the best first.
#[repr(C)]
pub struct nearword_matches {
    pub items: *const *const nearword_match,
    pub count: usize,
}

/// A dictionary as it is now, whatever is committed later. The caller frees it, and until then the
/// space that later commits free cannot be reused. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_snapshot(
    dictionary: Option<&nearword_dictionary>,
    snapshot: *mut *mut nearword_dictionary,
) -> nearword_status {
    let body = || {
        let snapshot = required("dictionary", dictionary)?.0.snapshot()?;
        Ok(handle(nearword_dictionary(snapshot)))
    };
    // SAFETY: The header's contract for pointers.
    unsafe { give(snapshot, body) }
}

/// Stacks dictionaries into one, the top one first. Where two have the same spelling the upper entry
/// wins, and a word that a layer hides is gone from all below it. The caller frees it, and may free
/// the snapshots in it sooner. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_layers(
    layers: *const Option<&nearword_dictionary>,
    count: usize,
    stacked: *mut *mut nearword_dictionary,
) -> nearword_status {
    // SAFETY: The header's contract for pointers.
    unsafe {
        give(stacked, || {
            let layers = array("layers", layers, count)?.iter();
            let layers = layers.map(|&layer| Ok(&required("a layer", layer)?.0));
            let stacked = Dictionary::layers(layers.collect::<Result<Vec<_>>>()?)?;
            Ok(handle(nearword_dictionary(stacked)))
        })
    }
}

/// Frees a snapshot or layers. Any thread.
#[unsafe(no_mangle)]
pub extern "C" fn nearword_dictionary_free(dictionary: Option<Box<nearword_dictionary>>) {
    drop(dictionary);
}

fn match_of(arena: &mut Arena, found: &Found) -> nearword_match {
    nearword_match {
        word: arena.text(&found.word),
        stored_word: arena.text(found.stored_word()),
        distance: found.distance,
        frequency: found.frequency,
        payload: arena.bytes(found.payload.as_deref()),
        layer: found.layer,
        matched_start: found.matched.start,
        matched_end: found.matched.end,
    }
}

/// # Safety
/// As for [`text`] and [`give`].
unsafe fn find(
    lookup: Lookup,
    dictionary: Option<&nearword_dictionary>,
    (query, size): (*const c_char, usize),
    options: Option<&nearword_options>,
    matches: *mut *mut nearword_matches,
) -> nearword_status {
    // SAFETY: The same contract.
    unsafe {
        give(matches, || {
            let words = &required("dictionary", dictionary)?.0;
            let found = words.find(lookup, text("the query", query, size)?, &given(options))?;
            Ok(owned(|arena| nearword_matches {
                items: arena.pointers(&found, match_of),
                count: found.len(),
            }))
        })
    }
}

/// Every entry within a few edits of the query, by distance and then by frequency. The caller frees
/// the matches. Any thread.
///
/// The options, which are optional:
///
///   distance        number  The most edits. The default is the index's maximum.
///                   text    "auto" allows fewer edits in short queries, and "any" finds the nearest
///                           entries however far they are.
///   limit           number  Keep the best so many.
///   closest         bool    Keep those at the least distance.
///   transpositions  bool    Count a swap of two neighbours as one edit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_search(
    dictionary: Option<&nearword_dictionary>,
    query: *const c_char,
    query_size: usize,
    options: Option<&nearword_options>,
    matches: *mut *mut nearword_matches,
) -> nearword_status {
    // SAFETY: The header's contract for text and pointers.
    unsafe {
        find(
            Lookup::Search,
            dictionary,
            (query, query_size),
            options,
            matches,
        )
    }
}

/// The best entries that begin with something near the prefix. The options are those of
/// nearword_search, with the distance "auto" and the limit 10 by default. "exact_first" puts an
/// entry that is just what was typed before the others. The caller frees the matches. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_complete(
    dictionary: Option<&nearword_dictionary>,
    prefix: *const c_char,
    prefix_size: usize,
    options: Option<&nearword_options>,
    matches: *mut *mut nearword_matches,
) -> nearword_status {
    // SAFETY: The header's contract for text and pointers.
    unsafe {
        find(
            Lookup::Complete,
            dictionary,
            (prefix, prefix_size),
            options,
            matches,
        )
    }
}

/// What a word most likely stands for, by how people mistype, and in its capitals. The options are
/// "distance", "closest" and "limit", which is 10 by default. The caller frees the matches.
/// Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_suggest(
    dictionary: Option<&nearword_dictionary>,
    word: *const c_char,
    word_size: usize,
    options: Option<&nearword_options>,
    matches: *mut *mut nearword_matches,
) -> nearword_status {
    // SAFETY: The header's contract for text and pointers.
    unsafe {
        find(
            Lookup::Suggest,
            dictionary,
            (word, word_size),
            options,
            matches,
        )
    }
}

/// Frees matches. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nearword_matches_free(matches: *mut nearword_matches) {
    // SAFETY: The library gives these only by `owned`.
    unsafe { free(matches) }
}
