//! How the words around a typo bear on it: counting which classes of words follow which, and
//! measuring typos in the places that their corrections have in a text.

use std::collections::HashMap;
use std::convert::Infallible;
use std::fmt::Write;

use anyhow::{Context, Result};
use nearword::speller::Speller;

use crate::accuracy::{countable, percent};
use crate::data::Data;
use crate::fit::model::grammar::{CLASSES, Classifier, Kind};
use crate::fit::{TABLES, scale_of};

const HEADER: &str = "# What it costs that an English word of one class follows one of another. Rows are the first class
# and columns the second, in the order of grammar.rs. Counted in Debian's `fortunes`.\n";
/// Each pair is counted as if it had been seen this much more, and been expected this much more.
const SMOOTHING: f64 = 4.0;
/// No pair is rarer than this share of what chance would give, since the classes are rough.
const FLOOR: f64 = 0.05;
const PLACES_FOR_A_TYPO: usize = 5;

/// The words of the `--prose` file in small letters, and its other characters one by one.
fn tokens(data: &Data) -> Result<Vec<String>> {
    let path = data.prose.as_ref().context("this needs --prose FILE")?;
    let bytes = std::fs::read(path).with_context(|| path.display().to_string())?;
    let text = String::from_utf8_lossy(&bytes).to_lowercase();
    let letters = Vec::from_iter(text.chars());
    let is_in_word = |c: &char| c.is_alphabetic() || *c == '\'';
    let runs = letters.chunk_by(|a, b| is_in_word(a) && is_in_word(b));
    let runs = runs.filter(|run| !run[0].is_whitespace());
    Ok(runs.map(String::from_iter).collect())
}

pub fn count_classes(data: &Data) -> Result<()> {
    let snapshot = data.english()?;
    let scale = scale_of(&snapshot)?;
    let entry = |word: &str| snapshot.get(word).ok().flatten();
    let mut classifier = Classifier {
        rarity: |word: &str| {
            Ok::<_, Infallible>(entry(word).map(|it| scale.of_count(it.frequency(), 0)))
        },
        has_counts: true,
    };
    let (mut counts, mut before) = ([[0.0; CLASSES]; CLASSES], None::<usize>);
    for token in tokens(data)? {
        let class = match token.as_str() {
            "." | "," | ";" | ":" | "!" | "?" => Some(Kind::Stop.class()),
            word => classifier.class_of(word)?,
        };
        if let Some((before, class)) = before.zip(class) {
            counts[before][class] += 1.0;
        }
        before = class;
    }
    let total: f64 = counts.as_flattened().iter().sum();
    let mut text = String::from(HEADER);
    for row in counts {
        let costs = (0..CLASSES).map(|second| {
            let column: f64 = counts.iter().map(|row| row[second]).sum();
            let expected = row.iter().sum::<f64>() * column / total;
            let odds = (row[second] + SMOOTHING) / (expected + SMOOTHING);
            let cost = -20.0 * ((odds + FLOOR) / (1.0 + FLOOR)).ln();
            format!("{:3}", cost.round() as i32)
        });
        writeln!(text, "{}", Vec::from_iter(costs).join(" "))?;
    }
    Ok(std::fs::write(
        format!("{TABLES}/english-classes.txt"),
        text,
    )?)
}

/// Puts each typo between the neighbours that its correction has somewhere in the `--prose` file.
pub fn run(data: &Data) -> Result<()> {
    let (tokens, snapshot) = (tokens(data)?, data.english()?);
    let mut places = HashMap::<_, Vec<_>>::new();
    for three in tokens.windows(3) {
        places.entry(&three[1]).or_default().push(three);
    }
    let (speller, mut random) = (Speller::new(snapshot.clone()), fastrand::Rng::with_seed(1));
    println!(
        "| Typos in a text | Right word first %, alone | With its neighbours |\n|---|---|---|"
    );
    for name in ["en-typos", "en-learner-typos"] {
        let (mut trials, mut right) = (0, [0; 2]);
        for typo in countable(data.half(&format!("{name}.tsv"))?, &snapshot) {
            let (typed, meant) = (typo.typed.to_lowercase(), typo.meant.to_lowercase());
            let places = places.get(&meant).map_or(&[][..], Vec::as_slice);
            for three in (0..PLACES_FOR_A_TYPO).filter_map(|_| random.choice(places)) {
                let text = format!("{} {typed} {}", three[0], three[2]);
                let mut unknowns = speller.check(&text).flatten();
                let Some(unknown) = unknowns.find(|it| it.word() == typed) else {
                    continue;
                };
                let lists = [
                    speller.suggest(&typed, 1)?,
                    speller.suggest_for(&unknown, 1)?,
                ];
                for (right, list) in right.iter_mut().zip(lists) {
                    *right += usize::from(list.first().is_some_and(|it| it.word() == meant));
                }
                trials += 1;
            }
        }
        let [alone, beside] = right.map(|it| percent(it, trials));
        println!("| {trials} places for {name} | {alone:.1} | {beside:.1} |");
    }
    Ok(())
}
