//! Entries, and the checks that a word and a payload must pass to become one.

use std::borrow::Cow;

use super::error::{Error, Result};
use crate::logic::limits::{MAX_PAYLOAD_BYTES, MAX_WORD_CHARS};
use crate::logic::text::folding::{Folding, compose};
use crate::logic::text::label;

/// A word with what is stored for it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    pub(crate) word: String,
    pub(crate) frequency: u64,
    pub(crate) payload: Option<Vec<u8>>,
    pub(crate) no_suggest: bool,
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

    /// Whether it may be [suggested](crate::EntryChange::suggestible).
    pub fn is_suggestible(&self) -> bool {
        !self.no_suggest
    }
}

/// Fails, as storing it would, if `word` is empty or too long or has a control character.
pub fn check_word(word: &str) -> Result<()> {
    checked_word(word).map(drop)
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

/// Fails if `payload` has more than [`MAX_PAYLOAD_BYTES`] bytes.
pub fn check_payload(payload: &[u8]) -> Result<()> {
    if payload.len() > MAX_PAYLOAD_BYTES {
        return Err(Error::PayloadTooLarge {
            bytes: payload.len(),
        });
    }
    Ok(())
}

/// The label of `word`, or the limit that it breaks.
pub(crate) fn label_of(folding: Folding, word: &str) -> Result<String> {
    let word = checked_word(word)?;
    let mut label = String::with_capacity(word.len());
    label::append(folding, &word, &mut label);
    Ok(label)
}
