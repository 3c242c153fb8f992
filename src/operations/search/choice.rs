//! Which leaves, and which keys of a leaf, a sweep goes on with.

/// Some of a node's leaves, in order.
pub(super) struct Choice<T> {
    pub chosen: Vec<T>,
    /// For each, how many bytes its first key shares with every key of the one chosen before.
    pub shares: Vec<usize>,
    /// How many bytes all keys share, chosen or not.
    pub shared_by_all: usize,
    shared_since_chosen: usize,
}

impl<T> Choice<T> {
    #[inline(always)]
    pub fn with_capacity(capacity: usize) -> Self {
        Self {
            chosen: Vec::with_capacity(capacity),
            shares: Vec::with_capacity(capacity),
            shared_by_all: usize::MAX,
            shared_since_chosen: usize::MAX,
        }
    }

    /// Goes past a leaf, and takes it if it is given.
    #[inline(always)]
    pub fn offer(&mut self, leaf: Option<T>) {
        if let Some(leaf) = leaf {
            self.chosen.push(leaf);
            (self.shares).push(std::mem::replace(&mut self.shared_since_chosen, usize::MAX));
        }
    }

    /// Says that the next leaf shares only this many bytes with the keys of the last.
    #[inline(always)]
    pub fn narrow(&mut self, bytes: usize) {
        self.shared_since_chosen = self.shared_since_chosen.min(bytes);
        self.shared_by_all = self.shared_by_all.min(bytes);
    }
}

/// A bit for each key of a leaf that is worth measuring. A node has at most 255 items.
#[derive(Clone, Copy, Default)]
pub(super) struct Hopefuls(pub [u64; 4]);

impl Hopefuls {
    #[inline(always)]
    pub fn first_from(&self, mut index: usize) -> Option<usize> {
        loop {
            match self.0.get(index / 64)? >> (index % 64) {
                0 => index = (index | 63) + 1,
                bits => return Some(index + bits.trailing_zeros() as usize),
            }
        }
    }
}
