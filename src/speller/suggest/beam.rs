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
use crate::speller::model::costs::{Costs, FIRST_SOUND, Slip, Spelling};
use crate::speller::model::letters::CODES;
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
    /// More states wait than go on, since several may be of one node.
    kept: usize,
}

impl Stage {
    #[inline(always)]
    fn add(&mut self, total: i32, node: u32) {
        if total <= self.bound {
            self.bound = self.bound.min(total + SPREAD);
            self.states.push(State::new(total, node));
            if self.states.len() >= 2 * self.kept {
                self.narrow();
            }
        }
    }

    /// Keeps the best, and from then on refuses what is worse than they are.
    #[inline(never)]
    fn narrow(&mut self) {
        if self.states.len() > self.kept {
            let worst = self.states.select_nth_unstable(self.kept).1.total();
            self.bound = self.bound.min(worst);
            self.states.truncate(self.kept);
        }
    }
}

/// Another way to write a sound that is typed next.
struct Respelling<'a> {
    spelling: &'a Spelling,
    /// How many typed letters it stands for.
    length: usize,
    price: i32,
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
    respellings: Vec<Respelling<'a>>,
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
            kept: width + width / 4,
        };
        Self {
            trie,
            costs,
            typed,
            width,
            stages: (0..=typed.letters.len()).map(stage).collect(),
            wrong: [('\0', 0); CODES],
            respellings: Vec::new(),
        }
    }

    /// The keys of up to `wanted` words, the likeliest first.
    pub fn run(mut self, wanted: usize) -> Result<Vec<String>> {
        let (mut words, last) = (Vec::new(), self.typed.letters.len());
        let mut queue = BinaryHeap::with_capacity(4 * self.width);
        self.add(0, ROOT, 0);
        for used in 0..=last {
            let (mark, mut room) = (self.trie.new_mark(), self.width);
            self.wrong.fill(('\0', 0));
            self.find_respellings(used);
            self.stages[used].narrow();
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

    fn find_respellings(&mut self, used: usize) {
        self.respellings.clear();
        let (costs, rest) = (self.costs, &self.typed.letters[used..]);
        if rest.is_empty() {
            return;
        }
        for &(sound, length) in self.typed.spellings_at(used) {
            let price = costs.values[FIRST_SOUND + sound] * SOUND / 100;
            let written = || rest[..length].iter().map(|letter| &letter.value);
            for spelling in &costs.sounds[sound] {
                if (!spelling.is_last || length == rest.len()) && !written().eq(&spelling.letters) {
                    self.respellings.push(Respelling {
                        spelling,
                        length,
                        price,
                    });
                }
            }
        }
    }

    #[inline(always)]
    fn add(&mut self, used: usize, node: u32, cost: i32) {
        self.stages[used].add(cost + i32::from(self.trie.node(node).outlook), node);
    }

    /// Adds the states that are one step from `node`.
    #[inline]
    fn extend(&mut self, used: usize, node: u32, cost: i32) -> Result<()> {
        let (costs, rest) = (self.costs, &self.typed.letters[used..]);
        let numbers = self.trie.children(node)?;
        let children = numbers.clone().zip(self.trie.nodes(numbers));
        let ([here, ahead, ..], [next, ..]) = (&mut self.stages[used..], rest) else {
            for (number, child) in children {
                self.stages[used].add(cost + i32::from(child.outlook + child.missing), number);
            }
            return Ok(());
        };
        let (second, mut swappable, mut codes) = (self.typed.value(used + 1), None, 0);
        for (number, child) in children {
            let (letter, total) = (child.letter, cost + i32::from(child.outlook));
            codes |= 1 << letter.code;
            here.add(total + i32::from(child.missing), number);
            if letter.value == next.value {
                ahead.add(total, number);
                continue;
            }
            if letter.value == second {
                swappable = Some(number);
            }
            let wrong = &mut self.wrong[usize::from(letter.code)];
            if node == ROOT {
                let step = wrong_step(*next, letter, Slip::WrongFirst);
                ahead.add(total + price(costs, step), number);
                continue;
            } else if wrong.0 != letter.value {
                let step = wrong_step(*next, letter, Slip::Nothing);
                *wrong = (letter.value, price(costs, step));
            }
            ahead.add(total + wrong.1, number);
        }
        if let Some(child) = swappable
            && let Some(swapped) = self.trie.child(child, next.value)?
        {
            self.add(used + 2, swapped, cost + costs.of(Slip::Swap));
        }
        self.add(used + 1, node, cost + self.typed.lone[used].1);
        self.add_sounds(used, node, cost, codes)
    }

    /// Adds the other spellings of the sounds that are typed next. `codes` has a bit for each child.
    #[inline]
    fn add_sounds(&mut self, used: usize, node: u32, cost: i32, codes: u64) -> Result<()> {
        let total = cost + i32::from(self.trie.node(node).outlook);
        for &Respelling {
            spelling,
            length,
            price,
        } in &self.respellings
        {
            let stage = &mut self.stages[used + length];
            let fits = (codes >> spelling.code & 1 == 1) & (total + price <= stage.bound);
            if fits
                && (!spelling.is_first || node == ROOT)
                && let Some(end) = self.trie.follow(node, spelling.letters.iter().copied())?
            {
                stage.add(cost + price + i32::from(self.trie.node(end).outlook), end);
            }
        }
        Ok(())
    }
}
