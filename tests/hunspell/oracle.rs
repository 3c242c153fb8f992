//! A checker that takes affixes off a word, as Hunspell does. The library puts them on.
//!
//! Flags are letters here: `n` needs an affix, `c` is a circumfix, `o` exists only in compounds, and
//! `f` is forbidden.

/// The characters that may stand at one place, or those that may not.
pub struct Slot {
    pub characters: String,
    pub is_negated: bool,
}

pub struct Rule {
    pub is_prefix: bool,
    pub flag: char,
    pub crosses: bool,
    pub strip: String,
    pub add: String,
    pub condition: Vec<Slot>,
    pub continuation: String,
}

pub struct Model {
    pub rules: Vec<Rule>,
    /// Each with its flags.
    pub stems: Vec<(String, String)>,
    pub has_complex_prefixes: bool,
    pub may_strip_all: bool,
}

/// The affixes that were taken off a word. `single` is from the side that allows only one.
struct Analysis<'a> {
    single: Option<&'a Rule>,
    outer: Option<&'a Rule>,
    inner: Option<&'a Rule>,
}

fn has(rule: Option<&Rule>, flag: char) -> bool {
    rule.is_some_and(|rule| rule.continuation.contains(flag))
}

impl Analysis<'_> {
    fn fits(&self, stem_flags: &str) -> bool {
        let Self {
            single,
            outer,
            inner,
        } = *self;
        let all = [single, outer, inner];
        if stem_flags.contains('o') || all.iter().any(|&rule| has(rule, 'o')) {
            return false;
        }
        let is_complete = outer.is_some()
            || [single, inner]
                .iter()
                .any(|&it| it.is_some() && !has(it, 'n'));
        let is_paired = has(single, 'c') == (has(inner, 'c') || has(outer, 'c'));
        let is_chained = outer.is_none_or(|outer| has(inner, outer.flag));
        let owns = |rule: &Rule| stem_flags.contains(rule.flag);
        let is_licensed = match (single, inner) {
            (None, None) => false,
            (Some(only), None) | (None, Some(only)) => owns(only),
            (Some(one), Some(first)) if has(outer, one.flag) => {
                one.crosses && outer.is_some_and(|it| it.crosses) && owns(first)
            }
            (Some(one), Some(first)) => {
                all.iter().flatten().all(|rule| rule.crosses)
                    && (owns(first) && (owns(one) || has(inner, one.flag))
                        || owns(one) && has(single, first.flag))
            }
        };
        is_complete && is_paired && is_chained && is_licensed
    }
}

impl Model {
    pub fn accepts(&self, word: &str) -> bool {
        let entries = self.stems.iter().filter(|(stem, _)| stem == word);
        let entries = Vec::from_iter(entries.map(|(_, flags)| flags));
        if entries.first().is_some_and(|flags| flags.contains('f')) {
            return false;
        }
        if entries.iter().any(|flags| !flags.contains(['n', 'o', 'f'])) {
            return true;
        }
        let roots = self.roots(word);
        !roots.is_empty() && !roots.iter().any(|flags| flags.contains('f'))
    }

    /// The flags of each stem of which affixes make `word`.
    fn roots(&self, word: &str) -> Vec<&str> {
        let doubled_side = self.has_complex_prefixes;
        let mut roots = Vec::new();
        for (single, rest) in self.undone(word, !doubled_side) {
            for (outer, rest) in self.undone(&rest, doubled_side) {
                for (inner, rest) in self.undone(&rest, doubled_side) {
                    let analysis = Analysis {
                        single,
                        outer,
                        inner,
                    };
                    let stems = self.stems.iter().filter(|(stem, _)| *stem == rest);
                    let flags = stems.map(|(_, flags)| flags.as_str());
                    roots.extend(flags.filter(|flags| analysis.fits(flags)));
                }
            }
        }
        roots
    }

    /// The word as it is, and as it was before each prefix, or each suffix, that it may have.
    fn undone(&self, word: &str, is_prefix: bool) -> Vec<(Option<&Rule>, String)> {
        let mut found = vec![(None, word.to_owned())];
        for rule in self.rules.iter().filter(|it| it.is_prefix == is_prefix) {
            let kept = match is_prefix {
                true => word.strip_prefix(&rule.add),
                false => word.strip_suffix(&rule.add),
            };
            let Some(kept) = kept.filter(|kept| self.may_strip_all || !kept.is_empty()) else {
                continue;
            };
            let before = match is_prefix {
                true => format!("{}{kept}", rule.strip),
                false => format!("{kept}{}", rule.strip),
            };
            let Some(spare) = before.chars().count().checked_sub(rule.condition.len()) else {
                continue;
            };
            let tested = before.chars().skip(if is_prefix { 0 } else { spare });
            let mut pairs = rule.condition.iter().zip(tested);
            if pairs.all(|(slot, it)| slot.characters.contains(it) != slot.is_negated) {
                found.push((Some(rule), before));
            }
        }
        found
    }
}
