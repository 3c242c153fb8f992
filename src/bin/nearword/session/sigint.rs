//! The system's side of Ctrl-C.
#![allow(unsafe_code)]

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use signal_hook::consts::SIGINT;
use signal_hook::low_level;

use crate::session::status::INTERRUPTED;

/// Installs a handler for Ctrl-C, unless the parent chose that it be ignored, as a shell does for a
/// command that it starts in the background.
///
/// The handler may interrupt any code, so it gets only two flags to work with: it sets `pressed`,
/// and ends the process if that was set already or if `deferred` is not.
pub fn catch(pressed: &'static AtomicBool, deferred: &'static AtomicBool) {
    if is_ignored() {
        return;
    }
    let handler = || {
        if pressed.swap(true, SeqCst) || !deferred.load(SeqCst) {
            die();
        }
    };
    // SAFETY: The handler uses only atomics and `die`, which takes no lock, allocates nothing and
    // cannot panic.
    let registered = unsafe { low_level::register(SIGINT, handler) };
    // Without a handler Ctrl-C kills the process, which the index survives as well.
    drop(registered);
}

/// Ends the process as if it had never caught the signal. A shell's loop stops only at such an
/// end: after an exit with status 130, it takes Ctrl-C to have been dealt with, and goes on.
pub fn die() -> ! {
    if cfg!(unix) {
        let _ = low_level::emulate_default_handler(SIGINT);
    }
    // Windows has no death by a signal, and would report one as status 3.
    low_level::exit(INTERRUPTED.into())
}

#[cfg(unix)]
fn is_ignored() -> bool {
    // SAFETY: `sigaction` is plain data, for which zeros are valid. With a null new action, the
    // call only writes the current one to it.
    unsafe {
        let mut current: libc::sigaction = std::mem::zeroed();
        libc::sigaction(SIGINT, std::ptr::null(), &mut current) == 0
            && current.sa_sigaction == libc::SIG_IGN
    }
}

/// Windows itself keeps Ctrl-C from a process that was started to ignore it.
#[cfg(not(unix))]
fn is_ignored() -> bool {
    false
}
