//! Fits the costs to the tuning halves, by maximum likelihood. It compiles the library's own model,
//! because it needs the steps of each alignment, and the public API gives only an order.
//!
//! The general costs are fitted first, on both languages. Then each language gets what it adds,
//! with every number drawn towards a prior, so that a few typos cannot sway it.

#[allow(dead_code)]
#[path = "../../src/speller/model"]
pub mod model {
    pub mod align;
    pub mod corridor;
    pub mod costs;
    pub mod distance;
    pub mod grammar;
    pub mod letters;
    pub mod sound;
    pub mod steps;
    pub mod word;
}
#[allow(dead_code)]
#[path = "../../src/speller/lexicon/rarity.rs"]
pub mod rarity;

use std::fmt::Write;
use std::fs;

use anyhow::{Context, Result};
use nearword::speller::Speller;
use nearword::{Query, Snapshot};

use self::model::align::{Alignment, Pair};
use self::model::costs::{self, Costs, FIRST_SOUND, Feature, Pairing, SLIP_NAMES, Slip};
use self::model::letters::Letter;
use self::model::word::Word;
use crate::data::{Data, Mistake, has_word};

pub const TABLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/speller/model/tables");
const RIVALS: usize = 24;
const PER_NAT: f64 = 20.0;
/// The data has few or none of these, so they are judgements.
const FIXED: [Slip; 7] = [
    Slip::Nothing,
    Slip::WrongAccent,
    Slip::Capitals,
    Slip::MissingJoiner,
    Slip::ExtraJoiner,
    Slip::SameButForJoiners,
    Slip::ShortPart,
];
/// Each is a mean and a standard deviation.
const SOUND_PRIOR: (f64, f64) = (55.0, 14.0);
const LETTER_PRIOR: (f64, f64) = (0.0, 10.0);
const SLIP_PRIOR: (f64, f64) = (0.0, 12.0);

/// A typo and its rivals, the right one first. A rival is its words, each with its rarity.
struct Choice {
    typed: String,
    rivals: Vec<Vec<(String, i32)>>,
    weight: f64,
}

pub fn scale_of(snapshot: &Snapshot) -> Result<rarity::Scale> {
    let highest = snapshot.next_characters("")?.iter().map(|it| it.1).max();
    Ok(rarity::Scale::new(
        highest.unwrap_or(0),
        snapshot.len(),
        0,
        "",
    ))
}

fn choices(snapshot: &Snapshot, typos: Vec<Mistake>, weight: f64) -> Result<Vec<Choice>> {
    let scale = scale_of(snapshot)?;
    let rival = |text: &str| -> Option<Vec<(String, i32)>> {
        let word = |word: &str| {
            let found = snapshot.search(Query::new(word).distance(0)).ok()?;
            Some((
                word.to_owned(),
                scale.of_count(found.first()?.frequency(), 0),
            ))
        };
        text.split(' ').map(word).collect()
    };
    let (speller, mut choices) = (Speller::new(snapshot.clone()), Vec::new());
    for typo in typos
        .iter()
        .filter(|it| !it.is_held_out() && !has_word(snapshot, &it.typed))
    {
        let (typed, meant) = (typo.typed.to_lowercase(), typo.meant.to_lowercase());
        let found = speller.suggest(&typed, RIVALS)?;
        let others = found
            .iter()
            .map(|it| it.word().to_lowercase())
            .filter(|it| *it != meant);
        let edits = strsim::osa_distance(&typed, &meant);
        let is_within_reach = match meant.contains(' ') {
            true => meant.replace(' ', "") == typed,
            false => edits <= 5,
        };
        if let Some(right) = rival(&meant).filter(|_| is_within_reach) {
            let rivals = [right]
                .into_iter()
                .chain(others.filter_map(|it| rival(&it)))
                .collect();
            choices.push(Choice {
                typed,
                rivals,
                weight,
            });
        }
    }
    Ok(choices)
}

