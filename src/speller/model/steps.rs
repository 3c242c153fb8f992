//! The single slips that an alignment is made of.

use super::costs::{Costs, Feature, Pairing, Slip};
use super::letters::Letter;

/// The features that one step is charged for.
pub type Step = [Feature; 6];
pub const NOTHING: Feature = Slip::Nothing as Feature;
/// No step is free, whatever its parts add up to.
const LEAST_STEP: i32 = 4;

#[inline]
pub fn price(costs: &Costs, step: Step) -> i32 {
    let parts = step.iter().map(|&feature| costs.values[feature]);
    parts.sum::<i32>().max(LEAST_STEP)
}

/// What is left of the price of a sound for one who spells by ear.
#[inline]
pub fn by_ear(price: i32) -> i32 {
    price * 2 / 5
}

#[inline]
pub fn step(kind: Slip, more: Feature, place: Slip) -> Step {
    [
        kind as Feature,
        more,
        place as Feature,
        NOTHING,
        NOTHING,
        NOTHING,
    ]
}

/// Typing `typed` for the different letter `meant`.
#[inline]
pub fn wrong_step(typed: Letter, meant: Letter, place: Slip) -> Step {
    let kind = if typed.base == meant.base {
        return step(Slip::WrongAccent, NOTHING, Slip::Nothing);
    } else if typed.is_vowel && meant.is_vowel {
        Slip::WrongVowel
    } else if typed.is_beside(meant) {
        Slip::WrongKey
    } else {
        Slip::Wrong
    };
    step(kind, Pairing::Wrong.of(typed, meant), place)
}

/// Leaving out `letter`, which follows `before`.
#[inline]
pub fn missing_step(letter: Letter, before: char, has_echo: bool, place: Slip) -> Step {
    let kind = match letter {
        _ if letter.value == before => {
            return step(Slip::MissingDouble, NOTHING, Slip::Nothing);
        }
        _ if letter.is_joiner() => return step(Slip::MissingJoiner, NOTHING, Slip::Nothing),
        _ if has_echo => Slip::MissingEcho,
        _ if letter.is_vowel => Slip::MissingVowel,
        _ => Slip::Missing,
    };
    step(kind, Pairing::Missing.of(letter, Letter::default()), place)
}
