//! The matches so far, and putting them in order.

use std::cmp::{Ordering, Reverse};

use crate::logic::cpu::accelerated;
use crate::store::blocks::node::Item;
use crate::store::blocks::word_table::{Slot, TextRoom};
use crate::types::error::{Damage, DamageKind, Result};
use crate::types::matches::{Hit, Precedence};

#[derive(Default)]
pub(super) struct Found {
    /// The words, in the order of `hits`.
    text: Vec<u8>,
    hits: Vec<Hit>,
    keys: Vec<u64>,
}

fn checked<T, E>(text: Result<T, E>) -> Result<T> {
    text.map_err(|_| Damage::new(DamageKind::Malformed, "a word is not UTF-8").into())
}

impl Found {
    pub fn clear(&mut self) {
        self.text.clear();
        self.hits.clear();
    }

    pub fn len(&self) -> usize {
        self.hits.len()
    }

    pub fn distances(&self) -> impl DoubleEndedIterator<Item = u32> {
        self.hits.iter().map(|hit| hit.distance)
    }

    /// Whether any hit from `start` on is not to be suggested.
    pub fn has_unsuggestible_from(&self, start: usize) -> bool {
        self.hits[start..].iter().any(|hit| hit.no_suggest)
    }

    /// Gives every hit this precedence. Yields their layers and ids.
    pub fn promote_all(&mut self, precedence: Precedence) -> impl Iterator<Item = (u32, u32)> {
        self.hits
            .iter_mut()
            .for_each(|hit| hit.precedence = precedence);
        self.hits.iter().map(|hit| (hit.layer, hit.id))
    }

    /// Keeps the first `len` hits.
    pub fn truncate(&mut self, len: usize) {
        self.hits.truncate(len);
        self.text
            .truncate(self.hits.last().map_or(0, |hit| hit.span().end));
    }

    /// Drops the last hit if it ranks after the one at `index`. Returns whether it did.
    pub fn drop_last_if_after(&mut self, index: usize) -> bool {
        let is_after = match &self.hits[index..] {
            [bar, .., last] => usual_order(&self.text, last, bar).is_gt(),
            _ => false,
        };
        self.truncate(self.len() - usize::from(is_after));
        is_after
    }

    /// The index of the hit that ranks last.
    pub fn worst(&self) -> Option<usize> {
        (0..self.len()).max_by(|&a, &b| usual_order(&self.text, &self.hits[a], &self.hits[b]))
    }

    /// Drops all hits but the last.
    pub fn keep_last(&mut self) {
        self.hits.drain(..self.hits.len().saturating_sub(1));
        self.close_gaps();
    }

    /// Drops all hits but the first `count` in the usual order, and leaves those unsorted.
    pub fn keep_best(&mut self, count: usize) {
        let Self { text, hits, .. } = self;
        if count < hits.len() {
            hits.select_nth_unstable_by(count, |a, b| usual_order(text, a, b));
            hits.truncate(count);
            hits.sort_unstable_by_key(|hit| hit.start);
            self.close_gaps();
        }
    }

    /// Frees the text of the hits that were dropped.
    fn close_gaps(&mut self) {
        let mut end = 0;
        for hit in &mut self.hits {
            self.text.copy_within(hit.span(), end);
            hit.start = end;
            end = hit.span().end;
        }
        self.text.truncate(end);
    }

    /// Whether the buffers are small enough to keep.
    pub fn is_modest(&self) -> bool {
        self.hits.capacity() <= 1 << 17 && self.text.capacity() <= 1 << 22
    }

    #[inline(always)]
    pub fn push_stored(&mut self, slot: Slot<'_>, id: u32, layer: u32, distance: u8) {
        let start = self.text.len();
        if let Some(len) = slot.len_in_window() {
            // A copy of fixed size needs no call.
            self.text.extend_from_slice(slot.window());
            self.text.truncate(start + len);
        } else {
            self.text
                .extend_from_slice(slot.texts(&mut TextRoom::default()).1);
        }
        let len = (self.text.len() - start) as u32;
        self.hits.push(Hit {
            stored_len: 0,
            frequency: slot.frequency(),
            start,
            id,
            layer,
            len,
            distance: distance.into(),
            precedence: Precedence::Usual,
            has_payload: slot.has_payload(),
            no_suggest: slot.no_suggest(),
        });
    }

