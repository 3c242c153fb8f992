//! The dictionary's keys as a trie, of which only what has been walked is in memory.

use std::ops::Range;

use super::rarity::Scale;
use crate::speller::model::costs::{Costs, Slip};
use crate::speller::model::letters::Letter;
use crate::speller::model::steps::{missing_step, price};
use crate::speller::text::capitals::small;
use crate::{Layers, Query, Result};

pub const ROOT: u32 = 0;
/// With more nodes than this it starts afresh. They take 12 MB, and hold all of English.
const MAX_NODES: usize = 300_000;
const UNREAD: u32 = u32::MAX;
const NO_WORD: i16 = -1;

#[derive(Clone)]
pub struct Node {
    /// The last character of its key, made small.
    pub letter: Letter,
    character: char,
    parent: u32,
    children: Range<u32>,
    /// A bit for each child from `a` to `z`, unless a child comes before `a`. Counting the bits
    /// finds one without the guessing of a binary search.
    small_letters: u32,
    /// What its rarity adds to the cost of the commonest word here or below.
    pub outlook: i16,
    /// What it costs to leave its letter out.
    pub missing: i16,
    rarity: i16,
    /// For a search to note that it has been here.
    pub mark: u32,
}

#[inline]
fn bit_of(character: char) -> Option<u32> {
    (character.is_ascii_lowercase()).then(|| 1 << (character as u8 - b'a'))
}

pub struct Trie {
    layers: Layers,
    pub scale: Scale,
    costs: &'static Costs,
    nodes: Vec<Node>,
    last_mark: u32,
}

impl Trie {
    pub fn new(layers: Layers, scale: Scale, costs: &'static Costs) -> Self {
        let nodes = vec![Self::unread('\0', ROOT)];
        Self {
            layers,
            scale,
            costs,
            nodes,
            last_mark: 0,
        }
    }

    fn unread(character: char, parent: u32) -> Node {
        Node {
            letter: Letter::new(small(character)),
            character,
            parent,
            children: UNREAD..UNREAD,
            small_letters: 0,
            outlook: 0,
            missing: 0,
            rarity: NO_WORD,
            mark: 0,
        }
    }

    /// Keeps the memory bounded. No node's number holds after it.
    pub fn trim(&mut self) {
        if self.nodes.len() > MAX_NODES || self.last_mark > u32::MAX / 2 {
            self.nodes.clear();
            self.nodes.push(Self::unread('\0', ROOT));
            self.last_mark = 0;
        }
    }

    /// A mark that no node has yet.
    pub fn new_mark(&mut self) -> u32 {
        self.last_mark += 1;
        self.last_mark
    }

    #[inline]
    pub fn node(&self, number: u32) -> &Node {
        &self.nodes[number as usize]
    }

    /// Marks a node, and returns whether it had another mark before.
    #[inline]
    pub fn visit(&mut self, number: u32, mark: u32) -> bool {
        std::mem::replace(&mut self.nodes[number as usize].mark, mark) != mark
    }

    #[inline]
    pub fn children(&mut self, number: u32) -> Result<Range<u32>> {
        if self.node(number).children.start == UNREAD {
            self.read(number)?;
        }
        Ok(self.node(number).children.clone())
    }

    #[inline]
    pub fn nodes(&self, numbers: Range<u32>) -> &[Node] {
        &self.nodes[numbers.start as usize..numbers.end as usize]
    }

    #[inline]
    pub fn child(&mut self, number: u32, character: char) -> Result<Option<u32>> {
        let Range { start, end } = self.children(number)?;
        let small_letters = self.node(number).small_letters;
        if let Some(bit) = bit_of(character).filter(|_| small_letters != 0) {
            let earlier = (small_letters & (bit - 1)).count_ones();
            return Ok((small_letters & bit != 0).then_some(start + earlier));
        }
        let children = self.nodes(start..end);
        let found = children.binary_search_by_key(&character, |child| child.character);
        Ok(found.ok().map(|index| start + index as u32))
    }

    /// The node that these characters lead to from `node`.
    #[inline]
    pub fn follow(
        &mut self,
        mut node: u32,
        path: impl Iterator<Item = char>,
    ) -> Result<Option<u32>> {
        for character in path {
            match self.child(node, character)? {
                Some(child) => node = child,
                None => return Ok(None),
            }
        }
        Ok(Some(node))
    }

    /// The rarity of the word with this key, if there is one.
    pub fn rarity_of(&mut self, key: &str) -> Result<Option<i32>> {
        let node = self.follow(ROOT, key.chars())?;
        node.map_or(Ok(None), |node| self.rarity(node))
    }

    /// The rarity of the word that ends here, if one does.
    #[inline]
    pub fn rarity(&mut self, number: u32) -> Result<Option<i32>> {
        self.children(number)?;
        let rarity = self.node(number).rarity;
        Ok((rarity != NO_WORD).then_some(rarity.into()))
    }

    pub fn key(&self, mut number: u32) -> String {
        let mut backwards = Vec::with_capacity(16);
        while number != ROOT {
            backwards.push(self.node(number).character);
            number = self.node(number).parent;
        }
        backwards.into_iter().rev().collect()
    }

    #[cold]
    fn read(&mut self, number: u32) -> Result<()> {
        let (key, layers) = (self.key(number), self.layers.snapshots());
        let (mut branches, mut rarity) = (Vec::new(), None);
        for (layer, snapshot) in layers.iter().enumerate() {
            for (next, frequency) in snapshot.next_characters(&key)? {
                match next {
                    Some(next) => branches.push((next, self.scale.of_count(frequency, layer))),
                    None => rarity = Some(self.scale.of_word(&key, frequency, layer)),
                }
            }
        }
        if layers.len() > 1 {
            branches.sort_unstable();
            branches.dedup_by_key(|branch| branch.0);
            // An upper layer may hide the word, or count it anew.
            if rarity.is_some() {
                let visible = self.layers.search(Query::new(&key).distance(0))?;
                let of =
                    |it: crate::Match<'_>| self.scale.of_word(&key, it.frequency(), it.layer());
                rarity = visible.iter().map(of).min();
            }
        }
        let start = self.nodes.len() as u32;
        let before = self.node(number).letter.value;
        let place = match number {
            ROOT => Slip::MissingFirst,
            _ => Slip::Nothing,
        };
        let has_none_before_a = branches.first().is_none_or(|it| it.0 >= 'a');
        let bits = branches.iter().filter_map(|it| bit_of(it.0));
        let small_letters = if has_none_before_a { bits.sum() } else { 0 };
        for (next, least_rarity) in branches {
            let mut child = Self::unread(next, number);
            let missing = missing_step(child.letter, before, false, place);
            child.missing = price(self.costs, missing) as i16;
            child.outlook = self.costs.of_rarity(least_rarity) as i16;
            self.nodes.push(child);
        }
        let end = self.nodes.len() as u32;
        let node = &mut self.nodes[number as usize];
        (node.children, node.small_letters) = (start..end, small_letters);
        node.rarity = rarity.map_or(NO_WORD, |rarity| rarity as i16);
        Ok(())
    }
}
