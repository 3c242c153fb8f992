//! The boundary at which redb's errors and panics become our errors.

use std::io;
use std::ops::Deref;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::guard::DamagedPage;
use crate::types::error::{Damage, DamageKind, Error, Result};

/// Calls into redb, which may panic on a damaged file.
#[inline]
pub(in crate::store) fn contain<T, E: Into<redb::Error>>(
    call: impl FnOnce() -> Result<T, E>,
) -> Result<T> {
    catching(call)?.map_err(|error| translate(error.into()))
}

#[inline]
fn catching<T>(call: impl FnOnce() -> T) -> Result<T> {
    catch_unwind(AssertUnwindSafe(call))
        .map_err(|_| unreadable("the storage engine failed on its pages"))
}

fn unreadable(detail: impl Into<String>) -> Error {
    Damage::new(DamageKind::Storage, detail).into()
}

#[cold]
fn translate(error: redb::Error) -> Error {
    match error {
        redb::Error::Io(cause) => match (DamagedPage::behind(&cause), cause.kind()) {
            (Some(page), _) => Damage::new(DamageKind::Checksum, page.to_string()).into(),
            (None, io::ErrorKind::UnexpectedEof) => unreadable("the file ends too early"),
            (None, io::ErrorKind::InvalidData) => unreadable(cause.to_string()),
            (None, _) => Error::Io(cause),
        },
        redb::Error::WouldBlock
        | redb::Error::DatabaseAlreadyOpen
        | redb::Error::LockProtocolMismatch => Error::Busy,
        redb::Error::TransactionPoisoned => Error::TransactionFailed,
        redb::Error::ValueTooLarge(_) => Error::Full,
        redb::Error::PreviousIo | redb::Error::DatabaseClosed => Error::Io(io::Error::other(
            "an earlier read or write failed; start a new snapshot or transaction",
        )),
        redb::Error::Unsupported => Error::NoRangeLocks,
        redb::Error::Backend(cause) => Error::Io(io::Error::other(cause)),
        other => unreadable(other.to_string()),
    }
}

/// A redb object whose `Drop` touches the file, and so may panic too.
pub(in crate::store) struct Contained<T>(Option<T>);

impl<T> Contained<T> {
    pub fn new(value: T) -> Self {
        Self(Some(value))
    }

    /// Ends the object's life with `call`.
    pub fn finish<E: Into<redb::Error>>(
        mut self,
        call: impl FnOnce(T) -> Result<(), E>,
    ) -> Result<()> {
        self.0
            .take()
            .map_or(Ok(()), |value| contain(|| call(value)))
    }
}

impl<T> Deref for Contained<T> {
    type Target = T;

    fn deref(&self) -> &T {
        match &self.0 {
            Some(value) => value,
            None => {
                unreachable!("only `finish` and `drop` take the value, and both consume `self`")
            }
        }
    }
}

impl<T> Drop for Contained<T> {
    fn drop(&mut self) {
        let value = self.0.take();
        let _ = catching(|| drop(value));
    }
}
