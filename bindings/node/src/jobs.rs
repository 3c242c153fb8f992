//! Long operations, which run on this thread or in Node's pool.
//!
//! A job never calls into JavaScript. It leaves its progress to be fetched, so it can neither wait
//! for a busy event loop nor call one that a worker has taken with it.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use napi::bindgen_prelude::{AsyncTask, Either3};
use napi::{Env, JsError, Task};
use napi_derive::napi;
use nearword::foreign::{self, ErrorKind, Step, Watch};

use crate::errors::{Result, call, thrown};
use crate::records::{ImportReport, Progress, all};

/// Nothing, the problems of a file, or a report.
pub type Outcome = Either3<(), Vec<String>, ImportReport>;

type Work = Box<dyn FnOnce(&Watch) -> foreign::Result<Outcome> + Send>;

#[derive(Default)]
struct State {
    work: Option<Work>,
    /// The latest of each stage since the last fetch.
    steps: Vec<Step>,
    is_cancelled: bool,
}

#[derive(Clone, Default)]
struct Shared(Arc<Mutex<State>>);

impl Shared {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn run(&self) -> foreign::Result<Outcome> {
        let ran = || foreign::Error::new(ErrorKind::Internal, "the job has run before");
        let work = self.lock().work.take().ok_or_else(ran)?;
        let shared = self.clone();
        work(&Watch::new(move |step| {
            let mut state = shared.lock();
            state.steps.retain(|it| it.stage != step.stage);
            state.steps.push(step);
            match state.is_cancelled {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        }))
    }
}

#[napi]
pub struct Job {
    shared: Shared,
}

impl Job {
    pub(crate) fn new(
        work: impl FnOnce(&Watch) -> foreign::Result<Outcome> + Send + 'static,
    ) -> Self {
        let shared = Shared::default();
        shared.lock().work = Some(Box::new(work));
        Self { shared }
    }
}

#[napi]
impl Job {
    #[napi]
    pub fn run(&self) -> Result<Outcome> {
        call(|| self.shared.run())
    }

    #[napi]
    pub fn start(&self) -> AsyncTask<Running> {
        AsyncTask::new(Running(self.shared.clone()))
    }

    #[napi]
    pub fn take_progress(&self) -> Vec<Progress> {
        all(std::mem::take(&mut self.shared.lock().steps))
    }

    #[napi]
    pub fn cancel(&self) {
        self.shared.lock().is_cancelled = true;
    }
}

pub struct Running(Shared);

impl Task for Running {
    type Output = foreign::Result<Outcome>;
    type JsValue = Outcome;

    fn compute(&mut self) -> napi::Result<Self::Output> {
        Ok(foreign::guarded(|| self.0.run()))
    }

    fn resolve(&mut self, env: Env, output: Self::Output) -> napi::Result<Outcome> {
        output.map_err(|error| JsError::from(thrown(error)).into_unknown(env).into())
    }
}
