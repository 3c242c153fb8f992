//! Entries, their limits, and the text by which they are ordered.

use std::borrow::Cow;

use crate::error::{Error, Result};
use crate::normalize::{Folding, compose};

/// The most characters (Unicode scalar values, once composed) that a word may have.
pub const MAX_WORD_CHARS: usize = 1024;

/// The most bytes that a payload may have.
pub const MAX_PAYLOAD_BYTES: usize = 1 << 20;

/// Folding turns one character into at most three, so no key is longer than this.
pub(crate) const MAX_KEY_CHARS: usize = 4 * MAX_WORD_CHARS;

/// A word with what is stored for it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    pub(crate) word: String,
    pub(crate) frequency: u64,
    pub(crate) payload: Option<Vec<u8>>,
}

impl Entry {
    /// The word or phrase as it was spelled, in Unicode's composed form (NFC).
    pub fn word(&self) -> &str {
        &self.word
    }

    /// Its frequency. Among matches at one distance, higher frequencies come first.
    pub fn frequency(&self) -> u64 {
        self.frequency
    }

    /// Its payload, if it has one.
    pub fn payload(&self) -> Option<&[u8]> {
        self.payload.as_deref()
    }
}

/// The spelling to store for `word`, or the limit that it breaks.
pub(crate) fn checked_word(word: &str) -> Result<Cow<'_, str>> {
    if word.is_empty() {
        return Err(Error::EmptyWord);
    }
    // In UTF-8, a control character is or starts with one of these bytes.
    let suspect = word.bytes().fold(false, |found, byte| {
        found | matches!(byte, ..0x20 | 0x7F | 0xC2)
    });
    if suspect && let Some(character) = word.chars().find(|c| c.is_control()) {
        return Err(Error::ControlCharacter { character });
    }
    let word = compose(word);
    if word.len() > MAX_WORD_CHARS {
        let chars = word.chars().count();
        if chars > MAX_WORD_CHARS {
            return Err(Error::WordTooLong { chars });
        }
    }
    Ok(word)
}

pub(crate) fn check_payload(payload: &[u8]) -> Result<()> {
    if payload.len() > MAX_PAYLOAD_BYTES {
        return Err(Error::PayloadTooLarge {
            bytes: payload.len(),
        });
    }
    Ok(())
}

/// Appends the label of a checked word: its key and, if the spelling differs, a NUL and the
/// spelling. Labels identify entries, and their byte order is the order of iteration.
/// Returns the key's length in bytes.
pub(crate) fn append_label(folding: Folding, word: &str, out: &mut String) -> usize {
    let start = out.len();
    folding.append_key(word, out);
    let key_len = out.len() - start;
    if &out[start..] != word {
        out.push('\0');
        out.push_str(word);
    }
    key_len
}

/// The label of `word`, or the limit that it breaks.
pub(crate) fn label_of(folding: Folding, word: &str) -> Result<String> {
    let word = checked_word(word)?;
    let mut label = String::with_capacity(word.len());
    append_label(folding, &word, &mut label);
    Ok(label)
}

/// The key and the spelling in a label.
pub(crate) fn split_label(label: &str) -> (&str, &str) {
    label.split_once('\0').unwrap_or((label, label))
}

/// The first eight bytes of `text` as a number that sorts as they do.
#[inline]
pub(crate) fn leading_bytes(text: &[u8]) -> u64 {
    match text.first_chunk() {
        Some(bytes) => u64::from_be_bytes(*bytes),
        None => (0..)
            .zip(text)
            .fold(0, |sum, (i, &byte)| sum | u64::from(byte) << (56 - 8 * i)),
    }
}

/// How many leading bytes two texts share.
#[inline]
pub(crate) fn shared_prefix(a: &[u8], b: &[u8]) -> usize {
    let mut shared = 0;
    for (x, y) in a.as_chunks::<8>().0.iter().zip(b.as_chunks::<8>().0) {
        let difference = u64::from_le_bytes(*x) ^ u64::from_le_bytes(*y);
        if difference != 0 {
            return shared + difference.trailing_zeros() as usize / 8;
        }
        shared += 8;
    }
    shared
        + a[shared..]
            .iter()
            .zip(&b[shared..])
            .take_while(|(x, y)| x == y)
            .count()
}
