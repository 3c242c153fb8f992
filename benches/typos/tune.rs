//! Fits the weights to typos. It compiles the library's own scoring, because it needs the costs
//! themselves and the public API gives only their order.

#[allow(dead_code)]
#[path = "../../src/operations/suggest/cost.rs"]
mod cost;
#[path = "../../src/operations/suggest/letters.rs"]
mod letters;
#[path = "../../src/operations/suggest/weights.rs"]
mod weights;

use weights::{Weight, Weights};

/// `Wrong` sets the scale. Typos in small ASCII letters say nothing about the others.
const FIXED: [Weight; 5] = [
    Weight::Wrong,
    Weight::WrongCase,
    Weight::WrongAccent,
    Weight::MissingPunctuation,
    Weight::SpeltOutUmlaut,
];

/// A typo whose correction is one of several matches.
pub struct Choice {
    pub typed: Vec<char>,
    /// In the order of `search`.
    pub rivals: Vec<Rival>,
    pub right: usize,
}

pub struct Rival {
    pub key: Vec<char>,
    pub distance: u8,
    pub frequency: u64,
}

/// Minus the log-likelihood of the corrections, if a word is e times less likely for each `spread`
/// of cost. Unlike a count of first places it is smooth, so a few typos cannot sway it.
fn loss(choices: &[Choice], weights: &Weights, spread: f64) -> f64 {
    let of_choice = |choice: &Choice| {
        let cost = |rival: &Rival| {
            cost::of_edits(weights, &choice.typed, &rival.key, rival.distance)
                - cost::discount(weights, rival.frequency)
        };
        let right = cost(&choice.rivals[choice.right]);
        choice
            .rivals
            .iter()
            .map(|rival| (f64::from(right - cost(rival)) / spread).exp())
            .sum::<f64>()
            .ln()
    };
    choices.iter().map(of_choice).sum()
}

/// Descends one weight at a time, from a start at which all edits cost the same, and prints the result.
pub fn run(choices: &[Choice]) {
    let mut weights = Weights::default();
    let free: Vec<Weight> = weights
        .iter()
        .map(|(weight, _)| weight)
        .filter(|weight| !FIXED.contains(weight))
        .collect();
    for &weight in &free {
        let adjusts = matches!(
            weight,
            Weight::WrongStart | Weight::ShiftedStart | Weight::MissingEnd | Weight::Frequency
        );
        weights = weights.with(weight, if adjusts { 0 } else { 100 });
    }
    let mut spread = 20.0;
    let mut least = loss(choices, &weights, spread);
    for step in [16, 8, 4, 2, 1] {
        loop {
            let before = least;
            for (&weight, change) in free
                .iter()
                .flat_map(|weight| [(weight, step), (weight, -step)])
            {
                while let Some(value) = weights.get(weight).checked_add_signed(change)
                    && let tried = loss(choices, &weights.with(weight, value), spread)
                    && tried < least
                {
                    (weights, least) = (weights.with(weight, value), tried);
                }
            }
            for other in [spread * 1.04, spread / 1.04] {
                let tried = loss(choices, &weights, other);
                if tried < least {
                    (spread, least) = (other, tried);
                }
            }
            if before - least < 0.1 {
                break;
            }
        }
        println!("step {step}: loss {least:.1}");
    }
    println!("{weights:#?}");
}
