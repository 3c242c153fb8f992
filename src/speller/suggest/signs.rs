//! What an entry's accents, ligatures and apostrophes add to its cost, or take from it.

use crate::speller::model::align::Pair;
use crate::speller::model::costs::COMMON;
use crate::speller::model::languages::Name;
use crate::speller::model::word::Word;

/// What an entry saves if only accents differ, so that `naïve` is `naive` rather than `native`.
const SAME_BUT_FOR_ACCENTS: i32 = 30;
/// And if it was only typed without the keys for its letters, as `voeu` for `vœu`.
const SAME_IF_SPELT_OUT: i32 = 60;
const SPELT_OUT: [(char, &str); 8] = [
    ('ä', "ae"),
    ('æ', "ae"),
    ('å', "aa"),
    ('ö', "oe"),
    ('ø', "oe"),
    ('œ', "oe"),
    ('ü', "ue"),
    ('ß', "ss"),
];

const CONTRACTIONS: [&str; 6] = ["'re", "'ve", "'ll", "'d", "'m", "n't"];
const BEFORE_IS: &str = "he here it let she that there what where who";
/// The rarity of a contraction that lacks nothing but its apostrophe. It is that of `your`.
const OF_A_BARE_CONTRACTION: i32 = 110;
/// A list has the possessive of every noun, and an `s` is far more often a plural.
const UNMARKED_POSSESSIVE: i32 = 60;

/// What the meant word costs for its `rarity` and its signs, whatever the slips.
pub fn cost_of_word(pair: &Pair<'_>, language: Name, rarity: i32) -> i32 {
    let Pair {
        costs,
        typed,
        meant,
    } = *pair;
    let saved = if typed.bases == meant.bases {
        SAME_BUT_FOR_ACCENTS
    } else if !meant.values().all(|c| c.is_ascii()) && spelt_out(meant) == spelt_out(typed) {
        SAME_IF_SPELT_OUT
    } else {
        0
    };
    let has_apostrophe = |word: &Word| word.values().any(|c| c == '\'');
    if language != Name::English || !has_apostrophe(meant) {
        return costs.of_rarity(rarity) - saved;
    }
    let word = String::from_iter(meant.values());
    let owner = word.strip_suffix("'s");
    if CONTRACTIONS.iter().any(|it| word.ends_with(it))
        || BEFORE_IS.split(' ').any(|it| Some(it) == owner)
    {
        // Lists count `you're` under `you`, so that it seems rare.
        let is_bare = meant.values().filter(|&c| c != '\'').eq(typed.values());
        return costs.of_rarity(rarity.min(if is_bare {
            OF_A_BARE_CONTRACTION
        } else {
            COMMON
        }));
    }
    let is_unmarked = owner.is_some() && !has_apostrophe(typed);
    costs.of_rarity(rarity) - saved + i32::from(is_unmarked) * UNMARKED_POSSESSIVE
}

fn spelt_out(word: &Word) -> String {
    let mut text = String::new();
    for letter in word.values() {
        match SPELT_OUT.iter().find(|it| it.0 == letter) {
            Some((_, letters)) => text.push_str(letters),
            None => text.push(letter),
        }
    }
    text
}