/// How many times each feature counts for a rival, on its cheapest alignment.
fn features(costs: &Costs, typed: &Word, rival: &[(String, i32)]) -> Vec<(Feature, f64)> {
    let mut found = Vec::new();
    let mut count = |slip: Slip, times: f64| found.push((slip as Feature, times));
    for (slip, amount) in rival.iter().flat_map(|word| costs::parts_of_rarity(word.1)) {
        count(slip, f64::from(amount) / 100.0);
    }
    let [(word, _)] = rival else {
        count(Slip::Split, (rival.len() - 1) as f64);
        for (index, (word, rarity)) in rival.iter().enumerate() {
            count(
                Slip::ShortPart,
                costs::shortness(word, *rarity, index).into(),
            );
        }
        return found;
    };
    let (mut meant, mut alignment) = (Word::default(), Alignment::default());
    meant.set_meant(costs, word.chars());
    let pair = Pair {
        costs,
        typed,
        meant: &meant,
    };
    pair.cost(&mut alignment);
    let table = Vec::from_iter(alignment.table.iter().map(|[by_hand, _]| *by_hand));
    pair.likenesses(|slip, times| count(slip, times.into()));
    found.retain(|it| it.1 != 0.0);
    let width = meant.letters.len() + 1;
    let mut end = (typed.letters.len(), meant.letters.len());
    while end != (0, 0) {
        let (goal, mut last) = (table[end.0 * width + end.1], None);
        for t in end.0.saturating_sub(5)..=end.0 {
            for m in end.1.saturating_sub(5)..=end.1 {
                pair.steps_from(t, m, |typed, meant, price, step| {
                    if (t + typed, m + meant) == end && table[t * width + m] + price == goal {
                        last = Some(((t, m), step));
                    }
                });
            }
        }
        let Some((start, step)) = last else { break };
        found.extend(
            step.into_iter()
                .filter(|&it| it != Slip::Nothing as Feature)
                .map(|it| (it, 1.0)),
        );
        end = start;
    }
    found
}

/// Descends by Adam on the features that have a prior, and aligns anew after each round.
fn descend(costs: &mut Costs, choices: &[&Choice], priors: &[Option<(f64, f64)>]) {
    let mut values = Vec::from_iter(costs.values.iter().map(|&it| f64::from(it)));
    for rate in [1.0, 1.0, 0.6, 0.4, 0.2] {
        let aligned = Vec::from_iter(choices.iter().map(|choice| {
            let mut typed = Word::default();
            typed.set_typed(costs, choice.typed.chars());
            Vec::from_iter(choice.rivals.iter().map(|it| features(costs, &typed, it)))
        }));
        let mut moments = vec![(0.0, 0.0); values.len()];
        for turn in 1..=40 {
            let mut slopes = vec![0.0; values.len()];
            for (choice, rivals) in choices.iter().zip(&aligned) {
                let cost = |rival: &Vec<(Feature, f64)>| {
                    rival.iter().map(|it| values[it.0] * it.1).sum::<f64>()
                };
                let right = cost(&rivals[0]);
                let odds =
                    Vec::from_iter(rivals.iter().map(|it| ((right - cost(it)) / PER_NAT).exp()));
                let total: f64 = odds.iter().sum();
                for (place, rival) in rivals.iter().enumerate() {
                    let pull =
                        choice.weight * (f64::from(place == 0) - odds[place] / total) / PER_NAT;
                    rival.iter().for_each(|it| slopes[it.0] += pull * it.1);
                }
            }
            for (feature, prior) in priors.iter().enumerate() {
                let Some((mean, deviation)) = prior else {
                    continue;
                };
                let slope = slopes[feature] + (values[feature] - mean) / deviation.powi(2);
                let (first, second) = &mut moments[feature];
                (*first, *second) = (
                    0.8 * *first + 0.2 * slope,
                    0.99 * *second + 0.01 * slope * slope,
                );
                let spread = (*second / (1.0 - 0.99f64.powi(turn))).sqrt() + 1e-9;
                values[feature] -= rate * *first / (1.0 - 0.8f64.powi(turn)) / spread;
            }
        }
        costs.values = values.iter().map(|it| it.round() as i32).collect();
    }
}

fn is_fitted(slip: Feature) -> bool {
    !FIXED.iter().any(|&it| it as Feature == slip)
}

