//! Random dictionaries, against the oracle.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use fastrand::Rng;

use crate::expanded;
use crate::oracle::{Model, Rule, Slot};

/// `a` and `á` are 128 apart, so they share a bit wherever the library filters by one.
const LETTERS: [char; 3] = ['a', 'á', 'ж'];
const CLASSES: &str = "PQSTU";

fn text(rng: &mut Rng, length: RangeInclusive<usize>) -> String {
    (0..rng.usize(length))
        .map(|_| LETTERS[rng.usize(..3)])
        .collect()
}

fn flags(rng: &mut Rng, class_share: f64, traits: &str) -> String {
    let classes = CLASSES.chars().map(|flag| (flag, class_share));
    let all = classes.chain(traits.chars().map(|flag| (flag, 0.1)));
    all.filter(|&(_, share)| rng.f64() < share)
        .map(|(flag, _)| flag)
        .collect()
}

fn model(rng: &mut Rng) -> Model {
    let mut rules = Vec::new();
    for flag in CLASSES.chars() {
        let (is_prefix, crosses) = (rng.bool(), rng.u8(..5) > 0);
        for _ in 0..rng.usize(1..=2) {
            let slots = (0..rng.usize(..5).saturating_sub(2)).map(|_| Slot {
                characters: text(rng, 1..=2),
                is_negated: rng.bool(),
            });
            rules.push(Rule {
                is_prefix,
                flag,
                crosses,
                condition: slots.collect(),
                strip: text(rng, 0..=1),
                add: text(rng, 0..=2),
                continuation: flags(rng, 0.3, "nco"),
            });
        }
    }
    Model {
        rules,
        stems: (0..4)
            .map(|_| (text(rng, 1..=4), flags(rng, 0.6, "nof")))
            .collect(),
        has_complex_prefixes: rng.u8(..4) == 0,
        may_strip_all: rng.bool(),
    }
}

fn aff(model: &Model) -> String {
    let mut aff = "SET UTF-8;NEEDAFFIX n;CIRCUMFIX c;ONLYINCOMPOUND o;FORBIDDENWORD f;".to_owned();
    aff.extend(model.has_complex_prefixes.then_some("COMPLEXPREFIXES;"));
    aff.extend(model.may_strip_all.then_some("FULLSTRIP;"));
    for class in model.rules.chunk_by(|a, b| a.flag == b.flag) {
        let side = if class[0].is_prefix { "PFX" } else { "SFX" };
        let (flag, crosses) = (class[0].flag, if class[0].crosses { 'Y' } else { 'N' });
        aff += &format!("{side} {flag} {crosses} {};", class.len());
        for rule in class {
            let [strip, add] =
                [&rule.strip, &rule.add].map(|it| if it.is_empty() { "0" } else { it });
            aff += &format!("{side} {flag} {strip} {add}/{} ", rule.continuation);
            for slot in &rule.condition {
                let sign = if slot.is_negated { "^" } else { "" };
                aff += &format!("[{sign}{}]", slot.characters);
            }
            aff.push(';');
        }
    }
    aff
}

/// What any three rules make of the stems, whatever their flags and conditions.
fn candidates(model: &Model) -> BTreeSet<String> {
    let mut words = BTreeSet::from_iter(model.stems.iter().map(|(stem, _)| stem.clone()));
    for _ in 0..3 {
        for word in words.clone() {
            words.extend(model.rules.iter().filter_map(|rule| match rule.is_prefix {
                true => Some(rule.add.clone() + word.strip_prefix(&rule.strip)?),
                false => Some(word.strip_suffix(&rule.strip)?.to_owned() + &rule.add),
            }));
        }
    }
    words.remove("");
    words
}

#[test]
fn the_forms_are_exactly_the_words_that_a_checker_accepts() {
    let (mut accepted, mut rejected) = (0, 0);
    for seed in 0..600 {
        let model = model(&mut Rng::with_seed(seed));
        let stems = model
            .stems
            .iter()
            .map(|(stem, flags)| format!("{stem}/{flags};"));
        let (aff, stems) = (aff(&model), String::from_iter(stems));
        let (right, wrong): (Vec<_>, Vec<_>) = candidates(&model)
            .into_iter()
            .partition(|it| model.accepts(it));
        assert_eq!(
            expanded(&aff, &stems).entries(),
            right,
            "seed {seed}: {aff} {stems}"
        );
        accepted += right.len();
        rejected += wrong.len();
    }
    assert!(accepted > 5000 && rejected > 5000, "{accepted} {rejected}");
}
