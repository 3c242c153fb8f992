//! The progress bar, and Ctrl-C.
//!
//! Until the library reports progress, Ctrl-C ends the process in the usual way: it may be waiting
//! for input or for another writer, and has written nothing. From then on Ctrl-C cancels the work,
//! so that temporary files are removed and the index is closed.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use indicatif::{ProgressBar, ProgressStyle};
use nearword::Progress;

use crate::failure::{Failure, Result};

static BAR: Mutex<Option<ProgressBar>> = Mutex::new(None);
static CANCELLED: AtomicBool = AtomicBool::new(false);

fn current_bar() -> MutexGuard<'static, Option<ProgressBar>> {
    BAR.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Shows how far `stage` has come, if standard error is a terminal. A `total` of 0 is unknown.
pub fn show(stage: String, done: u64, total: u64) {
    let mut slot = current_bar();
    if let Some(old) = slot.take_if(|bar| bar.message() != stage) {
        old.finish_and_clear();
    }
    let bar = slot.get_or_insert_with(|| {
        let template = match total {
            0 => "{msg} {human_pos}",
            // Not the full width: the terminal's echo of Ctrl-C would wrap, and strand the line.
            _ => "{msg:9} [{bar:40.cyan}] {percent:>3}%",
        };
        let style = ProgressStyle::with_template(template)
            .unwrap_or_else(|_| ProgressStyle::default_bar())
            .progress_chars("=> ");
        ProgressBar::new(total)
            .with_style(style)
            .with_message(stage)
    });
    bar.update(|state| {
        state.set_len(total);
        state.set_pos(done);
    });
}

pub fn clear() {
    if let Some(bar) = current_bar().take() {
        bar.finish_and_clear();
    }
}

/// The library's progress callback.
pub fn observe(progress: Progress, visible: bool) -> ControlFlow<()> {
    catch_interrupts();
    if visible {
        show(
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
                std::process::exit(crate::INTERRUPTED.into());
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
