//! Patterns of capitals. With `is_turkic`, `i` pairs with `İ` and `ı` with `I`.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Capitals {
    None,
    /// The first letter alone.
    Initial,
    /// Two or more, and no small letter but `ß`.
    All,
    /// As in `iPhone` and `McDonald`.
    Mixed,
}

impl Capitals {
    pub fn of(word: &str) -> Self {
        let mut letters = word.chars().filter(|c| c.is_alphabetic());
        let has_initial = letters.next().is_some_and(char::is_uppercase);
        match (has_initial, letters.any(char::is_uppercase)) {
            (false, false) => Self::None,
            (true, false) => Self::Initial,
            (true, true) if !word.chars().any(|c| c.is_lowercase() && c != 'ß') => Self::All,
            _ => Self::Mixed,
        }
    }
}

pub fn starts_with_capital(word: &str) -> bool {
    word.starts_with(char::is_uppercase)
}

#[inline]
pub fn small(c: char) -> char {
    match c.is_ascii() {
        true => c.to_ascii_lowercase(),
        false => c.to_lowercase().next().unwrap_or(c),
    }
}

pub fn in_small_letters(word: &str, is_turkic: bool) -> String {
    match is_turkic {
        true => word.replace('I', "ı").replace('İ', "i").to_lowercase(),
        false if word.is_ascii() => word.to_ascii_lowercase(),
        false => word.replace('İ', "i").to_lowercase(),
    }
}

pub fn in_capitals(word: &str, is_turkic: bool) -> String {
    match is_turkic {
        true => word.replace('i', "İ").to_uppercase(),
        false => word.to_uppercase(),
    }
}

pub fn with_initial(word: &str, is_turkic: bool) -> String {
    let Some((at, first)) = word.char_indices().find(|(_, c)| c.is_alphanumeric()) else {
        return word.to_owned();
    };
    let end = at + first.len_utf8();
    let capital = in_capitals(&word[at..end], is_turkic);
    [&word[..at], &capital, &word[end..]].concat()
}

/// `stored` in the pattern of `typed`. A word with capitals of its own keeps them, unless all of
/// `typed` is in capitals.
pub fn like(typed: &str, stored: &str, is_turkic: bool) -> String {
    match Capitals::of(typed) {
        Capitals::All => in_capitals(stored, is_turkic),
        Capitals::Initial | Capitals::Mixed
            if starts_with_capital(typed.trim_start_matches(|c: char| !c.is_alphabetic()))
                && Capitals::of(stored) == Capitals::None =>
        {
            with_initial(stored, is_turkic)
        }
        _ => stored.to_owned(),
    }
}

/// Whether `typed` is `stored` as it is, with an initial capital, or in all capitals.
pub fn is_form_of(typed: &str, stored: &str, is_turkic: bool) -> bool {
    let is_dutch_initial = || {
        let rest = typed.strip_prefix("IJ");
        rest.is_some() && rest == stored.strip_prefix("ij")
    };
    // Greek drops its accents in capitals, and many leave `ß` as it is.
    let loosely = |word: &str| -> String {
        let bare = |c| {
            "ΆΈΉΊΌΎΏ"
                .chars()
                .zip("ΑΕΗΙΟΥΩ".chars())
                .find(|it| it.0 == c)
        };
        let word = word.replace(['ß', 'ẞ'], "SS");
        word.chars().map(|c| bare(c).map_or(c, |it| it.1)).collect()
    };
    typed == stored
        || Capitals::of(typed) != Capitals::None
            && (typed == with_initial(stored, is_turkic)
                || is_dutch_initial()
                || loosely(typed) == loosely(&in_capitals(stored, is_turkic)))
}
