//! The progress bar.

use std::sync::{Mutex, MutexGuard, PoisonError};

use indicatif::{ProgressBar, ProgressStyle};

static BAR: Mutex<Option<ProgressBar>> = Mutex::new(None);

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
