//! Checking, correcting and segmenting texts.

use napi::bindgen_prelude::Unknown;
use napi_derive::napi;
use nearword::foreign::{self, Cursor};

use crate::convert::{self, count};
use crate::dictionary::Dictionary;
use crate::errors::{Result, call};
use crate::records::{Correction, Place, Suggestion, all};

#[napi]
pub struct Speller {
    inner: foreign::Speller,
}

#[napi]
pub fn new_speller(dictionary: &Dictionary) -> Result<Speller> {
    call(|| foreign::Speller::new(&dictionary.inner)).map(|inner| Speller { inner })
}

impl Speller {
    fn with_text<T>(
        &self,
        text: Unknown<'_>,
        work: impl FnOnce(&foreign::Speller, &str) -> foreign::Result<T>,
    ) -> Result<T> {
        call(|| work(&self.inner, &convert::text("the text", text)?))
    }
}

#[napi]
impl Speller {
    #[napi]
    pub fn close(&self) {
        self.inner.close();
    }

    #[napi]
    pub fn is_known(&self, word: Unknown<'_>) -> Result<bool> {
        self.with_text(word, foreign::Speller::is_known)
    }

    #[napi]
    pub fn suggest(&self, word: Unknown<'_>, limit: Unknown<'_>) -> Result<Vec<Suggestion>> {
        self.with_text(word, |speller, word| {
            speller.suggest(word, count("the limit", limit)?).map(all)
        })
    }

    #[napi]
    pub fn check(&self, text: Unknown<'_>) -> Result<UnknownCursor> {
        let inner = self.with_text(text, foreign::Speller::check)?;
        Ok(UnknownCursor { inner })
    }

    #[napi]
    pub fn correct(&self, text: Unknown<'_>) -> Result<Correction> {
        let (text, edits) = self.with_text(text, foreign::Speller::correct)?;
        let edits = all(edits);
        Ok(Correction { text, edits })
    }

    #[napi]
    pub fn segment(&self, text: Unknown<'_>) -> Result<String> {
        self.with_text(text, foreign::Speller::segment)
    }
}

#[napi]
pub struct UnknownCursor {
    inner: Cursor<foreign::Unknown>,
}

#[napi]
impl UnknownCursor {
    #[napi]
    pub fn next_item(&self) -> Result<Option<UnknownWord>> {
        call(|| Ok(self.inner.next_item()?.map(|inner| UnknownWord { inner })))
    }

    #[napi]
    pub fn close(&self) {
        self.inner.close();
    }
}

#[napi]
pub struct UnknownWord {
    inner: foreign::Unknown,
}

#[napi]
impl UnknownWord {
    #[napi]
    pub fn place(&self) -> Place {
        Place::from(&self.inner)
    }

    #[napi]
    pub fn suggestions(&self, limit: Unknown<'_>) -> Result<Vec<Suggestion>> {
        call(|| self.inner.suggestions(count("the limit", limit)?).map(all))
    }
}
