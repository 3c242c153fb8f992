//! Showing a word in the capitalisation of the query.

/// How a query is capitalised.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Casing<'a> {
    /// No capitals, or an index in which case is part of the spelling.
    AsStored,
    /// Two or more capitals, and no small letter but `ß`, which many leave as it is among capitals.
    Upper { keeps_sharp_s: bool },
    /// Some capitals, in this text.
    Like(&'a str),
}

impl<'a> Casing<'a> {
    pub fn of(typed: &'a str) -> Self {
        match typed.chars().filter(|&c| is_capital(c)).count() {
            0 => Self::AsStored,
            2.. if !typed.chars().any(|c| c.is_lowercase() && c != 'ß') => Self::Upper {
                keeps_sharp_s: typed.contains('ß'),
            },
            _ => Self::Like(typed),
        }
    }

    pub fn append(self, word: &str, out: &mut String) {
        match self {
            Self::Upper { .. } if word.is_ascii() => {
                let start = out.len();
                out.push_str(word);
                out[start..].make_ascii_uppercase();
            }
            Self::Upper { keeps_sharp_s } => {
                for c in word.chars() {
                    if c == 'ß' && keeps_sharp_s {
                        out.push(c)
                    } else {
                        out.extend(c.to_uppercase())
                    }
                }
            }
            // A word with capitals of its own knows better: `iPhone`, `McDonald`, `NASA`.
            Self::Like(typed) if !has_capitals(word) => {
                let mut typed_parts = typed.split_inclusive(is_separator);
                for part in word.split_inclusive(is_separator) {
                    append_like(typed_parts.next().unwrap_or_default(), part, out);
                }
            }
            Self::Like(_) | Self::AsStored => out.push_str(word),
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

fn is_separator(c: char) -> bool {
    matches!(c, ' ' | '-')
}

/// Gives one word of a phrase the first capital of `typed` and, as far as the two agree, its inner
/// ones (`McDonald`, `O'Brien`). A capital after another, or at the end, is taken for a slip (`THe`).
fn append_like(typed: &str, word: &str, out: &mut String) {
    let (mut typed, mut word) = (typed.chars().peekable(), word.chars());
    let (mut is_first, mut after_capital) = (true, false);
    while let Some(model) = typed.next()
        && let Some(c) = word.next()
    {
        let agrees = model == c || model.to_lowercase().eq([c]);
        let is_hump =
            agrees && !after_capital && typed.peek().is_some_and(|next| next.is_lowercase());
        after_capital = is_capital(model);
        match (after_capital && (is_first || is_hump), agrees) {
            (true, true) => out.push(model),
            (true, false) => append_title_case(c, out),
            (false, _) => out.push(c),
        }
        if !agrees {
            break;
        }
        is_first = false;
    }
    out.push_str(word.as_str());
}

fn append_title_case(c: char, out: &mut String) {
    match c {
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
            ("McDonlad", "mcdonald", "McDonald"),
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
            Casing::of(typed).append(stored, &mut shown);
            assert_eq!(shown, expected, "{stored} for {typed}");
        }
    }
}
