//! Shares work among the processor's cores. Judging a long list takes far longer than the rest of
//! an import.

use std::sync::Mutex;
use std::thread;

/// Few enough that the threads finish together, and enough that they seldom meet at the lock.
const ITEMS_PER_TURN: usize = 16;
/// For each thread in one round. The caller reports progress, and may stop, between rounds.
const TURNS_PER_ROUND: usize = 32;
const MAX_THREADS: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Threads(usize);

impl Threads {
    pub(super) const ONE: Self = Self(1);

    pub(super) fn available() -> Self {
        Self(thread::available_parallelism().map_or(1, |cores| cores.get().min(MAX_THREADS)))
    }

    pub(super) fn items_per_round(self) -> usize {
        self.0 * TURNS_PER_ROUND * ITEMS_PER_TURN
    }

    pub(super) fn for_each<T: Send>(self, items: &mut [T], work: impl Fn(&mut T) + Sync) {
        let threads = self.0.min(items.len().div_ceil(ITEMS_PER_TURN));
        let turns = Mutex::new(items.chunks_mut(ITEMS_PER_TURN));
        let next_turn = || turns.lock().ok()?.next();
        let take_turns = || std::iter::from_fn(next_turn).flatten().for_each(&work);
        thread::scope(|scope| {
            for _ in 1..threads {
                // Where no thread can be started, this one does all the work.
                let _ = thread::Builder::new().spawn_scoped(scope, take_turns);
            }
            take_turns();
        });
    }
}
