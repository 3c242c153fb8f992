//! A transaction that can be used after its end, which is an error.

use std::fmt;
use std::sync::{Arc, Mutex};

use super::claim::Claim;
use super::closable::{Close, lock};
use super::error::{Error, ErrorKind, Result, guarded};
use super::family::Family;
use crate::{EntryChange, Outcome};

enum State {
    Open(Box<crate::Transaction>, Claim),
    /// It takes no more changes, and some thread is about to commit it.
    Sealed(Box<crate::Transaction>),
    /// By its owner.
    Ended,
    /// With its index.
    Closed,
}

impl State {
    fn refusal(&self) -> Error {
        let message = match self {
            Self::Closed => "the index was closed, which rolled the transaction back",
            _ => "the transaction has ended",
        };
        Error::new(ErrorKind::Closed, message)
    }
}

impl Close for Mutex<State> {
    fn close(&self) {
        let mut state = lock(self);
        if !matches!(*state, State::Ended) {
            *state = State::Closed;
        }
    }
}

/// A [`crate::Transaction`]. Dropping its last clone, or closing its index, rolls it back.
#[derive(Clone)]
pub struct Transaction(Arc<Mutex<State>>);

impl Transaction {
    pub(super) fn new(inner: crate::Transaction, claim: Claim, family: &Family) -> Result<Self> {
        let state = Arc::new(Mutex::new(State::Open(Box::new(inner), claim)));
        family.adopt(&state)?;
        Ok(Self(state))
    }

    /// Reads or changes it. `work` must not call back into the other language.
    pub fn with<T>(
        &self,
        work: impl FnOnce(&mut crate::Transaction) -> crate::Result<T>,
    ) -> Result<T> {
        match &mut *lock(&self.0) {
            State::Open(inner, claim) => {
                claim.pass_to_this_thread();
                guarded(|| Ok(work(inner)?))
            }
            state => Err(state.refusal()),
        }
    }

    /// Adds a word or replaces its whole entry. Returns whether the word is new.
    pub fn insert(
        &self,
        word: &str,
        frequency: u64,
        payload: Option<&[u8]>,
        suggestible: bool,
    ) -> Result<bool> {
        let change = EntryChange::new()
            .frequency(frequency)
            .suggestible(suggestible);
        let change = payload.map_or(change.no_payload(), |it| change.payload(it));
        Ok(self.with(|tx| tx.add(word, change))? == Outcome::Added)
    }

    /// Whether it was committed or rolled back. That its index was closed does not count, so that
    /// the commit at the end of a block still says that the changes are lost.
    pub fn has_ended(&self) -> bool {
        matches!(*lock(&self.0), State::Sealed(_) | State::Ended)
    }

    /// Ends it for this thread, ahead of a [commit](Self::commit) on another.
    pub fn seal(&self) -> Result<()> {
        let mut state = lock(&self.0);
        match std::mem::replace(&mut *state, State::Ended) {
            State::Open(inner, _) => *state = State::Sealed(inner),
            other => {
                *state = other;
                return Err(state.refusal());
            }
        }
        Ok(())
    }

    /// As [`crate::Transaction::commit`].
    pub fn commit(&self) -> Result<()> {
        // Held throughout, so that closing the index waits for the commit.
        let mut state = lock(&self.0);
        match std::mem::replace(&mut *state, State::Ended) {
            State::Open(inner, _) | State::Sealed(inner) => guarded(|| Ok(inner.commit()?)),
            other => Err(other.refusal()),
        }
    }

    /// Discards its changes, unless it has ended.
    pub fn rollback(&self) {
        let mut state = lock(&self.0);
        if !matches!(*state, State::Sealed(_)) {
            *state = State::Ended;
        }
    }
}

impl fmt::Debug for Transaction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Transaction").finish_non_exhaustive()
    }
}
