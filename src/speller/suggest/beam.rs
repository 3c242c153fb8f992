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
use crate::speller::model::letters::{CODES, Letter};
use crate::speller::model::steps::{price, wrong_step};
use crate::speller::model::word::Word;

/// How much more than the best state of its letter another may cost.
const SPREAD: i32 = 200;
/// The percentage of a sound's price that counts. It is not yet known whether the word was spelt by
/// ear, which would make it cheaper still.
const SOUND: i32 = 70;

/// Its cost with its outlook, and then its node. As one number, states are quick to order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct State(i64);

impl State {
    fn new(total: i32, node: u32) -> Self {
        Self(i64::from(total) << 32 | i64::from(node))
    }

    fn total(self) -> i32 {
        (self.0 >> 32) as i32
    }

    fn node(self) -> u32 {
        self.0 as u32
    }
}

/// The states that stand for the same number of typed letters.
struct Stage {
    states: Vec<State>,
    /// The most that one may cost with its outlook.
    bound: i32,
}

impl Stage {
    /// Keeps the best `count`, and from then on refuses what is worse than they are.
    fn narrow(&mut self, count: usize) {
        if self.states.len() > count {
            let worst = self.states.select_nth_unstable(count).1.total();
            self.bound = self.bound.min(worst);
            self.states.truncate(count);
        }
    }
}

pub struct Beam<'a> {
    trie: &'a mut Trie,
    costs: &'a Costs,
    typed: &'a Word,
    /// How many states go on from each letter.
    width: usize,
    stages: Vec<Stage>,
    /// By a letter's code, the letter and the price of having typed the current one for it.
    wrong: [(char, i32); CODES],
}

impl<'a> Beam<'a> {
    /// A search for words that cost less than `bound`.
    pub fn new(
        trie: &'a mut Trie,
        costs: &'a Costs,
        typed: &'a Word,
        bound: i32,
        width: usize,
    ) -> Self {
        trie.trim();
        let stage = |_| Stage {
            states: Vec::with_capacity(4 * width),
            bound,
        };
        Self {
            trie,
            costs,
            typed,
            width,
            stages: (0..=typed.letters.len()).map(stage).collect(),
            wrong: [('\0', 0); CODES],
        }
    }

    /// The keys of up to `wanted` words, the likeliest first.
    pub fn run(mut self, wanted: usize) -> Result<Vec<String>> {
        let (mut words, last) = (Vec::new(), self.typed.letters.len());
        let (mut queue, kept) = (BinaryHeap::with_capacity(4 * self.width), self.kept());
        self.add(0, ROOT, 0);
        for used in 0..=last {
            let (mark, mut room) = (self.trie.new_mark(), self.width);
            self.wrong.fill(('\0', 0));
            self.stages[used].narrow(kept);
            queue.clear();
            while room > 0 {
                queue.extend(self.stages[used].states.drain(..).map(Reverse));
                let best = queue.pop().map(|it| it.0);
                let Some(state) = best.filter(|it| it.total() <= self.stages[used].bound) else {
                    break;
                };
                let node = state.node();
                if !self.trie.visit(node, mark) {
                    continue;
                }
                room -= 1;
                let cost = state.total() - i32::from(self.trie.node(node).outlook);
                self.extend(used, node, cost)?;
                if used == last
                    && let Some(rarity) = self.trie.rarity(node)?
                {
                    words.push((cost + self.costs.of_rarity(rarity), node));
                }
            }
        }
        words.sort_unstable();
        let best = words.iter().take(wanted);
        Ok(best.map(|word| self.trie.key(word.1)).collect())
    }

    /// More states wait than go on, since several may be of one node.
    fn kept(&self) -> usize {
        self.width + self.width / 4
    }

    #[inline(always)]
    fn add(&mut self, used: usize, node: u32, cost: i32) {
        let total = cost + i32::from(self.trie.node(node).outlook);
        let (kept, stage) = (self.kept(), &mut self.stages[used]);
        if total <= stage.bound {
            stage.bound = stage.bound.min(total + SPREAD);
            stage.states.push(State::new(total, node));
            if stage.states.len() >= 2 * kept {
                stage.narrow(kept);
            }
        }
    }

    #[inline(always)]
    fn wrong_price(&mut self, typed: Letter, meant: Letter, node: u32) -> i32 {
        if node == ROOT {
            return price(self.costs, wrong_step(typed, meant, Slip::WrongFirst));
        }
        let known = &mut self.wrong[usize::from(meant.code)];
        if known.0 != meant.value {
            let step = wrong_step(typed, meant, Slip::Nothing);
            *known = (meant.value, price(self.costs, step));
        }
        known.1
    }

    /// Adds the states that are one step from `node`.
    #[inline]
    fn extend(&mut self, used: usize, node: u32, cost: i32) -> Result<()> {
        let (costs, typed) = (self.costs, self.typed);
        let (rest, mut codes) = (&typed.letters[used..], 0);
        for child in self.trie.children(node)? {
            let (letter, missing) = (self.trie.node(child).letter, self.trie.node(child).missing);
            codes |= 1 << letter.code;
            self.add(used, child, cost + i32::from(missing));
            let [next, later @ ..] = rest else {
                continue;
            };
            if next.value == letter.value {
                self.add(used + 1, child, cost);
                continue;
            }
            let wrong = self.wrong_price(*next, letter, node);
            self.add(used + 1, child, cost + wrong);
            if later.first().is_some_and(|it| it.value == letter.value)
                && let Some(swapped) = self.trie.child(child, next.value)?
            {
                self.add(used + 2, swapped, cost + costs.of(Slip::Swap));
            }
        }
        if rest.is_empty() {
            return Ok(());
        }
        self.add(used + 1, node, cost + typed.lone[used].1);
        self.add_sounds(used, node, cost, codes)
    }

    /// Adds the other spellings of the sounds that are typed next. `codes` has a bit for each child.
    #[inline]
    fn add_sounds(&mut self, used: usize, node: u32, cost: i32, codes: u64) -> Result<()> {
        let (costs, typed) = (self.costs, self.typed);
        let (rest, outlook) = (&typed.letters[used..], self.trie.node(node).outlook);
        for &(sound, length) in typed.spellings_at(used) {
            let cost = cost + costs.values[FIRST_SOUND + sound] * SOUND / 100;
            if cost + i32::from(outlook) > self.stages[used + length].bound {
                continue;
            }
            let written = || rest[..length].iter().map(|letter| &letter.value);
            for spelling in &costs.sounds[sound] {
                let fits = codes >> spelling.code & 1 == 1
                    && (!spelling.is_first || node == ROOT)
                    && (!spelling.is_last || length == rest.len())
                    && !written().eq(&spelling.letters);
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