    pub fn push_item(&mut self, item: Item<'_>, layer: u32, distance: u32, precedence: Precedence) {
        let Item {
            frequency,
            number: id,
            has_payload,
            no_suggest,
            word,
            ..
        } = item;
        self.hits.push(Hit {
            stored_len: 0,
            frequency,
            start: self.text.len(),
            id,
            layer,
            len: word.len() as u32,
            distance,
            precedence,
            has_payload,
            no_suggest,
        });
        self.text.extend_from_slice(word.as_bytes());
    }

    /// Of the hits from `start` on, keeps those that `keep` accepts.
    pub fn retain_from(
        &mut self,
        start: usize,
        mut keep: impl FnMut(&str, &Hit) -> Result<bool>,
    ) -> Result<()> {
        let mut kept = start;
        for index in start..self.hits.len() {
            let hit = self.hits[index];
            self.hits[kept] = hit;
            kept += usize::from(keep(
                checked(str::from_utf8(&self.text[hit.span()]))?,
                &hit,
            )?);
        }
        self.truncate(kept);
        Ok(())
    }

    /// The first `limit` hits in the usual order, with their text.
    pub fn best(&mut self, limit: usize) -> Result<(String, Vec<Hit>)> {
        if self.hits.len() <= 1 {
            return self.extract(self.hits.clone());
        }
        let index_mask = self.make_keys();
        let Self { text, hits, keys } = self;
        let hit = |key: u64| &hits[(key & index_mask) as usize];
        if limit < keys.len() / 2 {
            // Whatever ties with the last wanted key may yet come before it.
            let bound = *keys.select_nth_unstable(limit - 1).1 | index_mask;
            keys.retain(|&key| key <= bound);
        }
        sort_distinct(keys);
        for tied in keys
            .chunk_by_mut(|a, b| a ^ b <= index_mask)
            .filter(|tied| tied.len() > 1)
        {
            tied.sort_unstable_by(|&a, &b| usual_order(text, hit(a), hit(b)));
        }
        let best = keys.iter().take(limit).map(|&key| *hit(key)).collect();
        self.extract(best)
    }

    /// Makes an integer for each hit that sorts as the hit does, because sorting integers is much
    /// faster than comparing words. Returns the mask of the bits that hold the hit's index.
    ///
    /// Take the hits `cat` (distance 1, frequency 90), `cut` (0, 40) and `cot` (1, 90). The
    /// frequencies span 50, which takes 6 bits, and the indexes take 2. From the top, a key has:
    ///
    /// | hit   | closeness, 3 bits | 90 − frequency, 6 bits | start of the word, 53 bits | index |
    /// |-------|---|----|-------|---|
    /// | `cut` | 1 | 50 | `cut` | 1 |
    /// | `cat` | 5 | 0  | `cat` | 0 |
    /// | `cot` | 5 | 0  | `cot` | 2 |
    ///
    /// What does not fit is cut off. Keys that then differ only in the index are compared in full.
    fn make_keys(&mut self) -> u64 {
        let bits = |number: u64| u64::BITS - number.leading_zeros();
        let index_mask = u64::MAX >> (self.hits.len() as u64).leading_zeros();
        let (lowest, highest) = self.hits.iter().fold((u64::MAX, 0), |(low, high), hit| {
            (hit.frequency.min(low), hit.frequency.max(high))
        });
        let frequency_bits = bits(highest - lowest);
        let closeness_bits = bits(self.hits.iter().fold(1, |all, hit| all | hit.closeness()));
        let len = self.text.len();
        self.text.extend([0; 8]);
        self.keys.clear();
        self.keys
            .extend(self.hits.iter().zip(0..).map(|(hit, index)| {
                let bytes = self.text[hit.start..]
                    .first_chunk()
                    .map_or(0, |bytes| u64::from_be_bytes(*bytes));
                let word = bytes & !u64::MAX.unbounded_shr(8 * hit.len);
                let rest = (highest - hit.frequency).unbounded_shl(u64::BITS - frequency_bits)
                    | word.unbounded_shr(frequency_bits);
                (hit.closeness() << (u64::BITS - closeness_bits) | rest >> closeness_bits)
                    & !index_mask
                    | index
            }));
        self.text.truncate(len);
        index_mask
    }

