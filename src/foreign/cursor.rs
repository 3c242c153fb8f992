//! An iterator that closes with its index.

use std::fmt;
use std::sync::{Arc, Mutex};

use super::closable::{Close, lock};
use super::error::{Error, Result, guarded};
use super::family::Family;
use super::process::Owned;

type Items<T> = Box<dyn Iterator<Item = Result<T>> + Send>;

enum State<T> {
    Open(Items<T>),
    Exhausted,
    Closed,
}

impl<T> Close for Mutex<State<T>> {
    fn close(&self) {
        let mut state = lock(self);
        if matches!(*state, State::Open(_)) {
            *state = State::Closed;
        }
    }
}

/// Gives items one by one, all from the commit that it began with. It holds that commit until it
/// is exhausted, closed or dropped.
pub struct Cursor<T>(Arc<Owned<Mutex<State<T>>>>);

impl<T: 'static> Cursor<T> {
    pub(super) fn new(
        items: impl Iterator<Item = Result<T>> + Send + 'static,
        families: &[Arc<Family>],
    ) -> Result<Self> {
        let state = Mutex::new(State::Open(Box::new(items)));
        let state = Arc::new(Owned::new(Family::owner_of(families), state));
        families.iter().try_for_each(|it| it.adopt(&state))?;
        Ok(Self(state))
    }

    /// The next item, if there is one.
    pub fn next_item(&self) -> Result<Option<T>> {
        let mut state = lock(self.0.get()?);
        let item = match &mut *state {
            State::Open(items) => guarded(|| items.next().transpose())?,
            State::Exhausted => None,
            State::Closed => return Err(Error::closed("index")),
        };
        if item.is_none() {
            *state = State::Exhausted;
        }
        Ok(item)
    }

    /// Skips the rest.
    pub fn close(&self) {
        if let Ok(state) = self.0.get() {
            *lock(state) = State::Exhausted;
        }
    }
}

impl<T> fmt::Debug for Cursor<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor").finish_non_exhaustive()
    }
}
