//! Long operations, which run on this thread or on one of their own.
//!
//! A job never calls into JavaScript. It leaves its progress and its outcome to be fetched, so it
//! can neither wait for a busy event loop nor call one that a worker has taken with it. It keeps out
//! of Node's pool, for which Node waits before it exits, and before it tells us so.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};

use napi::bindgen_prelude::Either3;
use napi_derive::napi;
use nearword::foreign::{self, Error, ErrorKind, Step, Watch, guarded};

use crate::errors::{Result, call};
use crate::records::{ImportReport, Progress, all};

/// Nothing, the problems of a file, or a report.
pub type Outcome = Either3<(), Vec<String>, ImportReport>;

type Work = Box<dyn FnOnce(&Watch) -> foreign::Result<Outcome> + Send>;

#[derive(Default)]
struct Mailbox {
    /// The latest of each stage since the last fetch.
    steps: Vec<Step>,
    is_cancelled: bool,
}

fn lock(mailbox: &Mutex<Mailbox>) -> MutexGuard<'_, Mailbox> {
    mailbox.lock().unwrap_or_else(PoisonError::into_inner)
}

fn out_of_order() -> Error {
    Error::new(ErrorKind::Internal, "a job runs and ends once")
}

#[napi]
pub struct Job {
    work: Option<Work>,
    thread: Option<JoinHandle<foreign::Result<Outcome>>>,
    mailbox: Arc<Mutex<Mailbox>>,
}

impl Job {
    pub(crate) fn new(
        work: impl FnOnce(&Watch) -> foreign::Result<Outcome> + Send + 'static,
    ) -> Self {
        Self {
            work: Some(Box::new(work)),
            thread: None,
            mailbox: Arc::default(),
        }
    }
}

#[napi]
impl Job {
    #[napi]
    pub fn run(&mut self) -> Result<Outcome> {
        call(|| self.work.take().ok_or_else(out_of_order)?(&Watch::default()))
    }

    #[napi]
    pub fn start(&mut self) -> Result<()> {
        let mailbox = Arc::clone(&self.mailbox);
        let watch = Watch::new(move |step| {
            let mut mailbox = lock(&mailbox);
            mailbox.steps.retain(|it| it.stage != step.stage);
            mailbox.steps.push(step);
            match mailbox.is_cancelled {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        });
        call(|| {
            let work = self.work.take().ok_or_else(out_of_order)?;
            let thread = thread::Builder::new().spawn(move || guarded(|| work(&watch)));
            self.thread = Some(thread.map_err(nearword::Error::Io)?);
            Ok(())
        })
    }

    #[napi]
    pub fn is_running(&self) -> bool {
        self.thread.as_ref().is_some_and(|it| !it.is_finished())
    }

    #[napi]
    pub fn outcome(&mut self) -> Result<Outcome> {
        let joined = self.thread.take().and_then(|thread| thread.join().ok());
        call(|| joined.ok_or_else(out_of_order)?)
    }

    #[napi]
    pub fn take_progress(&self) -> Vec<Progress> {
        all(std::mem::take(&mut lock(&self.mailbox).steps))
    }

    #[napi]
    pub fn cancel(&self) {
        lock(&self.mailbox).is_cancelled = true;
    }
}

/// A worker that ends drops its jobs, and then unloads the code that they run.
impl Drop for Job {
    fn drop(&mut self) {
        self.cancel();
        let _ = self.thread.take().map(JoinHandle::join);
    }
}
