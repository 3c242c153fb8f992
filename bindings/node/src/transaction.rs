//! Changes to an index.

use napi::bindgen_prelude::{BigInt, Unknown};
use napi_derive::napi;
use nearword::foreign;

use crate::convert::{bytes, count, switch, text};
use crate::errors::{Result, call};
use crate::jobs::{Job, Outcome};
use crate::records::Entry;

#[napi]
pub struct Transaction {
    pub(crate) inner: foreign::Transaction,
}

impl Transaction {
    fn with_word<T>(
        &self,
        word: Unknown<'_>,
        work: impl FnOnce(&mut nearword::Transaction, &str) -> nearword::Result<T>,
    ) -> Result<T> {
        call(|| {
            let word = text("the word", word)?;
            self.inner.with(|tx| work(tx, &word))
        })
    }
}

#[napi]
impl Transaction {
    #[napi]
    pub fn insert(
        &self,
        word: Unknown<'_>,
        frequency: Unknown<'_>,
        payload: Option<Unknown<'_>>,
        suggestible: Unknown<'_>,
    ) -> Result<bool> {
        call(|| {
            let (word, frequency) = (text("the word", word)?, count("the frequency", frequency)?);
            let payload = payload.map(|it| bytes("the payload", it)).transpose()?;
            let suggestible = switch("suggestible", suggestible)?;
            (self.inner).insert(&word, frequency, payload.as_deref(), suggestible)
        })
    }

    #[napi]
    pub fn add_frequency(&self, word: Unknown<'_>, amount: Unknown<'_>) -> Result<BigInt> {
        let amount = call(|| count("the amount", amount))?;
        self.with_word(word, |tx, word| Ok(tx.add_frequency(word, amount)?.into()))
    }

    #[napi]
    pub fn remove(&self, word: Unknown<'_>) -> Result<bool> {
        self.with_word(word, nearword::Transaction::remove)
    }

    #[napi]
    pub fn hide(&self, word: Unknown<'_>) -> Result<bool> {
        self.with_word(word, nearword::Transaction::hide)
    }

    #[napi]
    pub fn unhide(&self, word: Unknown<'_>) -> Result<bool> {
        self.with_word(word, nearword::Transaction::unhide)
    }

    #[napi]
    pub fn clear(&self) -> Result<()> {
        call(|| self.inner.with(|tx| tx.clear()))
    }

    #[napi]
    pub fn get(&self, word: Unknown<'_>) -> Result<Option<Entry>> {
        self.with_word(word, |tx, word| Ok(tx.get(word)?.map(Entry::from)))
    }

    #[napi]
    pub fn count(&self) -> Result<f64> {
        call(|| self.inner.with(|tx| Ok(tx.len() as f64)))
    }

    #[napi]
    pub fn has_ended(&self) -> bool {
        self.inner.has_ended()
    }

    /// Takes no more changes, and gives the job that commits them.
    #[napi]
    pub fn seal(&self) -> Result<Job> {
        call(|| self.inner.seal())?;
        let sealed = self.inner.clone();
        Ok(Job::new(move |_| sealed.commit().map(Outcome::A)))
    }

    #[napi]
    pub fn rollback(&self) {
        self.inner.rollback();
    }
}
