//! Choosing the cheapest matches, without pricing those that cannot be among them.

use std::collections::BinaryHeap;

use super::casing::{Casing, has_capitals};
use super::cost::{self, Floor};
use super::letters::Letter;
use super::umlauts::{self, SpeltOut};
use super::weights::{Weight, Weights};
use crate::logic::limits::MAX_DISTANCE;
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

/// Whether two texts differ in typography alone, as `it's` and `it’s` do.
fn is_typeset_form(a: &str, b: &str) -> bool {
    let key = |text: &str| {
        let mut key = String::new();
        let folding = Folding {
            case: false,
            accents: false,
            typography: true,
            punctuation: false,
            turkic: false,
        };
        folding.append_key(text, &mut key);
        key
    };
    !(a.is_ascii() && b.is_ascii()) && key(a) == key(b)
}

pub(super) struct Ranker<'a> {
    typed: &'a str,
    /// By layer.
    foldings: &'a [Folding],
    casing: Casing<'a>,
    weights: &'a Weights,
    /// What a word with capitals costs more.
    for_capitals: i32,
    typed_has_umlauts: bool,
    typed_may_spell_them_out: bool,
    /// That of `key`, and of the layer of the word in hand.
    folding: Folding,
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
    /// There is at least one layer, and all agree in whether they fold case.
    pub fn new(
        typed: &'a str,
        foldings: &'a [Folding],
        casing: Casing<'a>,
        weights: &'a Weights,
    ) -> Self {
        let folding = foldings[0];
        let wants_small_letters = folding.case && !has_capitals(typed);
        let mut ranker = Self {
            typed,
            foldings,
            casing,
            weights,
            for_capitals: i32::from(wants_small_letters)
                * i32::from(weights.get(Weight::WrongCase)),
            typed_has_umlauts: umlauts::count(typed) > 0,
            typed_may_spell_them_out: umlauts::may_be_spelt_out(typed),
            folding,
            key: String::with_capacity(typed.len()),
            key_is_ascii: true,
            key_chars: Vec::new(),
            floors: [
                Floor::new(weights, folding.case),
                Floor::new(weights, false),
            ],
            text: String::new(),
            chars: Vec::new(),
        };
        ranker.fold_by(folding);
        ranker
    }

    fn fold_by(&mut self, folding: Folding) {
        self.key.clear();
        self.key_chars.clear();
        folding.append_key(self.typed, &mut self.key);
        (self.folding, self.key_is_ascii) = (folding, self.key.is_ascii());
    }

    /// The best `wanted` of `all`, which are in the order of a search.
    pub fn best(mut self, all: &Matches, wanted: usize) -> Vec<Hit> {
        let bottom = self.foldings.len() as u32 - 1;
        let least_upper_discount = if bottom == 0 {
            0
        } else {
            self.average_discount(&all.hits, bottom)
        };
        let mut best = BinaryHeap::with_capacity(wanted.min(all.len()));
        let mut worst_kept = u64::MAX;
        for (place, hit) in all.hits.iter().enumerate() {
            let word = all.text.get(hit.span()).unwrap_or_default();
            if bottom > 0 && self.foldings[hit.layer as usize] != self.folding {
                self.fold_by(self.foldings[hit.layer as usize]);
            }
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
        self.casing
            .append(word, self.folding.turkic, &mut self.text);
        if self.text == self.typed
            || self.folding.typography && is_typeset_form(&self.text, self.typed)
        {
            Tier::ShownAsTyped
        } else {
            Tier::SameKey
        }
    }

    /// The cost of `word`, unless `has_chance` rejects the least that it could be.
    #[inline]
    fn cost(&mut self, word: &str, edits: u8, has_chance: impl Fn(i32) -> bool) -> Option<i32> {
        // No folding changes such a word, and it has no slip of the rarer kinds.
        let is_plain = word.bytes().all(|byte| byte.is_ascii_lowercase());
        if is_plain && self.key_is_ascii && !self.typed_has_umlauts {
            let (typed, meant) = (self.key.as_bytes(), word.as_bytes());
            return has_chance(self.floors[0].of_edits(typed.len(), meant.len(), edits))
                .then(|| cost::of_edits(self.weights, typed, meant, edits));
        }
        self.text.clear();
        self.folding.append_key(word, &mut self.text);
        let has_capitals = self.text != word && has_capitals(word);
        let capitals = i32::from(has_capitals) * self.for_capitals;
        let by_edits = self.cost_of_key(edits, |floor| has_chance(floor + capitals));
        let by_umlauts = self.cost_of_umlauts(word, edits);
        let cheaper = by_edits.into_iter().chain(by_umlauts).min();
        cheaper.map(|cost| cost + capitals)
    }

    /// The cost of the edits between the query's key and that in `text`.
    #[inline]
    fn cost_of_key(&mut self, edits: u8, has_chance: impl Fn(i32) -> bool) -> Option<i32> {
        // Only umlauts bring a word from farther, and pricing that many edits would take long.
        if edits > MAX_DISTANCE {
            return None;
        }
        let [plain_floor, floor] = self.floors;
        if self.key_is_ascii && self.text.is_ascii() {
            let keys = (self.key.as_bytes(), self.text.as_bytes());
            return cost_of_letters(self.weights, plain_floor, keys, edits, has_chance);
        }
        if self.key_chars.is_empty() {
            self.key_chars.extend(self.key.chars());
        }
        self.chars.clear();
        self.chars.extend(self.text.chars());
        cost_of_letters(
            self.weights,
            floor,
            (&self.key_chars, &self.chars),
            edits,
            has_chance,
        )
    }

    /// The cost of `word` if one of it and the query spells out umlauts of the other.
    #[inline]
    fn cost_of_umlauts(&self, word: &str, edits: u8) -> Option<i32> {
        let is_possible = (self.typed_may_spell_them_out && umlauts::count(word) > 0)
            || (self.typed_has_umlauts && umlauts::may_be_spelt_out(word));
        let fewer = edits.checked_sub(1).filter(|_| is_possible)?;
        Some(SpeltOut::new(self.folding, self.typed, word, fewer)?.cost(self.weights))
    }
}

#[inline]
fn cost_of_letters<L: Letter>(
    weights: &Weights,
    mut floor: Floor,
    (typed, meant): (&[L], &[L]),
    edits: u8,
    has_chance: impl Fn(i32) -> bool,
) -> Option<i32> {
    let mut allowance = 0;
    if meant.iter().any(|letter| letter.is_joiner()) {
        floor = floor.with_joiners(weights);
        allowance = cost::allowance_for_joiners(weights, typed, meant);
    }
    has_chance(floor.of_edits(typed.len(), meant.len(), edits) - allowance)
        .then(|| cost::of_edits(weights, typed, meant, edits) - allowance)
}