/// The comments of a table, and the text of its sounds.
fn outline(table: &str) -> (String, Vec<&str>) {
    let comments = table
        .split_inclusive('\n')
        .filter(|line| line.starts_with('#'));
    let rests = table
        .lines()
        .filter_map(|line| Some(line.split_once(' ')?.1));
    (
        comments.collect(),
        rests.filter(|it| it.starts_with("sound ")).collect(),
    )
}

fn fit_general(choices: &[&Choice]) -> Result<String> {
    let table = fs::read_to_string(format!("{TABLES}/general.txt"))?;
    let mut costs = Costs::new(&[&table], false);
    let prior = |slip| is_fitted(slip).then(|| (f64::from(costs.values[slip]), 30.0));
    let priors = Vec::from_iter((0..SLIP_NAMES.len()).map(prior));
    descend(&mut costs, choices, &priors);
    let (mut text, sounds) = outline(&table);
    let slips = SLIP_NAMES.iter().zip(&costs.values).filter(|it| *it.1 != 0);
    for (name, value) in slips.chain(sounds.iter().zip(&costs.values[FIRST_SOUND..])) {
        writeln!(text, "{value} {name}")?;
    }
    fs::write(format!("{TABLES}/general.txt"), &text)?;
    Ok(text)
}

fn fit_language(name: &str, alphabet: &[char], general: &str, choices: &[&Choice]) -> Result<()> {
    let path = format!("{TABLES}/{name}.txt");
    let table = fs::read_to_string(&path)?;
    let ((mut text, sounds), base) = (outline(&table), Costs::new(&[general], false).values);
    let mut named = Vec::new();
    for (slip, name) in SLIP_NAMES.iter().enumerate().filter(|it| is_fitted(it.0)) {
        named.push((slip, (*name).to_owned(), SLIP_PRIOR));
    }
    for (index, sound) in sounds.iter().enumerate() {
        named.push((base.len() + index, (*sound).to_owned(), SOUND_PRIOR));
    }
    for (pairing, name) in costs::PAIRINGS {
        let seconds = match pairing {
            Pairing::Missing | Pairing::Extra => &[],
            _ => alphabet,
        };
        for &a in alphabet {
            for &b in seconds.iter().chain(&['.']) {
                let feature = pairing.of(Letter::new(a), Letter::new(b));
                named.push((feature, format!("{name} {a} {b}"), LETTER_PRIOR));
            }
        }
    }
    let mut costs = Costs::new(&[general, &table], name == "english");
    let base = |feature: Feature| base.get(feature).copied().unwrap_or(0);
    let mut priors = vec![None; costs.values.len()];
    for &(feature, _, (mean, deviation)) in &named {
        costs.values[feature] = base(feature) + mean as i32;
        priors[feature] = Some((f64::from(base(feature)) + mean, deviation));
    }
    descend(&mut costs, choices, &priors);
    for (feature, name, _) in named {
        let value = costs.values[feature] - base(feature);
        // A smaller difference is noise.
        if value.abs() >= 4 || feature >= FIRST_SOUND {
            writeln!(text, "{value} {name}")?;
        }
    }
    fs::write(&path, text).context(path)
}

pub fn run(data: &Data) -> Result<()> {
    let (snapshot, rows) = (data.english()?, |name| data.rows(name, '\t'));
    let mut english = choices(&snapshot, rows("en-typos.tsv")?, 1.0)?;
    // Learners' mistakes are the harder ones, and their set the smaller.
    english.extend(choices(&snapshot, rows("en-learner-typos.tsv")?, 1.1)?);
    let snapshot = data.hunspell("ru_RU", Some(&data.russian_counts))?;
    let russian = choices(&snapshot, rows("ru-typos.tsv")?, 2.0)?;
    let general = fit_general(&Vec::from_iter(english.iter().chain(&russian)))?;
    fit_language(
        "english",
        &Vec::from_iter('a'..='z'),
        &general,
        &Vec::from_iter(&english),
    )?;
    fit_language(
        "russian",
        &Vec::from_iter('а'..='я'),
        &general,
        &Vec::from_iter(&russian),
    )?;
    fs::write(
        format!("{TABLES}/english-letters.txt"),
        crate::letters::table(data)?,
    )?;
    println!(
        "Fitted on {} English and {} Russian typos.",
        english.len(),
        russian.len()
    );
    Ok(())
}
