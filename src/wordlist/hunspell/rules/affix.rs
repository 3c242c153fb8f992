//! Prefixes and suffixes, in classes by their flag.

use crate::wordlist::hunspell::rules::condition::Condition;
use crate::wordlist::hunspell::rules::flags::{Flag, Flags, Traits};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Prefix,
    Suffix,
}

/// One rule. `SFX D y ied [^aeiou]y` strips the `y` of `try`, and adds `ied`.
pub(crate) struct Affix {
    pub(crate) side: Side,
    pub(crate) flag: Flag,
    /// Whether it goes with an affix at the word's other end.
    pub(crate) crosses: bool,
    pub(crate) strip: String,
    pub(crate) add: String,
    pub(crate) condition: Condition,
    /// The classes that may follow it, as the `S` of `able/S` allows `drinkables`.
    pub(crate) continuation: Flags,
    pub(crate) traits: Traits,
}

impl Affix {
    /// Puts the affixed `word` into `form`, if the rule applies to it.
    pub(crate) fn apply(&self, word: &str, may_strip_all: bool, form: &mut String) -> bool {
        let rest = match self.side {
            Side::Prefix if self.condition.fits_start(word) => word.strip_prefix(&self.strip),
            Side::Suffix if self.condition.fits_end(word) => word.strip_suffix(&self.strip),
            _ => None,
        };
        let Some(rest) = rest.filter(|rest| may_strip_all || !rest.is_empty()) else {
            return false;
        };
        form.clear();
        form.extend(match self.side {
            Side::Prefix => [&self.add, rest],
            Side::Suffix => [rest, &self.add],
        });
        true
    }
}

/// The outermost characters of a word, each as one of 64 bits, or all that a rule allows there.
///
/// A Polish class has hundreds of rules, of which a handful fit `kobieta`. Comparing edges rules
/// out those for `-ka` or `-ość` without reading their conditions.
#[derive(Clone, Copy)]
pub(crate) struct Edge([u64; 3]);

impl Edge {
    const ANY: Self = Self([u64::MAX; 3]);

    fn bit(character: char) -> u64 {
        1 << (u32::from(character) % 64)
    }

    pub(crate) fn of_word(word: &str, side: Side) -> Self {
        let bits = word.chars().map(Self::bit);
        Self::ANY.narrowed(bits, side)
    }

    fn of_rule(affix: &Affix) -> Self {
        let allowed = affix.condition.choices().map(|choices| match choices {
            Some(listed) => listed.iter().fold(0, |bits, &it| bits | Self::bit(it)),
            None => u64::MAX,
        });
        Self::of_word(&affix.strip, affix.side).narrowed(allowed, affix.side)
    }

    fn narrowed(mut self, mut bits: impl DoubleEndedIterator<Item = u64>, side: Side) -> Self {
        for place in &mut self.0 {
            let next = match side {
                Side::Prefix => bits.next(),
                Side::Suffix => bits.next_back(),
            };
            *place &= next.unwrap_or(u64::MAX);
        }
        self
    }

    fn meets(self, other: Self) -> bool {
        (0..3).fold(true, |all, at| all & (self.0[at] & other.0[at] != 0))
    }
}

/// The rules of one flag.
#[derive(Default)]
pub(crate) struct Class {
    affixes: Vec<Affix>,
    edges: Vec<Edge>,
}

impl Class {
    pub(crate) fn affixes(&self) -> &[Affix] {
        &self.affixes
    }

    /// All the rules that apply to a word with this edge, and a few that do not.
    pub(crate) fn candidates(&self, edge: Edge) -> impl Iterator<Item = &Affix> {
        let both = self.affixes.iter().zip(&self.edges);
        both.filter_map(move |(affix, allowed)| allowed.meets(edge).then_some(affix))
    }
}

/// All prefixes, or all suffixes.
pub(crate) struct Classes {
    pub(crate) side: Side,
    by_flag: Vec<Class>,
}

impl Classes {
    pub(crate) fn new(side: Side) -> Self {
        let by_flag = Vec::new();
        Self { side, by_flag }
    }

    pub(crate) fn push(&mut self, affix: Affix) {
        let place = usize::from(affix.flag);
        if self.by_flag.len() <= place {
            self.by_flag.resize_with(place + 1, Class::default);
        }
        self.by_flag[place].edges.push(Edge::of_rule(&affix));
        self.by_flag[place].affixes.push(affix);
    }

    pub(crate) fn get(&self, flag: Flag) -> Option<&Class> {
        let class = self.by_flag.get(usize::from(flag));
        class.filter(|class| !class.affixes.is_empty())
    }

    pub(crate) fn affixes(&self) -> impl Iterator<Item = &Affix> {
        self.by_flag.iter().flat_map(Class::affixes)
    }
}
