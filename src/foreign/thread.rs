//! Telling threads apart.

use std::sync::atomic::{AtomicU64, Ordering};

/// Asking for the standard library's id allocates, and on a C program's main thread nothing frees
/// that. Its author's leak checker would report it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct ThreadId(u64);

impl ThreadId {
    pub fn current() -> Self {
        static COUNT: AtomicU64 = AtomicU64::new(0);
        thread_local! {
            static ID: ThreadId = ThreadId(COUNT.fetch_add(1, Ordering::Relaxed));
        }
        ID.with(|id| *id)
    }
}
