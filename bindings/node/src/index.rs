//! Opening an index, and its long operations.

use std::ops::ControlFlow;
use std::path::PathBuf;

use napi::bindgen_prelude::Unknown;
use napi_derive::napi;
use nearword::foreign::{self, ErrorKind, Options, Watch};

use crate::convert::{self, Entries, bytes, text};
use crate::dictionary::Dictionary;
use crate::errors::{Result, call};
use crate::jobs::{Job, Outcome};
use crate::transaction::Transaction;

#[napi]
pub struct Index {
    inner: foreign::Index,
}

fn path_of(given: Unknown<'_>) -> foreign::Result<PathBuf> {
    text("the path", given).map(PathBuf::from)
}

fn opened(
    options: Entries<'_>,
    open: impl FnOnce(&Options) -> foreign::Result<foreign::Index>,
) -> Result<Index> {
    call(|| open(&convert::options(options)?)).map(|inner| Index { inner })
}

#[napi]
pub fn open(path: Unknown<'_>, options: Entries<'_>) -> Result<Index> {
    opened(options, |it| foreign::Index::open(&path_of(path)?, it))
}

#[napi]
pub fn create(path: Unknown<'_>, options: Entries<'_>) -> Result<Index> {
    opened(options, |it| foreign::Index::create(&path_of(path)?, it))
}

#[napi]
pub fn open_bytes(data: Unknown<'_>, options: Entries<'_>) -> Result<Index> {
    opened(options, |it| {
        foreign::Index::open_bytes(bytes("the data", data)?, it)
    })
}

#[napi]
pub fn in_memory(options: Entries<'_>) -> Result<Index> {
    opened(options, foreign::Index::in_memory)
}

impl Index {
    fn job(
        &self,
        work: impl FnOnce(&foreign::Index, &Watch) -> foreign::Result<Outcome> + Send + 'static,
    ) -> Job {
        let index = self.inner.clone();
        Job::new(move |watch| work(&index, watch))
    }
}

#[napi]
impl Index {
    #[napi]
    pub fn close(&self) {
        self.inner.close();
    }

    #[napi]
    pub fn is_closed(&self) -> bool {
        self.inner.is_closed()
    }

    #[napi]
    pub fn dictionary(&self) -> Dictionary {
        let inner = self.inner.dictionary().clone();
        Dictionary { inner }
    }

    #[napi]
    pub fn ensure_not_writing(&self) -> Result<()> {
        call(|| self.inner.ensure_not_writing())
    }

    #[napi]
    pub fn write(&self) -> Result<Transaction> {
        call(|| self.inner.write(&Watch::default())).map(|inner| Transaction { inner })
    }

    /// Gives nothing where `write` would wait, be it for this thread.
    #[napi]
    pub fn try_write(&self) -> Result<Option<Transaction>> {
        call(
            || match self.inner.write(&Watch::new(|_| ControlFlow::Break(()))) {
                Err(it) if matches!(it.kind(), ErrorKind::Cancelled | ErrorKind::WouldDeadlock) => {
                    Ok(None)
                }
                outcome => Ok(Some(Transaction { inner: outcome? })),
            },
        )
    }

    #[napi]
    pub fn import_words(&self, source: Unknown<'_>, options: Entries<'_>) -> Result<Job> {
        let source = call(|| convert::value("the source", source))?;
        let options = call(|| convert::options(options))?;
        Ok(self.job(move |index, watch| {
            Ok(Outcome::C(index.import(&source, &options, watch)?.into()))
        }))
    }

    #[napi]
    pub fn verify(&self) -> Job {
        self.job(|index, watch| index.verify(watch).map(Outcome::B))
    }

    #[napi]
    pub fn compact(&self) -> Job {
        self.job(|index, watch| index.compact(watch).map(Outcome::A))
    }

    #[napi]
    pub fn rebuild(&self, settings: Entries<'_>) -> Result<Job> {
        let settings = call(|| convert::options(settings))?;
        Ok(self.job(move |index, watch| index.rebuild(&settings, watch).map(Outcome::A)))
    }

    #[napi]
    pub fn backup(&self, path: Unknown<'_>) -> Result<Job> {
        let path = call(|| path_of(path))?;
        Ok(self.job(move |index, watch| index.backup(&path, watch).map(Outcome::A)))
    }
}
