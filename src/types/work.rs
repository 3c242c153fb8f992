//! What a caller allows an operation: memory, threads, waiting, and who hears of its progress.

use std::fmt;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use super::error::{Error, Result};
use super::progress::{Monitor, Stage};

/// The longest pause of a writer that polls. Other writers' commits leave gaps of about this size.
const MAX_POLL_PAUSE: Duration = Duration::from_millis(2);

#[derive(Clone)]
pub(crate) struct WorkOptions {
    pub cache_bytes: usize,
    /// 0 is as many as there are cores.
    pub threads: usize,
    pub wait_for_writer: bool,
    pub on_wait: Option<Arc<dyn Fn() + Send + Sync>>,
    pub monitor: Monitor,
    /// Whether the monitor hears of a wait for another writer, and can end it.
    pub reports_waits: bool,
}

impl Default for WorkOptions {
    fn default() -> Self {
        Self {
            cache_bytes: 128 << 20,
            threads: 0,
            wait_for_writer: true,
            on_wait: None,
            monitor: Monitor::default(),
            reports_waits: false,
        }
    }
}

impl WorkOptions {
    pub fn thread_count(&self) -> usize {
        // Asking the system reads several files.
        static CORES: OnceLock<usize> = OnceLock::new();
        match self.threads {
            0 => *CORES.get_or_init(|| std::thread::available_parallelism().map_or(1, usize::from)),
            threads => threads,
        }
    }

    /// Gets the writer's turn from `take`, whose argument says whether it may wait. The caller
    /// hears of a wait before it starts.
    pub fn writers_turn<T>(&self, take: impl Fn(bool) -> Result<T>) -> Result<T> {
        if !self.wait_for_writer || (self.on_wait.is_none() && !self.reports_waits) {
            return take(self.wait_for_writer);
        }
        match take(false) {
            Err(Error::Busy) => self.on_wait.iter().for_each(|on_wait| on_wait()),
            outcome => return outcome,
        }
        if !self.reports_waits {
            return take(true);
        }
        // Nothing can interrupt a wait inside the system, so this one polls.
        let mut pause = MAX_POLL_PAUSE / 16;
        loop {
            self.monitor.report(Stage::Waiting, 0, 0)?;
            std::thread::sleep(pause);
            pause = MAX_POLL_PAUSE.min(2 * pause);
            match take(false) {
                Err(Error::Busy) => {}
                outcome => return outcome,
            }
        }
    }
}

impl fmt::Debug for WorkOptions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("WorkOptions")
            .field("cache_bytes", &self.cache_bytes)
            .field("threads", &self.threads)
            .field("wait_for_writer", &self.wait_for_writer)
            .finish_non_exhaustive()
    }
}
