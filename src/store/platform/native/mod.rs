//! The calls and error codes that `std` has no portable name for. Each file has the same items.

#[cfg(not(any(unix, windows)))]
mod other;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

#[cfg(not(any(unix, windows)))]
pub(in crate::store) use other::*;
#[cfg(unix)]
pub(in crate::store) use unix::*;
#[cfg(windows)]
pub(in crate::store) use windows::*;
