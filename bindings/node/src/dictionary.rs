//! Lookups in an index, a snapshot or layers.

use napi::bindgen_prelude::{Either3, Unknown};
use napi_derive::napi;
use nearword::foreign::{self, Cursor, Language, Lookup, Value, settings_by_name};

use crate::convert::{self, Entries, text};
use crate::errors::{Result, call};
use crate::records::{Entry, Match, all};

type Setting = Option<Either3<bool, f64, String>>;

#[napi]
pub struct Dictionary {
    pub(crate) inner: foreign::Dictionary,
}

impl Dictionary {
    fn find(&self, kind: Lookup, query: Unknown<'_>, options: Entries<'_>) -> Result<Vec<Match>> {
        call(|| {
            let (query, options) = (text("the query", query)?, convert::options(options)?);
            self.inner.find(kind, &query, &options).map(all)
        })
    }
}

#[napi]
pub fn stack(layers: Vec<&Dictionary>) -> Result<Dictionary> {
    let inner = call(|| foreign::Dictionary::layers(layers.iter().map(|it| &it.inner)))?;
    Ok(Dictionary { inner })
}

#[napi]
impl Dictionary {
    #[napi]
    pub fn snapshot(&self) -> Result<Dictionary> {
        call(|| self.inner.snapshot()).map(|inner| Self { inner })
    }

    #[napi]
    pub fn close(&self) {
        self.inner.close();
    }

    #[napi]
    pub fn search(&self, query: Unknown<'_>, options: Entries<'_>) -> Result<Vec<Match>> {
        self.find(Lookup::Search, query, options)
    }

    #[napi]
    pub fn complete(&self, query: Unknown<'_>, options: Entries<'_>) -> Result<Vec<Match>> {
        self.find(Lookup::Complete, query, options)
    }

    #[napi]
    pub fn suggest(&self, query: Unknown<'_>, options: Entries<'_>) -> Result<Vec<Match>> {
        self.find(Lookup::Suggest, query, options)
    }

    #[napi]
    pub fn get(&self, word: Unknown<'_>) -> Result<Option<Entry>> {
        call(|| Ok(self.inner.get(&text("the word", word)?)?.map(Entry::from)))
    }

    #[napi]
    pub fn has(&self, word: Unknown<'_>) -> Result<bool> {
        call(|| self.inner.contains(&text("the word", word)?))
    }

    #[napi]
    pub fn count(&self) -> Result<f64> {
        call(|| Ok(self.inner.count()? as f64))
    }

    #[napi]
    pub fn settings(&self) -> Result<Vec<(String, Setting)>> {
        let settings = settings_by_name(call(|| self.inner.settings())?, Language::JavaScript);
        let setting = |value| match value {
            Value::Bool(is_on) => Some(Either3::A(is_on)),
            Value::Integer(number) => Some(Either3::B(number as f64)),
            Value::Text(name) => Some(Either3::C(name)),
            _ => None,
        };
        Ok(Vec::from_iter(
            settings
                .into_iter()
                .map(|(name, value)| (name, setting(value))),
        ))
    }

    #[napi]
    pub fn entries(&self) -> Result<EntryCursor> {
        call(|| self.inner.entries()).map(|inner| EntryCursor { inner })
    }

    #[napi]
    pub fn hidden_words(&self) -> Result<WordCursor> {
        call(|| self.inner.hidden_words()).map(|inner| WordCursor { inner })
    }
}

#[napi]
pub struct EntryCursor {
    inner: Cursor<nearword::Entry>,
}

#[napi]
impl EntryCursor {
    #[napi]
    pub fn next_item(&self) -> Result<Option<Entry>> {
        call(|| Ok(self.inner.next_item()?.map(Entry::from)))
    }

    #[napi]
    pub fn close(&self) {
        self.inner.close();
    }
}

#[napi]
pub struct WordCursor {
    inner: Cursor<String>,
}

#[napi]
impl WordCursor {
    #[napi]
    pub fn next_item(&self) -> Result<Option<String>> {
        call(|| self.inner.next_item())
    }

    #[napi]
    pub fn close(&self) {
        self.inner.close();
    }
}
