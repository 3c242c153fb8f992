//! Lending each call a lexicon of its own, so that threads never wait for each other's memos.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::entries::Lexicon;
use crate::{Layers, Result};

/// More threads than this may work at once, but the memos of the others are not kept.
const MAX_IDLE: usize = 8;

#[derive(Clone)]
pub struct Pool(Arc<Shared>);

struct Shared {
    layers: Layers,
    idle: Mutex<Vec<Lexicon>>,
}

impl Pool {
    pub fn new(layers: Layers) -> Self {
        let idle = Mutex::default();
        Self(Arc::new(Shared { layers, idle }))
    }

    /// Runs `work` with a lexicon that nothing else uses meanwhile.
    pub fn with<T>(&self, work: impl FnOnce(&mut Lexicon) -> Result<T>) -> Result<T> {
        let idle = self.idle().pop();
        let mut lexicon = idle.map_or_else(|| Lexicon::new(self.0.layers.clone()), Ok)?;
        let outcome = work(&mut lexicon);
        let mut idle = self.idle();
        if idle.len() < MAX_IDLE {
            idle.push(lexicon);
        }
        outcome
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Lexicon>> {
        self.0.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