    /// The first `limit` hits by `cost`, with their text.
    pub fn best_by_cost(
        &mut self,
        limit: usize,
        mut cost: impl FnMut(&str, &Hit) -> Result<f64>,
    ) -> Result<(String, Vec<Hit>)> {
        let mut scored = Vec::with_capacity(self.hits.len());
        for hit in &self.hits {
            let cost = cost(checked(str::from_utf8(&self.text[hit.span()]))?, hit)?;
            // One NaN, which sorts last, and one zero.
            scored.push((
                if cost.is_nan() {
                    f64::NAN.abs()
                } else {
                    cost + 0.0
                },
                *hit,
            ));
        }
        let order = |a: &(f64, Hit), b: &(f64, Hit)| {
            let is_exact = |hit: &Hit| hit.precedence == Precedence::Exact;
            (is_exact(&b.1).cmp(&is_exact(&a.1)))
                .then_with(|| a.0.total_cmp(&b.0))
                .then_with(|| usual_order(&self.text, &a.1, &b.1))
        };
        if limit < scored.len() {
            scored.select_nth_unstable_by(limit, order);
            scored.truncate(limit);
        }
        scored.sort_unstable_by(order);
        self.extract(scored.into_iter().map(|(_, hit)| hit).collect())
    }

    fn extract(&self, mut hits: Vec<Hit>) -> Result<(String, Vec<Hit>)> {
        let text = if hits.len() == self.hits.len() {
            self.text.clone()
        } else {
            let mut text = Vec::with_capacity(hits.iter().map(|hit| hit.len as usize).sum());
            for hit in &mut hits {
                let word = &self.text[hit.span()];
                hit.start = text.len();
                text.extend_from_slice(word);
            }
            text
        };
        Ok((checked(String::from_utf8(text))?, hits))
    }
}

#[inline]
fn usual_order(text: &[u8], a: &Hit, b: &Hit) -> Ordering {
    let rank = |hit: &Hit| (hit.closeness(), Reverse(hit.frequency), &text[hit.span()]);
    rank(a).cmp(&rank(b))
}

/// A few keys are put straight into place, by counting the lesser ones. That takes more comparisons
/// than sorting does, but makes many at once and never guesses a branch wrongly.
fn sort_distinct(keys: &mut [u64]) {
    const RUN: usize = 8;
    let mut copy = [i64::MAX; 8 * RUN];
    if keys.len() > copy.len() {
        return keys.sort_unstable();
    }
    accelerated(
        #[inline(always)]
        || {
            // Vectors compare signed numbers.
            for (signed, key) in copy.iter_mut().zip(&*keys) {
                *signed = key.cast_signed() ^ i64::MIN;
            }
            for run in copy
                .as_chunks::<RUN>()
                .0
                .iter()
                .take(keys.len().div_ceil(RUN))
            {
                let mut places = [0; RUN];
                for other in &copy[..keys.len()] {
                    for (place, key) in places.iter_mut().zip(run) {
                        *place += usize::from(other < key);
                    }
                }
                for (place, key) in places.into_iter().zip(run) {
                    if let Some(place) = keys.get_mut(place) {
                        *place = (key ^ i64::MIN).cast_unsigned();
                    }
                }
            }
        },
    );
}
