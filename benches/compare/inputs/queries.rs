//! Seeded queries: words of the list with random edits.

use std::collections::HashSet;

use anyhow::Result;
use fastrand::Rng;

use super::lists::{List, find_data, is_settled};

/// Queries, and their name in tables.
pub struct QuerySet {
    pub name: String,
    pub queries: Vec<String>,
}

/// Perturbed words and, for en-frequencies, the queries in `companion` if that file is there.
pub fn sets(list: &List, edits: u8, count: usize, companion: &str) -> Result<Vec<QuerySet>> {
    let queries = perturbed(list, edits, count);
    let mut sets = vec![QuerySet {
        name: list.name.clone(),
        queries,
    }];
    if list.source != "en-frequencies" {
        return Ok(sets);
    }
    let Some(path) = find_data(companion) else {
        eprintln!("skipping the queries of {companion}: it is not in $NEARWORD_DATA");
        return Ok(sets);
    };
    let text = std::fs::read_to_string(path)?.to_lowercase();
    let first_column = text.lines().filter_map(|row| row.split_whitespace().next());
    let mut queries: Vec<String> = first_column
        .filter(|query| is_settled(query))
        .map(String::from)
        .collect();
    // A slow peer is timed on the first queries, so those must be typical.
    Rng::with_seed(1).shuffle(&mut queries);
    queries.truncate(count);
    let stem = companion.split('.').next().unwrap_or(companion);
    sets.push(QuerySet {
        name: format!("{}, {stem}", list.name),
        queries,
    });
    Ok(sets)
}

/// Distinct queries, each 0 to `edits` edits from a word. Fewer than `count` if the list is tiny.
pub fn perturbed(list: &List, edits: u8, count: usize) -> Vec<String> {
    let mut rng = Rng::with_seed(2);
    let mut seen = HashSet::new();
    (0..count.saturating_mul(20))
        .map(|_| {
            let edits = rng.u8(..=edits);
            mistyped(list, edits, &mut rng)
        })
        .filter(|query| is_settled(query) && seen.insert(query.clone()))
        .take(count)
        .collect()
}

/// The edits that completion allows by default in this many characters.
pub fn automatic_distance(length: usize) -> u8 {
    match length {
        ..=2 => 0,
        3..=5 => 1,
        _ => 2,
    }
}

/// The first `length` characters of words with 0 to `edits` edits among them. Short ones repeat.
pub fn prefixes(list: &List, length: usize, edits: u8, count: usize) -> Vec<String> {
    let mut rng = Rng::with_seed(3);
    (0..count.saturating_mul(20))
        .filter_map(|_| {
            let word = random_word(list, &mut rng);
            let mut typed: Vec<char> = word.chars().take(length).collect();
            for _ in 0..rng.u8(..=edits) {
                edit(&mut typed, list, &mut rng);
            }
            typed.extend(word.chars().skip(length));
            Some(String::from_iter(typed.get(..length)?))
        })
        .filter(|prefix| is_settled(prefix))
        .take(count)
        .collect()
}

/// Distinct words that look like those of the list but are not in it.
pub fn new_words(list: &List, count: usize) -> Vec<String> {
    let mut rng = Rng::with_seed(4);
    let mut words: Vec<String> = (0..count * 4 + 100)
        .map(|_| mistyped(list, 2, &mut rng))
        .collect();
    let mut unused: HashSet<String> = words.iter().cloned().collect();
    for (word, _) in &list.entries {
        unused.remove(word);
    }
    words.retain(|word| is_settled(word) && unused.remove(word));
    words.truncate(count);
    words
}

fn random_word<'a>(list: &'a List, rng: &mut Rng) -> &'a str {
    &list.entries[rng.u64(..list.len() as u64) as usize].0
}

fn mistyped(list: &List, edits: u8, rng: &mut Rng) -> String {
    let mut word: Vec<char> = random_word(list, rng).chars().collect();
    for _ in 0..edits {
        edit(&mut word, list, rng);
    }
    String::from_iter(word)
}

/// One insertion, deletion, substitution or transposition. New letters come from the list itself.
fn edit(word: &mut Vec<char>, list: &List, rng: &mut Rng) {
    let letters: Vec<char> = random_word(list, rng).chars().collect();
    let letter = letters[rng.usize(..letters.len())];
    let length = word.len();
    match rng.u8(..4) {
        0 if length > 1 => drop(word.remove(rng.usize(..length))),
        1 if length > 1 => {
            let at = rng.usize(1..length);
            word.swap(at - 1, at);
        }
        2 if length > 0 => word[rng.usize(..length)] = letter,
        _ => word.insert(rng.usize(..=length), letter),
    }
}
