//! Choosing the cheapest matches, without pricing those that cannot be among them.

use std::collections::BinaryHeap;

use super::casing::{Casing, has_capitals, is_small_ascii};
use super::cost::{self, Floor};
use super::weights::{Weight, Weights};
use crate::logic::text::folding::Folding;
use crate::types::matches::{Hit, Matches};

/// What orders suggestions before their cost does.
#[derive(Clone, Copy)]
enum Tier {
    StoredAsTyped,
    ShownAsTyped,
    SameKey,
    Edited,
}

/// A number that sorts by tier, then cost, then place in the search's order.
#[inline]
fn standing(tier: Tier, cost: i32, place: usize) -> u64 {
    const BIAS: i32 = 1 << 29;
    (tier as u64) << 62
        | u64::from((cost.clamp(-BIAS, BIAS - 1) + BIAS).cast_unsigned()) << 32
        | place as u64
}

pub(super) struct Ranker<'a> {
    typed: &'a str,
    folding: Folding,
    casing: Casing<'a>,
    weights: &'a Weights,
    key: String,
    key_is_ascii: bool,
    /// Filled when the first pair of keys that are not both ASCII needs it.
    key_chars: Vec<char>,
    /// For keys in small ASCII letters, and for any.
    floors: [Floor; 2],
    // Buffers for the word in hand.
    text: String,
    chars: Vec<char>,
}

impl<'a> Ranker<'a> {
    pub fn new(typed: &'a str, folding: Folding, casing: Casing<'a>, weights: &'a Weights) -> Self {
        let mut key = String::with_capacity(typed.len());
        folding.append_key(typed, &mut key);
        Self {
            typed,
            folding,
            casing,
            weights,
            key_is_ascii: key.is_ascii(),
            key,
            key_chars: Vec::new(),
            floors: [
                Floor::new(weights, folding.case),
                Floor::new(weights, false),
            ],
            text: String::new(),
            chars: Vec::new(),
        }
    }

    /// The best `wanted` of `all`, which are in the order of a search over that many `layers`.
    pub fn best(mut self, all: &Matches, layers: usize, wanted: usize) -> Vec<Hit> {
        let bottom = layers.saturating_sub(1) as u32;
        let least_upper_discount = if bottom == 0 {
            0
        } else {
            self.average_discount(&all.hits, bottom)
        };
        let mut best = BinaryHeap::with_capacity(wanted.min(all.len()));
        let mut worst_kept = u64::MAX;
        for (place, hit) in all.hits.iter().enumerate() {
            let word = all.text.get(hit.span()).unwrap_or_default();
            let mut discount = cost::discount(self.weights, hit.frequency);
            if hit.layer < bottom {
                discount = discount.max(least_upper_discount);
            }
            let tier = if hit.distance == 0 {
                self.tier_of_correct(word)
            } else {
                Tier::Edited
            };
            let standing = |cost: i32| standing(tier, cost - discount, place);
            let Some(cost) = self.cost(word, hit.narrow_distance(), |floor| {
                standing(floor) < worst_kept
            }) else {
                continue;
            };
            if best.len() < wanted {
                best.push(standing(cost));
            } else if let Some(mut worst) = best.peek_mut().filter(|worst| standing(cost) < **worst)
            {
                *worst = standing(cost);
            }
            if best.len() == wanted {
                worst_kept = best.peek().copied().unwrap_or(0);
            }
        }
        let mut best = best.into_vec();
        best.sort_unstable();
        best.into_iter()
            .map(|standing| all.hits[standing as u32 as usize])
            .collect()
    }

    fn average_discount(&self, hits: &[Hit], layer: u32) -> i32 {
        let of_layer = hits.iter().filter(|hit| hit.layer == layer);
        let (sum, count) = of_layer.fold((0i64, 0), |(sum, count), hit| {
            (
                sum + i64::from(cost::discount(self.weights, hit.frequency)),
                count + 1,
            )
        });
        (sum / count.max(1)) as i32
    }

    fn tier_of_correct(&mut self, word: &str) -> Tier {
        if word == self.typed {
            return Tier::StoredAsTyped;
        }
        self.text.clear();
        self.casing.append(word, &mut self.text);
        if self.text == self.typed {
            Tier::ShownAsTyped
        } else {
            Tier::SameKey
        }
    }

    /// The cost of `word`, unless `has_chance` rejects the least that it could be.
    #[inline]
    fn cost(&mut self, word: &str, edits: u8, has_chance: impl Fn(i32) -> bool) -> Option<i32> {
        let (mut key, mut capitals, mut is_ascii) = (word, 0, true);
        if !is_small_ascii(word) {
            self.text.clear();
            self.folding.append_key(word, &mut self.text);
            (key, is_ascii) = (&self.text, self.text.is_ascii());
            if self.folding.case
                && self.casing == Casing::AsStored
                && key != word
                && has_capitals(word)
            {
                capitals = self.weights.get(Weight::WrongCase).into();
            }
        }
        if is_ascii && self.key_is_ascii {
            let floor = self.floors[0].of_edits(self.key.len(), key.len(), edits);
            return has_chance(floor + capitals).then(|| {
                cost::of_edits(self.weights, self.key.as_bytes(), key.as_bytes(), edits) + capitals
            });
        }
        if self.key_chars.is_empty() {
            self.key_chars.extend(self.key.chars());
        }
        self.chars.clear();
        self.chars.extend(key.chars());
        let floor = self.floors[1].of_edits(self.key_chars.len(), self.chars.len(), edits);
        has_chance(floor + capitals)
            .then(|| cost::of_edits(self.weights, &self.key_chars, &self.chars, edits) + capitals)
    }
}
