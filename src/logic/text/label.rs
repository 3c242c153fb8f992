//! The layout of a label, the text that identifies an entry and puts it in order.
//!
//! A label is the entry's key and, if the spelling differs, a NUL and the spelling. `polish` has the
//! label `polish`, and `Polish` has `polish␀Polish`. No word has a NUL, and it is the least byte, so
//! the spellings of one key stand together, before any longer key such as `polished`.

use super::folding::Folding;

const SEPARATOR: u8 = 0;

/// Appends the label of a checked word. Returns the key's length in bytes.
pub(crate) fn append(folding: Folding, word: &str, out: &mut String) -> usize {
    let start = out.len();
    folding.append_key(word, out);
    let key_len = out.len() - start;
    if &out[start..] != word {
        out.push(SEPARATOR.into());
        out.push_str(word);
    }
    key_len
}

/// Appends a label that files `word` under another `key` than its own.
pub(crate) fn append_with_key(key: &str, word: &str, out: &mut String) {
    out.push_str(key);
    out.push(SEPARATOR.into());
    out.push_str(word);
}

/// Whether this character of a label is the first that is no part of the key.
#[inline]
pub(crate) fn ends_key(c: char) -> bool {
    c == char::from(SEPARATOR)
}

#[inline]
pub(crate) fn key_len(label: &[u8]) -> usize {
    // Long keys are passed over a run at a time, which the compiler does in one comparison.
    let is_clear = |run: &&[u8; 16]| {
        run.iter()
            .fold(true, |so_far, &byte| so_far & (byte != SEPARATOR))
    };
    let clear = 16 * label.as_chunks().0.iter().take_while(is_clear).count();
    let separator = label[clear..].iter().position(|&byte| byte == SEPARATOR);
    separator.map_or(label.len(), |at| clear + at)
}

/// The byte at which the spelling starts, in a label and a key of these lengths.
#[inline]
pub(crate) fn word_start(label_len: usize, key_len: usize) -> usize {
    if key_len < label_len { key_len + 1 } else { 0 }
}

#[inline]
pub(crate) fn key(label: &str) -> &str {
    &label[..key_len(label.as_bytes())]
}

pub(crate) fn word(label: &str) -> &str {
    &label[word_start(label.len(), key_len(label.as_bytes()))..]
}
