//! Progress and cancelling, for one long operation.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use super::closable::lock;
use super::family::Family;
use crate::{Progress, Stage};

/// A call into another language is costly, and nobody reads a progress bar faster.
const PAUSE: Duration = Duration::from_millis(20);

/// How far an operation has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// What it is doing.
    pub stage: Stage,
    /// The steps of this stage that are done.
    pub done: u64,
    /// All the steps of this stage, or 0 if that is not known.
    pub total: u64,
}

impl From<Progress> for Step {
    fn from(progress: Progress) -> Self {
        Self {
            stage: progress.stage(),
            done: progress.done(),
            total: progress.total(),
        }
    }
}

type Callback = dyn Fn(Step) -> ControlFlow<()> + Send + Sync;

/// Who hears of an operation's progress, and of its wait for another writer. By default nobody.
#[derive(Clone, Default)]
pub struct Watch(Option<Arc<Callback>>);

impl Watch {
    /// Calls `callback` on the operation's thread, at each new stage and up to 50 times a second.
    /// If it returns `Break`, the operation is cancelled and has changed nothing.
    pub fn new(callback: impl Fn(Step) -> ControlFlow<()> + Send + Sync + 'static) -> Self {
        Self(Some(Arc::new(callback)))
    }

    /// The callback for an operation, which closing the index cancels too.
    pub(super) fn until_closed(&self, family: &Arc<Family>) -> Arc<Callback> {
        let (callback, family) = (self.0.clone(), Arc::clone(family));
        let last = Mutex::new(None::<(Stage, Instant)>);
        Arc::new(move |step| {
            let is_recent = |(stage, at): (_, Instant)| stage == step.stage && at.elapsed() < PAUSE;
            let is_due = !lock(&last).is_some_and(is_recent);
            if let Some(callback) = callback.as_ref().filter(|_| is_due) {
                callback(step)?;
                *lock(&last) = Some((step.stage, Instant::now()));
            }
            match family.is_closed() {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        })
    }
}

impl fmt::Debug for Watch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Watch").finish_non_exhaustive()
    }
}
