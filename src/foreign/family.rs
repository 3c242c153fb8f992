//! All that keeps one index's file open, so that closing can release it at once.
//!
//! A garbage collector frees a forgotten snapshot late or never, and on Windows a file that is
//! open may refuse to be deleted.

use std::sync::{Arc, Condvar, Mutex, PoisonError, Weak};
use std::thread::{self, ThreadId};

use super::closable::{Close, lock};
use super::error::{Error, Result};
use super::process::Owner;

pub(super) struct Family {
    pub owner: Owner,
    state: Mutex<State>,
    job_ended: Condvar,
}

#[derive(Default)]
struct State {
    is_closed: bool,
    members: Vec<Weak<dyn Close>>,
    /// The thread of each long operation.
    jobs: Vec<ThreadId>,
}

impl Family {
    pub fn new(owner: Owner) -> Self {
        Self {
            owner,
            state: Mutex::default(),
            job_ended: Condvar::new(),
        }
    }

    /// The owner of something that is on all these indexes.
    pub fn owner_of(families: &[Arc<Self>]) -> Owner {
        (families.iter()).fold(Owner::default(), |owner, family| owner.or(family.owner))
    }

    /// Has `member` closed with the index.
    pub fn adopt(&self, member: &Arc<impl Close + 'static>) -> Result<()> {
        let mut state = lock(&self.state);
        state.ensure_open()?;
        // Only when the list would grow, so that adopting takes constant time on average.
        if state.members.len() == state.members.capacity() {
            state.members.retain(|it| it.strong_count() > 0);
            let alive = state.members.len();
            state.members.reserve(alive);
        }
        state.members.push(Arc::downgrade(member) as _);
        Ok(())
    }

    pub fn is_closed(&self) -> bool {
        lock(&self.state).is_closed
    }

    /// Has closing wait until the job is dropped. The job must end soon once [`Self::is_closed`].
    pub fn start_job(&self) -> Result<Job<'_>> {
        let mut state = lock(&self.state);
        state.ensure_open()?;
        state.jobs.push(thread::current().id());
        Ok(Job(self))
    }

    pub fn close(&self) {
        // The threads of its jobs have stayed behind.
        if self.owner.is_elsewhere() {
            return;
        }
        let mut state = lock(&self.state);
        state.is_closed = true;
        let members = state.members.clone();
        drop(state);
        (members.iter().filter_map(Weak::upgrade)).for_each(|member| member.close());

        // A progress callback that closes the index cannot wait: its own job is among them, and
        // another job's callback may be doing the same.
        let this_thread = thread::current().id();
        let must_wait = |it: &mut State| !it.jobs.is_empty() && !it.jobs.contains(&this_thread);
        let state = self.job_ended.wait_while(lock(&self.state), must_wait);
        state
            .unwrap_or_else(PoisonError::into_inner)
            .members
            .clear();
    }
}

impl State {
    fn ensure_open(&self) -> Result<()> {
        match self.is_closed {
            true => Err(Error::closed("index")),
            false => Ok(()),
        }
    }
}

pub(super) struct Job<'a>(&'a Family);

impl Drop for Job<'_> {
    fn drop(&mut self) {
        let jobs = &mut lock(&self.0.state).jobs;
        if let Some(at) = jobs.iter().position(|&it| it == thread::current().id()) {
            jobs.swap_remove(at);
        }
        self.0.job_ended.notify_all();
    }
}
