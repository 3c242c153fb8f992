//! The indexes and snapshots of a dictionary, and how each call gets its view of them.

use std::sync::atomic::{AtomicU8, Ordering};

use super::error::Result;
use crate::{Layers, Snapshot};

/// After a lookup that the cache could not answer, so many do not try it first. Otherwise each
/// search among words with payloads would run twice.
const LOOKUPS_AFTER_A_MISS: u8 = 16;

type Take = fn(&crate::Index) -> crate::Result<Snapshot>;

#[derive(Clone)]
pub(super) enum Source {
    Latest(crate::Index),
    Fixed(Snapshot),
}

impl Source {
    pub fn snapshot(&self) -> crate::Result<Snapshot> {
        self.snapshot_by(crate::Index::snapshot)
    }

    fn snapshot_by(&self, take: Take) -> crate::Result<Snapshot> {
        match self {
            Self::Latest(index) => take(index),
            Self::Fixed(snapshot) => Ok(snapshot.clone()),
        }
    }
}

pub(super) struct Stack {
    /// The top one first.
    pub sources: Vec<Source>,
    /// Made once, if no source changes.
    fixed: Option<Layers>,
    lookups_past_the_cache: AtomicU8,
}

impl Stack {
    pub fn new(sources: Vec<Source>) -> Result<Self> {
        let mut stack = Self {
            sources,
            fixed: None,
            lookups_past_the_cache: AtomicU8::new(0),
        };
        if (stack.sources.iter()).all(|it| matches!(it, Source::Fixed(_))) {
            stack.fixed = Some(stack.layers(crate::Index::snapshot)?);
        }
        Ok(stack)
    }

    fn layers(&self, take: Take) -> crate::Result<Layers> {
        let snapshots = self.sources.iter().map(|source| source.snapshot_by(take));
        Layers::new(snapshots.collect::<crate::Result<Vec<_>>>()?)
    }

    /// The latest commits, which the caller may keep.
    pub fn latest(&self) -> crate::Result<Layers> {
        (self.fixed.clone()).map_or_else(|| self.layers(crate::Index::snapshot), Ok)
    }

    /// A snapshot takes longer than a small search, so this first tries to do without one.
    pub fn look_up<T>(&self, work: impl Fn(&Layers) -> crate::Result<T>) -> crate::Result<T> {
        if let Some(layers) = &self.fixed {
            return work(layers);
        }
        let pause = &self.lookups_past_the_cache;
        match pause.load(Ordering::Relaxed) {
            0 => match work(&self.layers(crate::Index::cached_snapshot)?) {
                Err(crate::Error::NotCached) => {
                    pause.store(LOOKUPS_AFTER_A_MISS, Ordering::Relaxed)
                }
                outcome => return outcome,
            },
            left => pause.store(left - 1, Ordering::Relaxed),
        }
        work(&self.latest()?)
    }
}
