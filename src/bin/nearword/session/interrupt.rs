//! Ctrl-C.
//!
//! Until the library reports progress, Ctrl-C ends the process in the usual way: it may be waiting
//! for input or for another writer, and has written nothing. From then on Ctrl-C cancels the work,
//! so that temporary files are removed and the index is closed.

use std::ops::ControlFlow;
use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering};

use nearword::Progress;

use crate::output::progress;
use crate::session::failure::{Failure, Result};
use crate::session::status::INTERRUPTED;

static CANCELLED: AtomicBool = AtomicBool::new(false);

/// The library's progress callback.
pub fn observe(progress: Progress, visible: bool) -> ControlFlow<()> {
    catch_interrupts();
    if visible {
        progress::show(
            progress.stage().to_string(),
            progress.done(),
            progress.total(),
        );
    }
    match check_interrupt() {
        Ok(()) => ControlFlow::Continue(()),
        Err(_) => ControlFlow::Break(()),
    }
}

pub fn catch_interrupts() {
    static INSTALL: Once = Once::new();
    INSTALL.call_once(|| {
        // Without a handler Ctrl-C kills the process, which the index survives as well.
        let _ = ctrlc::set_handler(|| {
            let pressed_before = CANCELLED.swap(true, Ordering::Relaxed);
            if pressed_before {
                std::process::exit(INTERRUPTED.into());
            }
        });
    });
}

pub fn check_interrupt() -> Result {
    match CANCELLED.load(Ordering::Relaxed) {
        true => Err(Failure::Interrupted),
        false => Ok(()),
    }
}
