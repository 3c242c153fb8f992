//! What a caller allows an operation: memory, threads, waiting, and who hears of its progress.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::error::{Error, Result};
use super::progress::Monitor;

#[derive(Clone)]
pub(crate) struct WorkOptions {
    pub cache_bytes: usize,
    /// 0 is as many as there are cores.
    pub threads: usize,
    pub wait_for_writer: bool,
    pub on_wait: Option<Arc<dyn Fn() + Send + Sync>>,
    pub monitor: Monitor,
}

impl Default for WorkOptions {
    fn default() -> Self {
        Self {
            cache_bytes: 128 << 20,
            threads: 0,
            wait_for_writer: true,
            on_wait: None,
            monitor: Monitor::default(),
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
        let Some(on_wait) = self.on_wait.as_ref().filter(|_| self.wait_for_writer) else {
            return take(self.wait_for_writer);
        };
        match take(false) {
            Err(Error::Busy) => {
                on_wait();
                take(true)
            }
            outcome => outcome,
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
