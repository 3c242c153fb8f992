//! When Ctrl-C takes effect.
//!
//! Mostly it ends the process at once, as there is nothing to clean up while reading lists,
//! printing, or waiting for another writer. During [`deferring`] it is only noted. The work then
//! stops at its next report of progress, removes its temporary file and closes the index, or
//! finishes if it is past stopping. Either way `main` ends with [`die_if_pressed`], so that no
//! Ctrl-C is lost. A second one never waits.

use std::ops::ControlFlow;
use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use crate::session::sigint;

// The handler sets PRESSED and then reads DEFERRED. Whoever stops deferring clears DEFERRED and
// then reads PRESSED. So however the two interleave, one of them ends the process.
static PRESSED: AtomicBool = AtomicBool::new(false);
static DEFERRED: AtomicBool = AtomicBool::new(false);

/// Runs `work`, which has something to clean up if it is interrupted.
pub fn deferring<T>(work: impl FnOnce() -> T) -> T {
    static INSTALL: Once = Once::new();
    INSTALL.call_once(|| sigint::catch(&PRESSED, &DEFERRED));
    DEFERRED.store(true, SeqCst);
    let outcome = work();
    DEFERRED.store(false, SeqCst);
    outcome
}

/// Tells deferred work whether to stop. After a wait, it also starts deferring again.
pub fn poll() -> ControlFlow<()> {
    DEFERRED.store(true, SeqCst);
    match was_pressed() {
        true => ControlFlow::Break(()),
        false => ControlFlow::Continue(()),
    }
}

pub fn was_pressed() -> bool {
    PRESSED.load(SeqCst)
}

/// Honours a Ctrl-C that was deferred, and lets any later one act at once, up to the next [`poll`].
pub fn die_if_pressed() {
    DEFERRED.store(false, SeqCst);
    if was_pressed() {
        sigint::die();
    }
}
