//! Reports from long operations, and their cancellation.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

use super::error::{Error, Result};

/// What a long operation is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Reading the stored words.
    Reading,
    /// Sorting new words and comparing them with the stored ones.
    Sorting,
    /// Writing words.
    Storing,
    /// Writing postings.
    Indexing,
    /// Copying blocks to a new file.
    Copying,
    /// Checking blocks.
    Verifying,
    /// Waiting for another writer. Only a [watched](crate::Index::watched) index reports it.
    Waiting,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Reading => "reading",
            Self::Sorting => "sorting",
            Self::Storing => "storing",
            Self::Indexing => "indexing",
            Self::Copying => "copying",
            Self::Verifying => "verifying",
            Self::Waiting => "waiting",
        })
    }
}

/// How far a long operation has come; see [`OpenOptions::on_progress`](crate::OpenOptions::on_progress).
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    stage: Stage,
    done: u64,
    total: u64,
}

impl Progress {
    /// What the operation is doing.
    pub fn stage(&self) -> Stage {
        self.stage
    }

    /// The steps of this stage that are done.
    pub fn done(&self) -> u64 {
        self.done
    }

    /// All the steps of this stage. Their size differs from stage to stage.
    pub fn total(&self) -> u64 {
        self.total
    }
}

type Callback = dyn Fn(Progress) -> ControlFlow<()> + Send + Sync;

/// The caller's progress callback, if there is one.
#[derive(Clone, Default)]
pub(crate) struct Monitor(Option<Arc<Callback>>);

impl Monitor {
    pub fn new(callback: Arc<Callback>) -> Self {
        Self(Some(callback))
    }

    /// The same reports, for work that follows a change which can no longer be taken back.
    pub fn without_cancelling(&self) -> Self {
        Self(self.0.clone().map(|callback| -> Arc<Callback> {
            Arc::new(move |progress| {
                let _ = callback(progress);
                ControlFlow::Continue(())
            })
        }))
    }

    pub fn report(&self, stage: Stage, done: u64, total: u64) -> Result<()> {
        match &self.0 {
            Some(callback)
                if callback(Progress {
                    stage,
                    done: done.min(total),
                    total,
                })
                .is_break() =>
            {
                Err(Error::Cancelled)
            }
            _ => Ok(()),
        }
    }

    /// Reports now and then, for loops whose steps are small.
    #[inline]
    pub fn tick(&self, stage: Stage, done: u64, total: u64) -> Result<()> {
        if done.is_multiple_of(4096) {
            self.report(stage, done, total)
        } else {
            Ok(())
        }
    }
}
