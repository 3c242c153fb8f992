//! A transaction that can be used after its end, which is an error.

use std::fmt;
use std::sync::{Arc, Mutex};

use super::claim::Claim;
use super::closable::{Close, lock};
use super::error::{Error, ErrorKind, Result, guarded};
use super::family::Family;
use super::process::Owned;
use crate::{EntryChange, Outcome};

enum State {
    Open(Box<crate::Transaction>, Claim),
    /// It takes no more changes, and some thread is about to commit it.
    Sealed(Box<crate::Transaction>),
    /// Closing the index came before that thread, and made the commit for it.
    Committed(Result<()>),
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
        *state = match std::mem::replace(&mut *state, State::Ended) {
            State::Open(..) => State::Closed,
            State::Sealed(inner) => State::Committed(guarded(|| Ok(inner.commit()?))),
            ended => ended,
        };
    }
}

/// A [`crate::Transaction`]. Dropping its last clone, or closing its index, rolls it back.
#[derive(Clone)]
pub struct Transaction(Arc<Owned<Mutex<State>>>);

impl Transaction {
    pub(super) fn new(inner: crate::Transaction, claim: Claim, family: &Family) -> Result<Self> {
        let state = Mutex::new(State::Open(Box::new(inner), claim));
        let state = Arc::new(Owned::new(family.owner, state));
        family.adopt(&state)?;
        Ok(Self(state))
    }

    /// Reads or changes it. `work` must not call back into the other language.
    pub fn with<T>(
        &self,
        work: impl FnOnce(&mut crate::Transaction) -> crate::Result<T>,
    ) -> Result<T> {
        match &mut *lock(self.0.get()?) {
            State::Open(inner, claim) => {
                claim.share_with_this_thread();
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
        (self.0.get()).is_ok_and(|state| !matches!(*lock(state), State::Open(..) | State::Closed))
    }

    /// Ends it for this thread, ahead of a [commit](Self::commit) on another. Closing the index
    /// then commits it.
    pub fn seal(&self) -> Result<()> {
        let mut state = lock(self.0.get()?);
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
        let mut state = lock(self.0.get()?);
        match std::mem::replace(&mut *state, State::Ended) {
            State::Open(inner, _) | State::Sealed(inner) => guarded(|| Ok(inner.commit()?)),
            State::Committed(outcome) => outcome,
            other => Err(other.refusal()),
        }
    }

    /// Discards its changes, unless it has ended.
    pub fn rollback(&self) {
        if let Ok(mut state) = self.0.get().map(lock)
            && matches!(*state, State::Open(..) | State::Closed)
        {
            *state = State::Ended;
        }
    }
}

impl fmt::Debug for Transaction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Transaction").finish_non_exhaustive()
    }
}
