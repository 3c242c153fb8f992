//! Finding likely words at any distance, by a beam search of the trie.
//!
//! A state is a node that the first so many typed letters may stand for. After `fo` of `fonetik`
//! the states include `fo` at no cost, `pho` for one sound, and `fa` for one vowel. Each is judged
//! by its cost and by the commonest word below it, and only the best few go on to the next letter.
//! So the work grows with the length of the word, and not with the dictionary or the distance.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::Result;
use crate::speller::lexicon::trie::{ROOT, Trie};
use crate::speller::model::costs::{Costs, FIRST_SOUND, Slip};
use crate::speller::model::steps::{by_ear, missing_step, price, wrong_step};
use crate::speller::model::word::Word;

/// How many states go on from each letter.
const WIDTH: usize = 96;
/// How much more than the best state of its letter another may cost.
const SPREAD: i32 = 230;

/// Added to a missing letter. It is cheap, and chains of them would crowd out all other states.
const MISSING: i32 = 10;

/// Its cost with its outlook, then its node, then its cost alone.
type State = Reverse<(i32, u32, i32)>;

pub struct Beam<'a> {
    trie: &'a mut Trie,
    costs: &'a Costs,
    typed: &'a Word,
    /// By the number of typed letters that they stand for.
    states: Vec<Vec<State>>,
    /// Likewise, the most that a state may cost with its outlook.
    bounds: Vec<i32>,
}

impl<'a> Beam<'a> {
    /// A search for words that cost less than `bound`.
    pub fn new(trie: &'a mut Trie, costs: &'a Costs, typed: &'a Word, bound: i32) -> Self {
        trie.trim();
        let places = typed.letters.len() + 1;
        Self {
            trie,
            costs,
            typed,
            states: vec![Vec::new(); places],
            bounds: vec![bound; places],
        }
    }

    /// The keys of up to `wanted` words, the likeliest first.
    pub fn run(mut self, wanted: usize) -> Result<Vec<String>> {
        let (mut words, last) = (Vec::new(), self.typed.letters.len());
        self.add(0, ROOT, 0);
        for used in 0..=last {
            let (mark, mut room) = (self.trie.new_mark(), WIDTH);
            let mut queue = BinaryHeap::from(std::mem::take(&mut self.states[used]));
            while room > 0
                && let Some(Reverse((total, node, cost))) = queue.pop()
                && total <= self.bounds[used]
            {
                if !self.trie.visit(node, mark) {
                    continue;
                }
                room -= 1;
                self.extend(used, node, cost)?;
                queue.extend(self.states[used].drain(..));
                if used == last
                    && let Some(rarity) = self.trie.rarity(node)?
                {
                    words.push((cost + self.costs.of_rarity(rarity), node));
                }
            }
        }
        words.sort_unstable();
        Ok(words
            .iter()
            .take(wanted)
            .map(|word| self.trie.key(word.1))
            .collect())
    }

    #[inline]
    fn add(&mut self, used: usize, node: u32, cost: i32) {
        let total = cost
            + self
                .costs
                .of_rarity(self.trie.node(node).least_rarity.into());
        if total <= self.bounds[used] {
            self.bounds[used] = self.bounds[used].min(total + SPREAD);
            self.states[used].push(Reverse((total, node, cost)));
        }
    }

    /// Adds the states that are one step from `node`.
    #[inline]
    fn extend(&mut self, used: usize, node: u32, cost: i32) -> Result<()> {
        let (costs, typed) = (self.costs, self.typed);
        let (rest, before) = (&typed.letters[used..], self.trie.node(node).letter.value);
        let at_start = |slip| if node == ROOT { slip } else { Slip::Nothing };
        for child in self.trie.children(node)? {
            let letter = self.trie.node(child).letter;
            let missing = missing_step(letter, before, false, at_start(Slip::MissingFirst));
            self.add(used, child, cost + price(costs, missing) + MISSING);
            let [next, later @ ..] = rest else {
                continue;
            };
            if next.value == letter.value {
                self.add(used + 1, child, cost);
                continue;
            }
            let wrong = wrong_step(*next, letter, at_start(Slip::WrongFirst));
            self.add(used + 1, child, cost + price(costs, wrong));
            if later.first() == Some(&letter)
                && let Some(swapped) = self.trie.child(child, next.value)?
            {
                self.add(used + 2, swapped, cost + costs.of(Slip::Swap));
            }
        }
        if rest.is_empty() {
            return Ok(());
        }
        self.add(used + 1, node, cost + typed.lone[used].1);
        for &(sound, length) in typed.spellings_at(used) {
            // It is not yet known whether the word was spelt by ear.
            let price = costs.values[FIRST_SOUND + sound];
            let cost = cost + (price + by_ear(price)) / 2;
            let outlook = costs.of_rarity(self.trie.node(node).least_rarity.into());
            if cost + outlook > self.bounds[used + length] {
                continue;
            }
            for spelling in &costs.sounds[sound] {
                let fits = (!spelling.is_first || node == ROOT)
                    && (!spelling.is_last || length == rest.len());
                if fits && let Some(end) = self.follow(node, &spelling.letters)? {
                    self.add(used + length, end, cost);
                }
            }
        }
        Ok(())
    }

    #[inline]
    fn follow(&mut self, mut node: u32, letters: &[char]) -> Result<Option<u32>> {
        for &letter in letters {
            match self.trie.child(node, letter)? {
                Some(child) => node = child,
                None => return Ok(None),
            }
        }
        Ok(Some(node))
    }
}
