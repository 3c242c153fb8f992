//! Showing a word in the capitalisation of the query.

use crate::logic::text::typography::{is_dash, straight_quote};

/// The pattern in a query's capitals. Those that fit no pattern are slips, as in `tabLe`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Casing<'a> {
    /// No pattern, or an index in which case is part of the spelling.
    AsStored,
    /// Two or more capitals, and no small letter but `ß`, which many leave as it is among capitals.
    Upper { keeps_sharp_s: bool },
    /// This text starts with a capital, and its later words may.
    Initials(&'a str),
}

impl<'a> Casing<'a> {
    pub fn of(typed: &'a str) -> Self {
        match typed.chars().filter(|&c| is_capital(c)).count() {
            0 => Self::AsStored,
            2.. if !typed.chars().any(|c| c.is_lowercase() && c != 'ß') => Self::Upper {
                keeps_sharp_s: typed.contains('ß'),
            },
            _ if initial(typed).is_some_and(is_capital) => Self::Initials(typed),
            _ => Self::AsStored,
        }
    }

    /// With `is_turkic`, the capital of `i` is `İ`.
    pub fn append(self, word: &str, is_turkic: bool, out: &mut String) {
        match self {
            Self::Upper { .. } if word.is_ascii() && !is_turkic => {
                let start = out.len();
                out.push_str(word);
                out[start..].make_ascii_uppercase();
            }
            Self::Upper { keeps_sharp_s } => {
                for c in word.chars() {
                    match c {
                        'ß' if keeps_sharp_s => out.push(c),
                        'i' if is_turkic => out.push('İ'),
                        _ => out.extend(c.to_uppercase()),
                    }
                }
            }
            // A word with capitals of its own knows better: `iPhone`, `McDonald`, `NASA`.
            Self::Initials(typed) if !has_capitals(word) => {
                append_initials(typed, word, is_turkic, out)
            }
            Self::Initials(_) | Self::AsStored => out.push_str(word),
        }
    }
}

#[inline]
pub(super) fn has_capitals(text: &str) -> bool {
    text.chars().any(is_capital)
}

#[inline]
fn is_capital(c: char) -> bool {
    c.is_uppercase() || matches!(c, 'ǅ' | 'ǈ' | 'ǋ' | 'ǲ')
}

fn initial(text: &str) -> Option<char> {
    text.chars().find(|c| c.is_alphabetic())
}

/// The words of a phrase, each with what follows it. The `O'` of `O'Brien` counts as one.
fn words(phrase: &str) -> impl Iterator<Item = &str> {
    let parts = phrase.split_inclusive(|c: char| c.is_whitespace() || is_dash(c));
    parts.flat_map(|part| {
        let mut chars = part.chars();
        let has_prefix = chars.nth(1).and_then(straight_quote).is_some();
        let name = Some(chars.as_str())
            .filter(|rest| has_prefix && rest.matches(char::is_alphabetic).count() > 2);
        let (prefix, name) = part.split_at(part.len() - name.map_or(0, str::len));
        [prefix, name]
    })
}

/// Gives each word of `phrase` the initial capital that the word in its place in `typed` has. If
/// all of several typed words have one, so do the words after them.
fn append_initials(typed: &str, phrase: &str, is_turkic: bool, out: &mut String) {
    let mut models = words(typed).filter(|model| model.chars().any(char::is_alphanumeric));
    let (mut capitals, mut all_are_capitals) = (0, true);
    for word in words(phrase) {
        let Some(start) = word.find(char::is_alphanumeric) else {
            out.push_str(word);
            continue;
        };
        let model = models.next();
        let wants_capital = match model {
            Some(model) => initial(model).is_some_and(is_capital),
            None => all_are_capitals && capitals > 1,
        };
        capitals += usize::from(wants_capital);
        all_are_capitals &= wants_capital;
        // `3D` gives `3d` its capital, but `Ist` does not make `1St`.
        let after_digits = model.is_some_and(|model| model.starts_with(char::is_numeric));
        let first_letter = word.find(char::is_alphabetic).filter(|_| after_digits);
        let (before, rest) = word.split_at(first_letter.unwrap_or(start));
        let mut rest = rest.chars();
        out.push_str(before);
        if wants_capital && let Some(c) = rest.next() {
            append_title_case(c, is_turkic, out);
        }
        out.push_str(rest.as_str());
    }
}

fn append_title_case(c: char, is_turkic: bool, out: &mut String) {
    match c {
        'i' if is_turkic => out.push('İ'),
        'ǆ' => out.push('ǅ'),
        'ǉ' => out.push('ǈ'),
        'ǌ' => out.push('ǋ'),
        'ǳ' => out.push('ǲ'),
        _ => {
            // A ligature becomes several letters, and only the first is a capital.
            let mut letters = c.to_uppercase();
            out.extend(letters.next());
            out.extend(letters.flat_map(char::to_lowercase));
        }
    }
}

#[inline]
pub(super) fn is_small_ascii(text: &str) -> bool {
    text.bytes()
        .all(|byte| byte.is_ascii() && !byte.is_ascii_uppercase())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_follow_the_query() {
        for (typed, stored, expected) in [
            ("teh", "the", "the"),
            ("Teh", "the", "The"),
            ("Hte", "the", "The"),
            ("TEH", "the", "THE"),
            ("THe", "the", "The"),
            ("tHE", "the", "the"),
            ("A", "an", "An"),
            ("paris", "Paris", "Paris"),
            ("Nasa", "NASA", "NASA"),
            ("Iphone", "iPhone", "iPhone"),
            ("IPHOEN", "iPhone", "IPHONE"),
            ("Mcdonlad", "McDonald", "McDonald"),
            ("McDonlad", "mcdonald", "Mcdonald"),
            ("tabLe", "table", "table"),
            ("TabLe", "table", "Table"),
            ("new Yrok", "new york", "new york"),
            ("Nwe\u{A0} Yrok", "new york", "New York"),
            ("Nwe Yorkcity", "new york city", "New York City"),
            ("Bank of Amercia", "bank of america", "Bank of America"),
            ("Newyork", "new york", "New york"),
            ("Dont Go", "don't go", "Don't Go"),
            ("Il Go", "i'll go", "I'll Go"),
            ("Tis", "'tis", "'Tis"),
            ("Ist", "1st", "1st"),
            ("3Dd", "3d", "3D"),
            ("O'Brein", "o'brien", "O'Brien"),
            ("Nwe Yrok", "new york", "New York"),
            ("Ice craem", "ice cream", "Ice cream"),
            ("Jean-Pual", "jean-paul", "Jean-Paul"),
            ("DONT", "don't", "DON'T"),
            ("STRASE", "Straße", "STRASSE"),
            ("STRAßE", "Straße", "STRAßE"),
            ("Elan", "élan", "Élan"),
            ("Мсоква", "москва", "Москва"),
            ("ΟΔΟΣ", "οδος", "ΟΔΟΣ"),
            ("Fisch", "ﬁsh", "Fish"),
            ("Dzep", "ǆep", "ǅep"),
            ("東京", "東京都", "東京都"),
            ("X線", "x線写", "X線写"),
        ] {
            let mut shown = String::new();
            Casing::of(typed).append(stored, false, &mut shown);
            assert_eq!(shown, expected, "{stored} for {typed}");
        }
    }
}
