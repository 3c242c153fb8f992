//! The words that a command names in its arguments.

use std::collections::HashSet;

use nearword::{Error, Query, Snapshot, check_word};

use crate::output::messages;
use crate::output::text::quoted;
use crate::session::failure::{Failure, Result};

/// Each word once. A bad one is refused here, before an index is opened or created for it.
pub fn checked(words: &[String]) -> Result<Vec<&str>> {
    let mut seen = HashSet::new();
    let distinct = words.iter().filter(|word| seen.insert(*word));
    distinct
        .map(|word| match check_word(word) {
            Ok(()) => Ok(word.as_str()),
            Err(error) => Err(Failure::new(format!("{}: {error}", quoted(word)))),
        })
        .collect()
}

/// The stored words that differ from `word` only in what the index ignores, such as case.
pub fn other_spellings(snapshot: &Snapshot, word: &str) -> Result<Vec<String>, Error> {
    let matches = snapshot.search(Query::new(word).distance(0))?;
    Ok(matches.iter().map(|found| quoted(found.word())).collect())
}

pub fn warn_absent(word: &str, place: &str, spellings: &[String]) {
    let mut text = format!("{} is not in {place}", quoted(word));
    if !spellings.is_empty() {
        text += &format!("; did you mean {}?", spellings.join(" or "));
    }
    messages::warning(&text);
}
